//! The table that `parse` runs on.
//!
//! An entry is an *operation*, which picks a piece of generated code, under an *operand*: the
//! state to shift to, or the rule to reduce to. Operation 0 rejects.

use super::{Matrix, Numbers, Openings, Rule, Sections, State, Terminal};
use crate::lookahead::{Foresight, Walk};

/// A table with its unit reductions folded away and its shifts fused with reductions.
#[derive(Clone, Copy)]
pub struct TunedTable {
    state_count: usize,
    /// How many low bits of an entry are its operation.
    operation_bits: usize,
    /// The [`Move`] of each operation.
    moves: Numbers,
    layout: Layout,
    pub(crate) openings: Openings,
}

#[derive(Clone, Copy)]
#[expect(clippy::large_enum_variant, reason = "it is only ever a constant")]
enum Layout {
    /// Every cell, row by row. A state is the position of its row, and a rule that of its column.
    /// A narrower cell is slow to read back whenever the optimiser keeps it on the stack.
    Dense(&'static [[u8; 4]]),
    /// Marked by an empty section where the dense cells would be.
    ///
    /// The columns of gotos are slid over each other, and a rule is the position of its column. No
    /// empty cell is ever read, so a cell needs no mark to say whose it is.
    Sparse { actions: Matrix, gotos: Numbers },
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) operation: usize,
    pub(crate) operand: usize,
}

/// What an operation does to the stack of states. Operations are numbered in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move {
    /// A syntax error.
    Reject,
    /// The input is a sentence.
    Accept,
    /// Take the token.
    Shift,
    /// Take the token, then reduce this many symbols, the token among them.
    ShiftReduce(usize),
    /// Reduce by an empty production.
    Empty,
    /// Reduce this many symbols, at least one.
    Reduce(usize),
}

impl Move {
    /// The number that stands for this move.
    pub const fn encode(self) -> u64 {
        match self {
            Self::Reject => 0,
            Self::Accept => 1,
            Self::Shift => 2,
            Self::Empty => 3,
            Self::ShiftReduce(length) => 2 + 2 * length as u64,
            Self::Reduce(length) => 3 + 2 * length as u64,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn decode(code: usize) -> Self {
        match code {
            4.. if code.is_multiple_of(2) => Self::ShiftReduce(code / 2 - 1),
            4.. => Self::Reduce(code / 2 - 1),
            2 => Self::Shift,
            3 => Self::Empty,
            1 => Self::Accept,
            0 => Self::Reject,
        }
    }
}

impl TunedTable {
    /// Cuts the table out of its byte string.
    pub const fn decode(bytes: &'static [u8]) -> Self {
        let mut sections = Sections(bytes);
        Self {
            state_count: sections.number(),
            operation_bits: sections.number(),
            moves: sections.numbers(),
            layout: match sections.bytes() {
                [] => Layout::Sparse {
                    actions: Matrix::decode(&mut sections),
                    gotos: sections.numbers(),
                },
                cells => Layout::Dense(cells.as_chunks().0),
            },
            openings: Openings::decode(&mut sections),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entry(&self, state: State, terminal: Terminal) -> Entry {
        let entry = match &self.layout {
            Layout::Dense(cells) => cell(cells, state.index() + terminal.index()).into(),
            Layout::Sparse { actions, .. } => actions.get(state.index(), terminal.index()),
        };
        Entry {
            operation: (entry & ((1 << self.operation_bits) - 1)) as usize,
            operand: (entry >> self.operation_bits) as usize,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn move_of(&self, operation: usize) -> Move {
        Move::decode(self.moves.get(operation))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn cell(cells: &[[u8; 4]], index: usize) -> u32 {
    match cells.get(index) {
        Some(cell) => u32::from_le_bytes(*cell),
        None => super::disagree(),
    }
}

impl Walk for TunedTable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn foresee(&self, state: State, terminal: Terminal) -> Foresight {
        let Entry { operation, operand } = self.entry(state, terminal);
        match self.move_of(operation) {
            Move::Reject => Foresight::Reject,
            Move::Accept => Foresight::Accept,
            Move::Shift => Foresight::Shift(State::new(operand)),
            Move::ShiftReduce(length) => Foresight::ShiftReduce(length, Rule::new(operand)),
            Move::Empty => Foresight::Reduce(0, Rule::new(operand)),
            Move::Reduce(length) => Foresight::Reduce(length, Rule::new(operand)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_reducing(&self, state: State, rule: Rule) -> State {
        State::new(match &self.layout {
            Layout::Dense(cells) => cell(cells, state.index() + rule.index()) as usize,
            Layout::Sparse { gotos, .. } => gotos.get(state.index() + rule.index()),
        })
    }

    #[inline(always)]
    fn state_count(&self) -> usize {
        self.state_count
    }
}
