//! Which values are kept while the parser runs, and their types.

use crate::lr::{Automaton, Item, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::{IdVec, id};
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use crate::values::semantics::{Recipe, Semantics, Type, Value};

id! {
    /// A type of value. A slot of the stack has a variant for each.
    pub TypeId
}

/// The type of each value. `None` is for what is not stored.
#[derive(Clone, Debug)]
pub struct Storage {
    /// Each type, once.
    pub types: IdVec<TypeId, Type>,
    /// The type of each rule's value.
    pub rules: IdVec<RuleId, Option<TypeId>>,
    /// The type of each terminal's value, where that is kept.
    pub terminals: IdVec<TerminalId, Option<TypeId>>,
    /// The type of each symbol of each production.
    pub slots: IdVec<ProductionId, Vec<Option<TypeId>>>,
    /// Whether the value of the token that is shifted into each state is kept.
    pub keeps_value: IdVec<StateId, bool>,
}

impl Storage {
    /// Types that `spell` alike are one.
    pub fn new(
        grammar: &Grammar,
        semantics: &Semantics,
        automaton: &Automaton,
        spell: &dyn Fn(&Type) -> String,
    ) -> Self {
        let (mut types, mut ids) = (IdVec::default(), QuickMap::default());
        let mut id_of = |value_type: &Type| {
            let new = |_: &String| types.push(value_type.clone());
            (*value_type != Type::Unit).then(|| *ids.get_or_insert(spell(value_type), new))
        };
        let rules: IdVec<_, _> = semantics.rule_types.iter().map(&mut id_of).collect();
        let terminals: IdVec<_, _> = semantics.terminal_types.iter().map(&mut id_of).collect();

        let kept = kept_tokens(grammar, semantics, automaton);
        let slots_of = |(id, kept): (ProductionId, &Vec<bool>)| {
            let slot = |(&symbol, &kept): (&Symbol, &bool)| match symbol {
                Symbol::Rule(rule) => rules[rule],
                Symbol::Terminal(terminal) => terminals[terminal].filter(|_| kept),
            };
            grammar.productions[id]
                .symbols
                .iter()
                .zip(kept)
                .map(slot)
                .to_list()
        };
        let slots: IdVec<_, Vec<_>> = kept.entries().map(slots_of).collect();
        let keeps_value = automaton.states.iter().map(|state| {
            let token = token_before(grammar, state.kernel[0]);
            token.is_some_and(|(production, position)| slots[production][position].is_some())
        });
        Self {
            keeps_value: keeps_value.collect(),
            types,
            rules,
            terminals,
            slots,
        }
    }
}

/// For each symbol of each production, whether a token there must be kept. A shift does not know
/// which of its state's productions will be reduced, so if one of them uses the token, all get it.
fn kept_tokens(
    grammar: &Grammar,
    semantics: &Semantics,
    automaton: &Automaton,
) -> IdVec<ProductionId, Vec<bool>> {
    let used = |(id, recipe)| used_symbols(recipe, grammar.productions[id].symbols.len());
    let mut kept: IdVec<_, _> = semantics.recipes.entries().map(used).collect();
    let shared = automaton
        .states
        .iter()
        .filter(|state| state.kernel.len() > 1);
    let mut undecided: Vec<Vec<_>> = shared
        .map(|state| {
            state
                .kernel
                .iter()
                .map_while(|&item| token_before(grammar, item))
                .to_list()
        })
        .to_list();
    loop {
        let before = undecided.len();
        undecided.retain(|places| {
            let needed = places.iter().any(|&(production, at)| kept[production][at]);
            for &(production, at) in places {
                kept[production][at] |= needed;
            }
            !needed
        });
        if undecided.len() == before {
            return kept;
        }
    }
}

/// The place of the symbol before the dot, if that is a terminal.
fn token_before(grammar: &Grammar, item: Item) -> Option<(ProductionId, usize)> {
    let position = (item.dot as usize).checked_sub(1)?;
    let symbol = grammar.productions[item.production].symbols[position];
    matches!(symbol, Symbol::Terminal(_)).then_some((item.production, position))
}

fn used_symbols(recipe: &Recipe, length: usize) -> Vec<bool> {
    let mut used = vec![false; length];
    let arguments = recipe.calls.iter().flat_map(|call| &call.arguments);
    let mut pending: Vec<&Value> = arguments.map(|argument| &argument.0).to_list();
    pending.push(&recipe.value);
    while let Some(value) = pending.pop() {
        match value {
            Value::Symbol(symbol) | Value::Field { symbol, .. } => used[*symbol] = true,
            Value::Append(list, item) => pending.extend([&**list, &**item]),
            Value::Present(inner) => pending.push(inner),
            Value::Tuple(fields) => pending.extend(fields),
            Value::Unit | Value::Returned(_) | Value::EmptyList | Value::Absent => {}
        }
    }
    used
}
