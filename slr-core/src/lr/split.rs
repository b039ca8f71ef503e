//! What canonical LR(1) and IELR share: an automaton whose states are copies of LR(0) states.
//!
//! Copies of one LR(0) state, their *core*, are *isocores*. They differ in their lookaheads, and
//! in which isocores their transitions lead to.

use super::collection::{self, Identity};
use super::dense::BySymbol;
use super::digraph::Digraph;
use super::limits::{Budget, Exceeded};
use super::relations::{Relater, Relations, Slot};
use super::{Automaton, Item, Sets, State, StateId, lookaheads};
use crate::util::index::{Id, IdVec, id};
use crate::util::list::ToList;
use crate::util::set::SetTable;
use crate::values::grammar::{Grammar, Symbol, TerminalSet};

id! {
    /// An isocore, in the order in which it was made.
    pub(super) IsocoreId
}

/// The isocores. Those of the start symbols come first, in order. Some may be unreachable.
#[derive(Default)]
pub(super) struct Split {
    pub(super) isocores: IdVec<IsocoreId, Isocore>,
}

pub(super) struct Isocore {
    pub(super) core: StateId,
    /// Where each transition of the core leads.
    pub(super) targets: Vec<IsocoreId>,
}

/// How the lookaheads of one LR(0) state depend on those of its kernel.
pub(super) struct Flow {
    /// What each slot holds.
    pub(super) slots: IdVec<Slot, Sources>,
    /// The slot of each reduction.
    pub(super) reductions: Vec<Slot>,
    feeds: Vec<Slot>,
    /// Where in `feeds` each transition begins, and where the last ends.
    feed_starts: Vec<usize>,
}

/// Where a slot gets its terminals.
pub(super) struct Sources {
    /// Those that it has in every isocore.
    pub(super) always: TerminalSet,
    /// The kernel items whose lookaheads it has as well, in order.
    pub(super) kernel: Vec<Slot>,
}

impl Sources {
    /// What the slot holds if the kernel items have these lookaheads.
    pub(super) fn given(&self, kernel: &IdVec<Slot, TerminalSet>) -> TerminalSet {
        let mut terminals = self.always.clone();
        for &slot in &self.kernel {
            terminals.union_with(&kernel[slot]);
        }
        terminals
    }
}

impl Split {
    /// Adds a copy of `core` that has no transitions yet.
    pub(super) fn add(
        &mut self,
        core: StateId,
        flow: &Flow,
        budget: &mut Budget,
    ) -> Result<IsocoreId, Exceeded> {
        let reductions = flow.reductions.len();
        budget.add_state(flow.feeds.len() + reductions, flow.slots.len() + reductions)?;
        let targets = Vec::new();
        Ok(self.isocores.push(Isocore { core, targets }))
    }

    /// The reachable isocores as an automaton in textbook order, with no lookaheads yet.
    pub(super) fn number(self, grammar: &Grammar, lr0: &Automaton) -> Result<Automaton, Exceeded> {
        let identity = SameIsocore {
            lr0,
            states: IdVec::filled(None, self.isocores.len()),
            isocores: IdVec::default(),
            targets: BySymbol::filled(grammar, IsocoreId::new(0)),
            split: self,
        };
        collection::collect(grammar, identity)
    }
}

impl Flow {
    /// The flow of every state of the LR(0) automaton.
    pub(super) fn of_all(
        grammar: &Grammar,
        sets: &Sets,
        lr0: &Automaton,
    ) -> Result<IdVec<StateId, Flow>, Exceeded> {
        let mut budget = Budget::new(grammar);
        let reads = lookaheads::reads(grammar, sets, lr0);
        let mut relater = Relater::new(grammar, sets, lr0);
        let mut flows = IdVec::default();
        for state in lr0.states.iter() {
            let relations = relater.relate(state);
            let mut feed_starts = vec![0];
            let mut end = 0;
            for &(_, target) in &state.transitions {
                end += lr0.states[target].kernel.len();
                feed_starts.push(end);
            }
            let reductions = state.reductions.iter();
            flows.push(Flow {
                slots: sources(grammar, state, &relations, &reads, &mut budget)?,
                reductions: (reductions.map(|it| relater.reduction_slot(it.production))).to_list(),
                feeds: relations.feeds,
                feed_starts,
            });
        }
        Ok(flows)
    }

    /// The slots that feed the kernel items at the end of a transition.
    pub(super) fn feeds(&self, transition: usize) -> &[Slot] {
        &self.feeds[self.feed_starts[transition]..self.feed_starts[transition + 1]]
    }
}

fn sources(
    grammar: &Grammar,
    state: &State,
    relations: &Relations,
    reads: &IdVec<StateId, TerminalSet>,
    budget: &mut Budget,
) -> Result<IdVec<Slot, Sources>, Exceeded> {
    let kernel_len = state.kernel.len();
    let slots = kernel_len + relations.gotos.len();
    budget.add_sets(slots, kernel_len)?;
    let mut always = SetTable::new(slots, grammar.terminals.len());
    let mut kernel = SetTable::new(slots, kernel_len);
    for slot in (0..kernel_len).map(Slot::new) {
        kernel.insert(slot, slot);
    }
    for &(slot, target) in &relations.gotos {
        always.insert_all(slot, &reads[target]);
    }
    if !relations.includes.is_empty() {
        let mut graph = Digraph::new(slots);
        for &(slot, included) in &relations.includes {
            graph.include(slot, included);
        }
        graph.solve(&mut always);
        graph.solve(&mut kernel);
    }
    let sources = (0..slots).map(Slot::new).map(|slot| {
        let kernel: Vec<Slot> = kernel.get(slot).iter().to_list();
        budget.add_steps(kernel.len())?;
        let always = always.get(slot);
        Ok(Sources { always, kernel })
    });
    sources.collect()
}

/// Kernels are the same state if the split leads them to the same isocore.
struct SameIsocore<'a> {
    lr0: &'a Automaton,
    split: Split,
    states: IdVec<IsocoreId, Option<StateId>>,
    isocores: IdVec<StateId, IsocoreId>,
    /// The transitions of the state being left.
    targets: BySymbol<IsocoreId>,
}

impl SameIsocore<'_> {
    fn assign(&mut self, isocore: IsocoreId, state: StateId) -> StateId {
        self.states[isocore] = Some(state);
        self.isocores.push(isocore)
    }
}

impl Identity for SameIsocore<'_> {
    fn start(&mut self, index: usize, state: StateId) {
        self.assign(IsocoreId::new(index), state);
    }

    fn leave(&mut self, state: StateId) {
        let isocore = &self.split.isocores[self.isocores[state]];
        let transitions = &self.lr0.states[isocore.core].transitions;
        for (&(symbol, _), &target) in transitions.iter().zip(&isocore.targets) {
            self.targets[symbol] = target;
        }
    }

    fn target(&mut self, symbol: Symbol, _: &[Item], fresh: StateId) -> StateId {
        let isocore = self.targets[symbol];
        match self.states[isocore] {
            Some(state) => state,
            None => self.assign(isocore, fresh),
        }
    }
}
