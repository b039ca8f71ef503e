//! What a node is, and the ways from it to others.

use core::iter;
use core::ops::Range;

use super::{Entry, Kind, NodeId, Tree};
use crate::grammar::leaves::Leaf;
use crate::text::Input;

/// A token or a rule in a [`Tree`]. It displays as the outline of all that is under it.
pub struct Node<'tree, I: Input + ?Sized = str> {
    pub(super) tree: &'tree Tree<I>,
    pub(super) id: NodeId,
}

impl<'tree, I: Input + ?Sized> Node<'tree, I> {
    /// The name of its rule, its terminal or its `%skip`. Other skipped text is `$skip`, and text
    /// that is no token is `$unreadable`.
    pub fn name(&self) -> &'static str {
        let (grammar, table) = (&self.tree.grammar, self.tree.grammar.table);
        match self.entry().kind {
            Kind::Leaf(leaf) => leaf.name(grammar),
            Kind::Rule(production) => table.rule_name(table.head(production as usize)),
            Kind::Caught => "$error",
            Kind::Unfinished => grammar.start_name(),
        }
    }

    /// Its bytes in the input, with no skipped text at either end. A node that matched nothing has
    /// an empty span at the end of the token before it.
    ///
    /// In a tree from [`recover_tree`](crate::Grammar::recover_tree) a span is just that of the
    /// node's children. So the root spans the whole input, and an empty node that comes first in a
    /// rule stands where the rule's text starts.
    pub fn span(&self) -> Range<usize> {
        self.entry().span.clone()
    }

    /// The input within its span.
    pub fn text(&self) -> &'tree I {
        self.tree.source().part(self.span())
    }

    /// Whether it is a token, and not a rule. Skipped and unreadable text count as tokens.
    pub fn is_token(&self) -> bool {
        self.leaf().is_some()
    }

    /// Whether it is text that the lexer skips, such as white space or a comment.
    pub fn is_skipped(&self) -> bool {
        self.leaf().is_some_and(Leaf::is_skipped)
    }

    /// Whether it is a token that a repair put in. It has no text.
    pub fn is_inserted(&self) -> bool {
        matches!(self.leaf(), Some(Leaf::Inserted(_)))
    }

    /// Whether it is a token or unreadable text that a repair left out, or that `$error` replaced.
    pub fn is_deleted(&self) -> bool {
        matches!(self.leaf(), Some(Leaf::Deleted(_) | Leaf::Unreadable))
    }

    /// The number of the production that it was reduced by. It is `None` for a token, for `$error`,
    /// and for the root of an input that no repair could finish.
    pub fn production(&self) -> Option<usize> {
        match self.entry().kind {
            Kind::Rule(production) => Some(production as usize),
            _ => None,
        }
    }

    /// Its children: one for each symbol of its production and, in a tree from
    /// [`recover_tree`](crate::Grammar::recover_tree), what was skipped or deleted between them.
    pub fn children(
        &self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'tree, I> {
        let tree = self.tree;
        self.child_ids().iter().map(move |&id| tree.node(id))
    }

    /// The node that it is a child of, or `None` for the root.
    pub fn parent(&self) -> Option<Self> {
        let parent = self.entry().parent;
        (parent != self.id).then(|| self.tree.node(parent))
    }

    /// Its parent, that node's parent, and so on up to the root.
    pub fn ancestors(&self) -> impl Iterator<Item = Self> + use<'tree, I> {
        iter::successors(self.parent(), Self::parent)
    }

    /// The next child of its parent.
    pub fn next_sibling(&self) -> Option<Self> {
        self.sibling(Side::Right)
    }

    /// The child of its parent that comes before it.
    pub fn previous_sibling(&self) -> Option<Self> {
        self.sibling(Side::Left)
    }

    /// Itself and every node under it, each before its children, from left to right.
    pub fn descendants(&self) -> impl Iterator<Item = Self> + use<'tree, I> {
        let top = *self;
        iter::successors(Some(top), move |node| node.step(top, Side::Right))
    }

    /// The tokens among its [descendants](Self::descendants).
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Self> + use<'tree, I> {
        let first = |side| match self.is_token() {
            true => Some(*self),
            false => self.token_towards(*self, side),
        };
        Tokens {
            top: *self,
            ends: first(Side::Right).zip(first(Side::Left)),
        }
    }

    /// The innermost of its descendants whose span holds the byte at `offset`, if its own does.
    pub fn node_at(&self, offset: usize) -> Option<Self> {
        let holds = |node: &Self| node.span().contains(&offset);
        let inner = |node: &Self| {
            let children = node.child_ids();
            let first = children.partition_point(|&it| self.tree.entry(it).span.end <= offset);
            Some(self.tree.node(*children.get(first)?)).filter(holds)
        };
        iter::successors(Some(*self).filter(holds), inner).last()
    }

    pub(super) fn entry(&self) -> &'tree Entry {
        self.tree.entry(self.id)
    }

    fn leaf(&self) -> Option<Leaf> {
        match self.entry().kind {
            Kind::Leaf(leaf) => Some(leaf),
            _ => None,
        }
    }

    fn child_ids(&self) -> &'tree [NodeId] {
        let Range { start, end } = self.entry().children;
        &self.tree.children[start as usize..end as usize]
    }

    fn sibling(&self, side: Side) -> Option<Self> {
        let slot = match side {
            Side::Left => self.entry().slot.checked_sub(1)?,
            Side::Right => self.entry().slot + 1,
        };
        let is_sibling = self.parent()?.entry().children.contains(&slot);
        is_sibling.then(|| self.tree.node(self.tree.children[slot as usize]))
    }

    /// The next node of a walk under `top` that goes towards `side`, and meets parents first.
    fn step(&self, top: Self, side: Side) -> Option<Self> {
        let child = match side {
            Side::Left => self.children().next_back(),
            Side::Right => self.children().next(),
        };
        child.or_else(|| {
            let upwards = iter::once(*self).chain(self.ancestors());
            upwards
                .take_while(|it| *it != top)
                .find_map(|it| it.sibling(side))
        })
    }

    /// The next token of that walk.
    fn token_towards(&self, top: Self, side: Side) -> Option<Self> {
        iter::successors(self.step(top, side), |it| it.step(top, side)).find(Self::is_token)
    }
}

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// The tokens under `top`.
struct Tokens<'tree, I: Input + ?Sized> {
    top: Node<'tree, I>,
    /// The first and the last of those that are left.
    ends: Option<(Node<'tree, I>, Node<'tree, I>)>,
}

impl<'tree, I: Input + ?Sized> Iterator for Tokens<'tree, I> {
    type Item = Node<'tree, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let (first, last) = self.ends.take()?;
        if first != last {
            self.ends = first.token_towards(self.top, Side::Right).zip(Some(last));
        }
        Some(first)
    }
}

impl<I: Input + ?Sized> DoubleEndedIterator for Tokens<'_, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (first, last) = self.ends.take()?;
        if first != last {
            self.ends = Some(first).zip(last.token_towards(self.top, Side::Left));
        }
        Some(last)
    }
}

impl<I: Input + ?Sized> Clone for Node<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: Input + ?Sized> Copy for Node<'_, I> {}

impl<I: Input + ?Sized> PartialEq for Node<'_, I> {
    /// Whether the two are the same node of the same tree.
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.id == other.id
    }
}

impl<I: Input + ?Sized> Eq for Node<'_, I> {}
