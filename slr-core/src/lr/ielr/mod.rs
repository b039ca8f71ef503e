//! IELR(1): LALR, with states split wherever merging them would change an action.
//!
//! After Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010). Take
//!
//! ```text
//! S -> a A d | b B d | a B e | b A e;   A -> c;   B -> c;
//! ```
//!
//! LALR has one state `A -> c •, B -> c •`, in which both are reduced on `d` and on `e`.
//!
//! 1. `annotation` marks that state: on `d`, `A -> c` competes if the first kernel item has the
//!    lookahead `d`, and `B -> c` if the second has. The mark is carried back along the
//!    transitions until no lookahead can change the outcome. Here that is at once, since after `a`
//!    only `A -> c` gets `d`, and after `b` only `B -> c`.
//! 2. This module walks the automaton as canonical LR(1) would, but tracks only the lookaheads
//!    that a mark asks about, and merges isocores whose marks have the same outcomes. Here the
//!    outcomes differ, so `a c` and `b c` lead to different isocores.
//!
//! Beforehand, `certain` rules out the lookaheads that no split can change, which the
//! paper does not.
//!
//! Merging is sound because two sets of competitors with the same outcome keep it when united. An
//! isocore that has no action on a terminal may merge with any other: the parser then reduces
//! before it finds the error, as under LALR, but it never shifts the terminal.
//!
//! A merge can add lookaheads, and then the isocore is explored again. That ends, since lookaheads
//! only grow, and an isocore is made only for outcomes that clash with those of all the others.

mod annotation;
mod certain;

use std::collections::VecDeque;

use super::limits::{Budget, Exceeded};
use super::relations::Slot;
use super::split::{Flow, IsocoreId, Split};
use super::{Automaton, Lookaheads, Sets, StateId, Table};
use crate::util::index::IdVec;
use crate::values::grammar::{Grammar, TerminalSet};
use annotation::{Annotation, Outcome};

/// Splits `lr0`, which has the lookaheads `lalr`, into the IELR states. `None` if it
/// has them already.
pub(super) fn split(
    grammar: &Grammar,
    sets: &Sets,
    lr0: &Automaton,
    lalr: &Lookaheads,
) -> Result<Option<Split>, Exceeded> {
    let cells = Table::within(grammar, lr0, Budget::new(grammar))?.contested;
    if cells.is_empty() {
        return Ok(None);
    }
    let mut contested = grammar.terminal_set();
    for cell in &cells {
        contested.insert(cell.terminal);
    }
    let flows = &mut Flow::of_all(grammar, sets, lr0)?;
    certain::add_certain_lookaheads(grammar, lr0, &contested, flows)?;
    let annotations = &annotation::annotate(grammar, lr0, lalr, flows, &cells)?;
    let mut splitter = Splitter {
        grammar,
        lr0,
        flows,
        annotations,
        asked: asked_lookaheads(grammar, lr0, annotations),
        budget: Budget::new(grammar),
        split: Split::default(),
        contexts: IdVec::default(),
        isocores: IdVec::filled(Vec::new(), lr0.states.len()),
        pending: VecDeque::new(),
    };
    for &start in &lr0.starts {
        let mut end = grammar.terminal_set();
        end.insert(grammar.end);
        let context = splitter.context(start, vec![end].into())?;
        splitter.add(start, context)?;
    }
    while let Some(isocore) = splitter.pending.pop_front() {
        splitter.explore(isocore)?;
    }
    Ok((splitter.contexts.len() > lr0.states.len()).then_some(splitter.split))
}

fn asked_lookaheads(
    grammar: &Grammar,
    lr0: &Automaton,
    annotations: &IdVec<StateId, Vec<Annotation>>,
) -> IdVec<StateId, IdVec<Slot, TerminalSet>> {
    let asked = lr0.states.entries().map(|(id, state)| {
        let mut asked = IdVec::filled(grammar.terminal_set(), state.kernel.len());
        for annotation in &annotations[id] {
            for slot in annotation.slots() {
                asked[slot].insert(annotation.terminal);
            }
        }
        asked
    });
    asked.collect()
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    lr0: &'a Automaton,
    flows: &'a IdVec<StateId, Flow>,
    annotations: &'a IdVec<StateId, Vec<Annotation>>,
    /// For each kernel item of each core, the lookaheads that its annotations ask about.
    asked: IdVec<StateId, IdVec<Slot, TerminalSet>>,
    budget: Budget,
    split: Split,
    contexts: IdVec<IsocoreId, Context>,
    /// The isocores of each core.
    isocores: IdVec<StateId, Vec<IsocoreId>>,
    pending: VecDeque<IsocoreId>,
}

/// What tells an isocore from the others. A core with no annotations needs none.
#[derive(Default)]
struct Context {
    /// The lookaheads of each kernel item, as far as the annotations ask about them.
    lookaheads: IdVec<Slot, TerminalSet>,
    /// The outcome of each annotation, if there is any action.
    outcomes: Vec<Option<Outcome>>,
    is_explored: bool,
}

impl Splitter<'_> {
    /// Finds, or finds again, where the transitions of `isocore` lead.
    fn explore(&mut self, isocore: IsocoreId) -> Result<(), Exceeded> {
        self.contexts[isocore].is_explored = true;
        let core = self.split.isocores[isocore].core;
        let transitions = &self.lr0.states[core].transitions;
        self.budget.add_steps(transitions.len())?;
        let mut targets = Vec::with_capacity(transitions.len());
        for (transition, &(_, target)) in transitions.iter().enumerate() {
            let is_plain = self.annotations[target].is_empty();
            targets.push(match *self.isocores[target].as_slice() {
                [only] if is_plain => only,
                [] if is_plain => self.add(target, Context::default())?,
                _ => {
                    let lookaheads = self.carry(isocore, transition, target)?;
                    self.merge_or_add(target, lookaheads)?
                }
            });
        }
        self.split.isocores[isocore].targets = targets;
        Ok(())
    }

    /// The lookaheads that a transition of `isocore` brings, of those that `target` asks about.
    fn carry(
        &mut self,
        isocore: IsocoreId,
        transition: usize,
        target: StateId,
    ) -> Result<IdVec<Slot, TerminalSet>, Exceeded> {
        let flow = &self.flows[self.split.isocores[isocore].core];
        let feeds = flow.feeds(transition);
        let known = &self.contexts[isocore].lookaheads;
        let mut carried = IdVec::default();
        for (&feed, asked) in feeds.iter().zip(self.asked[target].iter()) {
            let sources = &flow.slots[feed];
            self.budget.add_set_steps(1 + sources.kernel.len())?;
            let mut lookaheads = match known.is_empty() {
                true => sources.always.clone(),
                false => sources.given(known),
            };
            lookaheads.intersect_with(asked);
            carried.push(lookaheads);
        }
        Ok(carried)
    }

    fn context(
        &mut self,
        core: StateId,
        lookaheads: IdVec<Slot, TerminalSet>,
    ) -> Result<Context, Exceeded> {
        let annotations = self.annotations[core].iter();
        let outcomes = annotations.map(|annotation| {
            self.budget.add_steps(annotation.cost())?;
            let has_terminal = |slot| lookaheads[slot].contains(annotation.terminal);
            Ok(annotation.outcome(self.grammar, has_terminal))
        });
        Ok(Context {
            outcomes: outcomes.collect::<Result<_, _>>()?,
            lookaheads,
            is_explored: false,
        })
    }

    /// An isocore of `core` that can take in `lookaheads`, or else a new one.
    fn merge_or_add(
        &mut self,
        core: StateId,
        lookaheads: IdVec<Slot, TerminalSet>,
    ) -> Result<IsocoreId, Exceeded> {
        // Most transitions bring what another has brought, and then no outcome need be worked out.
        self.budget
            .add_set_steps(self.isocores[core].len() * lookaheads.len())?;
        let mut isocores = self.isocores[core].iter();
        if let Some(&same) = isocores.find(|&&it| self.contexts[it].lookaheads == lookaheads) {
            return Ok(same);
        }
        let context = self.context(core, lookaheads)?;
        for &isocore in &self.isocores[core] {
            self.budget.add_steps(context.outcomes.len())?;
            let existing = &mut self.contexts[isocore];
            if existing.agrees_with(&context) {
                if existing.take_in(&context) && existing.is_explored {
                    existing.is_explored = false;
                    self.pending.push_back(isocore);
                }
                return Ok(isocore);
            }
        }
        self.add(core, context)
    }

    fn add(&mut self, core: StateId, context: Context) -> Result<IsocoreId, Exceeded> {
        let isocore = self.split.add(core, &self.flows[core], &mut self.budget)?;
        self.contexts.push(context);
        self.isocores[core].push(isocore);
        self.pending.push_back(isocore);
        Ok(isocore)
    }
}

impl Context {
    fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.outcomes.iter().zip(&other.outcomes);
        pairs.all(|(ours, theirs)| ours.is_none() || theirs.is_none() || ours == theirs)
    }

    /// Merges a context that agrees with this one, and returns whether any lookahead was new.
    fn take_in(&mut self, other: &Self) -> bool {
        for (ours, &theirs) in self.outcomes.iter_mut().zip(&other.outcomes) {
            *ours = ours.or(theirs);
        }
        let pairs = self.lookaheads.iter_mut().zip(other.lookaheads.iter());
        pairs.fold(false, |grew, (ours, theirs)| ours.union_with(theirs) | grew)
    }
}
