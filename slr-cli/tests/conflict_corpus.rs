//! Conflict diagnostics on real yacc grammars.

#[path = "../../slr-core/tests/conflicts/evidence.rs"]
mod evidence;

use std::path::Path;

use slr_cli::read::yacc;
use slr_core::explain::{Explanation, Search, Verdict, diagnose, explain};
use slr_core::lower::lower;
use slr_core::lr::analyse;
use slr_core::values::diagnostic::has_errors;
use slr_core::values::grammar::{Algorithm, Grammar};
use slr_core::values::syntax::{Directive, DirectiveKind, File};

fn read(name: &str) -> File {
    let corpus = std::env::var_os("SLR_CORPUS").expect("SLR_CORPUS names the corpus");
    let path = Path::new(&corpus).join(format!("grammars/{name}.y"));
    yacc::read(
        "y",
        &std::fs::read_to_string(path).unwrap(),
        &mut Vec::new(),
    )
}

fn lowered(file: &File) -> Grammar {
    let mut diagnostics = Vec::new();
    let grammar = lower(file, &mut diagnostics).grammar;
    assert!(!has_errors(&diagnostics), "{diagnostics:#?}");
    grammar
}

fn without_precedence(name: &str) -> File {
    let mut file = read(name);
    let is_line = |it: &Directive| matches!(it.kind, DirectiveKind::Precedence(..));
    file.directives.retain(|it| !is_line(it));
    for alternative in file.rules.iter_mut().flat_map(|it| &mut it.alternatives) {
        alternative.precedence = None;
    }
    file
}

/// The explanation of a grammar's conflicts, with its examples checked.
fn explained(file: &File, algorithm: Algorithm) -> Explanation {
    let grammar = &lowered(file);
    let analysis = analyse(grammar, algorithm).unwrap();
    let explanation = explain(file, grammar, &analysis, Search::Examples);
    evidence::verify(grammar, &analysis, &explanation);
    explanation
}

/// How many conflicts there are, and how many of them have a sentence with two parses.
fn ambiguities(explanation: &Explanation) -> (usize, usize) {
    let ambiguous = explanation.cells.iter().filter(|cell| cell.ambiguous);
    (explanation.cells.len(), ambiguous.count())
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn every_conflict_of_java_and_c_has_two_parses() {
    assert_eq!(
        ambiguities(&explained(&read("java"), Algorithm::Lalr)),
        (4, 4)
    );
    let c = explained(&read("c11"), Algorithm::Lalr);
    assert_eq!(ambiguities(&c), (2, 2));
    assert!(c.diagnostics[1].text().contains("add `%right ')' ELSE`"));
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn missing_precedence_is_a_few_errors_and_every_conflict_has_two_parses() {
    for (name, cells, errors) in [("lua", 224, 1), ("jsonpath", 39, 2)] {
        let explanation = explained(&without_precedence(name), Algorithm::Lalr);
        assert_eq!(ambiguities(&explanation), (cells, cells));
        assert_eq!(explanation.diagnostics.len(), errors);
    }
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn every_conflict_of_awk_has_two_derivations() {
    let explanation = explained(&read("awk"), Algorithm::Lalr);
    assert_eq!(ambiguities(&explanation), (129, 125));
    assert!(explanation.cells.iter().all(|cell| cell.readings.is_some()));
    assert_eq!(explanation.diagnostics.len(), 8);
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn slr_conflicts_are_spurious_exactly_where_lalr_has_none() {
    for (name, cells, real) in [
        ("c11", 14, 2),
        ("go", 127, 0),
        ("java", 129, 4),
        ("lua", 36, 0),
        ("php", 630, 0),
    ] {
        let explanation = explained(&read(name), Algorithm::Slr);
        let causes = explanation.causes.iter();
        let causes = causes.filter(|cause| cause.verdict != Verdict::Spurious(Algorithm::Lalr));
        assert_eq!(explanation.cells.len(), cells);
        assert_eq!(causes.map(|cause| cause.cells.len()).sum::<usize>(), real);
    }
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn every_conflict_has_an_example_under_every_algorithm() {
    for name in ["c11", "java", "jsonpath", "lua", "thrift"] {
        let file = read(name);
        let cells = Algorithm::ALL.map(|algorithm| explained(&file, algorithm).cells.len());
        assert!(cells[0] > 0, "{name} is not LR(0)");
    }
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn postgres_under_slr_gets_one_short_error() {
    let file = read("postgres");
    let grammar = lowered(&file);
    let analysis = analyse(&grammar, Algorithm::Slr).unwrap();
    assert_eq!(analysis.table.conflicts.len(), 32_820);
    let mut errors = Vec::new();
    diagnose(&file, &grammar, &analysis, &mut errors);
    let [error] = &errors[..] else {
        panic!("{errors:#?}")
    };
    assert!(error.text().contains("add `%algorithm lalr;`"));
    assert!(error.text().lines().count() <= 12);
}
