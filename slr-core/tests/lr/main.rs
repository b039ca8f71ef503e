//! The LR constructions, held to printed tables, to a naive construction and to simulation.
//!
//! `SLR_CASES=100` runs each property on 100 times as many random grammars.

mod bison;
mod checks;
mod constructions;
mod limits;
mod machine;
mod naive;
mod resolution;
#[path = "../support/mod.rs"]
mod support;
mod textbook;

use slr_core::lr::{self, Analysis};
use slr_core::values::grammar::{Algorithm, Grammar, Symbol, TerminalId, TerminalSet};
use support::random::{Random, RandomGrammar, Shape};

fn analyse(grammar: &Grammar, algorithm: Algorithm) -> Analysis {
    lr::analyse(grammar, algorithm).expect("the grammar is within the limits")
}

fn terminal(grammar: &Grammar, name: &str) -> TerminalId {
    let found = grammar.terminals.entries().find(|it| it.1.name == name);
    found.expect("the grammar has this terminal").0
}

fn terminals(grammar: &Grammar, input: &[&str]) -> Vec<TerminalId> {
    input.iter().map(|name| terminal(grammar, name)).collect()
}

/// The names in `set`, sorted.
fn names<'a>(grammar: &'a Grammar, set: &TerminalSet) -> Vec<&'a str> {
    let mut names: Vec<_> = set.iter().map(|it| &*grammar.terminals[it].name).collect();
    names.sort_unstable();
    names
}

/// Puts `$` wherever `name` is used, as a yacc grammar can with a token numbered 0.
fn use_as_end(grammar: &mut Grammar, name: &str) {
    let (old, end) = (terminal(grammar, name), grammar.end);
    grammar.terminals[end].precedence = grammar.terminals[old].precedence;
    let symbols = grammar
        .productions
        .iter_mut()
        .flat_map(|it| &mut it.symbols);
    for symbol in symbols.filter(|it| **it == Symbol::Terminal(old)) {
        *symbol = Symbol::Terminal(end);
    }
}

/// Few terminals and short alternatives make for many states that LALR merges to ill effect.
const CROWDED: Shape = Shape {
    rules: 5,
    terminals: 3,
    alternatives: 3,
    symbols: 3,
    precedence: true,
};

/// One random grammar, and the generator with which to draw its inputs.
struct Sample {
    random: Random,
    source: RandomGrammar,
    text: String,
    grammar: Grammar,
}

fn samples(count: u64, shape: Shape) -> impl Iterator<Item = Sample> {
    let scale = std::env::var("SLR_CASES").map_or(1, |it| it.parse().expect("a whole number"));
    (0..count * scale).map(move |seed| {
        let mut random = Random::new(seed);
        let source = RandomGrammar::new(&mut random, shape);
        let text = source.text();
        let grammar = support::grammar(&text);
        Sample {
            random,
            source,
            text,
            grammar,
        }
    })
}
