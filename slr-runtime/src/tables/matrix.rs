//! A sparse matrix that loses nothing: an empty cell reads as 0.
//!
//! LR tables repeat themselves in two directions. Down a column, a keyword is shifted to the same
//! state from hundreds of rows. Along a row, one reduction fills most of the cells. So each column
//! has a *usual* value and each row a *default* value, and a row has two bit sets, shared between
//! rows, that say where these apply. The few cells left are *exceptions*. They are laid into one
//! array by row displacement (Tarjan and Yao, "Storing a sparse table", 1979): a row's exception
//! for `column` is at `base + column`, and is marked with its column. Only rows with the same
//! exceptions share a base, so a matching mark proves that the slot is this row's.

use super::{Numbers, Sections};

#[derive(Clone, Copy)]
pub(crate) struct Matrix {
    /// For each row, where its exceptions start.
    bases: Numbers,
    /// For each slot, one more than the column of the exception in it, or 0.
    marks: Numbers,
    exceptions: Numbers,
    usual_values: Numbers,
    /// For each row, where in `sets` its set of usual columns starts.
    usual_sets: Numbers,
    default_values: Numbers,
    /// For each row, where in `sets` its set of default columns starts.
    default_sets: Numbers,
    /// Bit sets, 32 bits at a time.
    sets: Numbers,
}

impl Matrix {
    pub(crate) const fn decode(sections: &mut Sections) -> Self {
        Self {
            bases: sections.numbers(),
            marks: sections.numbers(),
            exceptions: sections.numbers(),
            usual_values: sections.numbers(),
            usual_sets: sections.numbers(),
            default_values: sections.numbers(),
            default_sets: sections.numbers(),
            sets: sections.numbers(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn get(&self, row: usize, column: usize) -> u64 {
        if self.set_has(self.default_sets.get(row), column) {
            return self.default_values.wide(row);
        }
        let slot = self.bases.get(row) + column;
        if self.marks.get(slot) == column + 1 {
            self.exceptions.wide(slot)
        } else if self.set_has(self.usual_sets.get(row), column) {
            self.usual_values.wide(column)
        } else {
            0
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set_has(&self, set: usize, column: usize) -> bool {
        self.sets.wide(set + column / 32) as u32 >> (column % 32) & 1 != 0
    }

    pub(crate) const fn rows(&self) -> usize {
        self.bases.len()
    }
}
