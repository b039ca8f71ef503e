//! Solves equations of the form "this set includes that one".
//!
//! This is the *digraph* algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982). One depth-first search unites the sets along each edge once. The
//! nodes of a cycle must end up equal, so Tarjan's method finds each strongly connected component,
//! and the set of its root is handed to the rest. The search keeps its own stack.
//!
//! `graph::Components` finds the same components, but allocates a list for each. Here nearly every
//! node is one, and a large grammar has a node for each of its gotos.

use crate::index::Id;
use crate::set::SetTable;

/// Which sets include which.
pub(super) struct Digraph<Node> {
    /// The nodes that each node includes.
    edges: Box<[Vec<Node>]>,
}

const UNSEEN: u32 = 0;
const SOLVED: u32 = u32::MAX;

/// A node on the path of the search.
struct Visit {
    node: usize,
    /// The next edge to follow.
    edge: usize,
    /// The node's place, from 1, among the unsolved nodes.
    place: u32,
}

impl<Node: Id> Digraph<Node> {
    pub(super) fn new(nodes: usize) -> Self {
        let edges = vec![Vec::new(); nodes].into();
        Self { edges }
    }

    /// States that the set of `node` includes the set of `included`.
    #[inline(always)]
    pub(super) fn include(&mut self, node: Node, included: Node) {
        self.edges[node.index()].push(included);
    }

    /// Grows `sets` as little as makes every inclusion hold.
    pub(super) fn solve<I: Id>(&self, sets: &mut SetTable<Node, I>) {
        // For each node, the earliest place among the unsolved nodes that it is known to reach.
        let mut lowest: Box<[u32]> = vec![UNSEEN; self.edges.len()].into();
        let (mut unsolved, mut path) = (Vec::new(), Vec::new());
        for root in 0..self.edges.len() {
            let mut entering = (lowest[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entering {
                    unsolved.push(node);
                    let (edge, place) = (0, unsolved.len() as u32);
                    lowest[node] = place;
                    path.push(Visit { node, edge, place });
                }
                let Some(visit) = path.last_mut() else { break };
                entering = self.advance(visit, &mut lowest, sets);
                if entering.is_none() {
                    if lowest[visit.node] == visit.place {
                        solve_component(visit.node, &mut unsolved, &mut lowest, sets);
                    }
                    path.pop();
                }
            }
        }
    }

    /// Takes in the sets along the edges of `visit`, up to the first unseen node, which it returns.
    fn advance<I: Id>(
        &self,
        visit: &mut Visit,
        lowest: &mut [u32],
        sets: &mut SetTable<Node, I>,
    ) -> Option<usize> {
        let edges = self.edges[visit.node].as_slice();
        while visit.edge < edges.len() {
            let included = edges[visit.edge].index();
            if lowest[included] == UNSEEN {
                return Some(included);
            }
            if lowest[included] < lowest[visit.node] {
                lowest[visit.node] = lowest[included];
            }
            sets.unite(Node::new(visit.node), Node::new(included));
            visit.edge += 1;
        }
        None
    }
}

/// Hands the set of `root` to the other nodes of its component, which lie above it in `unsolved`.
fn solve_component<Node: Id, I: Id>(
    root: usize,
    unsolved: &mut Vec<usize>,
    lowest: &mut [u32],
    sets: &mut SetTable<Node, I>,
) {
    while let Some(member) = unsolved.pop() {
        lowest[member] = SOLVED;
        if member == root {
            break;
        }
        sets.unite(Node::new(member), Node::new(root));
    }
}
