//! The ways in which a grammar's input becomes tokens.
//!
//! One is chosen for each grammar at compile time, so a program does not link the others.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Grammar;
use super::completion::expected_in_context;
use crate::error::Report;
use crate::lexer::Dfa;
use crate::reader::{Interpreted, Names, Read, Reader};
use crate::tables::{Terminal, disagree};
use crate::text::Text;

pub(super) struct Way {
    pub(super) reader: for<'input> fn(&Grammar, Text<'input>) -> Box<dyn Read + 'input>,
    pub(super) in_context: Option<InContext>,
}

/// What is worked out differently if the tokens depend on the parser.
pub(super) struct InContext {
    pub(super) first_error: fn(&Grammar, &'static Dfa, Text<'_>) -> Report,
    /// The terminals but `$` that may follow a text.
    pub(super) expected: fn(&Grammar, &'static Dfa, Text<'_>) -> Vec<Terminal>,
}

impl Way {
    pub(super) const fn of(dfa: Option<&Dfa>) -> &'static Self {
        match dfa {
            None => &Self {
                reader: names,
                in_context: None,
            },
            Some(dfa) if !dfa.asks_parser() => &Self {
                reader: lexed::<false>,
                in_context: None,
            },
            Some(_) => &Self {
                reader: lexed::<true>,
                in_context: Some(InContext {
                    first_error,
                    expected: expected_in_context,
                }),
            },
        }
    }
}

fn names<'input>(grammar: &Grammar, text: Text<'input>) -> Box<dyn Read + 'input> {
    let text = str::from_utf8(text.as_bytes()).unwrap_or_default();
    let vocabulary = grammar.vocabulary;
    Box::new(Names { vocabulary, text })
}

fn lexed<'input, const ASKS_PARSER: bool>(
    grammar: &Grammar,
    text: Text<'input>,
) -> Box<dyn Read + 'input> {
    let Some(dfa) = grammar.dfa else { disagree() };
    let scanner = Interpreted::<ASKS_PARSER>::new(grammar.vocabulary, dfa, text);
    Box::new(Reader::new(scanner, text))
}

fn first_error(grammar: &Grammar, dfa: &'static Dfa, text: Text<'_>) -> Report {
    let table = grammar.table;
    Report::in_context(grammar.vocabulary, dfa, text, table, table.start(0), false)
}
