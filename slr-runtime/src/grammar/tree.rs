//! Parse trees, as arrays: nothing here recurses, however deep the tree.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use core::{fmt, iter};

use super::Grammar;
use super::interpreter::{Interpreter, Made};
use crate::error::Error;
use crate::printable::Printable;

/// Deeper levels are printed with their number, or a long list would take quadratic room.
const INDENTED_LEVELS: usize = 40;

/// The parse tree of an input, from [`Grammar::tree`].
///
/// It has a node for each token and each reduction, and a copy of the input, so it loses nothing:
/// what was skipped lies between the spans of its [tokens](Self::tokens). It displays
/// as an outline:
///
/// ```text
/// Sum
/// ├─ Sum
/// │  └─ Number "1"
/// ├─ +
/// └─ Number "2"
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    source: String,
    /// In the order shifted or reduced, so the root is the last.
    entries: Vec<Entry>,
    /// The children of every node, as positions in `entries`.
    children: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq)]
struct Entry {
    name: &'static str,
    span: Range<usize>,
    production: Option<usize>,
    children: Range<usize>,
    /// The root is its own parent.
    parent: usize,
}

impl Tree {
    pub(super) fn parse(grammar: &Grammar, input: &str) -> Result<Self, Error> {
        let mut interpreter = Interpreter::new(grammar, input);
        let mut tree = Self {
            source: String::new(),
            entries: Vec::new(),
            children: Vec::new(),
        };
        let mut stack = Vec::new();
        let mut previous_end = 0;
        loop {
            let (index, first_child) = (tree.entries.len(), tree.children.len());
            let (name, production, start) = match interpreter.step()? {
                Made::Shift(token) => {
                    previous_end = token.end;
                    (grammar.vocabulary.name(token.terminal), None, token.start)
                }
                Made::Reduce(production) => {
                    let table = grammar.table;
                    let children = stack.drain(stack.len() - table.length(production)..);
                    let start = tree.adopt(children, index).unwrap_or(previous_end);
                    let name = table.rule_name(table.head(production));
                    (name, Some(production), start)
                }
                Made::Accept => break,
            };
            tree.entries.push(Entry {
                name,
                span: start..previous_end,
                production,
                children: first_child..tree.children.len(),
                parent: index,
            });
            stack.push(index);
        }
        tree.source = input.into();
        Ok(tree)
    }

    /// Gives `children` to `parent`, and finds the start of the first that is not empty.
    fn adopt(&mut self, children: impl Iterator<Item = usize>, parent: usize) -> Option<usize> {
        let mut start = None;
        for child in children {
            self.children.push(child);
            let child = &mut self.entries[child];
            child.parent = parent;
            if !child.span.is_empty() {
                start.get_or_insert(child.span.start);
            }
        }
        start
    }

    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        self.node(self.entries.len() - 1)
    }

    /// The whole input.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Every node, each before its children, from left to right.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().descendants()
    }

    /// The tokens, from left to right.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Node<'_>> {
        let nodes = (0..self.entries.len()).map(|index| self.node(index));
        nodes.filter(Node::is_token)
    }

    /// The numbers of the productions, in the order reduced: a rightmost derivation in reverse.
    pub fn reductions(&self) -> Vec<usize> {
        let entries = self.entries.iter();
        entries.filter_map(|entry| entry.production).collect()
    }

    fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Tree ")?;
        f.debug_list().entries(self.nodes()).finish()
    }
}

/// A token or a rule in a [`Tree`]. It displays as the outline of all that is under it.
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: usize,
}

impl<'tree> Node<'tree> {
    /// The name of its rule or terminal.
    pub fn name(&self) -> &'static str {
        self.entry().name
    }

    /// Its bytes in the input, with no skipped text at either end. A node that matched nothing has
    /// an empty span at the end of the token before it.
    pub fn span(&self) -> Range<usize> {
        self.entry().span.clone()
    }

    /// The input within its span.
    pub fn text(&self) -> &'tree str {
        &self.tree.source[self.span()]
    }

    /// Whether it is a token, and not a rule.
    pub fn is_token(&self) -> bool {
        self.production().is_none()
    }

    /// The number of the production that it was reduced by, or `None` for a token.
    pub fn production(&self) -> Option<usize> {
        self.entry().production
    }

    /// Its children, one for each symbol of its production.
    pub fn children(
        &self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'tree> {
        let tree = self.tree;
        let children = &tree.children[self.entry().children.clone()];
        children.iter().map(move |&index| tree.node(index))
    }

    /// The node that it is a child of, or `None` for the root.
    pub fn parent(&self) -> Option<Self> {
        let parent = self.entry().parent;
        (parent != self.index).then(|| self.tree.node(parent))
    }

    /// Itself and every node under it, each before its children, from left to right.
    pub fn descendants(&self) -> impl Iterator<Item = Self> + use<'tree> {
        self.with_depths().map(|(node, _)| node)
    }

    fn with_depths(&self) -> impl Iterator<Item = (Self, usize)> + use<'tree> {
        let mut pending = alloc::vec![(*self, 0)];
        iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            pending.extend(node.children().rev().map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    fn is_last_child(&self) -> bool {
        let last = self.parent().and_then(|it| it.children().next_back());
        last == Some(*self)
    }

    fn entry(&self) -> &'tree Entry {
        &self.tree.entries[self.index]
    }

    fn write_label(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Printable(self.name()))?;
        if self.is_token() && self.text() != self.name() {
            write!(f, " {:?}", self.text())?;
        } else if !self.is_token() && self.children().len() == 0 {
            f.write_str(" ε")?;
        }
        Ok(())
    }
}

impl PartialEq for Node<'_> {
    /// Whether the two are the same node of the same tree.
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl Eq for Node<'_> {}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut guides = [""; INDENTED_LEVELS];
        for (node, depth) in self.with_depths() {
            if let Some(level) = depth.checked_sub(1) {
                f.write_str("\n")?;
                let mut above = guides.iter().take(level);
                above.try_for_each(|guide| f.write_str(guide))?;
                let (branch, guide) = if node.is_last_child() {
                    ("└─ ", "   ")
                } else {
                    ("├─ ", "│  ")
                };
                if level < INDENTED_LEVELS {
                    guides[level] = guide;
                    f.write_str(branch)?;
                } else {
                    write!(f, "({depth}) ")?;
                }
            }
            node.write_label(f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", Printable(self.name()), self.span())
    }
}
