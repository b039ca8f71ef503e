//! What its first two bytes say about a token. For most operators and brackets that is all.

use core::hint::select_unpredictable;

use super::chunk::chunk_at;
use super::{CodedLexer, byte_at};
use crate::stand_ins::cold_path;
use crate::tables::Terminal;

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

/// The start of a token, or of text to skip.
#[derive(Clone, Copy)]
pub(crate) struct Peek {
    pub(super) start: usize,
    /// Its terminal if it is short, or [`FirstByte::NONE`].
    short: u8,
    /// Where it ends if it is short.
    end: usize,
    pub(super) opening: u8,
}

impl Peek {
    /// For a token that is wanted now. A space is stepped over by a branch, because every later
    /// load would wait for arithmetic.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at<Coded: CodedLexer>(text: &[u8], mut at: usize) -> Self {
        loop {
            let [first, following] = bytes_at(text, at);
            if !(Coded::SKIPS_SPACE && first == b' ' && following != b' ') {
                return Self::of::<Coded>(at, first, following);
            }
            at += 1;
        }
    }

    /// For the match at `at` and no later one. `None` if that is one space before something visible.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn exactly_at<Coded: CodedLexer>(text: &[u8], at: usize) -> Option<Self> {
        let [first, following] = bytes_at(text, at);
        let is_lone_space = Coded::SKIPS_SPACE && first == b' ' && following.is_ascii_graphic();
        (!is_lone_space).then(|| Self::of::<Coded>(at, first, following))
    }

    /// For a token that is wanted later. No branch depends on the text, so the processor finishes
    /// this even while it recovers from a wrong guess about what the parser does next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn ahead<Coded: CodedLexer>(text: &[u8], at: usize) -> Self {
        let bytes = u32::from_le_bytes(bytes_at(text, at));
        let is_space = Coded::SKIPS_SPACE && bytes as u8 == b' ';
        let [first, following, ..] =
            select_unpredictable(is_space, bytes >> 8, bytes).to_le_bytes();
        Self::of::<Coded>(at + is_space as usize, first, following)
    }

    /// Operators come at random, so no branch depends on which one it is. Their entry is loaded
    /// whole and then shifted, so that no load does either.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of<Coded: CodedLexer>(start: usize, first: u8, following: u8) -> Self {
        let entry = u32::from_le_bytes(Coded::FIRST_BYTES.as_chunks().0[first as usize]);
        let [_, _, second, opening] = entry.to_le_bytes();
        let is_pair = Coded::HAS_PAIRS && following == second;
        Self {
            start,
            short: (entry >> (8 * is_pair as u32)) as u8,
            end: start + 1 + is_pair as usize,
            opening,
        }
    }

    /// The terminal and its end, if these bytes are the whole token.
    #[inline(always)]
    pub(super) fn short_token(self) -> Option<(Terminal, usize)> {
        if self.short == FirstByte::NONE {
            return None;
        }
        Some((Terminal(self.short as u32), self.end))
    }
}

/// [`byte_at`] for each of `N` positions.
#[cfg_attr(not(debug_assertions), inline(always))]
fn bytes_at<const N: usize>(text: &[u8], at: usize) -> [u8; N] {
    if let Some(bytes) = chunk_at(text, at) {
        return *bytes;
    }
    cold_path();
    core::array::from_fn(|offset| byte_at(text, at + offset))
}
