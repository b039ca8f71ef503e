//! The automaton seen backwards: what leads to a state, and what encloses an item.

use crate::explain::Action;
use crate::lr::{Analysis, Conflict, Item, StateId};
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::values::grammar::{
    Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, TerminalSet,
};

/// The distance of a further start symbol's first state. It is large so that an example starts
/// from the first start symbol if any can.
const FURTHER_START: usize = 1 << 16;

/// A grammar and its automaton, indexed for searches that start at a conflict.
pub(crate) struct Graph<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) analysis: &'a Analysis,
    /// The states that lead to each state. The first is on a shortest path from a start.
    pub(super) predecessors: IdVec<StateId, Vec<StateId>>,
    /// The length of that path.
    pub(super) distance: IdVec<StateId, usize>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let states = &analysis.automaton.states;
        let mut predecessors = IdVec::filled(Vec::new(), states.len());
        let mut distance = IdVec::filled(0, states.len());
        for (index, &start) in analysis.automaton.starts.iter().enumerate() {
            distance[start] = if index == 0 { 0 } else { FURTHER_START };
            let (mut queue, mut next) = (vec![start], 0);
            while let Some(&state) = queue.get(next) {
                next += 1;
                for &(_, target) in &states[state].transitions {
                    let sources: &mut Vec<StateId> = &mut predecessors[target];
                    if sources.is_empty() {
                        distance[target] = distance[state] + 1;
                        queue.push(target);
                    }
                    sources.push(state);
                }
            }
        }
        Self {
            grammar,
            analysis,
            predecessors,
            distance,
        }
    }

    /// A shortest run of symbols that leads to `state`.
    pub(crate) fn prefix(&self, state: StateId) -> Vec<Symbol> {
        let path = self.path_to(state);
        let entered_by = |&state: &StateId| {
            let item = self.analysis.automaton.states[state].kernel[0];
            self.symbols(item.production)[item.dot as usize - 1]
        };
        path[1..].iter().map(entered_by).to_list()
    }

    /// The states of a shortest path from a start to `state`.
    pub(super) fn path_to(&self, state: StateId) -> Vec<StateId> {
        let back = |&state: &StateId| self.predecessors[state].first().copied();
        let mut path: Vec<StateId> = std::iter::successors(Some(state), back).to_list();
        path.reverse();
        path
    }

    /// The items whose dots move when the parser enters `target`, as they stand before they do.
    pub(crate) fn items_into(&self, target: StateId) -> impl Iterator<Item = Item> + use<'a> {
        let kernel = &self.analysis.automaton.states[target].kernel;
        kernel.iter().map(|&Item { production, dot }| Item {
            production,
            dot: dot - 1,
        })
    }

    /// The items of `state` that have `rule` after the dot.
    pub(crate) fn parents(
        &self,
        state: StateId,
        rule: RuleId,
    ) -> impl Iterator<Item = Item> + use<'a> {
        let target = self.analysis.table.rows[state].goto(rule);
        let items = target.map(|target| self.items_into(target));
        items.into_iter().flatten()
    }

    /// Productions that enclose `item` on a shortest way to `state`, innermost first.
    pub(crate) fn ancestors(
        &self,
        state: StateId,
        item: Item,
    ) -> impl Iterator<Item = ProductionId> {
        let path = self.path_to(state);
        let chain = std::iter::successors(Some((path.len() - 1, item)), move |&(at, item)| {
            let (start, rule) = (
                at.checked_sub(item.dot as usize)?,
                self.rule(item.production),
            );
            let mut parents = self.parents(path[start], rule);
            Some((start, parents.find(|it| self.rule(it.production) != rule)?))
        });
        chain
            .map(|(_, item)| item.production)
            .take(self.grammar.rules.len())
    }

    /// The item that asks for `action`.
    pub(crate) fn item(&self, action: Action) -> Item {
        match action {
            Action::Shift(item) => item,
            Action::Reduce(production) => {
                let dot = self.symbols(production).len() as u32;
                Item { production, dot }
            }
        }
    }

    /// The items of a conflict's kernel that can go on to read its terminal.
    pub(crate) fn shifters(&self, conflict: &Conflict) -> Vec<Item> {
        let mut shifters = Vec::new();
        for &item in &self.analysis.automaton.states[conflict.state].kernel {
            let unread = &self.symbols(item.production)[item.dot as usize..];
            if self.can_start(unread, conflict.terminal) {
                shifters.push(item);
            }
        }
        shifters
    }

    /// The actions of a conflict: its reductions, then every item that shifts.
    pub(crate) fn actions(&self, conflict: &Conflict) -> Vec<Action> {
        let reductions = conflict.reductions.iter().copied().map(Action::Reduce);
        let shifts = conflict.shift.iter().flat_map(|&to| self.items_into(to));
        reductions.chain(shifts.map(Action::Shift)).to_list()
    }

    #[inline(always)]
    pub(crate) fn symbols(&self, production: ProductionId) -> &'a [Symbol] {
        self.grammar.productions[production].symbols.as_slice()
    }

    #[inline(always)]
    pub(crate) fn rule(&self, production: ProductionId) -> RuleId {
        self.grammar.productions[production].rule
    }

    /// The symbols beyond the one after the dot.
    #[inline(always)]
    pub(super) fn beyond(&self, item: Item) -> &'a [Symbol] {
        &self.symbols(item.production)[item.dot as usize + 1..]
    }

    pub(super) fn is_augmented(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].kind == RuleKind::Augmented
    }

    #[inline(always)]
    pub(crate) fn is_nullable(&self, symbol: Symbol) -> bool {
        self.analysis.sets.is_nullable(symbol)
    }

    /// How many of `symbols` cannot derive the empty string.
    pub(crate) fn solid_length(&self, symbols: &[Symbol]) -> usize {
        let (mut at, mut length) = (0, 0);
        while at < symbols.len() {
            length += !self.is_nullable(symbols[at]) as usize;
            at += 1;
        }
        length
    }

    /// Whether `symbols` derive something that starts with `terminal`.
    pub(crate) fn can_start(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        self.start_of(symbols, terminal).unwrap_or(false)
    }

    /// Whether `terminal` can come first in `symbols` or, if they can vanish, after `rule`.
    pub(super) fn can_lead(&self, symbols: &[Symbol], rule: RuleId, terminal: TerminalId) -> bool {
        match self.start_of(symbols, terminal) {
            Some(starts) => starts,
            None => self.analysis.sets.follow[rule].contains(terminal),
        }
    }

    /// As [`Self::can_start`], but `None` if the answer lies beyond the symbols.
    fn start_of(&self, symbols: &[Symbol], terminal: TerminalId) -> Option<bool> {
        let sets = &self.analysis.sets;
        let mut at = 0;
        while at < symbols.len() {
            match symbols[at] {
                Symbol::Terminal(first) => return Some(first.index() == terminal.index()),
                Symbol::Rule(rule) if sets.first[rule].contains(terminal) => return Some(true),
                Symbol::Rule(rule) if !sets.nullable.contains(rule) => return Some(false),
                Symbol::Rule(_) => at += 1,
            }
        }
        None
    }

    /// Sets `leaders` to all the terminals of which [`Self::can_lead`] is true.
    pub(super) fn leaders(&self, symbols: &[Symbol], rule: RuleId, leaders: &mut TerminalSet) {
        let sets = &self.analysis.sets;
        leaders.clear();
        if sets.add_first(symbols, leaders) {
            leaders.union_with(&sets.follow[rule]);
        }
    }

    /// The symbols of `production` that can come first in what it derives.
    pub(crate) fn left_corners(&self, production: ProductionId) -> &'a [Symbol] {
        let symbols = self.symbols(production);
        let solid = symbols.iter().position(|&it| !self.is_nullable(it));
        &symbols[..solid.map_or(symbols.len(), |at| at + 1)]
    }
}
