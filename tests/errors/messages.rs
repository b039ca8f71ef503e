//! Kinds, spans and wording.

use slr::ErrorKind::{Action, Lexical, TooDeep, UnexpectedEnd, UnexpectedToken};

use crate::error;

#[test]
fn each_kind_has_its_span_and_message() {
    #[rustfmt::skip]
    let cases = [
        ("f(a;", UnexpectedToken, 3..4, "expected `,` or `)`, found `;`"),
        ("f(a,  ", UnexpectedEnd, 6..6, "expected Name or String, found end of input"),
        ("f(a €", Lexical, 4..7, "unexpected character `€`, expected `,` or `)`"),
        ("f(a &b", Lexical, 4..5, "unexpected text `&`, expected `,` or `)`"),
        ("f(\"ab\n)", Lexical, 2..3, "unfinished String `\"ab`"),
        (r#"f("a\qb")"#, Lexical, 2..3, r#"invalid String `"a\qb"`"#),
        ("<< ab", Lexical, 0..2, "unfinished or invalid Long `<< ab`"),
        ("f(a \u{1b}", Lexical, 4..5, "unexpected character `\\u{1b}`, expected `,` or `)`"),
        ("a * 256;", Action, 4..7, "number too large to fit in target type"),
        (&"{".repeat(51), TooDeep, 50..51, "the input nests too deeply: the depth limit is 50"),
    ];
    for (text, kind, span, message) in cases {
        let error = error(text);
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
        assert_eq!(error.to_string(), message);
        assert!(error.repairs().is_empty());
        assert_eq!(error.into_action().is_some(), kind == Action);
    }
}

#[test]
fn long_lists_and_tokens_are_shortened() {
    mod many {
        slr::slr_grammar! {
            %token Name = "[A-Z]+";
            S -> ( Name Operator Name ) | ( Name ) | ( Name Name );
            Operator -> + | - | * | / | < | > | and | or | ",";
        }
    }
    let error = many::parse("(A (").unwrap_err();
    assert_eq!(error.expected().len(), 11);
    let message = "expected Name, `)`, `+`, `and`, `or`, `,` or 5 more, found `(`";
    assert_eq!(error.to_string(), message);

    let message = many::parse(&"A".repeat(1000)).unwrap_err().to_string();
    assert_eq!(
        message,
        format!("expected `(`, found `{}…`", "A".repeat(32))
    );
}

#[test]
fn input_is_incomplete_if_more_could_mend_it() {
    let mendable = [
        ("f(a", ");"),
        ("{ a;\n", "}"),
        ("f(\"ab", "\");"),
        ("f(\"ab\\", "n\");"),
        ("<< a\nb", ">>;"),
        ("a /* b c", "*/;"),
        ("/* b\n", "*/"),
        ("a &", "& b;"),
    ];
    for (text, more) in mendable {
        assert!(error(text).is_incomplete(), "{text}");
        assert_eq!(crate::calls::parse(&format!("{text}{more}")), Ok(()));
    }
    let hopeless = [
        "a b", "f(a;", "a €", "f(\"ab\n", "\"a\\q", "a \"b", "a <<", "&", "} \"a", "256;",
    ];
    for text in hopeless {
        assert!(!error(text).is_incomplete(), "{text}");
    }
}

#[test]
fn a_bracket_is_blamed_only_if_it_stays_open() {
    assert_eq!(error("f(a;").unclosed(), Some(1..2));
    assert_eq!(error("{ f(a; }").unclosed(), Some(3..4));
    assert_eq!(error("{ { f(a); }").unclosed(), Some(0..1));
    assert_eq!(error("{ f(a, }").unclosed(), Some(3..4));
    assert_eq!(error("f(a b);").unclosed(), None);
    assert_eq!(error("f(a g(b));").unclosed(), None);
    assert_eq!(error("{ a b").unclosed(), None);
    assert_eq!(error("a )").unclosed(), None);
}

#[test]
fn an_error_can_be_boxed_and_sent() {
    let boxed: Box<dyn std::error::Error + Send + Sync> = error(&String::from("f(a;")).into();
    assert_eq!(boxed.downcast_ref(), Some(&error("f(a;").clone()));
}

#[test]
fn text_that_an_expected_token_matches_too_says_what_it_was_read_as() {
    slr::slr_grammar! {
        %token Name = r"[A-Za-z]\w*";
        %token Hex = r"[0-9A-F]+\b";
        Line -> Name = Hex | version 1 | call ( Name );
    }
    for (text, message) in [
        (
            "key = FF",
            "expected Hex, found `FF`, which is read as Name",
        ),
        (
            "key = 1",
            "expected Hex, found `1`, which is read as a literal",
        ),
        (
            "call(call)",
            "expected Name, found `call`, which is read as a keyword",
        ),
        ("key = FG", "expected Hex, found `FG`"),
        ("key = call", "expected Hex, found `call`"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), message);
        assert_eq!(GRAMMAR.tree(text).unwrap_err().to_string(), message);
        let later = LineParser::new().recover(text).1;
        assert!(later[0].to_string().starts_with(message), "{later:?}");
    }
}
