//! Checks that an edited file holds the grammar that was planned, and nothing else.

use slr_core::explain::written::Writer;
use slr_core::lower::lower;
use slr_core::values::grammar::Grammar;
use slr_core::values::syntax::{Code, Element, File};

use crate::job;
use crate::read::Source;

/// Whether `edited` reads without an error as `planned`, whose spans are those of `old_text`.
pub(super) fn is_as_planned(
    edited: &Source,
    choice: Option<usize>,
    old_text: &str,
    planned: &File,
) -> bool {
    let mut diagnostics = Vec::new();
    let file = edited.read(choice, &mut diagnostics).ok();
    file.and_then(|file| job::load(file, &mut diagnostics))
        .is_some_and(|loaded| {
            let grammar = lower(planned, &mut Vec::new()).grammar;
            facts(&loaded.file, &loaded.grammar, &edited.text) == facts(planned, &grammar, old_text)
        })
}

/// All that a grammar means, in a form that does not depend on the order of its rules.
fn facts(file: &File, grammar: &Grammar, text: &str) -> Vec<String> {
    let code = |code: Option<Code>| code.and_then(|it| text.get(it.0.start..it.0.end));
    let writer = Writer {
        grammar,
        with_bindings: false,
    };
    let starts: Vec<_> = grammar
        .starts
        .iter()
        .map(|it| &grammar.rules[it.rule].name)
        .collect();
    let expected = [
        grammar.expected_shift_reduce.value,
        grammar.expected_reduce_reduce.value,
    ];
    let mut facts = vec![format!(
        "{starts:?} {} {expected:?}",
        grammar.algorithm.value
    )];
    for terminal in grammar.terminals.iter() {
        facts.push(format!(
            "{:?} {:?} {:?}",
            terminal.name, terminal.kind, terminal.precedence
        ));
    }
    for (id, production) in grammar.productions.entries() {
        facts.push(format!(
            "{} {:?}",
            grammar.production_text(id),
            production.precedence
        ));
    }
    for rule in &file.rules {
        let name = &rule.name.text;
        facts.extend(code(rule.value_type).map(|it| format!("{name}: {it}")));
        facts.extend(code(rule.visibility).map(|it| format!("{it} {name}")));
        for alternative in &rule.alternatives {
            let bindings = Element::bindings(&alternative.elements).into_iter();
            let bindings: Vec<_> = bindings.map(|it| (&it.name.text, it.mutable)).collect();
            let (symbols, action) = (
                writer.elements(&alternative.elements),
                code(alternative.action),
            );
            facts.push(format!("{name} -> {symbols} {bindings:?} => {action:?}"));
        }
    }
    facts.sort();
    facts.dedup();
    facts
}
