//! The terminals that can follow each item along the paths of an automaton.
//!
//! On the LR(0) automaton these are the LALR lookaheads; on one whose states have been split, those
//! of IELR or canonical LR(1). The method is DeRemer and Pennello's, "Efficient Computation of
//! LALR(1) Look-Ahead Sets" (1982):
//!
//! - A state *reads* the terminals that it shifts, and all that is read after a nullable goto.
//! - A goto on `B` is followed by what its target reads. For each item `A -> α • B β` with `β`
//!   nullable, it also *includes* what follows the gotos on `A` that lie `α` back.
//! - A reduction *looks back* to the gotos on its rule in the same way.
//!
//! The paper walks `α` afresh from every goto. Here kernel items are nodes of the graph as well,
//! each including the items that lead to it, so that walks share their steps and every item gets
//! its lookaheads.

use super::digraph::Digraph;
use super::relations::{Relater, Slot};
use super::{Analysis, Automaton, Item, Sets, State, StateId};
use crate::util::index::{Id, IdVec, id};
use crate::util::list::ToList;
use crate::util::set::SetTable;
use crate::values::grammar::{Grammar, RuleId, Symbol, TerminalId, TerminalSet};

id! {
    /// A slot of some state.
    Node
}

/// Gives every reduction of `automaton` its lookaheads.
pub(super) fn assign(grammar: &Grammar, sets: &Sets, automaton: &mut Automaton) -> Lookaheads {
    let lookaheads = Lookaheads::solve(grammar, sets, automaton);
    let reductions = automaton
        .states
        .iter_mut()
        .flat_map(|it| &mut it.reductions);
    for (reduction, &node) in reductions.zip(&lookaheads.reductions) {
        reduction.lookahead = lookaheads.sets.get(node);
    }
    lookaheads
}

/// The lookaheads of every item. Under LR(0) and SLR they are those that LALR would use.
pub struct Lookaheads {
    first_nodes: IdVec<StateId, usize>,
    sets: SetTable<Node, TerminalId>,
    /// The node of each reduction of each state in turn.
    reductions: Vec<Node>,
}

impl Lookaheads {
    /// Computes them for a whole automaton.
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        Self::solve(grammar, &analysis.sets, &analysis.automaton)
    }

    /// The closure of `state` in textbook order, each item with its lookaheads. The grammar and
    /// the analysis are those that were given to [`Lookaheads::new`].
    pub fn items(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
        state: StateId,
    ) -> Vec<(Item, TerminalSet)> {
        let items = &analysis.automaton.states[state];
        let mut rule: Option<RuleId> = None;
        let mut slots = 0;
        let closure = items.closure(grammar).into_iter().enumerate();
        // The closure adds the rules one after another, in the order of their gotos.
        let with_lookaheads = closure.map(|(index, item)| {
            let added = index >= items.kernel.len();
            let added_for = added.then_some(grammar.productions[item.production].rule);
            if !added || added_for != rule {
                slots += 1;
            }
            rule = added_for;
            (item, self.sets.get(self.node(state, Slot::new(slots - 1))))
        });
        with_lookaheads.to_list()
    }

    /// Whether `terminal` is among the lookaheads in a slot.
    pub(super) fn contains(&self, state: StateId, slot: Slot, terminal: TerminalId) -> bool {
        self.sets.contains(self.node(state, slot), terminal)
    }

    fn node(&self, state: StateId, slot: Slot) -> Node {
        Node::new(self.first_nodes[state] + slot.index())
    }

    fn solve(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Self {
        let (mut first_nodes, mut nodes) = (IdVec::default(), 0);
        for state in automaton.states.iter() {
            first_nodes.push(nodes);
            nodes += slot_count(state);
        }
        let mut lookaheads = Self {
            first_nodes,
            sets: SetTable::new(nodes, grammar.terminals.len()),
            reductions: Vec::new(),
        };
        for &start in &automaton.starts {
            let node = lookaheads.node(start, Slot::new(0));
            lookaheads.sets.insert(node, grammar.end);
        }
        let mut graph = Digraph::new(nodes);
        lookaheads.connect(grammar, sets, automaton, &mut graph);
        graph.solve(&mut lookaheads.sets);
        lookaheads
    }

    /// Joins the relations of all states into one graph, and gives each goto what its target reads.
    fn connect(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        graph: &mut Digraph<Node>,
    ) {
        let reads = reads(grammar, sets, automaton);
        let mut relater = Relater::new(grammar, sets, automaton);
        for (id, state) in automaton.states.entries() {
            let relations = relater.relate(state);
            let first = self.first_nodes[id];
            let node = |slot: Slot| Node::new(first + slot.index());
            for &(slot, target) in &relations.gotos {
                self.sets.insert_all(node(slot), &reads[target]);
            }
            for &(slot, included) in &relations.includes {
                graph.include(node(slot), node(included));
            }
            let (feeds, mut feed) = (relations.feeds.as_slice(), 0);
            for &(_, target) in &state.transitions {
                let mut item = self.first_nodes[target];
                let end = item + automaton.states[target].kernel.len();
                while item < end {
                    graph.include(Node::new(item), node(feeds[feed]));
                    (item, feed) = (item + 1, feed + 1);
                }
            }
            for reduction in &state.reductions {
                let slot = relater.reduction_slot(reduction.production);
                self.reductions.push(node(slot));
            }
        }
    }
}

fn slot_count(state: &State) -> usize {
    let mut slots = state.kernel.len();
    for (symbol, _) in &state.transitions {
        if let Symbol::Rule(_) = symbol {
            slots += 1;
        }
    }
    slots
}

/// The terminals that each state can shift, at once or after reducing empty rules.
pub(super) fn reads(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
) -> IdVec<StateId, TerminalSet> {
    let states = &automaton.states;
    let mut reads = SetTable::new(states.len(), grammar.terminals.len());
    let mut graph = Digraph::new(states.len());
    for (id, state) in states.entries() {
        for &(symbol, target) in &state.transitions {
            match symbol {
                Symbol::Terminal(terminal) => reads.insert(id, terminal),
                Symbol::Rule(rule) if sets.nullable.contains(rule) => graph.include(id, target),
                Symbol::Rule(_) => {}
            }
        }
    }
    graph.solve(&mut reads);
    states.ids().map(|state| reads.get(state)).collect()
}
