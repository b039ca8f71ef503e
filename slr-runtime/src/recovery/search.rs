//! The cheapest repairs that start at the rejected token.
//!
//! This is CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers",
//! 2020): insertions and deletions cost one each, shifts between them are free, and a sequence
//! succeeds when three shifts follow its last edit. We go breadth first, one cost at a time, so the
//! first cost with a success is the least. We depart in counting steps instead of time, and in
//! keeping only one of the sequences that bring the parser to the same place.

use alloc::vec::Vec;

use super::plan::{Edit, Plan};
use super::trial::{Cursor, PROOF, Trial};
use crate::util::hash::QuickSet;

/// The repairs of least cost for the error at `cursor`, or those of them that are found in time.
pub(super) fn cheapest(trial: &mut Trial<'_>, cursor: Cursor, last_step: u64) -> Vec<Plan> {
    let root = Node {
        cursor,
        loses_value: false,
        has_deleted: false,
        path: None,
    };
    let mut search = Search {
        trial,
        links: Vec::new(),
        seen: QuickSet::default(),
        next: alloc::vec![root],
        plans: Vec::new(),
    };
    while search.plans.is_empty() && !search.next.is_empty() {
        for node in core::mem::take(&mut search.next) {
            if search.trial.steps >= last_step {
                return search.plans;
            }
            search.expand(node);
        }
    }
    search.plans
}

/// A place where one more edit may be made.
#[derive(Clone, Copy)]
struct Node {
    cursor: Cursor,
    loses_value: bool,
    /// Whether the last move was a deletion. To insert next would repeat the other order.
    has_deleted: bool,
    /// The last of its edits, in `links`.
    path: Option<usize>,
}

struct Search<'t, 'a> {
    trial: &'t mut Trial<'a>,
    /// Each edit, and the one before it.
    links: Vec<(Edit, Option<usize>)>,
    seen: QuickSet<(Cursor, bool, bool)>,
    /// The nodes that cost one more than those being expanded.
    next: Vec<Node>,
    plans: Vec<Plan>,
}

impl Search<'_, '_> {
    fn expand(&mut self, node: Node) {
        let position = node.cursor.position;
        if !node.has_deleted {
            for (terminal, cursor) in self.trial.insertions(node.cursor) {
                let loses_value =
                    node.loses_value || self.trial.needs_value(terminal, cursor.stack);
                let child = Node {
                    cursor,
                    loses_value,
                    ..node
                };
                self.visit(child, Edit::insert(position, terminal));
            }
        }
        if let Some((deletion, cursor)) = self.trial.delete(node.cursor) {
            let child = Node {
                cursor,
                has_deleted: true,
                ..node
            };
            self.visit(child, deletion);
        }
    }

    /// Shifts what can be shifted after `edit`, which led to `node`.
    fn visit(&mut self, mut node: Node, edit: Edit) {
        if !self
            .seen
            .insert((node.cursor, node.loses_value, node.has_deleted))
        {
            return;
        }
        node.path = {
            self.links.push((edit, node.path));
            Some(self.links.len() - 1)
        };
        let mut proved = 0;
        while proved < PROOF && !node.cursor.has_accepted() {
            self.next.push(node);
            let Some(cursor) = self.trial.advance(node.cursor) else {
                return;
            };
            proved += usize::from(self.trial.is_past(cursor, node.cursor));
            (node.cursor, node.has_deleted) = (cursor, false);
        }
        let path = core::iter::successors(node.path, |&link| self.links[link].1);
        let mut edits: Vec<Edit> = path.map(|link| self.links[link].0).collect();
        edits.reverse();
        self.plans.push(Plan {
            edits,
            loses_value: node.loses_value,
            cursor: node.cursor,
        });
    }
}
