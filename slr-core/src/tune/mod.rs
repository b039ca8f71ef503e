//! From the plain table to the one that `parse` runs on, which takes fewer steps to the same end.
//!
//! - `storage` numbers the types of values, and finds the tokens whose values are needed.
//! - `fold` removes the unit reductions that only pass a value on.
//! - `operations` fuses a shift with a reduction that must follow, and numbers what is left.
//!   Productions that leave the values alone share an operation, and need no code.

mod fold;
mod operations;
mod storage;

pub use slr_runtime::private::Move;
pub use storage::{Storage, TypeId};

use crate::lr::{Analysis, StateId};
use crate::util::index::{IdVec, id};
use crate::values::grammar::{Grammar, LabelId, ProductionId, RuleId, TerminalId, TerminalSet};
use crate::values::semantics::{Semantics, Value};

id! {
    /// A row of a tuned table.
    pub RowId
}
id! {
    /// An arm of the generated `match`. Operation 0 rejects.
    pub OperationId
}

/// A tuned table.
#[derive(Clone, Debug)]
pub struct Tuning {
    /// The rows that a parse can reach.
    pub rows: IdVec<RowId, Row<Entry>>,
    /// The first row of each start symbol.
    pub starts: Vec<RowId>,
    /// What the entries do.
    pub operations: IdVec<OperationId, Operation>,
    /// A guess, from the grammar alone, at how often each operation runs.
    pub weights: IdVec<OperationId, u64>,
    /// The rule of each operation that always reduces to the same one.
    pub rules: IdVec<OperationId, Option<RuleId>>,
    /// The rules that some entry reduces to.
    pub reduced_rules: Vec<RuleId>,
}

impl Tuning {
    /// Whether any row shifts some terminals and reduces on others.
    pub fn has_choices(&self) -> bool {
        (self.rows.iter()).any(|row| !row.shifts.is_empty() && !row.reductions.is_empty())
    }
}

/// What a row does on each terminal and rule.
#[derive(Clone, Debug)]
pub struct Row<Shift, Reduce = Shift> {
    /// What takes a terminal.
    pub shifts: Vec<(TerminalId, Shift)>,
    /// What leaves a terminal where it is.
    pub reductions: Vec<(Reduce, TerminalSet)>,
    /// Where each rule leads.
    pub gotos: Vec<(RuleId, RowId)>,
    /// The labelled rules that could begin in the states that it stands for.
    pub labels: Vec<LabelId>,
}

/// One cell.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// What to do.
    pub operation: OperationId,
    /// Where to go.
    pub operand: Operand,
}

/// The target of an [`Entry`].
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    /// The parse ends.
    None,
    /// The row to shift to.
    Row(RowId),
    /// The rule to reduce to.
    Rule(RuleId),
}

/// What happens to the states, and what to the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Operation {
    /// To the states.
    pub effect: Move,
    /// To the values.
    pub work: Work,
}

/// What an [`Operation`] does to the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Work {
    /// Nothing.
    None,
    /// Keeps the value of the token, which is read as this terminal's is.
    Keep(TerminalId),
    /// Follows the recipe of this production.
    Compute(ProductionId),
}

/// Tunes the table of a grammar that has no errors.
pub fn tune(
    grammar: &Grammar,
    semantics: &Semantics,
    analysis: &Analysis,
    storage: &Storage,
) -> Tuning {
    let plain = Plain {
        grammar,
        semantics,
        analysis,
        storage,
    };
    operations::number(&plain, fold::fold(&plain))
}

/// What tuning starts from.
struct Plain<'a> {
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    analysis: &'a Analysis,
    storage: &'a Storage,
}

impl Plain<'_> {
    /// The production that `state` may reduce without a look at the next token.
    ///
    /// A terminal that the state would reject is still rejected before it is shifted, as it cannot
    /// follow the production here. That fails only where precedence has removed an action.
    fn sole_reduction(&self, state: StateId) -> Option<ProductionId> {
        let unresolved = &self.analysis.automaton.states[state];
        let [reduction] = unresolved.reductions.as_slice() else {
            return None;
        };
        let alone =
            unresolved.transitions.is_empty() && !self.grammar.accepts(reduction.production);
        let empty = self.grammar.productions[reduction.production]
            .symbols
            .is_empty();
        (alone && !empty).then_some(reduction.production)
    }

    /// Whether reducing `production` leaves the values as they are. If `fused`, its last symbol is
    /// the next token, whose value is not on the stack.
    fn is_silent(&self, production: ProductionId, fused: bool) -> bool {
        let recipe = &self.semantics.recipes[production];
        let slots = &self.storage.slots[production];
        let stacked = &slots[..slots.len() - usize::from(fused)];
        let result = self.storage.rules[self.grammar.productions[production].rule];
        let stored = stacked.iter().flatten().count();
        recipe.calls.is_empty()
            && match recipe.value {
                Value::Unit => result.is_none() && stored == 0,
                Value::Symbol(position) => {
                    stacked.get(position) == Some(&result)
                        && (position == 0 || result.is_none())
                        && stored == usize::from(result.is_some())
                }
                _ => false,
            }
    }
}
