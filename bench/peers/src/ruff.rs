//! Ruff's hand-written Python parser.

use std::ops::Range;

use ruff_python_ast::ModModule;
use ruff_python_parser::Parsed;

pub fn parse(text: &str) -> Option<Parsed<ModModule>> {
    ruff_python_parser::parse_module(text).ok()
}

/// The spans of the tokens of a file that [`parse`] accepts, without comments and layout.
pub fn tokens(text: &str) -> Vec<Range<usize>> {
    let parsed = parse(text).unwrap();
    let tokens = parsed.tokens().iter().map(|token| token.as_tuple());
    let spans = tokens
        .filter(|it| !it.0.is_trivia())
        .map(|it| Range::<usize>::from(it.1));
    spans
        .filter(|span| !text[span.clone()].trim().is_empty())
        .collect()
}
