//! The queue of a best-first search, and the budget that ends one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::util::hash::QuickSet;
use crate::util::index::{Id, IdVec, id};
use crate::util::list::ToList;

id! {
    /// A node of a search.
    pub(super) NodeId
}

/// The nodes that a search has made, each knowing the one that it came from.
pub(super) struct Frontier<T> {
    nodes: IdVec<NodeId, (T, Option<NodeId>)>,
    /// The cost in the high half and the node in the low half, so that the older of equals wins.
    queue: BinaryHeap<Reverse<u64>>,
    visited: QuickSet<u64>,
}

impl<T: Copy> Frontier<T> {
    pub(super) fn new() -> Self {
        Self {
            nodes: IdVec::default(),
            queue: BinaryHeap::new(),
            visited: QuickSet::default(),
        }
    }

    pub(super) fn push(&mut self, cost: usize, node: T, parent: Option<NodeId>) {
        let id = self.nodes.push((node, parent));
        let entry = (cost as u64) << 32 | id.index() as u64;
        self.queue.push(Reverse(entry));
    }

    /// The cheapest node whose fingerprint is new.
    pub(super) fn pop(&mut self, fingerprint: impl Fn(&T) -> Fingerprint) -> Option<(NodeId, T)> {
        loop {
            let id = NodeId::new(self.queue.pop()?.0 as u32 as usize);
            let node = self.nodes[id].0;
            if self.visited.insert(fingerprint(&node).0) {
                return Some((id, node));
            }
        }
    }

    /// How many nodes have been made: the search's measure of work.
    pub(super) fn steps(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes from a first one to `last`.
    pub(super) fn trail(&self, last: NodeId) -> Vec<T> {
        let ids = std::iter::successors(Some(last), |&id| self.nodes[id].1);
        let mut trail: Vec<T> = ids.map(|id| self.nodes[id].0).to_list();
        trail.reverse();
        trail
    }
}

/// A hash that stands for a node, the same on every machine. A collision could make a search miss
/// an example, but never invent one.
#[derive(Clone, Copy, Default)]
pub(super) struct Fingerprint(u64);

impl Fingerprint {
    #[inline(always)]
    pub(super) fn with(self, value: usize) -> Self {
        let mixed = (self.0 ^ (value as u64 + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Self(mixed ^ mixed >> 29)
    }
}

/// How many more steps may be taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget(pub(crate) usize);

impl Budget {
    /// Runs `search` on at most `limit` steps of this budget.
    pub(crate) fn lend<T>(&mut self, limit: usize, search: impl FnOnce(&mut Self) -> T) -> T {
        let lent = limit.min(self.0);
        let mut loan = Self(lent);
        let result = search(&mut loan);
        self.spend(lent - loan.0);
        result
    }

    pub(crate) fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    pub(crate) fn is_spent(self) -> bool {
        self.0 == 0
    }
}
