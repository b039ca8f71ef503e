//! Says why a table has conflicts, and how to be rid of them.
//!
//! ```text
//! strength   which conflicts a stronger algorithm removes
//! group      cells, grouped by cause
//! search     derivations that show each action to be needed
//! plan       fixes for the whole grammar, tried together
//! complaint  each cause's share of them
//! message    the words
//! report     which causes become errors, given `%expect`
//! ```
//!
//! `schedule` runs the searches and trials within budgets that count steps, so the result is the
//! same on every machine.

mod complaint;
mod derivation;
mod findings;
mod group;
mod message;
mod names;
mod operator;
mod plan;
mod report;
mod schedule;
mod search;
mod strength;
mod words;
pub mod written;

pub use derivation::{Derivation, Step};
pub use findings::{
    Action, Cause, CauseId, Cell, CellId, Explanation, Kind, Reading, Search, Verdict,
};
pub use message::Speller;
pub use plan::{Aim, Edit, Fix, Layer, Plan, Rewrites, precedence_lines};

use self::names::as_written;
use self::schedule::Schedule;
use self::search::Graph;
use self::strength::Survey;
use crate::lr::{Analysis, ConflictCounts};
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::Grammar;
use crate::values::syntax::File;

/// Reports the conflicts, unless they are exactly those that `%expect` and `%expect_rr` accept.
/// Only the causes that are reported cost any search.
pub fn diagnose(
    file: &File,
    grammar: &Grammar,
    analysis: &Analysis,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if !analysis.table.is_as_expected(grammar) {
        let grammar = as_written(grammar);
        let graph = Graph::new(&grammar, analysis);
        diagnostics.extend(report::errors(&mut Schedule::new(
            file,
            &graph,
            Search::Examples,
        )));
    }
}

/// Describes every conflict, accepted or not.
pub fn explain(file: &File, grammar: &Grammar, analysis: &Analysis, search: Search) -> Explanation {
    if analysis.table.conflicts.is_empty()
        && ConflictCounts::expected_by(grammar) == ConflictCounts::default()
    {
        return Explanation::default();
    }
    let grammar = as_written(grammar);
    let graph = Graph::new(&grammar, analysis);
    let mut schedule = Schedule::new(file, &graph, search);
    // The errors come first, so that they have the same budget as in `diagnose`.
    let diagnostics = report::errors(&mut schedule);
    schedule.complete(diagnostics)
}

/// The plan that the errors spell out, or with fewer `rewrites` the best that does without them.
pub fn plan(file: &File, grammar: &Grammar, analysis: &Analysis, rewrites: Rewrites) -> Plan {
    let graph = Graph::new(grammar, analysis);
    plan::plan(file, &graph, &Survey::new(&graph), rewrites)
}
