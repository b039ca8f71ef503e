//! Conflict diagnostics: their words, their examples and their fixes.

mod evidence;
mod limits;
mod manual;
mod messages;
mod properties;
mod rewrites;
#[path = "../support/mod.rs"]
mod support;

use slr_core::explain::{Explanation, Search, diagnose, explain};
use slr_core::lr::{Analysis, analyse};
use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Grammar;
use slr_core::values::syntax::File;

fn analysed(source: &str) -> (Grammar, Analysis) {
    let grammar = support::grammar(source);
    let analysis = analyse(&grammar, grammar.algorithm.value).unwrap();
    (grammar, analysis)
}

fn file(source: &str) -> File {
    support::lowered(source).file
}

/// What the macro reports.
fn errors(source: &str) -> Vec<Diagnostic> {
    let (grammar, analysis) = analysed(source);
    let mut errors = Vec::new();
    diagnose(&file(source), &grammar, &analysis, &mut errors);
    errors
}

/// What the command line learns, with its examples checked.
fn explained(source: &str) -> Explanation {
    let (grammar, analysis) = analysed(source);
    let explanation = explain(&file(source), &grammar, &analysis, Search::Examples);
    evidence::verify(&grammar, &analysis, &explanation);
    explanation
}

fn helps(source: &str) -> Vec<String> {
    errors(source)
        .into_iter()
        .filter_map(|it| it.help)
        .collect()
}

#[track_caller]
fn assert_help(source: &str, start: &str) {
    let helps = helps(source);
    assert!(
        matches!(&helps[..], [help] if help.starts_with(start)),
        "{helps:#?}"
    );
}
