//! Arrays with an entry for every symbol or every item of a grammar.

use std::ops::{Index, IndexMut};

use super::Item;
use crate::util::index::Id;
use crate::values::grammar::{Grammar, Symbol};

/// A value for each symbol.
pub(super) struct BySymbol<T> {
    terminals: usize,
    values: Box<[T]>,
}

impl<T: Clone> BySymbol<T> {
    pub(super) fn filled(grammar: &Grammar, value: T) -> Self {
        let terminals = grammar.terminals.len();
        let values = vec![value; terminals + grammar.rules.len()].into();
        Self { terminals, values }
    }
}

impl<T> BySymbol<T> {
    #[inline(always)]
    fn position(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Rule(rule) => self.terminals + rule.index(),
        }
    }
}

impl<T> Index<Symbol> for BySymbol<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, symbol: Symbol) -> &T {
        &self.values[self.position(symbol)]
    }
}

impl<T> IndexMut<Symbol> for BySymbol<T> {
    #[inline(always)]
    fn index_mut(&mut self, symbol: Symbol) -> &mut T {
        &mut self.values[self.position(symbol)]
    }
}

/// A value for each item.
pub(super) struct ByItem<T> {
    /// Where the items of each production begin.
    starts: Box<[usize]>,
    values: Box<[T]>,
}

impl<T> ByItem<T> {
    pub(super) fn from_fn(grammar: &Grammar, mut value: impl FnMut(Item) -> T) -> Self {
        let (mut starts, mut values) = (Vec::new(), Vec::new());
        for (production, body) in grammar.productions.entries() {
            starts.push(values.len());
            for dot in 0..body.symbols.len() as u32 + 1 {
                values.push(value(Item { production, dot }));
            }
        }
        let (starts, values) = (starts.into(), values.into());
        Self { starts, values }
    }
}

impl<T> Index<Item> for ByItem<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, item: Item) -> &T {
        &self.values[self.starts[item.production.index()] + item.dot as usize]
    }
}

impl<T> IndexMut<Item> for ByItem<T> {
    #[inline(always)]
    fn index_mut(&mut self, item: Item) -> &mut T {
        &mut self.values[self.starts[item.production.index()] + item.dot as usize]
    }
}
