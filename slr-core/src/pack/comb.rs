//! Row displacement: slides sparse rows over each other until no two cells meet.

use crate::util::hash::QuickMap;
use crate::util::sort;

use std::cmp::Reverse;

/// How far back from the end of the array a row looks for room. Without a bound, a table with
/// tens of thousands of rows would take quadratic time.
const SEARCH_SLOTS: usize = 16_384;

/// The column and value of each cell that is not empty.
pub(super) type Cells = Vec<(usize, u64)>;

pub(super) struct Comb {
    /// Where each row starts. Every column of every row is within the arrays.
    pub(super) bases: Vec<usize>,
    /// One more than the column of the cell in each slot, or 0.
    pub(super) marks: Vec<u64>,
    pub(super) values: Vec<u64>,
}

impl Comb {
    pub(super) fn new(rows: Vec<Cells>, columns: usize) -> Self {
        let mut comb = Self {
            bases: vec![0; rows.len()],
            marks: Vec::new(),
            values: Vec::new(),
        };
        let mut sharers: QuickMap<Cells, Vec<usize>> = QuickMap::default();
        for (row, cells) in rows.into_iter().enumerate() {
            sharers.get_or_default(cells).push(row);
        }
        // The fullest rows go first, and the others fill their gaps.
        let mut distinct = sharers.into_sorted();
        sort::by_key(&mut distinct, |(cells, _)| Reverse(cells.len()));

        let (mut used_bases, mut used_slots) = (Bits::default(), Bits::default());
        for (cells, rows) in distinct {
            let from = comb.marks.len().saturating_sub(SEARCH_SLOTS + columns);
            let base = first_fit(&cells, from, &used_bases, &used_slots);
            used_bases.set(base);
            let length = comb.marks.len().max(base + columns);
            comb.marks.resize(length, 0);
            comb.values.resize(length, 0);
            for (column, value) in cells {
                used_slots.set(base + column);
                comb.marks[base + column] = column as u64 + 1;
                comb.values[base + column] = value;
            }
            for row in rows {
                comb.bases[row] = base;
            }
        }
        comb
    }
}

/// The first base from `from` at which `cells` fit, trying 64 bases at a time.
fn first_fit(
    cells: &[(usize, u64)],
    mut from: usize,
    used_bases: &Bits,
    used_slots: &Bits,
) -> usize {
    loop {
        let mut unfit = used_bases.window(from);
        let mut at = 0;
        while unfit != u64::MAX && at < cells.len() {
            unfit |= used_slots.window(from + cells[at].0);
            at += 1;
        }
        if unfit != u64::MAX {
            return from + unfit.trailing_ones() as usize;
        }
        from += 64;
    }
}

/// An endless run of bits, at first all 0.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn set(&mut self, bit: usize) {
        if self.0.len() < bit / 64 + 2 {
            self.0.resize(bit / 64 + 2, 0);
        }
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `first` on.
    #[inline(always)]
    fn window(&self, first: usize) -> u64 {
        let (words, word) = (self.0.as_slice(), first / 64);
        if word + 1 >= words.len() {
            return 0;
        }
        ((((words[word + 1] as u128) << 64) | words[word] as u128) >> (first % 64)) as u64
    }
}
