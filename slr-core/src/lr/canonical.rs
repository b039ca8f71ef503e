//! Knuth's canonical LR(1): one isocore for each distinct list of kernel lookaheads.
//!
//! No closure is taken here, since the flow of each core already says what its slots hold. Few
//! distinct sets of terminals occur, so each gets a number, and states are compared by those.

use super::limits::{Budget, Exceeded};
use super::relations::Slot;
use super::split::{Flow, IsocoreId, Sources, Split};
use super::{Automaton, Sets, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::{Id, IdVec, id};
use crate::values::grammar::{Grammar, TerminalSet};

id! {
    /// A distinct set of terminals.
    SetId
}

/// Splits `lr0` into the canonical LR(1) states.
pub(super) fn split(grammar: &Grammar, sets: &Sets, lr0: &Automaton) -> Result<Split, Exceeded> {
    let mut splitter = Splitter {
        lr0,
        flows: &Flow::of_all(grammar, sets, lr0)?,
        budget: Budget::new(grammar),
        split: Split::default(),
        kernels: IdVec::default(),
        isocores: IdVec::filled(QuickMap::default(), lr0.states.len()),
        sets: IdVec::default(),
        set_ids: QuickMap::default(),
    };
    let mut end = grammar.terminal_set();
    end.insert(grammar.end);
    let end = splitter.set_id(end);
    for &start in &lr0.starts {
        splitter.isocore(start, &[end])?;
    }
    let mut next = 0;
    while next < splitter.kernels.len() {
        splitter.explore(IsocoreId::new(next))?;
        next += 1;
    }
    Ok(splitter.split)
}

struct Splitter<'a> {
    lr0: &'a Automaton,
    flows: &'a IdVec<StateId, Flow>,
    budget: Budget,
    split: Split,
    /// The kernel lookaheads of each isocore, until it has been explored.
    kernels: IdVec<IsocoreId, Vec<SetId>>,
    /// The isocores of each core, by their kernel lookaheads.
    isocores: IdVec<StateId, QuickMap<Box<[SetId]>, IsocoreId>>,
    sets: IdVec<SetId, TerminalSet>,
    set_ids: QuickMap<TerminalSet, SetId>,
}

impl Splitter<'_> {
    /// Finds where the transitions of `isocore` lead.
    fn explore(&mut self, isocore: IsocoreId) -> Result<(), Exceeded> {
        let core = self.split.isocores[isocore].core;
        let (flow, transitions) = (&self.flows[core], &self.lr0.states[core].transitions);
        let mut slots: IdVec<Slot, SetId> = std::mem::take(&mut self.kernels[isocore]).into();
        for sources in flow.slots.iter().skip(slots.len()) {
            self.budget.add_set_steps(sources.kernel.len())?;
            slots.push(self.fill(sources, &slots));
        }
        let mut targets = Vec::with_capacity(transitions.len());
        let mut kernel = Vec::new();
        for (transition, &(_, target)) in transitions.iter().enumerate() {
            kernel.clear();
            for &slot in flow.feeds(transition) {
                kernel.push(slots[slot]);
            }
            targets.push(self.isocore(target, &kernel)?);
        }
        self.split.isocores[isocore].targets = targets;
        Ok(())
    }

    fn fill(&mut self, sources: &Sources, slots: &IdVec<Slot, SetId>) -> SetId {
        let mut set = sources.always.clone();
        for &slot in &sources.kernel {
            set.union_with(&self.sets[slots[slot]]);
        }
        self.set_id(set)
    }

    fn set_id(&mut self, set: TerminalSet) -> SetId {
        *self
            .set_ids
            .get_or_insert(set, |set| self.sets.push(set.clone()))
    }

    /// The isocore of `core` with these kernel lookaheads, which is made if it is new.
    fn isocore(&mut self, core: StateId, kernel: &[SetId]) -> Result<IsocoreId, Exceeded> {
        if let Some(&isocore) = self.isocores[core].get(kernel) {
            return Ok(isocore);
        }
        let isocore = self.split.add(core, &self.flows[core], &mut self.budget)?;
        self.isocores[core].insert(kernel.into(), isocore);
        self.kernels.push(kernel.to_vec());
        Ok(isocore)
    }
}
