//! EBNF, as Wirth and Go, ISO 14977 and W3C write it. The styles mix freely in real files, so one
//! parser takes them all.
//!
//! Options, repetitions and groups become those of the notation. Classes, and the rules that spell
//! a word out of them, become tokens.

mod evidence;
mod expression;
mod lexical;
mod overlap;
mod parse;
mod plan;
mod write;

use slr_core::values::token::Token;

pub(super) use self::evidence::style;

use super::findings::Findings;
use super::names::Terminals;
use super::statement::Statement;

/// The tokens of a file in EBNF.
pub(super) fn tokens(
    text: &str,
    statements: &[Statement],
    terminals: &Terminals,
    findings: &mut Findings,
) -> Vec<Token> {
    let definitions = parse::definitions(text, statements, findings);
    if findings.has_errors() {
        return Vec::new();
    }
    write::tokens(text, statements, &definitions, terminals, findings)
}
