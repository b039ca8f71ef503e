//! What is known about a grammar's conflicts, as data.

use std::fmt;

use super::Derivation;
use crate::lr::{Conflict, ConflictCounts, Item};
use crate::util::index::{IdVec, id};
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::{Algorithm, Dialect, Grammar, ProductionId, Setting, Symbol};

id! {
    /// A conflict cell, by its position in [`Table::conflicts`](crate::lr::Table::conflicts).
    pub CellId
}
id! {
    /// A cause of conflicts.
    pub CauseId
}

/// Whether to look for examples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// Look for them, within fixed budgets.
    Examples,
    /// Only classify and group the conflicts.
    Skip,
}

/// Every conflict of a table, whether `%expect` accepts it or not.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// One for each conflict of the table, in the same order.
    pub cells: IdVec<CellId, Cell>,
    /// The cells grouped by cause: first those that a stronger algorithm removes, and within each
    /// kind in the order of the source.
    pub causes: IdVec<CauseId, Cause>,
    /// The errors, as [`diagnose`](super::diagnose) reports them.
    pub diagnostics: Vec<Diagnostic>,
}

/// A cell of the table with more than one action.
#[derive(Clone, Debug)]
pub struct Cell {
    /// Its state, terminal and actions.
    pub conflict: Conflict,
    /// What it has in common with others.
    pub cause: CauseId,
    /// A shortest run of symbols that leads to the state.
    pub prefix: Vec<Symbol>,
    /// Whether a sentence with two parses was found.
    pub ambiguous: bool,
    /// That sentence, or else symbols that lead to the state, and then the terminal. A rule whose
    /// shortest sentence is very long stays a rule. `None` only under [`Search::Skip`].
    pub example: Option<Vec<Symbol>>,
    /// Two of the actions, a reduction first, each with a derivation that needs it. If the cell is
    /// ambiguous both derive the same symbols. Of the cells that a stronger algorithm removes, only
    /// a cause's witness has them, and there the reduction's derivation shows where else the
    /// lookahead comes from. `None` if there is no such pair, or none was found in the budget.
    pub readings: Option<[Reading; 2]>,
}

/// One action of a conflict, and a derivation in which it is the right one.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The action.
    pub action: Action,
    /// The derivation, from a start symbol.
    pub derivation: Derivation,
}

/// One of the actions in a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Shift the terminal after this item's dot.
    Shift(Item),
    /// Reduce this production.
    Reduce(ProductionId),
}

impl Action {
    /// The production that asks for it.
    pub fn production(self) -> ProductionId {
        match self {
            Self::Shift(item) => item.production,
            Self::Reduce(production) => production,
        }
    }

    /// `shift` or `reduce`.
    pub fn verb(self) -> &'static str {
        match self {
            Self::Shift(_) => "shift",
            Self::Reduce(_) => "reduce",
        }
    }
}

/// The kinds of conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A shift and one or more reductions.
    ShiftReduce,
    /// Only reductions.
    ReduceReduce,
}

impl Kind {
    /// Both of them.
    pub const ALL: [Self; 2] = [Self::ShiftReduce, Self::ReduceReduce];

    /// How many of `counts` are of this kind.
    pub fn count(self, counts: ConflictCounts) -> usize {
        match self {
            Self::ShiftReduce => counts.shift_reduce,
            Self::ReduceReduce => counts.reduce_reduce,
        }
    }

    /// How many of this kind `grammar` accepts.
    pub fn expectation(self, grammar: &Grammar) -> Setting<usize> {
        match self {
            Self::ShiftReduce => grammar.expected_shift_reduce,
            Self::ReduceReduce => grammar.expected_reduce_reduce,
        }
    }

    /// The directive that accepts conflicts of this kind.
    pub fn directive(self, dialect: Dialect) -> &'static str {
        match (self, dialect) {
            (Self::ShiftReduce, _) => "%expect",
            (Self::ReduceReduce, Dialect::Yacc) => "%expect-rr",
            (Self::ReduceReduce, _) => "%expect_rr",
        }
    }

    /// The kind of a conflict.
    pub fn of(conflict: &Conflict) -> Self {
        match conflict.shift {
            Some(_) => Self::ShiftReduce,
            None => Self::ReduceReduce,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        })
    }
}

/// Conflicts that the grammar's author would count as one mistake.
#[derive(Clone, Debug)]
pub struct Cause {
    /// The cells, in increasing order.
    pub cells: Vec<CellId>,
    /// The cell that the diagnostic shows.
    pub witness: CellId,
    /// Why the witness is a conflict.
    pub verdict: Verdict,
    /// The error that describes it, whether it is reported or not.
    pub diagnostic: Diagnostic,
}

/// Why there is a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The lookahead is spurious, and this is the weakest algorithm that sees so.
    Spurious(Algorithm),
    /// One sentence has two parses.
    Ambiguous,
    /// No algorithm removes it, and no sentence with two parses was found.
    Undecided,
}
