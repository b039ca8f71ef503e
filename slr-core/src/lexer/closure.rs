//! Where the forks of the [`Nfa`] lead, and how a lazy repetition stops early.
//!
//! A lazy repetition goes round again only if leaving it now leads to no match. That is not known
//! yet, so the thread that goes round carries its *rivals*: the nodes of the way out. They read what
//! it reads, and when one of them matches, it ends. In `<.*?>` after `<`, the threads are `>` and
//! "`.` unless `>`". Other alternatives of the regex are no rivals, so the longest of them wins.

use std::mem;

use super::alphabet::{ClassId, SetId};
use super::nfa::{Nfa, Node, NodeId};
use super::patterns::PatternId;
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::index::{Id, IdVec, id};
use crate::util::sort;

id! {
    /// A node with its rivals. Without any, it has the number of the node.
    pub(super) ThreadId
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    node: NodeId,
    /// Nodes that read or match, in order.
    rivals: Vec<NodeId>,
}

/// The threads that have been met.
pub(super) struct Threads<'a> {
    nfa: &'a Nfa,
    set_classes: &'a IdVec<SetId, Vec<ClassId>>,
    threads: IdVec<ThreadId, Thread>,
    /// Those that have rivals.
    ids: QuickMap<Thread, ThreadId>,
    /// The number of the last closure that visited each.
    visited: IdVec<ThreadId, usize>,
    closures: usize,
    /// Whether the last closure depended on the character that was read.
    pub(super) looked_behind: bool,
    pub(super) steps: usize,
}

impl From<NodeId> for ThreadId {
    #[inline(always)]
    fn from(node: NodeId) -> Self {
        Self::new(node.index())
    }
}

impl<'a> Threads<'a> {
    pub(super) fn new(nfa: &'a Nfa, set_classes: &'a IdVec<SetId, Vec<ClassId>>) -> Self {
        let alone = |node| Thread {
            node,
            rivals: Vec::new(),
        };
        Self {
            nfa,
            set_classes,
            threads: nfa.nodes.ids().map(alone).collect(),
            ids: QuickMap::default(),
            visited: IdVec::filled(0, nfa.nodes.len()),
            closures: 0,
            looked_behind: false,
            steps: 0,
        }
    }

    #[inline(always)]
    pub(super) fn node(&self, thread: ThreadId) -> Node {
        self.nfa.nodes[self.threads[thread].node]
    }

    #[inline(always)]
    pub(super) fn owner(&self, thread: ThreadId) -> PatternId {
        self.nfa.owners[self.threads[thread].node]
    }

    /// `thread` once it has read `class` and come to `next`, unless a rival has matched.
    pub(super) fn read(
        &mut self,
        thread: ThreadId,
        class: ClassId,
        next: NodeId,
    ) -> Option<ThreadId> {
        if thread.index() < self.nfa.nodes.len() {
            return Some(next.into());
        }
        let mut survivors = Vec::new();
        for &rival in &self.threads[thread].rivals {
            self.steps += 1;
            match self.nfa.nodes[rival] {
                Node::Read(set, next) if self.holds(set, class) => survivors.push(next),
                Node::Match(test) if test.is_none_or(|it| self.holds(it.set, class)) => {
                    return None;
                }
                _ => {}
            }
        }
        let rivals = self.reach(survivors, Some(class));
        Some(self.thread(next, rivals))
    }

    /// The threads that `seeds` lead to and that read or match, in order of pattern. `last` is the
    /// class that was just read.
    pub(super) fn close(&mut self, seeds: &[ThreadId], last: Option<ClassId>) -> Vec<ThreadId> {
        self.closures += 1;
        self.looked_behind = false;
        let (mut pending, mut closed) = (seeds.to_vec(), Vec::new());
        while let Some(thread) = pending.pop() {
            self.steps += 1;
            if mem::replace(&mut self.visited[thread], self.closures) == self.closures {
                continue;
            }
            match self.node(thread) {
                Node::Fork(first, second) => {
                    pending.extend([self.moved(thread, first), self.moved(thread, second)]);
                }
                Node::Prefer(first, second) => {
                    let mut rivals = self.threads[thread].rivals.clone();
                    rivals.push(first);
                    let rivals = self.reach(rivals, last);
                    pending.extend([self.moved(thread, first), self.thread(second, rivals)]);
                }
                Node::Behind(set, inside, outside) => {
                    let next = self.look_behind(set, last, inside, outside);
                    pending.push(self.moved(thread, next));
                }
                // Where a rival matches too, the pattern matches all the same.
                Node::Match(_) if thread.index() >= self.nfa.nodes.len() => {
                    pending.push(self.threads[thread].node.into());
                }
                Node::Read(..) | Node::Match(_) => closed.push(thread),
            }
        }
        sort::increasing(&mut closed);
        if closed
            .last()
            .is_some_and(|it| it.index() >= self.nfa.nodes.len())
        {
            self.drop_needless(&mut closed);
        }
        closed
    }

    /// Drops the threads that cannot match, or that another stands for, so that equal states meet.
    fn drop_needless(&mut self, closed: &mut Vec<ThreadId>) {
        sort::by_key(closed, |&thread| self.threads[thread].node);
        let mut kept = Vec::new();
        for group in closed.chunk_by(|&a, &b| self.threads[a].node == self.threads[b].node) {
            self.steps += group.len() * group.len();
            for &id in group {
                let Thread { node, rivals } = &self.threads[id];
                let ends_it = |&rival: &NodeId| {
                    rival == *node || matches!(self.nfa.nodes[rival], Node::Match(None))
                };
                let has_fewer_rivals = |&other: &ThreadId| {
                    other != id
                        && self.threads[other]
                            .rivals
                            .iter()
                            .all(|it| rivals.contains(it))
                };
                if !rivals.iter().any(ends_it) && !group.iter().any(has_fewer_rivals) {
                    kept.push(id);
                }
            }
        }
        *closed = kept;
    }

    /// The nodes that `pending` lead to and that read or match, whichever way is preferred.
    fn reach(&mut self, mut pending: Vec<NodeId>, last: Option<ClassId>) -> Vec<NodeId> {
        let (mut seen, mut reached) = (QuickSet::default(), Vec::new());
        while let Some(node) = pending.pop() {
            self.steps += 1;
            if !seen.insert(node) {
                continue;
            }
            match self.nfa.nodes[node] {
                Node::Fork(first, second) | Node::Prefer(first, second) => {
                    pending.extend([first, second]);
                }
                Node::Behind(set, inside, outside) => {
                    pending.push(self.look_behind(set, last, inside, outside));
                }
                Node::Read(..) | Node::Match(_) => reached.push(node),
            }
        }
        sort::distinct(reached)
    }

    fn look_behind(
        &mut self,
        set: SetId,
        last: Option<ClassId>,
        inside: NodeId,
        outside: NodeId,
    ) -> NodeId {
        self.looked_behind = true;
        match last {
            Some(class) if self.holds(set, class) => inside,
            _ => outside,
        }
    }

    fn holds(&self, set: SetId, class: ClassId) -> bool {
        self.set_classes[set].contains(&class)
    }

    /// The thread at `node` with the rivals of `thread`.
    fn moved(&mut self, thread: ThreadId, node: NodeId) -> ThreadId {
        match thread.index() < self.nfa.nodes.len() {
            true => node.into(),
            false => self.thread(node, self.threads[thread].rivals.clone()),
        }
    }

    fn thread(&mut self, node: NodeId, rivals: Vec<NodeId>) -> ThreadId {
        if rivals.is_empty() {
            return node.into();
        }
        self.steps += rivals.len();
        *self.ids.get_or_insert(Thread { node, rivals }, |thread| {
            self.visited.push(0);
            self.threads.push(thread.clone())
        })
    }
}
