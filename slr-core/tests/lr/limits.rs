//! Grammars that are very large, very deep, or too large.

use slr_core::lr;
use slr_core::values::grammar::Algorithm;

use crate::machine::{Machine, Verdict};
use crate::{analyse, support, terminals};

/// "The `n`th terminal from the end is `a`" needs a state for each set of `n` places.
fn exponential_kernels(n: usize) -> String {
    let links = (1..n).map(|at| format!("R{at} -> a R{0} | b R{0};", at + 1));
    format!(
        "S -> a S | b S | a R1; {} R{n} -> stop;",
        String::from_iter(links)
    )
}

/// Each of `n` brackets may add its own terminal to the lookaheads, so that canonical LR(1) needs
/// a state for each subset, though the grammar is small under LALR.
fn exponential_lookaheads(n: usize) -> String {
    let brackets = (0..n).map(|at| format!("open{at} S Close{at} | "));
    let closers = (0..n).map(|at| format!("Close{at} -> | close{at};"));
    format!(
        "S -> {} x; {}",
        String::from_iter(brackets),
        String::from_iter(closers)
    )
}

#[test]
fn more_states_than_sixteen_bits_can_number() {
    let grammar = support::grammar(&format!("S -> {};", "a b ".repeat(35_000)));
    let input = terminals(&grammar, &["a", "b"].repeat(35_000));
    for algorithm in [Algorithm::Slr, Algorithm::Ielr, Algorithm::Lr1] {
        let analysis = analyse(&grammar, algorithm);
        assert_eq!(analysis.table.rows.len(), 70_002);
        let verdict = Machine::new(&grammar, &analysis, 0).parse(&input);
        assert!(matches!(verdict, Verdict::Accepted(_)));
    }
}

#[test]
fn long_chains_of_rules_need_no_deep_stack() {
    let links = (0..5000).map(|at| format!("R{at} -> R{};", at + 1));
    let grammar = support::grammar(&format!("{} R5000 -> | a | a;", String::from_iter(links)));
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    let run = move || {
        for algorithm in [Algorithm::Slr, Algorithm::Ielr, Algorithm::Lr1] {
            let (analysis, mut diagnostics) = (analyse(&grammar, algorithm), Vec::new());
            lr::check(&grammar, &analysis, &mut diagnostics);
            assert_eq!((analysis.table.conflicts.len(), diagnostics.len()), (1, 0));
        }
    };
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn ielr_takes_hundreds_of_operators_and_of_rival_reductions() {
    let each = |part: fn(usize) -> String| String::from_iter((0..300).map(part));
    let levels = each(|at| format!("%left op{at};"));
    let operations = each(|at| format!("| E op{at} E "));
    let uses = each(|at| format!("| A{at} Next "));
    let rivals = each(|at| format!("A{at} -> x; Next -> next{at}a | next{at}b;"));
    for (source, states) in [
        (format!("{levels} E -> x {operations};"), 603),
        (format!("S -> {uses}; {rivals}"), 1203),
    ] {
        let analysis = analyse(&support::grammar(&source), Algorithm::Ielr);
        assert_eq!(analysis.table.rows.len(), states);
    }
}

#[test]
fn too_large_a_canonical_automaton_is_an_error_at_the_directive() {
    let source = format!("%algorithm lr1; {}", exponential_lookaheads(40));
    let grammar = support::grammar(&source);
    let error = lr::analyse(&grammar, Algorithm::Lr1).unwrap_err();
    assert_eq!(Some(error.span), grammar.algorithm.span);
    assert!(error.message.starts_with("the LR(1) table is too large"));
    assert!(error.help.unwrap().contains("`ielr`"));
    assert_eq!(analyse(&grammar, Algorithm::Ielr).table.rows.len(), 163);
}

#[test]
fn too_large_an_lr0_automaton_is_an_error_at_the_start_symbol() {
    let grammar = support::grammar(&exponential_kernels(40));
    let error = lr::analyse(&grammar, Algorithm::Lr1).unwrap_err();
    assert_eq!(error.span, grammar.starts[0].span);
    assert!(error.help.unwrap().starts_with("split the grammar"));
}
