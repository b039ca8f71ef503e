//! The quick way to the next token: tables for short tokens, and generated code for long ones.

use core::marker::PhantomData;
use core::ops::Deref;

use super::chunk::chunk_at;
use super::{Dfa, Lexeme, Lexer, Outcome, Peek};
use crate::tables::{Terminal, Vocabulary};
use crate::text::Text;

/// What [`byte_at`] reads past the end. UTF-8 never has this byte, and with `%bytes` the code
/// leaves it to the interpreter wherever it could matter.
pub const END_OF_TEXT: u8 = 0xff;

/// The part of a lexer that the macro writes as code.
pub trait CodedLexer {
    /// The automaton that the code follows.
    const DFA: &'static Dfa;
    /// What its matches are.
    const TERMINALS: &'static Vocabulary;
    /// A [`FirstByte`](super::FirstByte) for each byte.
    const FIRST_BYTES: &'static [u8; 256 * 4];
    /// Whether any of those starts a pair.
    const HAS_PAIRS: bool;
    /// Whether a space before a token can be stepped over without a look at what follows it.
    const SKIPS_SPACE: bool;

    /// The match whose first byte, the one before `at`, has this `opening`. If `careful`, it gives
    /// up on any token that could read far ahead and then back up.
    fn long_token(opening: u8, text: &[u8], at: usize, careful: bool) -> Match;
}

/// The automaton of `Coded` as a type. Code that is compiled for it leaves out whatever the grammar
/// does not use, such as keywords and callbacks.
pub(crate) struct DfaOf<Coded>(PhantomData<Coded>);

impl<Coded> DfaOf<Coded> {
    pub(crate) const DFA: Self = Self(PhantomData);
}

impl<Coded> Clone for DfaOf<Coded> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Coded> Copy for DfaOf<Coded> {}

impl<Coded: CodedLexer> Deref for DfaOf<Coded> {
    type Target = Dfa;

    #[inline(always)]
    fn deref(&self) -> &Dfa {
        Coded::DFA
    }
}

/// What generated code found. Each position is the end of the match.
#[derive(Clone, Copy)]
pub enum Match {
    /// This terminal.
    Token(Terminal, usize),
    /// This terminal, unless the text is a keyword.
    Word(Terminal, usize),
    /// Text to skip.
    Skip(usize),
    /// This outcome, once its callback has said how much more to take.
    Unfinished(Outcome, usize),
    /// A case for the interpreter.
    Unusual,
}

/// The byte at `at`, or [`END_OF_TEXT`].
#[inline(always)]
pub fn byte_at(text: &[u8], at: usize) -> u8 {
    if at < text.len() {
        text[at]
    } else {
        END_OF_TEXT
    }
}

/// Whether `expected` stands at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn continues_with<const N: usize>(text: &[u8], at: usize, expected: &[u8; N]) -> bool {
    chunk_at(text, at) == Some(expected)
}

impl<Coded: CodedLexer> Lexer<'_, DfaOf<Coded>> {
    /// The same as [`Self::token_from`], by way of `Coded` and from where `peek` was taken. `text`
    /// is this lexer's own: the caller's copy of it can stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn coded_token(&mut self, text: Text<'_>, mut peek: Peek) -> Lexeme {
        loop {
            let start = peek.start;
            match self.coded_match(text.as_bytes(), peek) {
                (Some(terminal), end) => {
                    return Lexeme {
                        terminal,
                        start,
                        end,
                    };
                }
                (None, end) => peek = Peek::at::<Coded>(text.as_bytes(), end),
            }
        }
    }

    /// The same as [`Self::step`], by way of `Coded`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn coded_step(&mut self, text: Text<'_>, start: usize) -> (Option<Terminal>, usize) {
        match Peek::exactly_at::<Coded>(text.as_bytes(), start) {
            Some(peek) => self.coded_match(text.as_bytes(), peek),
            None => (None, start + 1),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn coded_match(&mut self, text: &[u8], peek: Peek) -> (Option<Terminal>, usize) {
        if let Some((terminal, end)) = peek.short_token() {
            return (Some(terminal), end);
        }
        let Peek { start, opening, .. } = peek;
        let careful = Coded::DFA.may_overshoot && self.dead_ends.lie_ahead_of(start);
        match Coded::long_token(opening, text, start + 1, careful) {
            Match::Token(terminal, end) => (Some(terminal), end),
            Match::Word(name, end) => (
                Some(Coded::DFA.keyword(text, start, end).unwrap_or(name)),
                end,
            ),
            Match::Skip(end) => (None, end),
            Match::Unfinished(outcome, end) => self.finish(outcome, start, end),
            Match::Unusual if start == text.len() => (Some(Coded::DFA.end()), start),
            Match::Unusual => self.unusual_step(start),
        }
    }

    #[cold]
    fn unusual_step(&mut self, start: usize) -> (Option<Terminal>, usize) {
        self.step(start)
    }
}
