//! Sixteen bytes at a time, with NEON.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    vceqq_u8, vcltq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use super::block::{Ranges, Test};

pub(super) const WIDTH: usize = 16;
/// A range takes as many instructions as it does with SSE2, so the limit is the same.
pub(super) const MAX_RANGES: usize = 6;

pub(super) struct Block;

impl Test<WIDTH> for Block {
    const BITS: u32 = 4;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outside<const ASCII: u128, const BEYOND: bool>(block: &[u8; WIDTH]) -> u64 {
        // SAFETY: this module is compiled only where NEON is enabled, and the one load, which
        // needs no alignment, reads the sixteen bytes of `block`.
        let in_ranges = unsafe {
            let bytes = vld1q_u8(block.as_ptr());
            let mut found = vdupq_n_u8(0);
            for &(first, length) in Ranges::of::<ASCII, BEYOND>() {
                let in_range = if length == 1 {
                    vceqq_u8(bytes, vdupq_n_u8(first))
                } else {
                    vcltq_u8(vsubq_u8(bytes, vdupq_n_u8(first)), vdupq_n_u8(length))
                };
                found = vorrq_u8(found, in_range);
            }
            // NEON cannot gather a bit from each byte, but a narrowing shift keeps half of each.
            let halves = vshrn_n_u16::<4>(vreinterpretq_u16_u8(found));
            vget_lane_u64::<0>(vreinterpret_u64_u8(halves))
        };
        if BEYOND { in_ranges } else { !in_ranges }
    }
}
