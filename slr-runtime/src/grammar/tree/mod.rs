//! Parse trees, as arrays: nothing here recurses, however deep the tree.

mod build;
mod lists;
mod node;
mod outline;

pub use node::Node;

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::ops::Range;

use super::Grammar;
use super::leaves::Leaf;
use crate::text::Input;

/// The parse tree of an input, from [`Grammar::tree`] or [`Grammar::recover_tree`].
///
/// It has a node for each token and each reduction, and a copy of the input, so it loses nothing.
/// From `tree`, what was skipped lies between the spans of its [tokens](Self::tokens). From
/// `recover_tree`, that has nodes too. It displays as an outline:
///
/// ```text
/// Sum
/// ├─ Sum
/// │  └─ Number "1"
/// ├─ +
/// └─ Number "2"
/// ```
pub struct Tree<I: Input + ?Sized = str> {
    grammar: Grammar,
    source: I::Owned,
    /// In the order shifted or reduced.
    entries: Vec<Entry>,
    /// The children of every node, those of one node together.
    children: Vec<NodeId>,
    root: NodeId,
}

/// A position in a tree's `entries`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct NodeId(u32);

#[derive(Clone)]
struct Entry {
    kind: Kind,
    span: Range<usize>,
    /// Its part of the tree's `children`.
    children: Range<u32>,
    /// The root is its own parent.
    parent: NodeId,
    /// Where it stands in the tree's `children`.
    slot: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Leaf(Leaf),
    /// A reduction by the production with this number.
    Rule(u32),
    /// `$error`, over what it replaced.
    Caught,
    /// The start symbol, over all that was read of an input that no repair could finish.
    Unfinished,
}

impl<I: Input + ?Sized> Tree<I> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, I> {
        self.node(self.root)
    }

    /// The whole input.
    pub fn source(&self) -> &I {
        self.source.borrow()
    }

    /// Every node, each before its children, from left to right.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_, I>> {
        self.root().descendants()
    }

    /// The tokens, from left to right. In a tree from [`Grammar::recover_tree`] their texts, joined,
    /// are the input.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Node<'_, I>> {
        self.root().tokens()
    }

    /// The innermost node whose span holds the byte at `offset`.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, I>> {
        self.root().node_at(offset)
    }

    /// The numbers of the productions, in the order reduced: a rightmost derivation in reverse.
    pub fn reductions(&self) -> Vec<usize> {
        self.all().filter_map(|node| node.production()).collect()
    }

    fn all(&self) -> impl Iterator<Item = Node<'_, I>> {
        (0..self.entries.len()).map(|index| self.node(NodeId(index as u32)))
    }

    fn node(&self, id: NodeId) -> Node<'_, I> {
        Node { tree: self, id }
    }

    #[inline]
    fn entry(&self, id: NodeId) -> &Entry {
        &self.entries[id.0 as usize]
    }
}

impl<I: Input + ?Sized> Clone for Tree<I> {
    fn clone(&self) -> Self {
        Self {
            source: self.source().to_owned(),
            entries: self.entries.clone(),
            children: self.children.clone(),
            ..*self
        }
    }
}

impl<I: Input + ?Sized> PartialEq for Tree<I> {
    fn eq(&self, other: &Self) -> bool {
        self.source().as_text().as_bytes() == other.source().as_text().as_bytes()
            && self.entries.len() == other.entries.len()
            && self.all().zip(other.all()).all(|(a, b)| {
                let facts =
                    |it: Node<'_, I>| (it.name(), it.span(), it.production(), it.entry().parent);
                facts(a) == facts(b)
            })
    }
}

impl<I: Input + ?Sized> Eq for Tree<I> {}

impl<I: Input + ?Sized> fmt::Display for Tree<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

impl<I: Input + ?Sized> fmt::Debug for Tree<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Tree ")?;
        f.debug_list().entries(self.nodes()).finish()
    }
}
