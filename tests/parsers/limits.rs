//! Deep and long inputs, and what becomes of values when a parse ends early.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use slr::{ErrorKind, slr_grammar};

use crate::failure;

#[test]
fn nesting_stops_at_the_limit_and_names_it() {
    slr_grammar! { Depth: usize -> ( $inner:Depth ) => { inner + 1 } | x => { 0 }; }
    let error = parse(&"(".repeat(1_000_000)).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::TooDeep, 10_000..10_001)
    );
    assert!(error.to_string().contains("10000"), "{error}");

    const DEEP: DepthParser = DepthParser::new().max_depth(usize::MAX);
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(DEEP.parse(&nested(100_000)), Ok(100_000));
    for limit in 0..70 {
        let parser = DepthParser::new().max_depth(limit + 2);
        assert_eq!(parser.parse(&nested(limit)), Ok(limit));
        assert_eq!(
            failure(parser.parse(&nested(limit + 1))).0,
            ErrorKind::TooDeep
        );
    }
    assert_eq!(
        failure(DepthParser::new().max_depth(0).parse("x")).0,
        ErrorKind::TooDeep
    );
}

#[test]
fn a_long_list_needs_no_depth() {
    slr_grammar! { %max_depth 4; List: Vec<&str> -> [ $($items:x),* ]; }
    let text = format!("[{}x]", "x,".repeat(999_999));
    assert_eq!(parse(&text).unwrap().len(), 1_000_000);
}

#[test]
fn every_value_is_dropped_once() {
    type Value = Rc<()>;
    slr_grammar! {
        %param counted: &Value;
        %max_depth 12;

        Many: Vec<Value> -> $($all:One),+;
        One: Value
            -> x => { counted.clone() }
             | ( $kept:One Boxed ) => { kept }
             | [ $mut all:Many ] => { all.swap_remove(0) }
             | < $value:One fail => { Err("failed")?; value }
             | < $value:One panic => { assert_eq!(Rc::strong_count(&value), 0); value };
        Boxed: Box<Value> -> $inner:One => { Box::new(inner) };
    }
    let counted = Rc::new(());
    let inputs = [
        "x, (x x), [x, (x [x, x",
        "x, (x [x, x] x",
        "x, (x [x, <x fail",
        "x, (x [x, <x panic",
        "x, (x (x (x (x (x (x (x (x x",
        "x, (x é",
    ];
    for input in inputs {
        let outcome = catch_unwind(AssertUnwindSafe(|| parse(input, &counted)));
        assert_eq!(outcome.is_err(), input.ends_with("panic"));
        assert!(!matches!(outcome, Ok(Ok(_))), "{input}");
        assert_eq!(Rc::strong_count(&counted), 1, "{input}");
    }
    let values = parse("x, (x x), [x, x]", &counted).unwrap();
    assert_eq!((values.len(), Rc::strong_count(&counted)), (3, 4));
}
