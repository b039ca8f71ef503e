//! Cells with several actions, and how precedence settles them. The rules are Bison's.

use std::cmp::Ordering;

use super::{Action, StateId};
use crate::values::grammar::{Associativity, Grammar, ProductionId, TerminalId};

/// A cell with more than one action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: TerminalId,
    /// Where a shift would lead, if one is among the actions.
    pub shift: Option<StateId>,
    /// The reductions among them, in increasing order.
    pub reductions: Vec<ProductionId>,
}

/// What precedence leaves of a cell.
pub(super) struct Resolution {
    /// Whether a shift is left.
    pub(super) shifts: bool,
    /// The reductions that are left, in increasing order.
    pub(super) reductions: Vec<ProductionId>,
    /// The production whose `%nonassoc` made the cell an error, whatever else is left in it.
    pub(super) forbidden_by: Option<ProductionId>,
}

/// The outcome of weighing one reduction against a shift.
enum Winner {
    Shift,
    Reduce,
    Neither,
    Undecided,
}

impl Conflict {
    /// What is left undecided of this cell under the precedence in `grammar`.
    pub fn under(&self, grammar: &Grammar) -> Option<Conflict> {
        self.settle(grammar).1
    }

    /// The action that the table takes here under the precedence in `grammar`.
    pub fn action_under(&self, grammar: &Grammar) -> Option<Action> {
        self.settle(grammar).0
    }

    /// The action to take, which is the shift or else the earliest production that precedence
    /// leaves, and the conflict if it leaves several.
    pub(super) fn settle(&self, grammar: &Grammar) -> (Option<Action>, Option<Conflict>) {
        let shifts = self.shift.is_some();
        let left = Resolution::new(grammar, self.terminal, shifts, self.reductions.clone());
        let (shift, reductions) = (self.shift.filter(|_| left.shifts), left.reductions);
        let action = match (left.forbidden_by, shift) {
            (Some(_), _) => None,
            (None, Some(target)) => Some(Action::Shift(target)),
            (None, None) => reductions.first().copied().map(Action::Reduce),
        };
        let undecided = usize::from(left.shifts) + reductions.len() > 1;
        let conflict = Conflict {
            shift,
            reductions,
            ..*self
        };
        (action, undecided.then_some(conflict))
    }
}

impl Resolution {
    /// Weighs each reduction in turn against the shift, for as long as the shift stands.
    /// Precedence never chooses between reductions.
    pub(super) fn new(
        grammar: &Grammar,
        terminal: TerminalId,
        mut shifts: bool,
        mut reductions: Vec<ProductionId>,
    ) -> Self {
        let mut forbidden_by = None;
        reductions.retain(|&production| {
            if !shifts {
                return true;
            }
            let winner = weigh(grammar, production, terminal);
            match winner {
                Winner::Shift | Winner::Undecided => {}
                Winner::Reduce => shifts = false,
                Winner::Neither => (shifts, forbidden_by) = (false, Some(production)),
            }
            matches!(winner, Winner::Reduce | Winner::Undecided)
        });
        Self {
            shifts,
            reductions,
            forbidden_by,
        }
    }
}

fn weigh(grammar: &Grammar, production: ProductionId, terminal: TerminalId) -> Winner {
    // A yacc grammar may shift `$` where it could accept. Bison accepts.
    if grammar.accepts(production) {
        return Winner::Reduce;
    }
    let reduce = grammar.productions[production].precedence;
    let (Some(reduce), Some(shift)) = (reduce, grammar.terminals[terminal].precedence) else {
        return Winner::Undecided;
    };
    match (reduce.level.cmp(&shift.level), shift.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Winner::Shift,
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Winner::Reduce,
        (Ordering::Equal, Associativity::Nonassoc) => Winner::Neither,
        (Ordering::Equal, Associativity::Undecided) => Winner::Undecided,
    }
}

/// Numbers of conflicts, as `%expect` and `%expect_rr` state them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// One for each cell that has a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction in a cell after its first.
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    /// Counts `conflicts`.
    pub fn of<'a>(conflicts: impl IntoIterator<Item = &'a Conflict>) -> Self {
        let mut counts = Self::default();
        for conflict in conflicts {
            counts.shift_reduce += usize::from(conflict.shift.is_some());
            counts.reduce_reduce += conflict.reductions.len() - 1;
        }
        counts
    }

    /// The numbers that `grammar` accepts.
    pub fn expected_by(grammar: &Grammar) -> Self {
        Self {
            shift_reduce: grammar.expected_shift_reduce.value,
            reduce_reduce: grammar.expected_reduce_reduce.value,
        }
    }
}
