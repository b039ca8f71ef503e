//! Which bracket was left open.
//!
//! The parse stack does not say where its symbols stand, and valid input should not pay for that.
//! So brackets are paired apart from the parse, by their text.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lexer::Lexeme;
use crate::small_stack::append;
use crate::tables::{BracketPair, Terminal, Vocabulary};

/// An opening bracket.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Bracket {
    pub(super) text: char,
    pub(crate) span: Range<usize>,
    pub(crate) closer: Terminal,
}

/// The brackets that are open after some tokens.
pub(crate) struct Brackets {
    pairs: [BracketPair; 3],
    open: Vec<Bracket>,
}

impl Brackets {
    #[inline]
    pub(crate) fn new(vocabulary: &Vocabulary) -> Self {
        Self {
            pairs: vocabulary.brackets,
            open: Vec::new(),
        }
    }

    /// Takes a token that the parser shifted, and gives the bracket that it closes.
    #[cold]
    #[inline]
    pub(crate) fn shift(&mut self, token: Lexeme) -> Option<Bracket> {
        if let Some(pair) = self.pairs.iter().find(|it| it.opener == token.terminal) {
            let (text, span, closer) = (pair.text, token.span(), pair.closer);
            append(&mut self.open, Bracket { text, span, closer });
        } else if self.is_closer(token.terminal) {
            let bracket = self.open.pop().filter(|it| it.closer == token.terminal);
            if bracket.is_none() {
                // The grammar allows this, as in `[0, 1)`, so its brackets need not nest.
                self.open.clear();
            }
            return bracket;
        }
        None
    }

    /// The innermost bracket, if it has to do with the rejection of `found` and the tokens from
    /// there on, which are `rest`, do not close it.
    #[inline]
    pub(super) fn left_open(
        mut self,
        found: Lexeme,
        is_at_end: bool,
        expected: &[Terminal],
        rest: &mut impl Iterator<Item = Lexeme>,
    ) -> Option<Bracket> {
        let bracket = self.open.pop()?;
        if !(is_at_end || self.is_closer(found.terminal) || expected.contains(&bracket.closer)) {
            return None;
        }
        self.open.clear();
        let mut token = found;
        while !(self.open.is_empty() && self.is_closer(token.terminal)) {
            self.shift(token);
            let Some(next) = rest.next() else {
                return Some(bracket);
            };
            token = next;
        }
        (token.terminal != bracket.closer).then_some(bracket)
    }

    #[inline]
    fn is_closer(&self, terminal: Terminal) -> bool {
        self.pairs.iter().any(|it| it.closer == terminal)
    }
}
