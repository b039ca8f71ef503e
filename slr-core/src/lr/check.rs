//! Faults that only show once conflicts have been resolved.

use super::{Action, Analysis, Conflict, EndlessReduction, endless_reduction};
use crate::util::hash::QuickSet;
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::set::IdSet;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::{Grammar, ProductionId, Symbol};
use crate::values::reading::Twins;

/// Warns of productions that the table never reduces, and rejects a table that can reduce for ever.
pub fn check(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let endless = endless_reduction(grammar, analysis);
    diagnostics.extend(endless.map(|it| endless_error(grammar, analysis, &it)));
    diagnostics.extend(never_reduced(grammar, analysis));
}

/// Warns of each of `twins` that the table lets compete.
pub fn check_twins(
    grammar: &Grammar,
    analysis: &Analysis,
    twins: &[Twins],
    diagnostics: &mut Vec<Diagnostic>,
) {
    diagnostics.extend(
        twins
            .iter()
            .filter_map(|&it| competing(grammar, analysis, it)),
    );
}

/// The warning for `twins` if some state shifts one of them and does not reject the other.
fn competing(grammar: &Grammar, analysis: &Analysis, twins: Twins) -> Option<Diagnostic> {
    let Twins { winner, loser, .. } = twins;
    analysis.table.rows.iter().find(|row| {
        let actions = (row.action(winner), row.action(loser));
        matches!(
            actions,
            (Some(Action::Shift(_)), Some(_)) | (Some(_), Some(Action::Shift(_)))
        )
    })?;
    let is_adjacent = |it| grammar.reading.adjacent.contains(&it);
    let only_loser_touches = is_adjacent(loser) && !is_adjacent(winner);
    let (winner, loser) = (
        &grammar.terminals[winner].written,
        &grammar.terminals[loser],
    );
    let name = &loser.written;
    let message = format!("`{name}` loses to `{winner}` where the parser would take either");
    let help = match only_loser_touches {
        _ if twins.order_helps => format!("declare `{name}` before `{winner}`"),
        true => format!(
            "swap the two in the rules and in `%adjacent`, so that `{winner}` is the adjacent one"
        ),
        false => format!("give `{name}` a `=> path` that returns `None` where `{winner}` is meant"),
    };
    let note = "at equal length a literal beats a regex, and an earlier regex a later one";
    Some(
        Diagnostic::warning(loser.span, message)
            .note(note)
            .help(help),
    )
}

/// How many symbols of the stack a message shows.
const SHOWN_SYMBOLS: usize = 12;

fn endless_error(grammar: &Grammar, analysis: &Analysis, endless: &EndlessReduction) -> Diagnostic {
    let production = &grammar.productions[endless.production];
    let text = spelled(grammar, endless.production);
    let terminal = grammar.terminals[endless.terminal].name.as_str();
    let hidden = endless.stack.len().saturating_sub(SHOWN_SYMBOLS);
    let mut words = if hidden > 0 { vec!["…"] } else { Vec::new() };
    words.extend(endless.stack[hidden..].iter().map(|&it| grammar.name(it)));
    words.extend(["•", terminal]);
    let (message, help) = if production.symbols.contains(&Symbol::Terminal(grammar.end)) {
        (
            format!("the parser would read the end of input for ever, in `{text}`"),
            "the end of input is never used up: do not let a rule repeat it".to_owned(),
        )
    } else {
        let rule = &grammar.rules[production.rule].name;
        (
            format!("the parser would reduce `{text}` for ever without reading `{terminal}`"),
            format!(
                "rewrite the rules so that no recursion comes straight after an empty `{rule}`"
            ),
        )
    };
    let error = Diagnostic::error(production.span, message);
    let error = error.note(format!("after   {}", words.join(" ")));
    let mut cells = analysis.table.contested.iter();
    let chosen = Some(Action::Reduce(endless.production));
    if cells.any(|it| it.terminal == endless.terminal && it.action_under(grammar) == chosen) {
        return error.help(format!(
            "let it lose its conflict on `{terminal}`, or {help}"
        ));
    }
    error.help(help)
}

/// One warning for each alternative that has a production that is never reduced.
fn never_reduced(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let table = &analysis.table;
    // Where no cell was contested, the table does all that the grammar allows.
    if table.contested.is_empty() {
        return Vec::new();
    }
    let reduced = reduced_productions(grammar, analysis);
    let mut warned = QuickSet::<Span>::default();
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
        .to_list()
}

/// The productions that some state reduces, among the states to which the table still leads.
fn reduced_productions(grammar: &Grammar, analysis: &Analysis) -> IdSet<ProductionId> {
    let table = &analysis.table;
    let mut reduced = IdSet::new(grammar.productions.len());
    // Conflicts that are not accepted are errors of their own, and any side may yet win them.
    if !table.is_as_expected(grammar) {
        for &production in table.reachable_conflicts().flat_map(|it| &it.reductions) {
            reduced.insert(production);
        }
    }
    for state in table.reachable.iter() {
        for reduction in &table.rows[state].reductions {
            reduced.insert(reduction.production);
        }
    }
    reduced
}

/// The warning for `production`, with a cell in which it competed, if there is one.
fn warning(grammar: &Grammar, production: ProductionId, cell: Option<&Conflict>) -> Diagnostic {
    let text = spelled(grammar, production);
    let span = grammar.productions[production].span;
    let loss = cell.and_then(|cell| {
        let terminal = &grammar.terminals[cell.terminal].name;
        Some(match cell.action_under(grammar) {
            Some(Action::Reduce(winner)) if winner == production => return None,
            Some(Action::Reduce(winner)) => {
                let winner = spelled(grammar, winner);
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

/// A production as in the notation, where `A ->` would look cut off.
fn spelled(grammar: &Grammar, production: ProductionId) -> String {
    let text = grammar.production_text(production);
    match grammar.productions[production].symbols.is_empty() {
        true => text + " %empty",
        false => text,
    }
}
