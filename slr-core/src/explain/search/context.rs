//! Finds where in a sentence an item is followed by a given terminal.
//!
//! This is done in two steps, so that rival items can be shown on one prefix. [`lead_in`] walks
//! back from the conflict to find a path of states along which each item has the terminal as its
//! LR(1) lookahead. [`ancestors`] then finds, for one item and that path, the productions that
//! enclose it. Both end because they visit no combination of a state and items twice.

use super::builder::{Builder, wrapping_cost};
use super::frontier::{Budget, Fingerprint, Frontier, NodeId};
use super::graph::Graph;
use crate::explain::Derivation;
use crate::lr::{Item, StateId};
use crate::util::index::Id;
use crate::util::list::ToList;
use crate::values::grammar::{RuleId, TerminalId};

/// A shortest path from a start to one of `states` along which `terminal` can follow the
/// productions of all of `items`, which those states hold.
pub(super) fn lead_in(
    graph: &Graph,
    states: &[StateId],
    items: [Option<Item>; 2],
    terminal: TerminalId,
    budget: &mut Budget,
) -> Option<Vec<StateId>> {
    let frontier = Frontier::new();
    let mut walk = Walk {
        graph,
        terminal,
        frontier,
    };
    for &state in states {
        let walked = 0;
        let position = Position {
            state,
            items,
            walked,
        };
        walk.push(position, None);
    }
    let path = walk.run(budget.0);
    budget.spend(walk.frontier.steps());
    path
}

/// A state on the way back, and the items in it that still wait for the terminal.
#[derive(Clone, Copy)]
struct Position {
    state: StateId,
    items: [Option<Item>; 2],
    walked: usize,
}

struct Walk<'a> {
    graph: &'a Graph<'a>,
    terminal: TerminalId,
    frontier: Frontier<Position>,
}

impl Walk<'_> {
    fn run(&mut self, limit: usize) -> Option<Vec<StateId>> {
        let graph = self.graph;
        let fingerprint = |position: &Position| {
            let state = Fingerprint::default().with(position.state.index());
            position
                .items
                .iter()
                .fold(state, |so_far, item| match item {
                    Some(item) => with_item(graph, so_far, *item),
                    None => so_far.with(usize::from(u16::MAX)),
                })
        };
        while self.frontier.steps() < limit {
            let (id, position) = self.frontier.pop(fingerprint)?;
            match position.items {
                [None, None] => return Some(self.path(id)),
                [Some(item), _] if item.dot == 0 => self.climb(id, position, 0, item),
                [_, Some(item)] if item.dot == 0 => self.climb(id, position, 1, item),
                _ => self.step_back(id, position),
            }
        }
        None
    }

    fn climb(&mut self, id: NodeId, mut position: Position, side: usize, item: Item) {
        let (graph, terminal) = (self.graph, self.terminal);
        let rule = graph.rule(item.production);
        if graph.is_augmented(rule) && terminal == graph.grammar.end {
            position.items[side] = None;
            self.push(position, Some(id));
        }
        for parent in graph.parents(position.state, rule) {
            let beyond = graph.beyond(parent);
            if graph.can_lead(beyond, graph.rule(parent.production), terminal) {
                position.items[side] = (!graph.can_start(beyond, terminal)).then_some(parent);
                self.push(position, Some(id));
            }
        }
    }

    fn step_back(&mut self, id: NodeId, mut position: Position) {
        position.walked += 1;
        for item in position.items.iter_mut().flatten() {
            item.dot -= 1;
        }
        for &state in &self.graph.predecessors[position.state] {
            self.push(Position { state, ..position }, Some(id));
        }
    }

    fn push(&mut self, position: Position, parent: Option<NodeId>) {
        let length = position.walked + self.graph.distance[position.state];
        // Of equally short paths, the one that is furthest along goes first.
        let waiting = position.items[0].is_some() as usize + position.items[1].is_some() as usize;
        self.frontier.push(3 * length + waiting, position, parent);
    }

    fn path(&self, last: NodeId) -> Vec<StateId> {
        let mut trail = self.frontier.trail(last);
        trail.dedup_by_key(|position| position.walked);
        let mut states = trail.iter().rev().map(|position| position.state);
        let leftmost = states.next().into_iter();
        let start = leftmost.flat_map(|state| self.graph.path_to(state));
        start.chain(states).to_list()
    }
}

/// Adds what matters of an item on the way back: once the dot is at the left, only its rule.
pub(super) fn with_item(graph: &Graph, fingerprint: Fingerprint, item: Item) -> Fingerprint {
    let identity = match item.dot {
        0 => graph.rule(item.production).index(),
        _ => item.production.index(),
    };
    fingerprint.with(item.dot as usize).with(identity)
}

/// A derivation in which `item` is at the end of `path`, and its production is followed by
/// `follower` if there is one.
pub(super) fn derive(
    graph: &Graph,
    path: &[StateId],
    item: Item,
    follower: Option<TerminalId>,
) -> Option<Derivation> {
    let before = &path[..path.len() - item.dot as usize];
    let ancestors = ancestors(graph, before, graph.rule(item.production), follower)?;
    Some(enclose(Builder::new(graph, item), &ancestors, follower))
}

/// Finishes a derivation inside its ancestors.
pub(super) fn enclose(
    mut builder: Builder,
    ancestors: &[Item],
    follower: Option<TerminalId>,
) -> Derivation {
    for &parent in ancestors {
        builder.climb(parent);
    }
    if let Some(terminal) = follower {
        builder.expose(terminal);
    }
    builder.finish()
}

/// A rule that starts at a place on the path.
#[derive(Clone, Copy)]
struct Ancestor {
    at: usize,
    rule: RuleId,
    follower: Option<TerminalId>,
    item: Option<Item>,
    cost: usize,
}

/// The items that enclose a `rule` which starts at the end of `path`, innermost first, up to but
/// without `S' -> S`. They leave as little as possible to be read, and `follower` can come first.
pub(super) fn ancestors(
    graph: &Graph,
    path: &[StateId],
    rule: RuleId,
    follower: Option<TerminalId>,
) -> Option<Vec<Item>> {
    let mut frontier = Frontier::new();
    let first = Ancestor {
        at: path.len() - 1,
        rule,
        follower,
        item: None,
        cost: 0,
    };
    frontier.push(0, first, None);
    loop {
        let (id, child) = frontier.pop(|it| {
            let place = Fingerprint::default().with(it.at).with(it.rule.index());
            place.with(it.follower.is_some() as usize)
        })?;
        let can_end = child.follower.is_none_or(|it| it == graph.grammar.end);
        if graph.is_augmented(child.rule) && can_end {
            let items = frontier.trail(id).into_iter().filter_map(|it| it.item);
            let written = items.filter(|item| !graph.grammar.accepts(item.production));
            return Some(written.to_list());
        }
        for item in graph.parents(path[child.at], child.rule) {
            let (beyond, rule) = (graph.beyond(item), graph.rule(item.production));
            let follower = child.follower;
            if follower.is_none_or(|it| graph.can_lead(beyond, rule, it)) {
                let parent = Ancestor {
                    at: child.at - item.dot as usize,
                    rule,
                    follower: follower.filter(|&it| !graph.can_start(beyond, it)),
                    item: Some(item),
                    cost: child.cost + wrapping_cost(graph, item),
                };
                frontier.push(parent.cost, parent, Some(id));
            }
        }
    }
}
