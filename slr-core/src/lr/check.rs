//! Faults that only show once conflicts have been resolved.

use std::collections::BTreeSet;

use super::{Action, Analysis, Conflict, ConflictCounts, StateId};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, ProductionId};
use crate::index::IdVec;
use crate::set::IdSet;

/// Warns of productions that the table never reduces, and rejects a table that can reduce for ever.
pub fn check(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.extend(never_reduced(grammar, analysis));
}

/// One warning for each alternative that has a production that is never reduced.
fn never_reduced(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let table = &analysis.table;
    // Where no cell was contested, the table does all that the grammar allows.
    if table.contested.is_empty() {
        return Vec::new();
    }
    let reduced = reduced_productions(grammar, analysis);
    let mut warned = BTreeSet::<Span>::new();
    let unused = grammar.productions.entries().filter(|&(id, production)| {
        !reduced.contains(id)
            && analysis.sets.reachable.contains(production.rule)
            && !grammar.accepts(id)
            && warned.insert(production.span)
    });
    let mut losses = IdVec::filled(None, grammar.productions.len());
    for cell in table.contested.iter().rev() {
        for &production in &cell.reductions {
            losses[production] = Some(cell);
        }
    }
    unused
        .map(|(id, _)| warning(grammar, id, losses[id]))
        .collect()
}

/// The productions that some state reduces, among the states to which the table still leads.
fn reduced_productions(grammar: &Grammar, analysis: &Analysis) -> IdSet<ProductionId> {
    let table = &analysis.table;
    let mut reduced = IdSet::new(grammar.productions.len());
    // Conflicts that are not accepted are errors of their own, and any side may yet win them.
    if table.conflict_counts() != ConflictCounts::expected_by(grammar) {
        for &production in table.conflicts.iter().flat_map(|it| &it.reductions) {
            reduced.insert(production);
        }
    }
    let mut seen = IdSet::<StateId>::new(table.rows.len());
    let mut pending = analysis.automaton.starts.clone();
    while let Some(state) = pending.pop() {
        let row = &table.rows[state];
        for reduction in &row.reductions {
            reduced.insert(reduction.production);
        }
        for &(_, target) in &row.shifts {
            if seen.insert(target) {
                pending.push(target);
            }
        }
        for &(_, target) in &row.gotos {
            if seen.insert(target) {
                pending.push(target);
            }
        }
    }
    reduced
}

/// The warning for `production`, with a cell in which it competed, if there is one.
fn warning(grammar: &Grammar, production: ProductionId, cell: Option<&Conflict>) -> Diagnostic {
    let text = grammar.production_text(production);
    let span = grammar.productions[production].span;
    let loss = cell.and_then(|cell| {
        let terminal = &grammar.terminals[cell.terminal].name;
        Some(match cell.action_under(grammar) {
            Some(Action::Reduce(winner)) if winner == production => return None,
            Some(Action::Reduce(winner)) => {
                let winner = grammar.production_text(winner);
                format!("on `{terminal}` the parser reduces `{winner}` instead")
            }
            Some(Action::Shift(_)) => format!("on `{terminal}` the parser shifts instead"),
            None => format!("on `{terminal}`, `%nonassoc` makes it a syntax error"),
        })
    });
    let cut_off = || "precedence rules out a shift on every way to it".to_owned();
    Diagnostic::warning(span, format!("`{text}` is never reduced"))
        .note(loss.unwrap_or_else(cut_off))
        .help("remove it, or change the precedence or the rules so that it can win")
}
