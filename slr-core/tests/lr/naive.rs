//! Canonical LR(1) straight from its definition, sharing no code with `slr_core::lr`.

use std::collections::{BTreeMap, BTreeSet};

use slr_core::values::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// A production, the place of its dot, and one lookahead.
pub(crate) type Item = (ProductionId, usize, TerminalId);

pub(crate) struct State {
    pub(crate) items: BTreeSet<Item>,
    pub(crate) transitions: Vec<(Symbol, usize)>,
}

/// The states in textbook order.
pub(crate) fn canonical(grammar: &Grammar) -> Vec<State> {
    let first = first(grammar);
    let (mut kernels, mut states) = (Vec::new(), Vec::new());
    let mut numbers = BTreeMap::new();
    for start in &grammar.starts {
        kernels.push(vec![(start.production, 0, grammar.end)]);
        while states.len() < kernels.len() {
            let items = closure(grammar, &first, &kernels[states.len()]);
            let mut transitions: Vec<(Symbol, usize)> = Vec::new();
            for symbol in items.iter().filter_map(|&item| next(grammar, item)) {
                if transitions.iter().any(|it| it.0 == symbol) {
                    continue;
                }
                let moved = items
                    .iter()
                    .filter(|&&it| next(grammar, it) == Some(symbol));
                let kernel: Vec<_> = moved.map(|it| (it.0, it.1 + 1, it.2)).collect();
                let entry = numbers.entry(BTreeSet::from_iter(kernel.clone()));
                let target = entry.or_insert_with(|| {
                    kernels.push(kernel);
                    kernels.len() - 1
                });
                transitions.push((symbol, *target));
            }
            let items = items.into_iter().collect();
            states.push(State { items, transitions });
        }
    }
    states
}

pub(crate) fn next(grammar: &Grammar, (production, dot, _): Item) -> Option<Symbol> {
    grammar.productions[production].symbols.get(dot).copied()
}

/// FIRST of each rule. `None` stands for the empty string.
pub(crate) type First = BTreeMap<RuleId, BTreeSet<Option<TerminalId>>>;

pub(crate) fn first(grammar: &Grammar) -> First {
    let mut first: First = grammar
        .rules
        .ids()
        .map(|it| (it, BTreeSet::new()))
        .collect();
    loop {
        let before = first.clone();
        for production in grammar.productions.iter() {
            let found = first_of(&before, &production.symbols, None);
            first.entry(production.rule).or_default().extend(found);
        }
        if first == before {
            return first;
        }
    }
}

fn first_of(
    first: &First,
    symbols: &[Symbol],
    then: Option<TerminalId>,
) -> Vec<Option<TerminalId>> {
    match *symbols {
        [] => vec![then],
        [Symbol::Terminal(terminal), ..] => vec![Some(terminal)],
        [Symbol::Rule(rule), ref rest @ ..] => {
            let expand = |it: &Option<_>| match it {
                Some(_) => vec![*it],
                None => first_of(first, rest, then),
            };
            first[&rule].iter().flat_map(expand).collect()
        }
    }
}

fn closure(grammar: &Grammar, first: &First, kernel: &[Item]) -> Vec<Item> {
    let (mut items, mut expanded) = (kernel.to_vec(), BTreeSet::new());
    let mut at = 0;
    while let Some(&(production, dot, lookahead)) = items.get(at) {
        if let [Symbol::Rule(rule), ref rest @ ..] = grammar.productions[production].symbols[dot..]
        {
            for terminal in first_of(first, rest, Some(lookahead)).into_iter().flatten() {
                if expanded.insert((rule, terminal)) {
                    items.extend(
                        grammar.rules[rule]
                            .productions
                            .iter()
                            .map(|&it| (it, 0, terminal)),
                    );
                }
            }
        }
        at += 1;
    }
    items
}
