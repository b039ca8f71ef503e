//! Where each class of characters leads from each state of the lexer's automaton.
//!
//! A state's row is stored whole, less the dead classes at its two ends. Inside a name or a string
//! that is nearly every class, and inside a literal only one. No width varies, so a step is quick
//! even where the table is not a constant, as in `GRAMMAR` and in recovery.

use super::DfaState;
use crate::tables::{Sections, disagree};

#[derive(Clone, Copy)]
pub(super) struct Transitions {
    /// For each state, where its cells start and the class of the first. Then where the last end.
    rows: &'static [[u8; 4]],
    cells: &'static [[u8; 2]],
}

/// The transitions of one state.
#[derive(Clone, Copy)]
pub(super) struct Row {
    first_class: usize,
    cells: &'static [[u8; 2]],
}

impl Transitions {
    pub(super) const fn decode(sections: &mut Sections) -> Self {
        Self {
            rows: sections.bytes().as_chunks().0,
            cells: sections.bytes().as_chunks().0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn row(&self, state: DfaState) -> Row {
        let (at, number) = (2 * state.0 as usize, |it| u32::from_le_bytes(it) as usize);
        if let Some(&[start, first_class, end]) = self.rows.get(at..at + 3)
            && let Some(cells) = self.cells.get(number(start)..number(end))
        {
            let first_class = number(first_class);
            return Row { first_class, cells };
        }
        disagree()
    }
}

impl Row {
    #[inline]
    pub(super) fn states(self) -> impl Iterator<Item = DfaState> {
        let cells = self.cells.iter();
        cells.map(|&cell| DfaState(u16::from_le_bytes(cell).into()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after(self, class: usize) -> DfaState {
        match self.cells.get(class.wrapping_sub(self.first_class)) {
            Some(&cell) => DfaState(u16::from_le_bytes(cell).into()),
            None => DfaState::DEAD,
        }
    }
}
