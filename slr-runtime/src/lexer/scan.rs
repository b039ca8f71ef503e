//! Skipping a run of bytes from one set: the inside of a string, a number, a name, white space.

/// The first position from `at` whose byte is outside the set, or the end of `text`. Bit `n` of
/// `ASCII` says whether byte `n` is in the set, and `BEYOND` whether all other bytes are.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const ASCII: u128, const BEYOND: bool>(text: &[u8], at: usize) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if const { vector::Runs::new(ASCII, BEYOND).is_some() } {
        return vector::skip_while::<ASCII, BEYOND>(text, at);
    }
    skip_bytewise::<ASCII, BEYOND>(text, at)
}

/// The portable way.
#[inline]
fn skip_bytewise<const ASCII: u128, const BEYOND: bool>(text: &[u8], mut at: usize) -> usize {
    let members = const { &members(ASCII, BEYOND) };
    while at < text.len() && members[text[at] as usize] {
        at += 1;
    }
    at
}

const fn members(ascii: u128, beyond: bool) -> [bool; 256] {
    let mut members = [beyond; 256];
    let mut byte = 0;
    while byte < 128 {
        members[byte] = ascii >> byte & 1 != 0;
        byte += 1;
    }
    members
}

/// Sixteen bytes at a time, with SSE2.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod vector {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
    };

    use crate::lexer::chunk::chunk_at;

    const WIDTH: usize = 16;
    /// With more runs than this, a table lookup for each byte is quicker.
    const MAX_RUNS: usize = 6;

    /// A set as runs of ASCII bytes: those in it or, if it holds all other bytes, those outside.
    #[derive(Clone, Copy)]
    pub(super) struct Runs {
        /// The first byte and the length of each.
        runs: [(u8, u8); MAX_RUNS],
        count: usize,
    }

    impl Runs {
        pub(super) const fn new(ascii: u128, beyond: bool) -> Option<Self> {
            let mut left = if beyond { !ascii } else { ascii };
            let (mut runs, mut count) = ([(0, 0); MAX_RUNS], 0);
            while left != 0 {
                if count == MAX_RUNS {
                    return None;
                }
                let first = left.trailing_zeros();
                let length = (left >> first).trailing_ones();
                left &= u128::MAX.unbounded_shl(first + length);
                runs[count] = (first as u8, length as u8);
                count += 1;
            }
            Some(Self { runs, count })
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_while<const ASCII: u128, const BEYOND: bool>(
        text: &[u8],
        mut at: usize,
    ) -> usize {
        while let Some(block) = chunk_at(text, at) {
            let outside = outside::<ASCII, BEYOND>(block);
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += WIDTH;
        }
        skip_tail::<ASCII, BEYOND>(text, at)
    }

    /// With less than a block left, the last block is read and its start ignored.
    #[cold]
    #[inline(never)]
    fn skip_tail<const ASCII: u128, const BEYOND: bool>(text: &[u8], at: usize) -> usize {
        let Some(block) = text.last_chunk() else {
            return super::skip_bytewise::<ASCII, BEYOND>(text, at);
        };
        let outside = outside::<ASCII, BEYOND>(block) | 1 << WIDTH;
        at + (outside >> (at + WIDTH - text.len())).trailing_zeros() as usize
    }

    /// A bit for each byte of `block` that is not in the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outside<const ASCII: u128, const BEYOND: bool>(block: &[u8; WIDTH]) -> u32 {
        let Some(Runs { runs, count }) = (const { Runs::new(ASCII, BEYOND) }) else {
            unreachable!("a set with many runs is scanned bytewise");
        };
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load, which
        // needs no alignment, reads the sixteen bytes of `block`.
        let in_runs = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let mut found = _mm_setzero_si128();
            for &(first, length) in &runs[..count] {
                let in_run = if length == 1 {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
                } else {
                    // SSE2 compares only signed bytes: move the run to the top of their range.
                    let moved = _mm_add_epi8(bytes, _mm_set1_epi8((128 - first - length) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(127u8.wrapping_sub(length) as i8))
                };
                found = _mm_or_si128(found, in_run);
            }
            _mm_movemask_epi8(found) as u32
        };
        if BEYOND { in_runs } else { in_runs ^ 0xffff }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// Puts every byte at every place in runs of every length, and holds both ways to a naive one.
    fn check<const ASCII: u128, const BEYOND: bool>() {
        let member = |byte: u8| {
            ASCII
                .checked_shr(byte.into())
                .map_or(BEYOND, |it| it & 1 != 0)
        };
        let members: Vec<u8> = (0..=u8::MAX).filter(|&byte| member(byte)).collect();
        for length in [1, 2, 15, 16, 17, 31, 32, 35] {
            for (place, byte) in (0..length).flat_map(|at| (0..=255).map(move |it| (at, it))) {
                let mut text: Vec<u8> = members.iter().copied().cycle().take(length).collect();
                text[place] = byte;
                for start in [0, place, place + 1] {
                    let run = text[start..].iter().take_while(|&&byte| member(byte));
                    let end = start + run.count();
                    assert_eq!(skip_while::<ASCII, BEYOND>(&text, start), end);
                    assert_eq!(skip_bytewise::<ASCII, BEYOND>(&text, start), end);
                }
            }
        }
    }

    #[test]
    fn vector_and_portable_scans_stop_at_the_first_outsider() {
        const DIGITS: u128 = 0x3ff << b'0';
        const LETTERS: u128 = 0x3ff_ffff << b'a' | 0x3ff_ffff << b'A';
        check::<DIGITS, false>();
        check::<{ DIGITS | LETTERS | 1 << b'_' }, false>();
        check::<{ !(0xffff_ffff | 1 << b'"' | 1 << b'\\') }, true>();
        check::<{ u128::MAX }, false>();
        check::<{ u128::MAX }, true>();
        check::<0, true>();
        check::<{ 1 | 1 << 127 }, false>();
        check::<0x5555_5555, false>();
    }
}
