//! The quick way to the next token: tables for short tokens, and generated code for long ones.

use core::hint::select_unpredictable;

use super::chunk::chunk_at;
use super::{Dfa, Lexeme, Lexer, Outcome};
use crate::tables::Terminal;

/// What [`byte_at`] reads past the end. UTF-8 never has this byte.
pub const END_OF_TEXT: u8 = 0xff;

/// The part of a lexer that the macro writes as code.
pub trait CodedLexer {
    /// The automaton that the code follows.
    const DFA: &'static Dfa;
    /// A [`FirstByte`] for each byte.
    const FIRST_BYTES: &'static [u8; 256 * 4];
    /// Whether any of those starts a pair.
    const HAS_PAIRS: bool;
    /// Whether a space before a token can be stepped over without a look at what follows it.
    const SKIPS_SPACE: bool;

    /// The match whose first byte, the one before `at`, has this `opening`. If `careful`, it gives
    /// up on any token that could read far ahead and then back up.
    fn long_token(opening: u8, text: &[u8], at: usize, careful: bool) -> Match;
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

/// What starts with some byte.
#[derive(Clone, Copy, Debug)]
pub struct FirstByte {
    /// The terminal of the byte alone, if nothing longer than the pair starts with it, or
    /// [`Self::NONE`].
    pub single: u8,
    /// The terminal of the byte followed by `second`, or [`Self::NONE`].
    pub pair: u8,
    /// The second byte of the pair, or [`Self::NO_SECOND`].
    pub second: u8,
    /// Which part of the generated code reads any other token, or 0 for the interpreter.
    pub opening: u8,
}

impl FirstByte {
    /// A byte that is left to the interpreter.
    pub const UNUSUAL: Self = Self {
        single: Self::NONE,
        pair: Self::NONE,
        second: Self::NO_SECOND,
        opening: 0,
    };
    /// No terminal, or one whose number is too large for this table.
    pub const NONE: u8 = u8::MAX;
    /// Not even the end of the text reads as this byte.
    pub const NO_SECOND: u8 = 0xfe;

    /// The bytes that stand for this entry.
    pub const fn encode(self) -> [u8; 4] {
        [self.single, self.pair, self.second, self.opening]
    }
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

impl Lexer<'_> {
    /// The same as [`Self::token_from`], by way of `Coded`. `text` is this lexer's own: the
    /// caller's copy of it can stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn coded_token_from<Coded: CodedLexer>(
        &mut self,
        text: &str,
        mut start: usize,
    ) -> Lexeme {
        let text = text.as_bytes();
        let (terminal, end) = loop {
            let [first, following] = match chunk_at(text, start) {
                Some(bytes) => *bytes,
                None if start == text.len() => break (Coded::DFA.end(), start),
                None => [text[start], END_OF_TEXT],
            };
            // A branch is quicker here than arithmetic, which every later load would wait for.
            if Coded::SKIPS_SPACE && first == b' ' && following != b' ' {
                start += 1;
                continue;
            }
            // Operators come at random, so no branch depends on which one it is. Their entry is
            // loaded whole, so that no load does either.
            let entry = u32::from_le_bytes(Coded::FIRST_BYTES.as_chunks().0[first as usize]);
            let [single, pair, second, opening] = entry.to_le_bytes();
            let is_pair = Coded::HAS_PAIRS && following == second;
            let short = select_unpredictable(is_pair, pair, single);
            if short != FirstByte::NONE {
                break (Terminal(short as u32), start + 1 + is_pair as usize);
            }
            let careful = self.dead_ends.lie_ahead_of(start);
            start = match Coded::long_token(opening, text, start + 1, careful) {
                Match::Token(terminal, end) => break (terminal, end),
                Match::Word(name, end) => {
                    break (Coded::DFA.keyword(text, start, end).unwrap_or(name), end);
                }
                Match::Skip(end) => end,
                Match::Unfinished(outcome, end) => match self.finish(outcome, start, end) {
                    (Some(terminal), end) => break (terminal, end),
                    (None, end) => end,
                },
                Match::Unusual => match self.unusual_step(start) {
                    (Some(terminal), end) => break (terminal, end),
                    (None, end) => end,
                },
            };
        };
        Lexeme {
            terminal,
            start,
            end,
        }
    }

    #[cold]
    fn unusual_step(&mut self, start: usize) -> (Option<Terminal>, usize) {
        self.step(start)
    }
}
