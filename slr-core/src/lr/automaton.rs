//! The automaton that every algorithm produces, before conflicts are looked at.

use crate::grammar::{ProductionId, Symbol, TerminalSet};
use crate::index::{IdVec, id};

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
