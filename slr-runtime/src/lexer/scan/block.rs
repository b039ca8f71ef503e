//! What the tests of a block of bytes have in common.

/// A way to test `WIDTH` bytes at once.
pub(super) trait Test<const WIDTH: usize> {
    /// How many bits stand for each byte in a mask.
    const BITS: u32;

    /// A mask in which the first byte has the lowest bits. Some of a byte's bits are set if it is
    /// not in the set, and otherwise none.
    fn outside<const ASCII: u128, const BEYOND: bool>(block: &[u8; WIDTH]) -> u64;
}

/// A set as ranges of ASCII bytes: those in it or, if it holds all other bytes, those outside.
pub(super) struct Ranges {
    /// The first byte and the length of each. At most every other byte starts one.
    ranges: [(u8, u8); 64],
    count: usize,
}

impl Ranges {
    pub(super) const fn new(ascii: u128, beyond: bool) -> Self {
        let mut left = if beyond { !ascii } else { ascii };
        let (mut ranges, mut count) = ([(0, 0); 64], 0);
        while left != 0 {
            let first = left.trailing_zeros();
            let length = (left >> first).trailing_ones();
            left &= u128::MAX.unbounded_shl(first + length);
            ranges[count] = (first as u8, length as u8);
            count += 1;
        }
        Self { ranges, count }
    }

    pub(super) const fn count(&self) -> usize {
        self.count
    }

    /// The ranges of a set, as a constant.
    #[inline(always)]
    pub(super) fn of<const ASCII: u128, const BEYOND: bool>() -> &'static [(u8, u8)] {
        let Self { ranges, count } = const { &Self::new(ASCII, BEYOND) };
        &ranges[..*count]
    }
}
