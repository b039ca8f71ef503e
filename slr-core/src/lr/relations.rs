//! How lookaheads pass through one state.
//!
//! All the items that the closure adds for one rule have the same lookaheads. So a state needs one
//! set, or *slot*, for each kernel item and one for each rule on which it has a goto.

use super::dense::ByItem;
use super::{Automaton, Item, Sets, State, StateId};
use crate::util::index::{Id, IdVec, id};
use crate::values::grammar::{Grammar, ProductionId, RuleId, Symbol};

id! {
    /// A set of lookaheads within one state: the kernel items first, then the gotos.
    pub(super) Slot
}

/// Where the slots of one state get their terminals, and where they send them.
#[derive(Clone, Default)]
pub(super) struct Relations {
    /// The slot of each goto, and its target. The slot holds whatever the target can read.
    pub(super) gotos: Vec<(Slot, StateId)>,
    /// For each item `A -> α • B β` with `β` nullable, the slot of `B` and the slot of the item,
    /// which the former includes.
    pub(super) includes: Vec<(Slot, Slot)>,
    /// For each transition in turn, for each kernel item of its target, the slot that feeds it.
    pub(super) feeds: Vec<Slot>,
}

/// Works out the relations of one state after another.
pub(super) struct Relater<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// For each item, how the item before it is wired.
    steps: ByItem<Step>,
    /// The slots of the state in hand. Entries for other states are stale, and are never read.
    kernel_slots: ByItem<Slot>,
    rule_slots: IdVec<RuleId, Slot>,
}

#[derive(Clone, Copy)]
struct Step {
    /// The rule whose closure added the item before, unless that is a kernel item.
    added_for: Option<RuleId>,
    /// Whether all that follows the dot is nullable.
    rest_is_nullable: bool,
}

impl<'a> Relater<'a> {
    pub(super) fn new(grammar: &'a Grammar, sets: &Sets, automaton: &'a Automaton) -> Self {
        let mut nullable_from = 0;
        let steps = ByItem::from_fn(grammar, |item| {
            let production = &grammar.productions[item.production];
            if item.dot == 0 {
                let mut symbols = production.symbols.iter();
                let last_solid = symbols.rposition(|&symbol| !sets.is_nullable(symbol));
                nullable_from = last_solid.map_or(0, |at| at + 1);
            }
            let added = item.dot == 1 && !grammar.accepts(item.production);
            Step {
                added_for: added.then_some(production.rule),
                rest_is_nullable: item.dot as usize >= nullable_from,
            }
        });
        Self {
            grammar,
            automaton,
            steps,
            kernel_slots: ByItem::from_fn(grammar, |_| Slot::new(0)),
            rule_slots: IdVec::filled(Slot::new(0), grammar.rules.len()),
        }
    }

    /// The relations of `state`, which becomes the state in hand.
    pub(super) fn relate(&mut self, state: &State) -> Relations {
        let mut relations = Relations::default();
        for (index, &item) in state.kernel.iter().enumerate() {
            self.kernel_slots[item] = Slot::new(index);
        }
        for &(symbol, target) in &state.transitions {
            if let Symbol::Rule(rule) = symbol {
                let slot = Slot::new(state.kernel.len() + relations.gotos.len());
                self.rule_slots[rule] = slot;
                relations.gotos.push((slot, target));
            }
        }
        relations.feeds.reserve(state.transitions.len());
        for &(symbol, target) in &state.transitions {
            for &item in &self.automaton.states[target].kernel {
                let step = self.steps[item];
                let dot = item.dot - 1;
                let source = match step.added_for {
                    Some(rule) => self.rule_slots[rule],
                    None => self.kernel_slots[Item { dot, ..item }],
                };
                relations.feeds.push(source);
                if let (Symbol::Rule(rule), true) = (symbol, step.rest_is_nullable) {
                    relations.includes.push((self.rule_slots[rule], source));
                }
            }
        }
        relations
    }

    /// The slot that holds the lookaheads of a reduction in the state in hand.
    pub(super) fn reduction_slot(&self, production: ProductionId) -> Slot {
        let body = &self.grammar.productions[production];
        match body.symbols.len() as u32 {
            0 => self.rule_slots[body.rule],
            dot => self.kernel_slots[Item { production, dot }],
        }
    }
}
