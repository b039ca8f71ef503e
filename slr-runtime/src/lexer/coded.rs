//! The quick way to the next token: tables for short tokens, and generated code for long ones.

use core::hint::select_unpredictable;

use super::{Dfa, Lexeme, Lexer};
use crate::tables::Terminal;

/// What [`byte_at`] reads past the end. UTF-8 never has this byte.
pub const END_OF_TEXT: u8 = 0xff;

/// The part of a lexer that the macro writes as code.
pub trait CodedLexer {
    /// The automaton that the code follows.
    const DFA: &'static Dfa;
    /// A [`ShortToken`] for each first byte.
    const SHORT_TOKENS: &'static [u8; 256 * 4];
    /// Whether any of those has a second byte.
    const HAS_PAIRS: bool;
    /// Whether a space before a token can be stepped over without a look at what follows it.
    const SKIPS_SPACE: bool;

    /// The match that starts with `first`, the byte before `at`. If `careful`, it gives up on any
    /// token that could read far ahead and then back up.
    fn long_token(first: u8, text: &[u8], at: usize, careful: bool) -> Match;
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
    /// A case for the interpreter.
    Unusual,
}

/// The tokens of one and two bytes that start with some byte, if no longer one does.
#[derive(Clone, Copy, Debug)]
pub struct ShortToken {
    /// The terminal of the byte alone, or [`Self::NONE`].
    pub single: u8,
    /// The terminal of the byte followed by `second`, or [`Self::NONE`].
    pub pair: u8,
    /// The second byte of the pair, or [`Self::NO_SECOND`].
    pub second: u8,
}

impl ShortToken {
    /// No terminal, or one whose number is too large for this table.
    pub const NONE: u8 = u8::MAX;
    /// Not even the end of the text reads as this byte.
    pub const NO_SECOND: u8 = 0xfe;

    /// The bytes that stand for this entry.
    pub const fn encode(self) -> [u8; 4] {
        [self.single, self.pair, self.second, 0]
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
    text.get(at..).and_then(<[u8]>::first_chunk) == Some(expected)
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
            if Coded::SKIPS_SPACE {
                start += usize::from(byte_at(text, start) == b' ');
            }
            let Some(&first) = text.get(start) else {
                break (Coded::DFA.end(), start);
            };
            if let Some(short) = short_token::<Coded>(first, text, start) {
                break short;
            }
            let careful = self.dead_ends.lie_ahead_of(start);
            start = match Coded::long_token(first, text, start + 1, careful) {
                Match::Token(terminal, end) => break (terminal, end),
                Match::Word(name, end) => {
                    break (Coded::DFA.keyword(text, start, end).unwrap_or(name), end);
                }
                Match::Skip(end) => end,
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

/// Operators follow each other at random, so no branch here depends on which one it is.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_token<Coded: CodedLexer>(
    first: u8,
    text: &[u8],
    start: usize,
) -> Option<(Terminal, usize)> {
    let [single, pair, second, _] = Coded::SHORT_TOKENS.as_chunks().0[usize::from(first)];
    let paired = Coded::HAS_PAIRS && byte_at(text, start + 1) == second;
    let terminal = select_unpredictable(paired, pair, single);
    let end = start + 1 + usize::from(paired);
    (terminal != ShortToken::NONE).then_some((Terminal(terminal.into()), end))
}
