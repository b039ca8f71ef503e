//! Which bracket was left open.
//!
//! The parse stack does not say where its symbols stand, and valid input should not pay for that.
//! So brackets are paired apart from the parse, by their text.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lexer::Lexeme;
use crate::tables::{Terminal, Vocabulary};

const PAIRS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// An opening bracket.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Bracket {
    pub(super) text: &'static str,
    pub(crate) span: Range<usize>,
    pub(crate) closer: Terminal,
}

/// The brackets that are open after some tokens.
pub(crate) struct Brackets {
    pairs: [Option<(&'static str, Terminal, Terminal)>; PAIRS.len()],
    open: Vec<Bracket>,
}

impl Brackets {
    pub(crate) fn new(vocabulary: &Vocabulary) -> Self {
        let find = |text| {
            let mut terminals = vocabulary.terminals();
            terminals.find(|&it| vocabulary.literal(it) == Some(text))
        };
        Self {
            pairs: PAIRS.map(|(open, close)| Some((open, find(open)?, find(close)?))),
            open: Vec::new(),
        }
    }

    /// Takes a token that the parser shifted, and gives the bracket that it closes.
    pub(crate) fn shift(&mut self, token: Lexeme) -> Option<Bracket> {
        if let Some(&(text, _, closer)) = self
            .pairs
            .iter()
            .flatten()
            .find(|it| it.1 == token.terminal)
        {
            let span = token.span();
            self.open.push(Bracket { text, span, closer });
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
    pub(super) fn left_open(
        mut self,
        found: Lexeme,
        is_at_end: bool,
        expected: &[Terminal],
        rest: impl Iterator<Item = Lexeme>,
    ) -> Option<Bracket> {
        let bracket = self.open.pop()?;
        if !(is_at_end || self.is_closer(found.terminal) || expected.contains(&bracket.closer)) {
            return None;
        }
        self.open.clear();
        for token in [found].into_iter().chain(rest) {
            if self.open.is_empty() && self.is_closer(token.terminal) {
                return (token.terminal != bracket.closer).then_some(bracket);
            }
            self.shift(token);
        }
        Some(bracket)
    }

    fn is_closer(&self, terminal: Terminal) -> bool {
        self.pairs.iter().flatten().any(|it| it.2 == terminal)
    }
}
