//! Grows a derivation outwards from the conflict.

use std::collections::VecDeque;

use super::frontier::{Fingerprint, Frontier};
use super::graph::Graph;
use crate::explain::{Derivation, Step};
use crate::lr::Item;
use crate::util::index::Id;
use crate::util::list::ToList;
use crate::values::grammar::{ProductionId, RuleId, Symbol, TerminalId};

/// A derivation whose root may yet get a parent, and whose last leaves may yet be expanded.
pub(super) struct Builder<'a> {
    graph: &'a Graph<'a>,
    settled: VecDeque<Step>,
    /// Only `Leaf` and `Close`.
    pending: VecDeque<Step>,
}

impl<'a> Builder<'a> {
    /// The one node of `item`, with the dot where the item has it.
    pub(super) fn new(graph: &'a Graph<'a>, item: Item) -> Self {
        let mut builder = Self {
            graph,
            settled: VecDeque::from([Step::Dot]),
            pending: VecDeque::new(),
        };
        builder.wrap(item, &graph.symbols(item.production)[item.dot as usize..]);
        builder
    }

    /// Makes the tree so far the symbol after the dot of `parent`.
    pub(super) fn climb(&mut self, parent: Item) {
        self.wrap(parent, self.graph.beyond(parent));
    }

    fn wrap(&mut self, item: Item, after: &[Symbol]) {
        let before = &self.graph.symbols(item.production)[..item.dot as usize];
        for &symbol in before.iter().rev() {
            self.settled.push_front(Step::Leaf(symbol));
        }
        self.settled.push_front(Step::Open(item.production));
        self.pending.extend(after.iter().copied().map(Step::Leaf));
        self.pending.push_back(Step::Close);
    }

    /// Replaces the first pending symbol by a production of it.
    pub(super) fn expand(&mut self, production: ProductionId) {
        self.take();
        self.settled.push_back(Step::Open(production));
        self.pending.push_front(Step::Close);
        for &symbol in self.graph.symbols(production).iter().rev() {
            self.pending.push_front(Step::Leaf(symbol));
        }
    }

    /// Settles the first pending symbol as a leaf.
    pub(super) fn keep(&mut self) {
        let leaf = self.take().map(Step::Leaf);
        self.settled.extend(leaf);
    }

    /// Settles the first pending symbol, a nullable rule, as deriving nothing.
    pub(super) fn erase(&mut self) {
        if let Some(Symbol::Rule(rule)) = self.take() {
            self.settled.push_back(Step::Empty(rule));
        }
    }

    /// Expands pending symbols until `terminal` is the next leaf. They must allow it.
    pub(super) fn expose(&mut self, terminal: TerminalId) {
        while let Some(Symbol::Rule(rule)) = self.peek() {
            let Some(descent) = descent(self.graph, rule, terminal) else {
                self.erase();
                continue;
            };
            for item in descent {
                self.expand(item.production);
                (0..item.dot).for_each(|_| self.erase());
            }
        }
    }

    /// Settles the rest, as briefly as it can.
    pub(super) fn finish(mut self) -> Derivation {
        while let Some(symbol) = self.peek() {
            match self.graph.is_nullable(symbol) {
                true => self.erase(),
                false => self.keep(),
            }
        }
        let steps = self.settled.into();
        Derivation { steps }
    }

    fn peek(&mut self) -> Option<Symbol> {
        loop {
            match *self.pending.front()? {
                Step::Leaf(symbol) => return Some(symbol),
                _ => self.settled.extend(self.pending.pop_front()),
            }
        }
    }

    fn take(&mut self) -> Option<Symbol> {
        let symbol = self.peek()?;
        self.pending.pop_front();
        Some(symbol)
    }
}

/// The shortest way for `rule` to start with `terminal`: items, outermost first, each with only
/// nullable symbols before its dot. It ends because no symbol is visited twice.
fn descent(graph: &Graph, rule: RuleId, terminal: TerminalId) -> Option<Vec<Item>> {
    let mut frontier = Frontier::new();
    frontier.push(0, (Symbol::Rule(rule), None, 0), None);
    loop {
        let (id, (symbol, _, cost)) =
            frontier.pop(|node| Fingerprint::default().with(symbol_code(node.0)))?;
        let Symbol::Rule(rule) = symbol else {
            return Some(frontier.trail(id).iter().filter_map(|it| it.1).to_list());
        };
        for &production in &graph.grammar.rules[rule].productions {
            for (dot, &corner) in (0..).zip(graph.left_corners(production)) {
                if graph.can_start(&[corner], terminal) {
                    let item = Item { production, dot };
                    let cost = cost + wrapping_cost(graph, item);
                    frontier.push(cost, (corner, Some(item), cost), Some(id));
                }
            }
        }
    }
}

/// What a node of `item` adds to a derivation: mostly the symbols that it leaves to be read.
pub(super) fn wrapping_cost(graph: &Graph, item: Item) -> usize {
    // Further symbols are taken to be solid, so that a long alternative makes no step slow.
    const MAX_EXAMINED: usize = 32;
    let beyond = graph.beyond(item);
    let (near, far) = beyond.split_at(beyond.len().min(MAX_EXAMINED));
    1 + 16 * (graph.solid_length(near) + far.len())
}

/// A number that no other symbol has.
#[inline(always)]
pub(super) fn symbol_code(symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => 2 * terminal.index(),
        Symbol::Rule(rule) => 2 * rule.index() + 1,
    }
}
