//! Finds the lookaheads that an item has however its state is reached.
//!
//! In `E -> E + E •` every operator is one, since the state two steps back has `E -> • E * E`. No
//! split can take such a lookahead away, so no annotation need follow it. Otherwise each pair of
//! operators would be followed back through the states of every other operator.
//!
//! Each kernel item starts out with all the terminals of interest, and loses those that some
//! transition does not bring. Sets only shrink, so this ends.

use std::collections::VecDeque;

use crate::lr::limits::{Budget, Exceeded};
use crate::lr::relations::Slot;
use crate::lr::split::Flow;
use crate::lr::{Automaton, StateId};
use crate::util::index::IdVec;
use crate::util::set::IdSet;
use crate::values::grammar::{Grammar, TerminalSet};

/// Adds to what each slot always holds those of `terminals` that every path brings to it.
pub(super) fn add_certain_lookaheads(
    grammar: &Grammar,
    lr0: &Automaton,
    terminals: &TerminalSet,
    flows: &mut IdVec<StateId, Flow>,
) -> Result<(), Exceeded> {
    let mut budget = Budget::new(grammar);
    let mut certain: IdVec<StateId, IdVec<Slot, TerminalSet>> = (lr0.states.iter())
        .map(|state| IdVec::filled(terminals.clone(), state.kernel.len()))
        .collect();
    for &start in &lr0.starts {
        certain[start].iter_mut().for_each(TerminalSet::clear);
    }
    let mut pending: VecDeque<_> = lr0.states.ids().collect();
    let mut is_pending = IdSet::full(pending.len());
    while let Some(state) = pending.pop_front() {
        is_pending.remove(state);
        let flow = &flows[state];
        let mut slots = IdVec::default();
        for sources in flow.slots.iter() {
            budget.add_set_steps(1 + sources.kernel.len())?;
            slots.push(sources.given(&certain[state]));
        }
        for (transition, &(_, target)) in lr0.states[state].transitions.iter().enumerate() {
            let feeds = flow.feeds(transition);
            budget.add_set_steps(feeds.len())?;
            for (item, &feed) in certain[target].iter_mut().zip(feeds) {
                if item.intersect_with(&slots[feed]) && is_pending.insert(target) {
                    pending.push_back(target);
                }
            }
        }
    }
    for (flow, kernel) in flows.iter_mut().zip(certain.iter()) {
        for sources in flow.slots.iter_mut() {
            sources.always = sources.given(kernel);
        }
    }
    Ok(())
}
