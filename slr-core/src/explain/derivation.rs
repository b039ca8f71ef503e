//! Derivation trees, laid flat so that nothing recurses on them.

use std::ops::Range;

use crate::lr::Item;
use crate::util::list::ToList;
use crate::values::grammar::{ProductionId, RuleId, Symbol};

/// A tree whose leaves are a sentential form, with a dot where the parser meets a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The tree in reading order.
    pub steps: Vec<Step>,
}

/// One step of a walk through a [`Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A node of this production starts. Its children follow, and then a `Close`.
    Open(ProductionId),
    /// The innermost open node ends.
    Close,
    /// A symbol that is not expanded.
    Leaf(Symbol),
    /// A rule that derives nothing here.
    Empty(RuleId),
    /// The conflict. The leaves before it are on the stack, and the one after is the lookahead.
    Dot,
}

impl Derivation {
    /// The sentential form.
    pub fn leaves(&self) -> Vec<Symbol> {
        leaves(&self.steps)
    }

    /// The leaves before the dot.
    pub fn prefix(&self) -> Vec<Symbol> {
        leaves(&self.steps[..self.dot()])
    }

    /// Where the dot is among the steps.
    fn dot(&self) -> usize {
        let dot = self.steps.iter().position(|&step| step == Step::Dot);
        dot.unwrap_or(self.steps.len())
    }

    /// Where the leaf after the dot is among the steps.
    fn lookahead(&self) -> Option<usize> {
        (self.dot()..self.steps.len()).find(|&at| matches!(self.steps[at], Step::Leaf(_)))
    }

    /// The productions of the nodes that hold the dot, outermost first.
    pub(super) fn ancestors(&self) -> Vec<ProductionId> {
        let mut ancestors = Vec::new();
        for node in self.spine() {
            if let Step::Open(production) = self.steps[node.start] {
                ancestors.push(production);
            }
        }
        ancestors
    }

    /// The lowest node that holds both the dot and the leaf after it, or else the whole tree.
    pub(super) fn around_lookahead(&self) -> &[Step] {
        let node = self
            .lookahead()
            .and_then(|at| self.spine().into_iter().rfind(|it| it.contains(&at)));
        node.map_or(&self.steps, |node| &self.steps[node])
    }

    /// The production of the lowest node that holds both the dot and the leaf after it, with its
    /// own dot before the child that holds that leaf.
    pub(super) fn junction(&self) -> Option<Item> {
        let lookahead = self.lookahead()?;
        let node = self
            .spine()
            .into_iter()
            .rfind(|it| it.contains(&lookahead))?;
        let Step::Open(production) = self.steps[node.start] else {
            return None;
        };
        let (mut depth, mut dot) = (0, 0);
        for step in &self.steps[node.start + 1..lookahead] {
            match step {
                Step::Open(_) => depth += 1,
                Step::Close => depth -= 1,
                _ => {}
            }
            dot += u32::from(depth == 0 && *step != Step::Dot);
        }
        Some(Item { production, dot })
    }

    /// The steps of each node that holds the dot, outermost first.
    fn spine(&self) -> Vec<Range<usize>> {
        let (dot, mut open, mut spine) = (self.dot(), Vec::new(), Vec::new());
        for (at, step) in self.steps.iter().enumerate() {
            match step {
                Step::Open(_) => open.push(at),
                Step::Close => {
                    let start = open.pop().filter(|&start| start < dot && dot < at);
                    spine.extend(start.map(|start| start..at + 1));
                }
                _ => {}
            }
        }
        spine.reverse();
        spine
    }

    /// The two trees without the context that they share: the lowest nodes that hold every
    /// difference between them.
    pub fn differing_parts<'a>(&'a self, other: &'a Self) -> [&'a [Step]; 2] {
        self.differing_parts_as_far_as(other, [0, 0])
    }

    /// As [`Self::differing_parts`], but the nodes hold the lookahead too.
    pub(super) fn differing_parts_with_lookahead<'a>(&'a self, other: &'a Self) -> [&'a [Step]; 2] {
        self.differing_parts_as_far_as(other, [self, other].map(|it| it.lookahead().unwrap_or(0)))
    }

    fn differing_parts_as_far_as<'a>(
        &'a self,
        other: &'a Self,
        last: [usize; 2],
    ) -> [&'a [Step]; 2] {
        let (ours, theirs) = (&self.steps, &other.steps);
        let same = |(a, b): &(&Step, &Step)| a == b;
        let before = ours.iter().zip(theirs).take_while(same).count();
        let backwards = ours.iter().rev().zip(theirs.iter().rev());
        let after = backwards.take_while(same).count();
        let nodes = self.spine().into_iter().zip(other.spine());
        let shared = nodes.take_while(|(a, b)| {
            let tail = ours.len() - a.end;
            let starts_alike = a.start == b.start && a.start <= before;
            let ends_alike = tail == theirs.len() - b.end && tail <= after;
            starts_alike && ends_alike && last[0] < a.end && last[1] < b.end
        });
        match shared.last() {
            Some((a, b)) => [&ours[a], &theirs[b]],
            None => [ours, theirs],
        }
    }
}

/// The symbols at the leaves of a stretch of steps.
pub(super) fn leaves(steps: &[Step]) -> Vec<Symbol> {
    let leaves = steps.iter().filter_map(|step| match step {
        Step::Leaf(symbol) => Some(*symbol),
        _ => None,
    });
    leaves.to_list()
}
