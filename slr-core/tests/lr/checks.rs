//! Productions that are never reduced, and tables that never stop.

use std::collections::{BTreeSet, VecDeque};

use slr_core::lr::{self, Analysis};
use slr_core::values::diagnostic::Severity;
use slr_core::values::grammar::{Algorithm, Grammar};

use crate::machine::{Fed, Machine};
use crate::support::random::Shape;
use crate::{analyse, samples, support, use_as_end};

/// Each finding under LALR: its severity, the source that it points at, and its text.
/// The terminal `end` stands for `$`.
fn check(source: &str) -> Vec<(Severity, &str, String)> {
    let mut grammar = support::grammar(source);
    if source.contains("end") {
        use_as_end(&mut grammar, "end");
    }
    let mut diagnostics = Vec::new();
    lr::check(
        &grammar,
        &analyse(&grammar, Algorithm::Lalr),
        &mut diagnostics,
    );
    let findings = diagnostics.iter();
    findings
        .map(|it| (it.severity, &source[it.span.start..it.span.end], it.text()))
        .collect()
}

fn errors(source: &str) -> Vec<String> {
    let errors = check(source)
        .into_iter()
        .filter(|it| it.0 == Severity::Error);
    errors.map(|it| it.2).collect()
}

#[test]
fn a_production_that_always_loses_gets_a_warning() {
    let text = "`A -> a` is never reduced\n\
                on `x` the parser shifts instead\n\
                help: remove it, or change the precedence or the rules so that it can win";
    let findings = check("%right a x; S -> A x | a x y; A -> a;");
    assert_eq!(
        findings[findings.len() - 1],
        (Severity::Warning, "a", text.to_owned())
    );
}

#[test]
fn a_production_behind_a_lost_shift_gets_a_warning() {
    let findings = check("%left a x; S -> A x | a x y; A -> a;");
    let [(Severity::Warning, "a x y", text)] = &findings[..] else {
        panic!("{findings:?}")
    };
    assert!(text.contains("precedence rules out a shift"), "{text}");
}

#[test]
fn losing_an_unresolved_conflict_gets_a_warning_only_once_it_is_expected() {
    assert_eq!(check("S -> A | B; A -> a; B -> a;"), []);
    let findings = check("%expect_rr 1; S -> A | B; A -> a; B -> a;");
    let [(Severity::Warning, "a", text)] = &findings[..] else {
        panic!("{findings:?}")
    };
    assert!(text.starts_with("`B -> a` is never reduced\non `$` the parser reduces `A -> a`"));
}

#[test]
fn unreachable_rules_and_ordinary_precedence_get_no_warning() {
    assert_eq!(check("%left +; E -> E + E | a; Unused -> b;"), []);
}

#[test]
fn an_alternative_gets_one_warning_for_all_its_expansions() {
    let findings = check("%left a x; S -> A x | a x $(y)? $(z)?; A -> a;");
    assert_eq!(findings.len(), 1, "{findings:?}");
}

#[test]
fn an_endless_reduction_is_an_error() {
    let text = "the parser would reduce `A -> %empty` for ever without reading `c`\n\
                after   go A • c\n\
                help: let it lose its conflict on `c`, \
                or rewrite the rules so that no recursion comes straight after an empty `A`";
    let rules = "T -> go S; S -> A S b | c; A -> %prec c;";
    assert_eq!(errors(&format!("%left c; {rules}")), [text]);
    assert_eq!(errors(&format!("%right c; {rules}")), [""; 0]);
}

#[test]
fn a_loop_that_no_input_reaches_is_no_error() {
    // The table has the loop behind the goto on `P`, but `P` is never reduced on `c`.
    let rules = "T -> P S | p c; P -> p; S -> A S b | c; A -> %prec c;";
    assert_eq!(errors(&format!("%left p; %left c; {rules}")), [""; 0]);
    assert_eq!(errors(&format!("%left c; %left p; {rules}")).len(), 1);
}

#[test]
fn shifting_the_end_for_ever_is_an_error() {
    assert_eq!(errors("S -> a end;"), [""; 0]);
    for source in ["S -> a L b; L -> L end | c;", "S -> a L; L -> end L | c;"] {
        let errors = errors(source);
        let start = "the parser would read the end of input for ever, in `L -> ";
        assert!(
            errors.len() == 1 && errors[0].starts_with(start),
            "{errors:?}"
        );
    }
}

/// Tries every terminal on every stack that input can build, nearest first, up to a limit.
fn simulation_loops(grammar: &Grammar, analysis: &Analysis, stacks: usize) -> bool {
    let mut pending = VecDeque::from([Machine::new(grammar, analysis, 0)]);
    let mut seen = BTreeSet::new();
    while let Some(machine) = pending.pop_front() {
        for terminal in grammar.terminals.ids() {
            let mut next = machine.clone();
            match next.feed(terminal) {
                Fed::Endless => return true,
                Fed::Shifted if seen.len() < stacks && seen.insert(next.stack.clone()) => {
                    pending.push_back(next);
                }
                _ => {}
            }
        }
    }
    false
}

#[test]
fn endless_reductions_are_those_that_simulation_finds() {
    let shape = Shape {
        terminals: 3,
        symbols: 3,
        ..Shape::WITH_PRECEDENCE
    };
    let mut endless = [0, 0];
    for (index, mut sample) in samples(1500, shape).enumerate() {
        let shifts_end = index % 3 == 0;
        if shifts_end {
            use_as_end(&mut sample.grammar, sample.source.terminals[0]);
        }
        let algorithm = *sample.random.pick(&Algorithm::ALL);
        let analysis = analyse(&sample.grammar, algorithm);
        let reported = lr::endless_reduction(&sample.grammar, &analysis).is_some();
        let stacks = if reported { 100_000 } else { 100 };
        let simulated = simulation_loops(&sample.grammar, &analysis, stacks);
        assert_eq!(
            reported, simulated,
            "{algorithm}, {shifts_end}\n{}",
            sample.text
        );
        endless[usize::from(shifts_end)] += usize::from(reported);
    }
    assert!(endless.iter().all(|&it| it > 15), "{endless:?}");
}
