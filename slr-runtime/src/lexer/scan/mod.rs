//! Skipping a run of bytes from one set: the inside of a string, a number, a name, white space.
//!
//! A set that is a few ranges is tested a block at a time: sixteen bytes with SSE2 or NEON, and a
//! machine word on any other target. The bytewise scan takes the other sets, and is the reference.

mod block;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
// Where there are vectors, only the tests use it.
#[allow(dead_code)]
mod word;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
use neon as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2 as native;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "x86_64", target_feature = "sse2"),
)))]
use word as native;

use super::chunk::chunk_at;
use block::{Ranges, Test};

/// The first position from `at` whose byte is outside the set, or the end of `text`. Bit `n` of
/// `ASCII` says whether byte `n` is in the set, and `BEYOND` whether all other bytes are.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const ASCII: u128, const BEYOND: bool>(text: &[u8], at: usize) -> usize {
    if const { Ranges::new(ASCII, BEYOND).count() <= native::MAX_RANGES } {
        return skip_blocks::<{ native::WIDTH }, native::Block, ASCII, BEYOND>(text, at);
    }
    skip_bytewise::<ASCII, BEYOND>(text, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_blocks<const WIDTH: usize, Block: Test<WIDTH>, const ASCII: u128, const BEYOND: bool>(
    text: &[u8],
    mut at: usize,
) -> usize {
    while let Some(block) = chunk_at(text, at) {
        let outside = Block::outside::<ASCII, BEYOND>(block);
        if outside != 0 {
            return at + (outside.trailing_zeros() / Block::BITS) as usize;
        }
        at += WIDTH;
    }
    skip_tail::<WIDTH, Block, ASCII, BEYOND>(text, at)
}

/// With less than a block left, the last block is read and its start ignored.
#[cold]
#[inline(never)]
fn skip_tail<const WIDTH: usize, Block: Test<WIDTH>, const ASCII: u128, const BEYOND: bool>(
    text: &[u8],
    at: usize,
) -> usize {
    let Some(block) = text.last_chunk() else {
        return skip_bytewise::<ASCII, BEYOND>(text, at);
    };
    let ignored = (at + WIDTH - text.len()) as u32 * Block::BITS;
    match Block::outside::<ASCII, BEYOND>(block).unbounded_shr(ignored) {
        0 => text.len(),
        outside => at + (outside.trailing_zeros() / Block::BITS) as usize,
    }
}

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

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// Puts every byte at every place in runs of every length, and holds each way to a naive one.
    fn check<const ASCII: u128, const BEYOND: bool>() {
        let member = |byte: u8| {
            ASCII
                .checked_shr(byte.into())
                .map_or(BEYOND, |it| it & 1 != 0)
        };
        let members: Vec<u8> = (0..=u8::MAX).filter(|&byte| member(byte)).collect();
        for length in [1, 2, 7, 8, 9, 15, 16, 17, 32, 35] {
            for (place, byte) in (0..length).flat_map(|at| (0..=255).map(move |it| (at, it))) {
                let run = members.iter().copied().cycle().skip(byte.into());
                let mut text: Vec<u8> = run.take(length).collect();
                text[place] = byte;
                for start in [0, place, place + 1] {
                    let run = text[start..].iter().take_while(|&&byte| member(byte));
                    let end = start + run.count();
                    assert_eq!(skip_while::<ASCII, BEYOND>(&text, start), end);
                    assert_eq!(skip_bytewise::<ASCII, BEYOND>(&text, start), end);
                    let by_words = skip_blocks::<{ word::WIDTH }, word::Block, ASCII, BEYOND>;
                    assert_eq!(by_words(&text, start), end);
                }
            }
        }
    }

    #[test]
    fn every_scan_stops_at_the_first_outsider() {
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
