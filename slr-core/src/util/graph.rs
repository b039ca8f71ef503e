//! Searches of a directed graph, given as the successors of each node. None of them recurses.

use std::collections::VecDeque;

use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::util::sort;

pub(crate) type Graph<I> = IdVec<I, Vec<I>>;

/// Which nodes can be reached from `roots`.
pub(crate) fn reachable<I: Id>(graph: &Graph<I>, roots: impl Iterator<Item = I>) -> IdVec<I, bool> {
    let mut reached = IdVec::filled(false, graph.len());
    let mut pending: Vec<I> = roots.to_list();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            pending.extend(&graph[node]);
        }
    }
    reached
}

/// Visits the nodes of each strongly connected component, after all that it leads to.
///
/// This is Tarjan's algorithm ("Depth-first search and linear graph algorithms", 1972). A node's
/// `low` is the lowest stack position that it is known to reach. If that is still its own when all
/// its successors are done, it and all above it on the stack are a component.
pub(crate) fn for_each_component<I: Id>(graph: &Graph<I>, mut visit: impl FnMut(&[I])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut low = IdVec::<I, usize>::filled(UNSEEN, graph.len());
    let mut stack = Vec::new();
    // Each node being visited, with its stack position from 1 and its successors still to do.
    let mut path: Vec<(I, usize, &[I])> = Vec::new();
    for root in graph.ids() {
        let mut unseen = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = unseen {
                stack.push(node);
                low[node] = stack.len();
                path.push((node, stack.len(), graph[node].as_slice()));
            }
            let Some((node, position, successors)) = path.last_mut() else {
                break;
            };
            while let [successor, rest @ ..] = *successors
                && low[*successor] != UNSEEN
            {
                if low[*successor] < low[*node] {
                    low[*node] = low[*successor];
                }
                *successors = rest;
            }
            unseen = successors.first().copied();
            if unseen.is_none() {
                if low[*node] == *position {
                    let component = &stack[*position - 1..];
                    for &member in component {
                        low[member] = DONE;
                    }
                    visit(component);
                    stack.truncate(*position - 1);
                }
                path.pop();
            }
        }
    }
}

/// The strongly connected components of a graph.
pub(crate) struct Components<I> {
    /// The nodes of each, in increasing order. A component comes after all that it leads to.
    pub(crate) members: Vec<Vec<I>>,
    /// The position in `members` of each node's component.
    pub(crate) of: IdVec<I, usize>,
}

impl<I: Id> Components<I> {
    pub(crate) fn new(graph: &Graph<I>) -> Self {
        let (mut members, mut of) = (Vec::new(), IdVec::filled(0, graph.len()));
        for_each_component(graph, |component| {
            for &member in component {
                of[member] = members.len();
            }
            let mut component = component.to_vec();
            sort::increasing(&mut component);
            members.push(component);
        });
        Self { members, of }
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
                    let mut cycle: Vec<I> = back.take_while(|&it| it != start).to_list();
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
