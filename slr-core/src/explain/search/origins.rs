//! Sets of states, so that a search can walk back from a conflict without choosing a path.
//!
//! Every state of a set leads to the conflict on the same symbols. Sets are interned and their
//! moves remembered, since the conflicts of one grammar walk much the same way.

use std::rc::Rc;

use super::graph::Graph;
use crate::lr::{Item, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::{IdVec, id};
use crate::util::sort;
use crate::values::grammar::RuleId;

id! {
    /// A set of states.
    pub(super) OriginId
}

/// Items that have some rule after the dot, each with the states that hold it.
type Parents = Rc<[(Item, OriginId)]>;

#[derive(Default)]
pub(super) struct Origins {
    sets: IdVec<OriginId, Origin>,
    ids: QuickMap<Rc<[StateId]>, OriginId>,
    /// How many states have been handled in all, as a measure of work.
    pub(super) work: usize,
}

struct Origin {
    states: Rc<[StateId]>,
    before: Option<OriginId>,
    parents: QuickMap<RuleId, Parents>,
}

impl Origins {
    pub(super) fn intern(&mut self, mut states: Vec<StateId>) -> OriginId {
        self.work += states.len();
        sort::increasing(&mut states);
        let states: Rc<[StateId]> = states.into();
        *self.ids.get_or_insert(states.clone(), |_| {
            self.sets.push(Origin {
                states,
                before: None,
                parents: QuickMap::default(),
            })
        })
    }

    pub(super) fn states(&self, origin: OriginId) -> &[StateId] {
        &self.sets[origin].states
    }

    /// The states one symbol earlier. All of `origin` are entered on one symbol, so no two of
    /// them share a predecessor.
    pub(super) fn before(&mut self, graph: &Graph, origin: OriginId) -> OriginId {
        if let Some(before) = self.sets[origin].before {
            return before;
        }
        let mut states = Vec::new();
        for &state in self.states(origin) {
            states.extend_from_slice(&graph.predecessors[state]);
        }
        let before = self.intern(states);
        self.sets[origin].before = Some(before);
        before
    }

    /// The items that have `rule` after the dot in any state of `origin`.
    pub(super) fn parents(&mut self, graph: &Graph, origin: OriginId, rule: RuleId) -> Parents {
        if let Some(parents) = self.sets[origin].parents.get(&rule) {
            return parents.clone();
        }
        let mut holders: QuickMap<Item, Vec<StateId>> = QuickMap::default();
        for &state in self.states(origin) {
            for item in graph.parents(state, rule) {
                holders.get_or_default(item).push(state);
            }
        }
        let whole = self.states(origin).len();
        let narrow = |(item, states): (Item, Vec<StateId>)| match states.len() == whole {
            true => {
                self.work += whole;
                (item, origin)
            }
            false => (item, self.intern(states)),
        };
        let parents: Parents = holders.into_sorted().into_iter().map(narrow).collect();
        self.sets[origin].parents.insert(rule, parents.clone());
        parents
    }
}
