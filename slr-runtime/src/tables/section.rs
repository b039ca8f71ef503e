//! The parts that a table's byte string is made of.
//!
//! A section is a byte that gives the width of its numbers (1, 2, 4 or 8), four bytes that give
//! their count, and the numbers. Everything is little-endian. [`PADDING`] follows the last section.

/// What a byte string ends with, so that eight bytes can be read wherever a number starts.
pub const PADDING: [u8; 7] = [0; 7];

/// The sections of a byte string that are still to be read.
pub(crate) struct Sections(pub(crate) &'static [u8]);

impl Sections {
    /// Inlined many times in a row, its bounds checks cost the optimiser minutes.
    #[inline(never)]
    pub(crate) const fn numbers(&mut self) -> Numbers {
        let [width, a, b, c, d, rest @ ..] = self.0 else {
            panic!("a table of slr is cut short");
        };
        let (width, len) = (
            *width as usize,
            u32::from_le_bytes([*a, *b, *c, *d]) as usize,
        );
        self.0 = rest.split_at(width * len).1;
        let bytes = rest.split_at(width * len + PADDING.len()).0;
        Numbers { bytes, width, len }
    }

    /// A section that holds one number.
    pub(crate) const fn number(&mut self) -> usize {
        self.numbers().get(0)
    }

    /// A section whose numbers are bytes.
    pub(crate) const fn bytes(&mut self) -> &'static [u8] {
        let Numbers { bytes, len, .. } = self.numbers();
        bytes.split_at(len).0
    }

    /// Two sections: where each string starts, with the end of the last, and their bytes.
    pub(crate) const fn strings(&mut self) -> Strings {
        Strings {
            starts: self.numbers(),
            bytes: self.bytes(),
        }
    }
}

/// An array of numbers, each as wide as the largest needs.
#[derive(Clone, Copy)]
pub(crate) struct Numbers {
    /// The numbers, and seven bytes of whatever follows them.
    bytes: &'static [u8],
    width: usize,
    len: usize,
}

impl Numbers {
    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        self.wide(index) as usize
    }

    /// Nothing here branches on the width. Where that is not a constant, the optimiser would copy
    /// each loop for every combination of widths, and take a minute over it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn wide(&self, index: usize) -> u64 {
        if index < self.len
            && let Some((_, rest)) = self.bytes.split_at_checked(index * self.width)
            && let Some(bytes) = rest.first_chunk()
        {
            u64::from_le_bytes(*bytes) & u64::MAX >> (64 - 8 * self.width)
        } else {
            super::disagree()
        }
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    /// How many of these numbers, which must be in order, are at most `limit`.
    #[inline]
    pub(crate) fn count_up_to(&self, limit: usize) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle) <= limit {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }
}

/// An array of strings.
#[derive(Clone, Copy)]
pub(crate) struct Strings {
    starts: Numbers,
    bytes: &'static [u8],
}

impl Strings {
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &'static str {
        str::from_utf8(self.bytes(index)).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn bytes(&self, index: usize) -> &'static [u8] {
        &self.bytes[self.starts.get(index)..self.starts.get(index + 1)]
    }

    /// The index of the string that is this one byte.
    pub(crate) const fn position(&self, byte: u8) -> Option<usize> {
        let mut index = 0;
        while index < self.len() {
            let start = self.starts.get(index);
            if self.starts.get(index + 1) == start + 1 && self.bytes[start] == byte {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.starts.len() - 1
    }
}
