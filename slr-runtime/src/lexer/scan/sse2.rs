//! Sixteen bytes at a time, with SSE2.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

use super::block::{Ranges, Test};

pub(super) const WIDTH: usize = 16;
/// With more ranges than this, a table lookup for each byte is quicker.
pub(super) const MAX_RANGES: usize = 6;

pub(super) struct Block;

impl Test<WIDTH> for Block {
    const BITS: u32 = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outside<const ASCII: u128, const BEYOND: bool>(block: &[u8; WIDTH]) -> u64 {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load, which
        // needs no alignment, reads the sixteen bytes of `block`.
        let in_ranges = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let mut found = _mm_setzero_si128();
            for &(first, length) in Ranges::of::<ASCII, BEYOND>() {
                let in_range = if length == 1 {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
                } else {
                    // SSE2 compares only signed bytes: move the range to the top of theirs.
                    let moved = _mm_add_epi8(bytes, _mm_set1_epi8((128 - first - length) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(127u8.wrapping_sub(length) as i8))
                };
                found = _mm_or_si128(found, in_range);
            }
            _mm_movemask_epi8(found) as u32
        };
        u64::from(if BEYOND {
            in_ranges
        } else {
            in_ranges ^ 0xffff
        })
    }
}
