//! Where the nodes of a tree live, and the ways to make them.

use std::ops::Range;

use bumpalo::Bump;

use super::ast::{Expr, ExprKind, ExprNode, Spanned};

/// Holds a tree, and frees it all at once. Nodes are `Copy`, so none has anything to drop.
#[derive(Default)]
pub(crate) struct Arena(Bump);

impl Arena {
    #[inline]
    pub(super) fn expr<'a>(&'a self, span: Range<usize>, kind: ExprKind<'a>) -> Expr<'a> {
        self.0.alloc_with(|| ExprNode {
            kind,
            span: span.into(),
            parentheses: 0,
        })
    }

    #[inline]
    pub(super) fn parenthesized<'a>(&'a self, inner: Expr<'a>) -> Expr<'a> {
        let mut node = *inner;
        node.parentheses += 1;
        self.0.alloc(node)
    }

    #[inline]
    pub(super) fn one<T: Copy>(&self, node: T) -> &T {
        self.0.alloc(node)
    }

    #[inline]
    pub(super) fn list<T: Copy>(&self, nodes: impl AsRef<[T]>) -> &[T] {
        self.0.alloc_slice_copy(nodes.as_ref())
    }

    pub(super) fn text(&self, text: &str) -> &str {
        self.0.alloc_str(text)
    }
}

pub(super) fn at<T>(span: Range<usize>, node: T) -> Spanned<T> {
    let span = span.into();
    Spanned { node, span }
}

pub(super) fn extended<T>(list: Option<Vec<T>>, next: T) -> Vec<T> {
    let mut list = list.unwrap_or_else(|| Vec::with_capacity(4));
    list.push(next);
    list
}
