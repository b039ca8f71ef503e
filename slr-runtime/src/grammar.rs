//! A grammar as data.

use crate::lexer::Dfa;
use crate::tables::{PlainTable, Vocabulary};

/// A grammar's names, productions and table, and an interpreter for them that runs no actions.
#[derive(Clone, Copy)]
pub struct Grammar {
    table: &'static PlainTable,
    vocabulary: &'static Vocabulary,
    /// `None` with `%extern`, when the input is terminal names separated by spaces.
    dfa: Option<&'static Dfa>,
    max_depth: usize,
}

/// Puts a [`Grammar`] together.
pub const fn grammar(
    table: &'static PlainTable,
    vocabulary: &'static Vocabulary,
    dfa: Option<&'static Dfa>,
    max_depth: usize,
) -> Grammar {
    Grammar {
        table,
        vocabulary,
        dfa,
        max_depth,
    }
}
