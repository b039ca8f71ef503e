//! Shortest paths, by Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use slr_core::util::index::{Id, IdVec};

/// The length of what does not exist. Sums saturate at it.
pub(super) const NEVER: usize = usize::MAX;

/// For each node, the nodes that it leads to and how far they are.
pub(super) type Edges<I> = IdVec<I, Vec<(I, usize)>>;

/// How far each node is from the nearest of `sources`.
pub(super) fn distances<I: Id + Ord>(
    edges: &Edges<I>,
    sources: impl IntoIterator<Item = I>,
) -> IdVec<I, usize> {
    let mut distances = IdVec::filled(NEVER, edges.len());
    let mut queue: BinaryHeap<_> = sources.into_iter().map(|it| Reverse((0, it))).collect();
    while let Some(Reverse((distance, node))) = queue.pop() {
        if distance < distances[node] {
            distances[node] = distance;
            let onward = edges[node].iter().filter(|it| distances[it.0] == NEVER);
            queue.extend(onward.map(|it| Reverse((distance.saturating_add(it.1), it.0))));
        }
    }
    distances
}
