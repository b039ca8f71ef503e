//! Grammars written by a `macro_rules!`. A fragment means what it would in plain Rust.

use std::fmt::Display;

use slr::slr_grammar;

/// Checks that an action gives what the same code does outside a grammar. The `span!()` beside it
/// makes the macro take the code apart.
macro_rules! same_as_plain {
    ($($code:tt)*) => {{
        slr_grammar! { S: i32 -> a => { let _ = span!(); $($code)* }; }
        assert_eq!(parse("a"), Ok({ $($code)* }));
    }};
}

#[test]
fn an_expression_stays_one_operand() {
    macro_rules! with {
        ($sum:expr, $negative:literal, $closure:expr, $choice:expr) => {
            same_as_plain!($sum * 10);
            same_as_plain!(100 - $sum);
            same_as_plain!(2 * $closure(4));
            same_as_plain!($choice - 1);
            same_as_plain!($negative.abs());
            same_as_plain!(match -2 {
                $negative..=0 => 1,
                _ => 2,
            });
        };
    }
    macro_rules! nested {
        ($inner:expr) => {
            with!(
                $inner * 2 + 1,
                -3i32,
                |x| x + 1,
                if true { 5 } else { 6 } * 2
            );
        };
    }
    nested!(1 + 2);
}

#[test]
fn statements_items_and_paths_keep_their_form() {
    macro_rules! with {
        ($binding:stmt, $block:stmt, $item:item, $constant:item, $path:path, $x:ident) => {
            same_as_plain!($item $constant $binding $block $x + double(ONE));
            same_as_plain!($path(7).unwrap_or(0) + 1);
        };
    }
    with!(
        let mut x = 1,
        if x > 0 { x += 1 },
        const fn double(n: i32) -> i32 { 2 * n },
        const ONE: i32 = 1;,
        Some<i32>,
        x
    );
}

#[test]
fn an_action_may_ask_for_a_span_inside_a_fragment() {
    macro_rules! with {
        ($sum:expr) => {
            slr_grammar! { S: usize -> abc => { $sum * 10 }; }
        };
    }
    with!(span!().len() + 1);
    assert_eq!(parse("abc"), Ok(40));
}

#[test]
fn a_pattern_stays_one_pattern() {
    macro_rules! with {
        ($letters:pat, $rest:pat) => {
            slr_grammar! {
                %extern (char, [u8; 3]);
                %token Both: (char, u8) = ($value @ $letters, [$value, $rest]);
                S: (char, u8) -> Both;
            }
        };
    }
    with!('a' | 'b', ..);
    assert_eq!(parse([('b', [1, 2, 3])]), Ok(('b', 1)));
}

#[test]
fn a_type_stays_one_type() {
    macro_rules! with {
        ($object:ty, $function:ty, $log:ty) => {
            slr_grammar! {
                %param shown: &$object;
                %param log: $log;
                S: $function -> a => { log.push(shown.to_string()); |x| x + 1 };
            }
        };
    }
    with!(dyn Display + Send, fn(u8) -> u8, &mut Vec<String>);
    let mut log = Vec::new();
    assert_eq!(parse("a", &7, &mut log).unwrap()(1), 2);
    assert_eq!(log, ["7"]);
}

#[test]
fn a_lifetime_is_one_in_types_and_labels() {
    macro_rules! with {
        ($lifetime:lifetime, $label:lifetime) => {
            slr_grammar! {
                %generics <$lifetime>;
                %param names: &$lifetime mut Vec<&$lifetime str>;
                S: Option<&$lifetime str> -> a => { $label: { break $label names.get(span!().end).copied() } };
            }
        };
    }
    with!('a, 'found);
    assert_eq!(parse("a", &mut vec!["x", "y"]), Ok(Some("y")));
}

#[test]
#[rustfmt::skip]
fn punctuation_from_separate_arguments_does_not_fuse() {
    macro_rules! with {
        ($a:tt, $b:tt, $c:tt, $word:tt, $run:tt) => {
            slr_grammar! { S -> $a $b $a $a $c $word $run $run $a = $a$b$run$a= ; }
        };
    }
    with!(-, >, %, left, <=);
    assert!(GRAMMAR.terminals().eq(["-", ">", "%", "left", "<=", "=", "$"]));
}
