//! The automaton that every algorithm produces, before conflicts are looked at.

use crate::util::index::{IdVec, id};
use crate::util::set::IdSet;
use crate::values::grammar::{Grammar, ProductionId, Symbol, TerminalSet};

id! {
    /// A state. States are numbered as in the textbooks: breadth first from the first start
    /// symbol, then from each further one.
    pub StateId
}

/// A production with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// How many symbols stand before the dot.
    pub dot: u32,
}

/// The canonical collection.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The states.
    pub states: IdVec<StateId, State>,
    /// The first state of each start symbol.
    pub starts: Vec<StateId>,
}

/// One set of items.
#[derive(Clone, Debug)]
pub struct State {
    /// The kernel items, in the order in which they were found.
    pub kernel: Vec<Item>,
    /// The transitions, in the order in which their symbols first follow the dot.
    pub transitions: Vec<(Symbol, StateId)>,
    /// The complete items, by increasing production.
    pub reductions: Vec<Reduction>,
}

/// A production and the terminals on which it is reduced.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// The production. `S' -> S` stands for accepting.
    pub production: ProductionId,
    /// The terminals.
    pub lookahead: TerminalSet,
}

impl Item {
    /// The symbol after the dot, unless the item is complete.
    #[inline(always)]
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        let symbols = grammar.productions[self.production].symbols.as_slice();
        let dot = self.dot as usize;
        if dot < symbols.len() {
            Some(symbols[dot])
        } else {
            None
        }
    }

    /// The item with its dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        let dot = self.dot + 1;
        Self { dot, ..self }
    }

    /// The item as `E -> E • + T`.
    pub fn text(self, grammar: &Grammar) -> String {
        let production = &grammar.productions[self.production];
        let mut words = vec![grammar.rules[production.rule].name.as_str(), "->"];
        words.extend(production.symbols.iter().map(|&it| grammar.name(it)));
        words.insert(2 + self.dot as usize, "•");
        words.join(" ")
    }
}

impl State {
    /// All of its items in textbook order: the kernel, then the productions of each rule in the
    /// order in which the rules first follow a dot.
    pub fn closure(&self, grammar: &Grammar) -> Vec<Item> {
        let mut items = self.kernel.clone();
        let mut expanded = IdSet::new(grammar.rules.len());
        let mut at = 0;
        while at < items.len() {
            if let Some(Symbol::Rule(rule)) = items[at].next(grammar)
                && expanded.insert(rule)
            {
                let productions = grammar.rules[rule].productions.iter();
                items.extend(productions.map(|&production| Item { production, dot: 0 }));
            }
            at += 1;
        }
        items
    }

    /// Where `symbol` leads, before any conflict is resolved.
    pub fn target(&self, symbol: Symbol) -> Option<StateId> {
        let transition = self.transitions.iter().find(|it| it.0 == symbol);
        transition.map(|it| it.1)
    }
}
