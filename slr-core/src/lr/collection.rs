//! Finds the states of an automaton, and numbers them as the textbooks do.
//!
//! The search is breadth first. A state's transitions come in the order in which their symbols
//! first follow a dot in its closure. The algorithms differ only in when two kernels are the same
//! state, which an [`Identity`] decides.

use super::dense::{ByItem, BySymbol};
use super::limits::{Budget, Exceeded};
use super::{Automaton, Item, Reduction, State, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::grammar::{Grammar, Symbol};

/// The LR(0) automaton. Its reductions have no lookaheads yet.
pub(super) fn lr0(grammar: &Grammar) -> Result<Automaton, Exceeded> {
    let identity = SameKernel {
        single: ByItem::from_fn(grammar, |_| None),
        several: QuickMap::default(),
    };
    collect(grammar, identity)
}

/// Tells known states from new ones.
pub(super) trait Identity {
    /// Notes that `state` is the first state of the start symbol at `index`.
    fn start(&mut self, _index: usize, _state: StateId) {}

    /// Notes that the calls of `target` that follow are for the transitions of `state`.
    fn leave(&mut self, _state: StateId) {}

    /// The state with this kernel to which `symbol` leads. If it is new, it becomes `fresh`.
    fn target(&mut self, symbol: Symbol, kernel: &[Item], fresh: StateId) -> StateId;
}

/// The automaton whose states `identity` tells apart. Its reductions have no lookaheads yet.
pub(super) fn collect(
    grammar: &Grammar,
    mut identity: impl Identity,
) -> Result<Automaton, Exceeded> {
    let mut budget = Budget::new(grammar);
    let mut moves = Moves::new(grammar);
    let (mut states, mut starts) = (IdVec::default(), Vec::new());
    for (index, start) in grammar.starts.iter().enumerate() {
        let production = start.production;
        let first: StateId = states.push(unexplored(&[Item { production, dot: 0 }]));
        identity.start(index, first);
        starts.push(first);
        let mut next = first.index();
        while next < states.len() {
            let id = StateId::new(next);
            moves.find(&states[id].kernel, &mut budget)?;
            identity.leave(id);
            states[id].reductions = moves.reductions();
            states[id].transitions = moves.transitions(&mut identity, &mut states);
            next += 1;
        }
    }
    Ok(Automaton { states, starts })
}

fn unexplored(kernel: &[Item]) -> State {
    State {
        kernel: kernel.to_vec(),
        transitions: Vec::new(),
        reductions: Vec::new(),
    }
}

/// The items of one closure, sorted by what follows their dots.
struct Moves<'a> {
    grammar: &'a Grammar,
    next_symbol: ByItem<Option<Symbol>>,
    /// The symbols that follow a dot, in order.
    symbols: Vec<Symbol>,
    /// The kernel to which each of them leads.
    kernels: BySymbol<Vec<Item>>,
    complete: Vec<Item>,
}

impl<'a> Moves<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            next_symbol: ByItem::from_fn(grammar, |item| item.next(grammar)),
            symbols: Vec::new(),
            kernels: BySymbol::filled(grammar, Vec::new()),
            complete: Vec::new(),
        }
    }

    /// Sorts the closure of `kernel`. The list of symbols is also the queue of rules to expand.
    fn find(&mut self, kernel: &[Item], budget: &mut Budget) -> Result<(), Exceeded> {
        for &item in kernel {
            self.add(item);
        }
        let (mut at, mut items, mut rules) = (0, kernel.len(), 0);
        while at < self.symbols.len() {
            if let Symbol::Rule(rule) = self.symbols.as_slice()[at] {
                let productions = &self.grammar.rules[rule].productions;
                for &production in productions {
                    self.add(Item { production, dot: 0 });
                }
                items += productions.len();
                rules += 1;
            }
            at += 1;
        }
        budget.add_state(items, kernel.len() + rules + self.complete.len())
    }

    #[inline(always)]
    fn add(&mut self, item: Item) {
        let Some(symbol) = self.next_symbol[item] else {
            return self.complete.push(item);
        };
        let kernel = &mut self.kernels[symbol];
        kernel.push(item.advanced());
        if kernel.len() == 1 {
            self.symbols.push(symbol);
        }
    }

    /// Takes the complete items.
    fn reductions(&mut self) -> Vec<Reduction> {
        sort::increasing(&mut self.complete);
        let reduction = |item: Item| Reduction {
            production: item.production,
            lookahead: self.grammar.terminal_set(),
        };
        self.complete.drain(..).map(reduction).to_list()
    }

    /// Takes the other items, and adds to `states` the kernels that are new.
    fn transitions(
        &mut self,
        identity: &mut impl Identity,
        states: &mut IdVec<StateId, State>,
    ) -> Vec<(Symbol, StateId)> {
        let mut transitions = Vec::with_capacity(self.symbols.len());
        let mut fresh = states.len();
        for &symbol in &self.symbols {
            let kernel = &mut self.kernels[symbol];
            let target = identity.target(symbol, kernel.as_slice(), StateId::new(fresh));
            if target.index() == fresh {
                states.push(unexplored(kernel));
                fresh += 1;
            }
            transitions.push((symbol, target));
            kernel.clear();
        }
        self.symbols.clear();
        transitions
    }
}

/// LR(0): kernels with the same items, in any order, are the same state.
struct SameKernel {
    /// Most transitions lead to a kernel of one item, which needs no hashing.
    single: ByItem<Option<StateId>>,
    several: QuickMap<Vec<Item>, StateId>,
}

impl Identity for SameKernel {
    #[inline(always)]
    fn target(&mut self, _: Symbol, kernel: &[Item], fresh: StateId) -> StateId {
        if let [item] = *kernel {
            return match self.single[item] {
                Some(state) => state,
                None => *self.single[item].insert(fresh),
            };
        }
        // Each order is remembered too, so that a kernel is sorted only when first seen that way.
        if let Some(&state) = self.several.get(kernel) {
            return state;
        }
        let mut sorted = kernel.to_vec();
        sort::increasing(&mut sorted);
        let state = *self.several.get_or_insert(sorted, |_| fresh);
        self.several.insert(kernel.to_vec(), state);
        state
    }
}
