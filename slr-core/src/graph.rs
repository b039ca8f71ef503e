//! Searches of a directed graph, given as the successors of each node. None of them recurses.

use std::collections::VecDeque;

use crate::index::{Id, IdVec};
use crate::sort;

pub(crate) type Graph<I> = IdVec<I, Vec<I>>;

/// Which nodes can be reached from `roots`.
pub(crate) fn reachable<I: Id>(graph: &Graph<I>, roots: impl Iterator<Item = I>) -> IdVec<I, bool> {
    let mut reached = IdVec::filled(false, graph.len());
    let mut pending: Vec<I> = roots.collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            pending.extend(&graph[node]);
        }
    }
    reached
}

/// The strongly connected components of a graph.
pub(crate) struct Components<I> {
    /// The nodes of each, in increasing order. A component comes after all that it leads to.
    pub(crate) members: Vec<Vec<I>>,
    /// The position in `members` of each node's component.
    pub(crate) of: IdVec<I, usize>,
}

impl<I: Id> Components<I> {
    /// Tarjan's algorithm ("Depth-first search and linear graph algorithms", 1972). A node's `low`
    /// is the lowest stack position that it is known to reach. If that is still its own when all
    /// its successors are done, it and all above it on the stack are a component.
    pub(crate) fn new(graph: &Graph<I>) -> Self {
        const UNSEEN: usize = 0;
        const DONE: usize = usize::MAX;
        let mut components = Self {
            members: Vec::new(),
            of: IdVec::filled(0, graph.len()),
        };
        let mut low = IdVec::<I, usize>::filled(UNSEEN, graph.len());
        let mut stack = Vec::new();
        // Each node being visited, with its stack position from 1 and its next successor.
        let mut path: Vec<(I, usize, usize)> = Vec::new();
        for root in graph.ids() {
            let mut unseen = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = unseen.take() {
                    stack.push(node);
                    low[node] = stack.len();
                    path.push((node, stack.len(), 0));
                }
                let Some((node, position, next)) = path.last_mut() else {
                    break;
                };
                match graph[*node].get(*next) {
                    Some(&successor) if low[successor] == UNSEEN => unseen = Some(successor),
                    Some(&successor) => {
                        low[*node] = low[*node].min(low[successor]);
                        *next += 1;
                    }
                    None => {
                        if low[*node] == *position {
                            let members = stack.split_off(*position - 1);
                            members.iter().for_each(|&member| low[member] = DONE);
                            components.push(members);
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }

    fn push(&mut self, mut members: Vec<I>) {
        sort::increasing(&mut members);
        for &member in &members {
            self.of[member] = self.members.len();
        }
        self.members.push(members);
    }

    /// A shortest way from `start` round to itself, without either end, if there is one.
    pub(crate) fn cycle(&self, graph: &Graph<I>, start: I) -> Option<Vec<I>> {
        let members = &self.members[self.of[start]];
        let slot = |node: I| members.binary_search(&node).ok();
        let mut parents = vec![None; members.len()];
        let mut pending = VecDeque::from([start]);
        while let Some(node) = pending.pop_front() {
            for &successor in &graph[node] {
                if successor == start {
                    let back = std::iter::successors(Some(node), |&it| parents[slot(it)?]);
                    let mut cycle: Vec<I> = back.take_while(|&it| it != start).collect();
                    cycle.reverse();
                    return Some(cycle);
                }
                if let Some(slot) = slot(successor).filter(|&it| parents[it].is_none()) {
                    parents[slot] = Some(node);
                    pending.push_back(successor);
                }
            }
        }
        None
    }
}
