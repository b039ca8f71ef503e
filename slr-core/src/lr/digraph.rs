//! Solves equations of the form "this set includes that one".
//!
//! This is the *digraph* algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982). The nodes of a cycle must end up equal, so each strongly connected
//! component is solved as one, after all that it includes. Each edge is followed once.

use crate::util::graph::{Graph, for_each_component};
use crate::util::index::Id;
use crate::util::set::SetTable;

/// Which sets include which.
pub(super) struct Digraph<Node> {
    /// The nodes that each node includes.
    edges: Graph<Node>,
}

impl<Node: Id> Digraph<Node> {
    pub(super) fn new(nodes: usize) -> Self {
        let edges = Graph::filled(Vec::new(), nodes);
        Self { edges }
    }

    /// States that the set of `node` includes the set of `included`.
    #[inline(always)]
    pub(super) fn include(&mut self, node: Node, included: Node) {
        self.edges[node].push(included);
    }

    /// Grows `sets` as little as makes every inclusion hold.
    pub(super) fn solve<I: Id>(&self, sets: &mut SetTable<Node, I>) {
        for_each_component(&self.edges, |component| {
            let [first, others @ ..] = component else {
                return;
            };
            // In a cycle every member is included by another, so this takes in their own sets too.
            for &member in component {
                for &included in &self.edges[member] {
                    sets.unite(*first, included);
                }
            }
            for &member in others {
                sets.unite(member, *first);
            }
        });
    }
}
