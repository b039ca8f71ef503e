//! Grammars that are built while a test runs, and so can be many.

#![allow(unused, unreachable_pub, reason = "each test uses a part of it")]

#[path = "../../slr-core/tests/support/mod.rs"]
mod front;

pub use front::random::{self, Random, RandomGrammar, Shape};
pub use slr_core::values::grammar::Algorithm;

use std::ops::Range;

use slr_core::values::lexicon::Input;
use slr_core::{lexer, lr, pack};

/// The `GRAMMAR` of `source`, and whether it is free of conflicts. `None` if it would never stop
/// reducing, which the macro refuses.
pub fn build(source: &str, algorithm: Algorithm) -> Option<(slr::Grammar, bool)> {
    let lowered = front::lowered(source);
    let (grammar, Input::Text(lexicon)) = (&lowered.grammar, &lowered.input) else {
        panic!("{source} has no lexer");
    };
    let analysis = lr::analyse(grammar, algorithm).unwrap();
    if lr::endless_reduction(grammar, &analysis).is_some() {
        return None;
    }
    let lexer = lexer::build(lexicon, grammar, &mut Vec::new()).unwrap();
    let built = pack::leak(grammar, &analysis.table, Some(&lexer));
    Some((built, analysis.table.conflicts.is_empty()))
}

/// The same if it has no conflicts.
pub fn deterministic(source: &str, algorithm: Algorithm) -> Option<slr::Grammar> {
    build(source, algorithm).and_then(|(grammar, is_clean)| is_clean.then_some(grammar))
}

/// Checks random grammars under each algorithm that gives them no conflicts.
pub fn for_each_deterministic(
    seeds: Range<u64>,
    mut check: impl FnMut(&RandomGrammar, &slr::Grammar, &mut Random),
) {
    let mut checked = [0; Algorithm::ALL.len()];
    for seed in seeds {
        let mut random = Random::new(seed);
        let rules = RandomGrammar::new(&mut random, Shape::PLAIN);
        for (algorithm, checked) in Algorithm::ALL.into_iter().zip(&mut checked) {
            if let Some(grammar) = deterministic(&rules.text(), algorithm) {
                check(&rules, &grammar, &mut random);
                *checked += 1;
            }
        }
    }
    assert!(checked.iter().all(|&it| it >= 20), "too few: {checked:?}");
}

/// By the naive parser, how much of `input` starts a sentence and what may follow that, sorted.
pub fn naive_expected(rules: &RandomGrammar, input: &[&'static str]) -> (usize, Vec<&'static str>) {
    let lengths = 1..=input.len();
    let viable = lengths
        .take_while(|&it| rules.is_prefix(&input[..it]))
        .count();
    let prefix = &input[..viable];
    let mut expected = rules.terminals.clone();
    expected.retain(|&next| rules.is_prefix(&[prefix, &[next]].concat()));
    expected.extend(rules.accepts(prefix).then_some("$"));
    (viable, sorted(&expected))
}

pub fn sorted<'a>(names: &[&'a str]) -> Vec<&'a str> {
    let mut names = names.to_vec();
    names.sort_unstable();
    names
}

/// Where the word at `index` starts when `words` are joined by spaces, or else where they end.
pub fn offset(words: &[&str], index: usize) -> usize {
    let start: usize = words[..index].iter().map(|word| word.len() + 1).sum();
    start.min(words.join(" ").len())
}
