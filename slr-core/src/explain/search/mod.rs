//! Finds the derivations that show why a cell has more than one action.

mod builder;
mod context;
mod frontier;
mod graph;
mod origins;
mod reach;
mod sentences;
mod unify;

pub(super) use frontier::Budget;
pub(super) use graph::Graph;
pub(super) use reach::Reach;
pub(super) use sentences::Sentences;

use self::context::{derive, lead_in};
use self::origins::Origins;
use super::{Action, Reading};
use crate::lr::{Conflict, Item, StateId};
use crate::util::list::ToList;
use crate::values::grammar::TerminalId;

/// Only this many reductions of a cell are set against its other actions.
const MAX_REDUCTIONS: usize = 4;

/// Searches one automaton, and keeps what one search can use of another's work.
pub(super) struct Searcher<'a> {
    graph: &'a Graph<'a>,
    origins: Origins,
    corners: Reach,
}

impl<'a> Searcher<'a> {
    pub(super) fn new(graph: &'a Graph<'a>) -> Self {
        Self {
            graph,
            origins: Origins::default(),
            corners: Reach::left_corners(graph),
        }
    }

    /// Two parses of one sentential form.
    pub(super) fn two_parses(
        &mut self,
        conflict: &Conflict,
        budget: &mut Budget,
    ) -> Option<[Reading; 2]> {
        let rivals = self.rivals(conflict);
        unify::unify(self, conflict, &rivals, budget)
    }

    /// Two sentential forms that agree up to and including the lookahead.
    pub(super) fn common_prefix(
        &self,
        conflict: &Conflict,
        budget: &mut Budget,
    ) -> Option<[Reading; 2]> {
        self.rivals(conflict).into_iter().find_map(|actions| {
            let waiting = actions.map(|action| self.waiting(action));
            let terminal = conflict.terminal;
            let path = lead_in(self.graph, &[conflict.state], waiting, terminal, budget)?;
            let [first, second] = actions.map(|action| self.reading(&path, action, terminal));
            Some([first?, second?])
        })
    }

    /// For each of two actions, a sentential form of its own that needs it: in the conflict's state
    /// if there is one, and otherwise in any state.
    pub(super) fn separate_prefixes(
        &self,
        conflict: &Conflict,
        budget: &mut Budget,
    ) -> Option<[Reading; 2]> {
        let terminal = conflict.terminal;
        let [first, second] = self.rivals(conflict).first()?.map(|action| {
            let waiting = [self.waiting(action), None];
            let mut from = |states: &[_]| lead_in(self.graph, states, waiting, terminal, budget);
            let path = from(&[conflict.state]).or_else(|| from(&self.reducers(action)))?;
            self.reading(&path, action, terminal)
        });
        Some([first?, second?])
    }

    /// The pairs of actions that exclude each other, each with a reduction first.
    fn rivals(&self, conflict: &Conflict) -> Vec<[Action; 2]> {
        let actions = self.graph.actions(conflict);
        let (reductions, shifts) = actions.split_at(conflict.reductions.len());
        let reductions = &reductions[..reductions.len().min(MAX_REDUCTIONS)];
        let mut rivals = Vec::new();
        for (at, &reduction) in reductions.iter().enumerate() {
            let others = shifts.iter().chain(&reductions[at + 1..]);
            rivals.extend(others.map(|&other| [reduction, other]));
        }
        rivals
    }

    /// The item of a reduction, which needs the lookahead to come after it. A shift has it already.
    fn waiting(&self, action: Action) -> Option<Item> {
        matches!(action, Action::Reduce(_)).then(|| self.graph.item(action))
    }

    /// The states that reduce the production of `action`.
    fn reducers(&self, action: Action) -> Vec<StateId> {
        let (states, production) = (&self.graph.analysis.automaton.states, action.production());
        let reduces = |&id: &StateId| {
            let reductions = &states[id].reductions;
            reductions.iter().any(|it| it.production == production)
        };
        states.ids().filter(reduces).to_list()
    }

    fn reading(&self, path: &[StateId], action: Action, terminal: TerminalId) -> Option<Reading> {
        let follower = self.waiting(action).map(|_| terminal);
        let derivation = derive(self.graph, path, self.graph.item(action), follower)?;
        Some(Reading { action, derivation })
    }
}
