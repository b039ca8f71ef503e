//! From text to tokens.
//!
//! [`Lexer`] interprets a [`Dfa`], and is the definition of what a token is. The macro also turns
//! the common paths of that automaton into code, a [`CodedLexer`], which hands anything unusual
//! back to the interpreter.

mod chunk;
mod coded;
mod dead_ends;
mod dfa;
mod keywords;
mod peek;
mod scan;
mod transitions;

pub(crate) use coded::DfaOf;
pub use coded::{CodedLexer, END_OF_TEXT, Match, byte_at, continues_with};
pub(crate) use dfa::{Automaton, DfaState, OutcomeCode};
pub use dfa::{Callbacks, Dfa, Outcome};
pub use keywords::KeywordHash;
pub use peek::FirstByte;
pub(crate) use peek::Peek;
pub use scan::skip_while;

use core::ops::Range;

use crate::tables::Terminal;
use crate::text::Text;
use dead_ends::DeadEnds;

/// A terminal and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    pub(crate) terminal: Terminal,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Lexeme {
    #[inline]
    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Reads tokens from one text, in time linear in its length.
pub(crate) struct Lexer<'input, A = &'static Dfa> {
    dfa: A,
    text: Text<'input>,
    dead_ends: DeadEnds,
}

impl<'input, A: Automaton> Lexer<'input, A> {
    #[inline]
    pub(crate) const fn new(dfa: A, text: Text<'input>) -> Self {
        Self {
            dfa,
            text,
            dead_ends: DeadEnds::new(),
        }
    }

    /// The first token at or after `start`. At the end of the text that is `$`. A character at
    /// which nothing matches, or a match that its callback refuses, is the invalid terminal.
    pub(crate) fn token_from(&mut self, mut start: usize) -> Lexeme {
        loop {
            let (terminal, end) = self.step(start);
            match terminal {
                Some(terminal) => {
                    return Lexeme {
                        terminal,
                        start,
                        end,
                    };
                }
                None => start = end,
            }
        }
    }

    /// The terminal at `start`, or `None` for text to skip, and where it ends.
    #[inline(never)]
    pub(crate) fn step(&mut self, start: usize) -> (Option<Terminal>, usize) {
        if start < self.text.first_offset() {
            return (None, self.text.first_offset());
        }
        let Some((_, first_end)) = self.text.character(start) else {
            return (Some(self.dfa.end()), start);
        };
        let Some((code, end)) = self.longest_match(DfaState::START, start) else {
            return (Some(self.dfa.invalid()), first_end);
        };
        self.finish(code.decode(), start, end)
    }

    /// What the automaton's match comes to, after any keyword lookup or callback.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(
        &self,
        outcome: Outcome,
        start: usize,
        end: usize,
    ) -> (Option<Terminal>, usize) {
        if outcome.may_be_keyword
            && let Some(keyword) = self.dfa.keyword(self.text.as_bytes(), start, end)
        {
            return (Some(keyword), end);
        }
        let Some(callback) = outcome.callback.filter(|_| self.dfa.has_callbacks()) else {
            return (outcome.terminal, end);
        };
        match self.dfa.call(callback, self.text, start..end) {
            Some(more) => (outcome.terminal, end + more),
            None => (Some(self.dfa.invalid()), end),
        }
    }

    /// The longest match at `start` from the state `first`, and its end.
    pub(crate) fn longest_match(
        &mut self,
        first: DfaState,
        start: usize,
    ) -> Option<(OutcomeCode, usize)> {
        let (dfa, text) = (self.dfa, self.text);
        let careful = dfa.may_overshoot && self.dead_ends.lie_ahead_of(start);
        let (mut state, mut at) = (first, start);
        let mut last = (state, at, None);
        while let Some((character, end)) = text.character(at) {
            match dfa.row(state).after(dfa.class(character)) {
                DfaState::DEAD => break,
                next => state = next,
            }
            let from = at;
            at = match careful {
                true => end,
                false => dfa.end_of_loop(state, text.as_bytes(), end),
            };
            match dfa.code_before(state, text, at) {
                None if careful && self.dead_ends.contains(from..at, state) => break,
                None => {}
                code => last = (state, at, code),
            }
        }
        let (state, end, code) = last;
        self.dead_ends.record(dfa, text, state, end..at);
        Some((code?, end))
    }
}
