//! The ACTION and GOTO table, with its conflicts resolved as Bison resolves them.

use super::{Reduction, StateId};
use crate::grammar::{ProductionId, RuleId, TerminalId};
use crate::index::IdVec;

/// A deterministic table, and the cells in which it had to choose.
#[derive(Clone, Debug)]
pub struct Table {
    /// One row for each state of the automaton.
    pub rows: IdVec<StateId, Row>,
    /// The cells that precedence left undecided, by state and then terminal. In `rows` each holds
    /// its shift, or else its earliest production.
    pub conflicts: Vec<Conflict>,
}

/// What one state does. A terminal has at most one action, and is an error if it has none.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The shifts, by increasing terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// The reductions that kept any lookahead, by increasing production.
    pub reductions: Vec<Reduction>,
    /// The gotos, by increasing rule.
    pub gotos: Vec<(RuleId, StateId)>,
}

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
