//! One line of an outline.

use std::fmt::Display;

use super::super::ast::{Expr, Pattern, Span, Statement};

/// What can nest without bound is described only when its turn comes, so nothing recurses.
pub(super) enum Node<'a> {
    Statement(&'a Statement<'a>),
    Expr(Expr<'a>),
    Pattern(&'a Pattern<'a>),
    Described(Line<'a>),
}

pub(super) struct Line<'a> {
    pub(super) label: String,
    pub(super) span: Option<Span>,
    pub(super) children: Vec<(&'static str, Node<'a>)>,
}

pub(super) fn line<'a>(kind: impl Display) -> Line<'a> {
    Line {
        label: kind.to_string(),
        span: None,
        children: Vec::new(),
    }
}

impl<'a> Line<'a> {
    pub(super) fn at(self, span: Span) -> Self {
        let span = Some(span);
        Self { span, ..self }
    }

    /// A field that holds a word or a number, and so stays on this line.
    pub(super) fn says(self, field: &str, value: impl Display) -> Self {
        self.lists(field, [value])
    }

    /// The same for any number of them.
    pub(super) fn lists(mut self, field: &str, all: impl IntoIterator<Item: Display>) -> Self {
        let words = all.into_iter().map(|it| format!(" {field}={it}"));
        self.label.extend(words);
        self
    }

    /// A field that holds a node.
    pub(super) fn one(self, field: &'static str, child: impl Into<Node<'a>>) -> Self {
        self.all(field, [child])
    }

    /// The same for any number of them.
    pub(super) fn all(
        mut self,
        field: &'static str,
        all: impl IntoIterator<Item: Into<Node<'a>>>,
    ) -> Self {
        let children = all.into_iter().map(|it| (field, it.into()));
        self.children.extend(children);
        self
    }
}

impl<'a> From<&'a Statement<'a>> for Node<'a> {
    fn from(it: &'a Statement<'a>) -> Self {
        Self::Statement(it)
    }
}

impl<'a> From<Expr<'a>> for Node<'a> {
    fn from(it: Expr<'a>) -> Self {
        Self::Expr(it)
    }
}

impl<'a> From<&Expr<'a>> for Node<'a> {
    fn from(it: &Expr<'a>) -> Self {
        Self::Expr(it)
    }
}

impl<'a> From<&'a Pattern<'a>> for Node<'a> {
    fn from(it: &'a Pattern<'a>) -> Self {
        Self::Pattern(it)
    }
}

impl<'a> From<Line<'a>> for Node<'a> {
    fn from(it: Line<'a>) -> Self {
        Self::Described(it)
    }
}
