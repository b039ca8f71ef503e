//! What `slr import` makes of the LALRPOP grammars in `tests/imported`, compiled and run.
//!
//! The command's own tests keep the Rust files there up to date, and compare them with LALRPOP.

#![allow(
    unreachable_pub,
    reason = "a grammar's items are as public as its rules"
)]

use slr::ErrorKind;

use crate::failure;

include!("../imported/lexer.rs");

mod calc {
    include!("../imported/calc.rs");
}
mod groups {
    include!("../imported/groups.rs");
}
mod tokens {
    include!("../imported/tokens.rs");
}
mod words {
    include!("../imported/words.rs");
}

#[test]
fn precedence_levels() {
    let parse = |text| calc::parse(text, "");
    assert_eq!(
        parse("1 - 2 * -3 ^ 4 ^ 5").unwrap(),
        "((1 - 2) * ((-3) ^ (4 ^ 5)))"
    );
    assert_eq!(parse("not 1 < (not 2)").unwrap(), "(not (1 < (not 2)))");
    assert_eq!(failure(parse("1 < 2 < 3")).1, 6..7);
    assert_eq!(failure(parse("1 * not 2")).1, 4..7);
}

#[test]
fn parameters_features_and_errors() {
    assert_eq!(
        calc::parse("max(1, ?,)", "cm").unwrap(),
        r#"max["1cm", "query"]"#
    );
    assert_eq!(failure(calc::parse("!", "")).0, ErrorKind::Lexical);
    assert_eq!(
        calc::parse("256", "").unwrap_err().into_action(),
        Some("too big")
    );
}

#[test]
fn nesting_has_no_limit() {
    let deep = "(".repeat(20_000) + "1" + &")".repeat(20_000);
    assert_eq!(calc::parse(&deep, "").unwrap(), "1");
}

#[test]
fn the_priorities_of_a_match_block() {
    let text = "BeGiN plus if~abc abd else # note\n7 gotos";
    let words = [
        "begin BeGiN",
        "add plus",
        "if",
        "early abc",
        "late abd",
        "else",
        "newline",
    ];
    let parsed = words::parse(text, text).unwrap();
    assert_eq!(parsed[..7], words);
    assert_eq!(parsed[7..], ["number before \"7 gotos\"", "late gotos"]);
    assert_eq!(
        failure(words::parse("goto", "")).0,
        ErrorKind::UnexpectedToken
    );
    assert_eq!(failure(words::parse("a\tb", "")).0, ErrorKind::Lexical);
}

#[test]
fn groups_macros_and_exits() {
    for (text, value) in [
        ("pairs x 1 y 2", r#"[("x", 1), ("y", 2)]"#),
        ("pairs x 1 !", "ignored"),
        ("table x = 1, y =", r#"(("x", Some(1)), [("y", None)])"#),
        ("nested [1 2]  x", r#"Some([1, 2]) [(14, "x", 15)]"#),
        ("tuple z: 1 2", "z! 1 2"),
        ("strict (x)", "(x)"),
        ("strict !", "bang"),
        ("early 1", "100"),
        ("maybe 1", "None"),
        ("maybe 8", "Some(3)"),
        ("checked 2", "two"),
        ("range 1:5", "1..5"),
        ("text", "two\n        lines"),
    ] {
        assert_eq!(groups::parse(text).as_deref(), Ok(value));
    }
    assert!(groups::parse("strict x").is_err() && groups::parse("loose !").is_err());
    let error = |text| groups::parse(text).unwrap_err().into_action().unwrap();
    assert_eq!(
        [error("checked 1"), error("checked 10")],
        ["1 is odd", "large"]
    );
}

#[test]
fn tokens_with_their_own_locations() {
    let (mut seen, locations) = (Vec::<u32>::new(), tokens::Locations::default());
    let mut parse = |text| {
        let numbered = lex(text).map(|it| it.map(|token| locations.number(token)));
        tokens::parse(numbered, &mut seen, &locations)
    };
    let first = "Some(Minus) abc Position(1, 0) Position(2, 0) Position(2, 3)";
    assert_eq!(parse("- abc ; 3/4 ;").unwrap(), [first, "ratio"]);
    assert_eq!(parse("?").unwrap_err().into_action(), Some('?'));
    assert_eq!(
        locations.get(failure(parse("+ self ;")).1.end),
        Position(2, 4)
    );
    assert_eq!(seen, [4]);
}
