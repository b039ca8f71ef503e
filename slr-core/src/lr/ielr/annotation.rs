//! Marks each LR(0) state with the contested cells whose outcome its lookaheads can change.
//!
//! An annotation starts at its cell, and is restated for each predecessor in terms of that state's
//! kernel. It is dropped once its outcome is fixed, or if the state has it already. There are only
//! so many annotations that a state can have, so this ends.

use crate::lr::conflict::Resolution;
use crate::lr::limits::{Budget, Exceeded};
use crate::lr::relations::Slot;
use crate::lr::split::Flow;
use crate::lr::{Automaton, Conflict, Lookaheads, Reduction, StateId};
use crate::util::hash::QuickSet;
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::grammar::{Grammar, ProductionId, TerminalId};

/// The steps that it takes to handle even the smallest annotation.
const OVERHEAD: usize = 8;

/// How the lookaheads of a state decide which actions compete in a cell, there or further on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) terminal: TerminalId,
    /// Whether a shift competes. That never depends on lookaheads.
    shifts: bool,
    /// The reductions that may compete, in increasing order.
    reductions: Vec<(ProductionId, Condition)>,
}

/// When a reduction competes.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If one of these kernel items has the terminal among its lookaheads.
    AnyOf(Vec<Slot>),
}

/// What a cell comes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shift,
    Reduce(ProductionId),
    /// A `%nonassoc` error. Two reductions left beside it would count as a conflict, so errors
    /// are alike only if merging them cannot bring that about.
    Error {
        forbidden_by: ProductionId,
        first_left: Option<ProductionId>,
    },
}

/// The annotations that the contested `cells` of the LALR table give each state.
pub(super) fn annotate(
    grammar: &Grammar,
    lr0: &Automaton,
    lalr: &Lookaheads,
    flows: &IdVec<StateId, Flow>,
    cells: &[Conflict],
) -> Result<IdVec<StateId, Vec<Annotation>>, Exceeded> {
    let mut annotator = Annotator {
        grammar,
        flows,
        lalr,
        budget: Budget::new(grammar),
        annotations: IdVec::filled(Vec::new(), lr0.states.len()),
        known: QuickSet::default(),
        pending: Vec::new(),
    };
    for cell in cells {
        annotator.begin(lr0, cell)?;
    }
    let predecessors = predecessors(lr0);
    while let Some((state, annotation)) = annotator.pending.pop() {
        for &(predecessor, transition) in &predecessors[state] {
            let feeds = flows[predecessor].feeds(transition);
            annotator.restate(predecessor, &annotation, feeds)?;
        }
        annotator.annotations[state].push(annotation);
    }
    Ok(annotator.annotations)
}

/// For each state, the states that lead to it and the index of the transition that does.
fn predecessors(lr0: &Automaton) -> IdVec<StateId, Vec<(StateId, usize)>> {
    let mut predecessors = IdVec::filled(Vec::new(), lr0.states.len());
    for (id, state) in lr0.states.entries() {
        for (transition, &(_, target)) in state.transitions.iter().enumerate() {
            predecessors[target].push((id, transition));
        }
    }
    predecessors
}

struct Annotator<'a> {
    grammar: &'a Grammar,
    flows: &'a IdVec<StateId, Flow>,
    lalr: &'a Lookaheads,
    budget: Budget,
    annotations: IdVec<StateId, Vec<Annotation>>,
    known: QuickSet<(StateId, Annotation)>,
    /// Annotations that the predecessors have yet to get.
    pending: Vec<(StateId, Annotation)>,
}

impl Annotator<'_> {
    /// Annotates the state of a contested cell.
    fn begin(&mut self, lr0: &Automaton, cell: &Conflict) -> Result<(), Exceeded> {
        let reductions = lr0.states[cell.state].reductions.iter().enumerate();
        let competing = reductions.filter(|(_, it)| it.lookahead.contains(cell.terminal));
        let by_index = |(index, it): (usize, &Reduction)| {
            (it.production, Condition::AnyOf(vec![Slot::new(index)]))
        };
        // Seen from the cell, the reductions stand where a successor's kernel items would.
        let annotation = Annotation {
            terminal: cell.terminal,
            shifts: cell.shift.is_some(),
            reductions: competing.map(by_index).to_list(),
        };
        self.restate(cell.state, &annotation, &self.flows[cell.state].reductions)
    }

    /// Gives `state` an annotation whose items are fed by these slots of it.
    fn restate(
        &mut self,
        state: StateId,
        annotation: &Annotation,
        feeds: &[Slot],
    ) -> Result<(), Exceeded> {
        let mut reductions = Vec::new();
        for (production, condition) in &annotation.reductions {
            let condition = match condition {
                Condition::Always => Some(Condition::Always),
                Condition::AnyOf(items) => {
                    self.condition(state, annotation.terminal, items, feeds)?
                }
            };
            if let Some(condition) = condition {
                reductions.push((*production, condition));
            }
        }
        let restated = Annotation {
            reductions,
            ..*annotation
        };
        // Telling whether it is fixed resolves the cell once for each conditional reduction.
        let resolutions = 1 + restated.conditional().count();
        self.budget
            .add_steps(OVERHEAD + resolutions * annotation.reductions.len())?;
        if !restated.is_fixed(self.grammar) && self.known.insert((state, restated.clone())) {
            self.budget.add_annotation(restated.cost())?;
            self.pending.push((state, restated));
        }
        Ok(())
    }

    /// When `state` hands `terminal` to one of `items`, unless it never does.
    fn condition(
        &mut self,
        state: StateId,
        terminal: TerminalId,
        items: &[Slot],
        feeds: &[Slot],
    ) -> Result<Option<Condition>, Exceeded> {
        let mut kernel = Vec::new();
        for &item in items {
            let sources = &self.flows[state].slots[feeds[item.index()]];
            if sources.always.contains(terminal) {
                return Ok(Some(Condition::Always));
            }
            self.budget.add_steps(1 + sources.kernel.len())?;
            kernel.extend_from_slice(&sources.kernel);
        }
        kernel.retain(|&slot| self.lalr.contains(state, slot, terminal));
        sort::increasing(&mut kernel);
        kernel.dedup();
        Ok((!kernel.is_empty()).then_some(Condition::AnyOf(kernel)))
    }
}

impl Annotation {
    /// The outcome, given which kernel items have the terminal. `None` if no action competes.
    pub(super) fn outcome(
        &self,
        grammar: &Grammar,
        has_terminal: impl Fn(Slot) -> bool,
    ) -> Option<Outcome> {
        self.outcome_with(grammar, |_, items| items.iter().any(|&it| has_terminal(it)))
    }

    /// The kernel items that it asks about.
    pub(super) fn slots(&self) -> impl Iterator<Item = Slot> {
        let slots = self.reductions.iter().flat_map(|it| match &it.1 {
            Condition::Always => &[][..],
            Condition::AnyOf(items) => items,
        });
        slots.copied()
    }

    /// About how many steps it takes to handle.
    pub(super) fn cost(&self) -> usize {
        OVERHEAD + self.reductions.len() + self.slots().count()
    }

    /// Whether the outcome is the same under all lookaheads. Equal outcomes survive a union, so
    /// it is enough to try the reductions one at a time.
    fn is_fixed(&self, grammar: &Grammar) -> bool {
        let with = |extra| self.outcome_with(grammar, |production, _| Some(production) == extra);
        self.conditional().all(|it| with(Some(it)) == with(None))
    }

    /// The reductions that compete only under some lookaheads.
    fn conditional(&self) -> impl Iterator<Item = ProductionId> {
        let reductions = self.reductions.iter();
        reductions.filter_map(|it| matches!(it.1, Condition::AnyOf(_)).then_some(it.0))
    }

    /// The outcome when `competes` tells which of the conditional reductions compete.
    fn outcome_with(
        &self,
        grammar: &Grammar,
        competes: impl Fn(ProductionId, &[Slot]) -> bool,
    ) -> Option<Outcome> {
        let competing = self.reductions.iter().filter(|it| match &it.1 {
            Condition::Always => true,
            Condition::AnyOf(items) => competes(it.0, items),
        });
        let reductions = competing.map(|it| it.0).to_list();
        let left = Resolution::new(grammar, self.terminal, self.shifts, reductions);
        let first_left = left.reductions.first().copied();
        match left.forbidden_by {
            Some(forbidden_by) => Some(Outcome::Error {
                forbidden_by,
                first_left,
            }),
            None if left.shifts => Some(Outcome::Shift),
            None => first_left.map(Outcome::Reduce),
        }
    }
}
