//! A list without its chain of left recursion.

use alloc::vec::Vec;

use super::Node;
use crate::tables::{Rule, Symbol};
use crate::text::Input;

impl<'tree, I: Input + ?Sized> Node<'tree, I> {
    /// Its children, but where the first symbol is its own rule again, that node's flat children
    /// stand in its place. So a left-recursive list is one row, with its separators and all that
    /// lies between them.
    pub fn flat_children(&self) -> impl DoubleEndedIterator<Item = Self> + use<'tree, I> {
        self.flatten(&mut |link| link.children().collect())
            .into_iter()
    }

    /// The items of a list, such as `$(Expr),+` or `List -> List , Expr | Expr`: its
    /// [flat children](Self::flat_children), without separators or skipped and deleted text.
    ///
    /// Of a rule that is no list, they are the nodes of its production's symbols.
    pub fn items(&self) -> impl DoubleEndedIterator<Item = Self> + use<'tree, I> {
        let table = self.tree.grammar.table;
        let productions = self.rule().into_iter().flat_map(|rule| {
            let own = (0..table.production_count()).filter(move |&it| table.head(it) == rule);
            own.filter(move |&it| {
                table
                    .body(it)
                    .next()
                    .is_some_and(|it| it != Symbol::Rule(rule))
            })
        });
        let first_items: Vec<usize> = productions.collect();
        let items = self.flatten(&mut |link| {
            let mut symbols: Vec<_> = link.symbols().collect();
            // A separator is what stands between the list so far and something that could start it.
            if let Some(production) = link.inner_list().and(link.production()) {
                let is_item = |&at: &usize| {
                    let mut bodies = first_items.iter().map(|&it| table.body(it));
                    bodies.any(|body| body.eq(table.body(production).skip(at)))
                };
                symbols.drain(1..(1..symbols.len()).find(is_item).unwrap_or(1));
            }
            symbols
        });
        items.into_iter()
    }

    /// Joins the `parts` of each link of the chain, which hold the next link.
    fn flatten(&self, parts: &mut dyn FnMut(Self) -> Vec<Self>) -> Vec<Self> {
        let (mut flat, mut pending, mut link) = (Vec::new(), alloc::vec![*self], Some(*self));
        while let Some(node) = pending.pop() {
            if Some(node) == link {
                pending.extend(parts(node).into_iter().rev());
                link = node.inner_list();
            } else {
                flat.push(node);
            }
        }
        flat
    }

    /// Its first symbol, if that is its own rule again.
    fn inner_list(&self) -> Option<Self> {
        let rule = self.rule()?;
        self.symbols().next().filter(|it| it.rule() == Some(rule))
    }

    fn symbols(&self) -> impl Iterator<Item = Self> + use<'tree, I> {
        self.children()
            .filter(|it| !it.is_skipped() && !it.is_deleted())
    }

    fn rule(&self) -> Option<Rule> {
        Some(self.tree.grammar.table.head(self.production()?))
    }
}
