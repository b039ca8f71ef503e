//! A machine word at a time, with ordinary arithmetic.

use super::block::{Ranges, Test};

pub(super) const WIDTH: usize = size_of::<usize>();
/// A range costs about as much as looking two bytes up in a table.
pub(super) const MAX_RANGES: usize = WIDTH / 2;

/// The lowest bit of each byte, and the highest.
const LOW: usize = usize::MAX / 0xff;
const HIGH: usize = LOW << 7;

pub(super) struct Block;

impl Test<WIDTH> for Block {
    const BITS: u32 = 8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outside<const ASCII: u128, const BEYOND: bool>(block: &[u8; WIDTH]) -> u64 {
        let bytes = usize::from_le_bytes(*block);
        // With the high bits cleared, no sum carries into the next byte.
        let at_least = |bound: u8| (bytes & !HIGH) + LOW * usize::from(128 - bound);
        let mut found = 0;
        for &(first, length) in Ranges::of::<ASCII, BEYOND>() {
            found |= at_least(first) & !at_least(first + length);
        }
        let in_ranges = found & !bytes;
        ((if BEYOND { in_ranges } else { !in_ranges }) & HIGH) as u64
    }
}
