//! The fewest tokens that finish what is on a stack.
//!
//! A search by tokens takes exponential time to close twenty brackets. This one goes by items: to
//! finish `A -> α • β` costs the shortest sentence of `β`, and leaves `A` in place of `α`.
//! Dijkstra's algorithm finds the cheapest way down the stack. It knows nothing of precedence,
//! which may forbid the result, so callers try that on the table.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::stacks::{Stack, Stacks};
use crate::tables::{Cell, PlainTable, State, Symbol, Terminal, TerminalKind, Vocabulary};
use crate::util::hash::QuickMap;

/// The length of some tokens. A named one weighs a little more, as its value may be needed.
type Weight = u64;
const LITERAL: Weight = 1 << 20;
const NAMED: Weight = LITERAL + 1;
/// A few rules can have a shortest sentence of billions of tokens. Past this, we know of none.
const HEAVIEST_RULE: Weight = 1000 * LITERAL;

/// A production, and how many of its symbols are on the stack.
#[derive(Clone, Copy)]
struct Item {
    production: usize,
    dot: usize,
}

pub(super) struct Completer {
    table: &'static PlainTable,
    vocabulary: &'static Vocabulary,
    /// For each rule, the weight and the production of its shortest sentence without `$error`.
    shortest: Vec<Option<(Weight, usize)>>,
    /// The items of the states met so far, each with the weight of what it lacks.
    items: QuickMap<State, Vec<(Item, Weight)>>,
}

impl Completer {
    pub(super) fn new(table: &'static PlainTable, vocabulary: &'static Vocabulary) -> Self {
        let mut completer = Self {
            table,
            vocabulary,
            shortest: alloc::vec![None; table.rule_count()],
            items: QuickMap::default(),
        };
        while completer.shorten() {}
        completer
    }

    /// One round towards `shortest`. Says whether anything changed.
    fn shorten(&mut self) -> bool {
        let mut changed = false;
        for production in (0..self.table.production_count()).rev() {
            let weight = self.weight(Item { production, dot: 0 });
            let known = &mut self.shortest[self.table.head(production).index()];
            if let Some(weight) = weight
                && weight < known.map_or(HEAVIEST_RULE, |it| it.0)
            {
                *known = Some((weight, production));
                changed = true;
            }
        }
        changed
    }

    fn weight(&self, item: Item) -> Option<Weight> {
        let weight = |symbol| match symbol {
            Symbol::Rule(rule) => self.shortest[rule.index()].map(|it| it.0),
            Symbol::Terminal(terminal) => match self.vocabulary.kind(terminal) {
                TerminalKind::Named => Some(NAMED),
                TerminalKind::Error | TerminalKind::End => None,
                _ => Some(LITERAL),
            },
        };
        let rest = self.table.body(item.production).skip(item.dot);
        rest.map(weight).sum()
    }

    /// Tokens after which `start` accepts, or has been reduced to fewer than `depth` symbols.
    pub(super) fn complete(
        &mut self,
        stacks: &mut Stacks,
        start: Stack,
        depth: usize,
    ) -> Option<Vec<Terminal>> {
        let mut best = QuickMap::default();
        best.insert(start, (0, None));
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        let goal = loop {
            let Reverse((weight, stack)) = queue.pop()?;
            let accepts = self.table.action(stack.top, self.vocabulary.end()) == Cell::Accept;
            if accepts || stacks.depth(stack) < depth {
                break stack;
            }
            if weight > best[&stack].0 {
                continue;
            }
            for &(item, lacking) in self.items(stacks, stack) {
                let next = stacks.reduce(stack, item.dot, stacks.table.head(item.production));
                let weight: Weight = weight + lacking;
                if best.get(&next).is_none_or(|known| weight < known.0) {
                    best.insert(next, (weight, Some((stack, item))));
                    queue.push(Reverse((weight, next)));
                }
            }
        };

        // From the last token to the first.
        let mut terminals = Vec::new();
        for (_, item) in core::iter::successors(best[&goal].1, |(stack, _)| best[stack].1) {
            let mut pending: Vec<_> = self.table.body(item.production).skip(item.dot).collect();
            while let Some(symbol) = pending.pop() {
                match symbol {
                    Symbol::Terminal(terminal) => terminals.push(terminal),
                    Symbol::Rule(rule) => match self.shortest[rule.index()]? {
                        (0, _) => {}
                        (_, production) => pending.extend(self.table.body(production)),
                    },
                }
            }
        }
        terminals.reverse();
        Some(terminals)
    }

    /// The kernel items of the top state, or all the items of a first state. The table does not
    /// hold them, but any stack that ends in the state shows them: they are the productions that
    /// start some way down and lead up to it.
    fn items(&mut self, stacks: &Stacks, stack: Stack) -> &[(Item, Weight)] {
        if !self.items.contains_key(&stack.top) {
            let depth = stacks.depth(stack);
            let mut items = Vec::new();
            for production in 0..self.table.production_count() {
                for dot in depth.min(1)..=depth.min(self.table.length(production)) {
                    let item = Item { production, dot };
                    if self.follow(stacks.pop(stack, dot).top, item) == Some(stack.top) {
                        items.extend(self.weight(item).map(|weight| (item, weight)));
                    }
                }
            }
            self.items.insert(stack.top, items);
        }
        &self.items[&stack.top]
    }

    /// The state after the symbols before the dot, if the production can start in `state`.
    fn follow(&self, state: State, item: Item) -> Option<State> {
        let table = self.table;

        table.goto(state, table.head(item.production))?;
        let mut symbols = table.body(item.production).take(item.dot);
        symbols.try_fold(state, |state, symbol| match symbol {
            Symbol::Rule(rule) => table.goto(state, rule),
            Symbol::Terminal(terminal) => match table.action(state, terminal) {
                Cell::Shift(next) => Some(next),
                _ => None,
            },
        })
    }
}
