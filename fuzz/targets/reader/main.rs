//! Tokens that depend on the parser are read alike by the engine, the interpreter and recovery.
//!
//! The first byte of an input picks the grammar. The rest is its text.

#![no_main]

#[allow(
    dead_code,
    unused_macros,
    unused_imports,
    reason = "a repair here may have no text"
)]
#[path = "../parsers/agreement.rs"]
mod agreement;
#[allow(dead_code, reason = "the values are only compared")]
#[path = "../../../examples/http/grammar.rs"]
mod http;
#[path = "../../../tests/support/lines.rs"]
mod lines;
#[allow(dead_code, unused_imports, reason = "the values are only compared")]
#[path = "../../../examples/python/syntax/mod.rs"]
mod python;
mod small;
#[allow(dead_code, unused_imports, reason = "the values are only compared")]
#[path = "../../../examples/toml/syntax/mod.rs"]
mod toml;

use agreement::{check_first_error, facts};

macro_rules! check {
    ($($module:ident)::+, $parser:ident, $text:expr $(, $parameter:expr)?) => {{
        use $($module)::+::{GRAMMAR, $parser};
        let parsed = $parser::new().parse($text $(, $parameter)?);
        let recovered = $parser::new().recover($text $(, $parameter)?);
        check_first_error(&GRAMMAR, $text, &parsed, &recovered);
        if let Ok((_, end)) = $parser::new().parse_prefix($text $(, $parameter)?) {
            assert!($text.is_char_boundary(end));
        }
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, bytes @ ..] = bytes else { return };
    let text = &*String::from_utf8_lossy(bytes);
    let arena = &python::Arena::default();
    match choice % 6 {
        0 => check!(python::grammar, ModuleParser, text, arena),
        1 => check!(toml::grammar, DocumentParser, text),
        2 => check!(lines, LinesParser, text),
        3 => check!(small::mixed, LinesParser, text),
        4 => check!(small::implied, ProgramParser, text),
        _ => check_request(bytes),
    }
});

fn check_request(bytes: &[u8]) {
    let parser = http::HeadParser::new();
    let (tree, errors) = http::GRAMMAR.recover_tree(bytes);
    assert!(tree.tokens().flat_map(|it| it.text()).eq(bytes));
    let first = parser.parse(bytes).err();
    assert_eq!(first.as_ref().map(facts), errors.first().map(facts));
    for error in parser.recover(bytes).1 {
        assert!(!error.render_bytes("input", bytes).is_empty());
    }
    if let Ok((head, end)) = parser.parse_prefix(bytes) {
        assert_eq!(parser.parse(&bytes[..end]), Ok(head));
    }
}
