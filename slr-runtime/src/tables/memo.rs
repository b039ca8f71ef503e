//! The cells of the plain table that were used lately, decoded.
//!
//! The table is packed to be small, and a cell takes up to five reads to find. Recovery and trees
//! come back to the same few hundred cells again and again.

use alloc::vec::Vec;

use super::{Cell, PlainTable, Rule, State, Terminal, Vocabulary};
use crate::lookahead::Walk;

/// More would take longer to clear than it saves on a short input.
const MOST_SLOTS: usize = 4096;

/// A [`Cell`], with the facts of its production.
#[derive(Clone, Copy, Default)]
pub(crate) enum Action {
    #[default]
    Reject,
    Accept,
    Shift(State),
    Reduce {
        production: u32,
        length: u32,
        rule: Rule,
    },
}

pub(crate) struct Memo {
    table: &'static PlainTable,
    actions: Slots<Action>,
    gotos: Slots<State>,
}

impl Memo {
    pub(crate) fn new(table: &'static PlainTable, vocabulary: &Vocabulary) -> Self {
        Self {
            table,
            actions: Slots::new(table.state_count(), vocabulary.invalid().index() + 1),
            gotos: Slots::new(table.state_count(), table.rule_count()),
        }
    }

    #[inline]
    pub(crate) fn action(&mut self, state: State, terminal: Terminal) -> Action {
        let table = self.table;
        let decode = || match table.action(state, terminal) {
            Cell::Reject => Action::Reject,
            Cell::Accept => Action::Accept,
            Cell::Shift(next) => Action::Shift(next),
            Cell::Reduce(it) => Action::Reduce {
                production: it as u32,
                length: table.length(it) as u32,
                rule: table.head(it),
            },
        };
        self.actions.get(state, terminal.index(), decode)
    }

    #[inline]
    pub(crate) fn after_reducing(&mut self, state: State, rule: Rule) -> State {
        let decode = || self.table.after_reducing(state, rule);
        self.gotos.get(state, rule.index(), decode)
    }
}

/// The rows of a matrix, wrapped round an array. A row never meets itself there, so a slot only has
/// to say whose row it holds.
struct Slots<T> {
    /// A power of two of them.
    slots: Vec<(State, T)>,
    columns: usize,
}

const NOBODY: State = State(u32::MAX);

impl<T: Copy + Default> Slots<T> {
    fn new(rows: usize, columns: usize) -> Self {
        let count = rows.saturating_mul(columns).min(MOST_SLOTS).max(columns);
        Self {
            slots: alloc::vec![(NOBODY, T::default()); count.next_power_of_two()],
            columns,
        }
    }

    #[inline]
    fn get(&mut self, row: State, column: usize, decode: impl FnOnce() -> T) -> T {
        let cell = row.index().wrapping_mul(self.columns).wrapping_add(column);
        let index = cell & (self.slots.len() - 1);
        let slot = &mut self.slots[index];
        if slot.0 != row {
            fill(slot, row, decode);
        }
        slot.1
    }
}

#[cold]
#[inline(never)]
fn fill<T>(slot: &mut (State, T), row: State, decode: impl FnOnce() -> T) {
    *slot = (row, decode());
}
