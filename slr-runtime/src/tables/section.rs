//! The parts that a table's byte string is made of.
//!
//! A section is a byte that gives the width of its numbers (1, 2, 4 or 8), four bytes that give
//! their count, and the numbers. Everything is little-endian.

/// The sections of a byte string that are still to be read.
pub(crate) struct Sections(pub(crate) &'static [u8]);

impl Sections {
    pub(crate) const fn numbers(&mut self) -> Numbers {
        let [width, a, b, c, d, rest @ ..] = self.0 else {
            panic!("a table of slr is cut short");
        };
        let width = *width as usize;
        let (bytes, rest) = rest.split_at(width * u32::from_le_bytes([*a, *b, *c, *d]) as usize);
        self.0 = rest;
        Numbers { bytes, width }
    }

    /// A section that holds one number.
    pub(crate) const fn number(&mut self) -> usize {
        self.numbers().get(0)
    }

    /// Two sections: where each string starts, with the end of the last, and their bytes.
    pub(crate) const fn strings(&mut self) -> Strings {
        Strings {
            starts: self.numbers(),
            bytes: self.numbers().bytes,
        }
    }
}

/// An array of numbers, each as wide as the largest needs.
#[derive(Clone, Copy)]
pub(crate) struct Numbers {
    bytes: &'static [u8],
    width: usize,
}

impl Numbers {
    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        self.wide(index) as usize
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn wide(&self, index: usize) -> u64 {
        if index >= self.len() {
            super::disagree();
        }
        match self.width {
            1 => self.bytes[index] as u64,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as u64,
            4 => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as u64,
            _ => u64::from_le_bytes(self.bytes.as_chunks().0[index]),
        }
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bytes.len() >> self.width.trailing_zeros()
    }

    #[inline(always)]
    pub(crate) const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// How many of these numbers, which must be in order, are at most `limit`.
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
    pub(crate) fn get(&self, index: usize) -> &'static str {
        str::from_utf8(self.bytes(index)).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn bytes(&self, index: usize) -> &'static [u8] {
        &self.bytes[self.starts.get(index)..self.starts.get(index + 1)]
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.starts.len() - 1
    }
}
