//! What the page's script works from.
//!
//! Symbols are numbered terminals first, then rules. A production is its rule and then its symbols.
//! Long lists of numbers recur from state to state, so each is stored once in `lists` and named by
//! its position there. A transition is just its target, since one symbol leads into each state.

use std::collections::HashMap;

use serde_json::{Value, json};
use slr_core::lr::StateId;
use slr_core::util::index::{Id, IdVec};
use slr_core::values::grammar::{Grammar, Symbol, TerminalSet};

use super::Report;
use crate::print::collection::{Collection, conflicts_in};
use crate::print::names::own_rules;

pub(super) fn json(report: &Report) -> Value {
    let collection = &report.collection;
    let Collection {
        grammar,
        analysis,
        names,
        ..
    } = collection;
    let mut lists = Lists::default();
    let sets = own_rules(grammar).map(|rule| {
        json!({
            "rule": number(grammar, Symbol::Rule(rule)),
            "nullable": analysis.sets.nullable.contains(rule),
            "first": lists.add_set(&analysis.sets.first[rule]),
            "follow": lists.add_set(&analysis.sets.follow[rule]),
        })
    });
    let sets: Value = sets.collect();
    let mut symbols = IdVec::filled(None, analysis.automaton.states.len());
    for &(symbol, target) in analysis
        .automaton
        .states
        .iter()
        .flat_map(|it| &it.transitions)
    {
        symbols[target] = Some(number(grammar, symbol));
    }
    let states = symbols
        .entries()
        .map(|(id, &symbol)| state(collection, id, symbol, &mut lists));
    let states: Value = states.collect();
    let productions = grammar.productions.iter().map(|production| {
        let symbols =
            std::iter::once(Symbol::Rule(production.rule)).chain(production.symbols.clone());
        symbols.map(|it| number(grammar, it)).collect::<Value>()
    });
    let mut data = json!({
        "terminals": *names.terminals,
        "rules": *names.rules,
        "productions": productions.collect::<Value>(),
        "productionsOf": grammar.rules.iter().map(|it| indices(&it.productions)).collect::<Value>(),
        "accepting": grammar.starts.iter().map(|it| it.production.index()).collect::<Value>(),
        "sets": sets,
        "states": states,
        "lists": lists.into_json(),
    });
    if let (Value::Object(data), Value::Object(runs)) = (&mut data, report.runs.json()) {
        data.extend(runs);
    }
    data
}

/// Its closure is given as rules, since all of a rule's productions enter it with one lookahead.
fn state(collection: &Collection, id: StateId, symbol: Option<usize>, lists: &mut Lists) -> Value {
    let Collection {
        grammar, analysis, ..
    } = collection;
    let (state, row) = (&analysis.automaton.states[id], &analysis.table.rows[id]);
    let mut items = collection.items(id);
    let mut closure = items.split_off(state.kernel.len());
    closure.dedup_by_key(|(item, _)| grammar.productions[item.production].rule);
    let rules = closure
        .iter()
        .map(|(item, _)| grammar.productions[item.production].rule);
    let lookaheads: Vec<_> = closure
        .iter()
        .flat_map(|it| &it.1)
        .map(|it| lists.add_set(it))
        .collect();
    let kernel = items.iter().map(|(item, lookahead)| {
        let lookahead = lookahead.as_ref().map(|it| lists.add_set(it));
        json!([item.production.index(), item.dot, lookahead])
    });
    let kernel: Value = kernel.collect();
    let reductions = row.reductions.iter();
    let reductions =
        reductions.map(|it| json!([it.production.index(), lists.add_set(&it.lookahead)]));
    let reductions: Value = reductions.collect();
    let conflicts = conflicts_in(analysis, id).iter();
    let conflicts = conflicts.map(|it| {
        json!([
            it.terminal.index(),
            it.shift.map(Id::index),
            indices(&it.reductions)
        ])
    });
    json!({
        "symbol": symbol,
        "kernel": kernel,
        "closure": lists.add(rules.map(Id::index)),
        "lookaheads": lists.add(lookaheads),
        "transitions": lists.add(state.transitions.iter().map(|it| it.1.index())),
        "shifts": lists.add(row.shifts.iter().map(|it| it.1.index())),
        "reductions": reductions,
        "conflicts": conflicts.collect::<Value>(),
    })
}

pub(super) fn number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Rule(rule) => grammar.terminals.len() + rule.index(),
    }
}

fn indices(ids: &[impl Id]) -> Value {
    ids.iter().map(|it| it.index()).collect()
}

#[derive(Default)]
struct Lists {
    positions: HashMap<Vec<usize>, usize>,
}

impl Lists {
    fn add(&mut self, list: impl IntoIterator<Item = usize>) -> usize {
        let next = self.positions.len();
        *self
            .positions
            .entry(list.into_iter().collect())
            .or_insert(next)
    }

    fn add_set(&mut self, set: &TerminalSet) -> usize {
        self.add(set.iter().map(Id::index))
    }

    fn into_json(self) -> Value {
        let mut lists: Vec<_> = self.positions.into_iter().collect();
        lists.sort_unstable_by_key(|it| it.1);
        lists.into_iter().map(|it| it.0).collect()
    }
}
