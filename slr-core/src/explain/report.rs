//! Chooses the errors: holds the conflicts against `%expect`, and keeps a long list short.

use std::cmp::Reverse;

use super::group::Group;
use super::message::{miscount, others_like_it, others_not_shown};
use super::schedule::Schedule;
use super::strength::total;
use super::{CauseId, Kind};
use crate::lr::ConflictCounts;
use crate::util::list::ToList;
use crate::values::diagnostic::Diagnostic;

/// More causes than this that one `%algorithm` line removes are shown as one.
const MAX_SPURIOUS: usize = 3;
/// The most causes shown that need a change to the grammar.
const MAX_REAL: usize = 8;

pub(super) fn errors(schedule: &mut Schedule) -> Vec<Diagnostic> {
    let (grammar, analysis) = (schedule.graph.grammar, schedule.graph.analysis);
    let (found, expected) = (
        analysis.table.reachable_counts(),
        ConflictCounts::expected_by(grammar),
    );
    if analysis.table.is_as_expected(grammar) {
        return Vec::new();
    }
    let (spurious, real): (Vec<CauseId>, Vec<CauseId>) = schedule
        .groups
        .ids()
        .filter(|&id| schedule.groups[id].is_reachable)
        .partition(|&id| schedule.groups[id].cure.is_some());
    let remaining = schedule.survey.remaining;
    // Then `%expect` is right, and the algorithm is all that is wrong.
    let needs_only_algorithm = remaining == expected && !spurious.is_empty();
    let mut errors = Vec::new();
    if !needs_only_algorithm {
        errors.extend(
            Kind::ALL
                .into_iter()
                .filter_map(|kind| miscount(&schedule.speller(), analysis, kind)),
        );
    }
    let unexpected = |causes: Vec<CauseId>, found: ConflictCounts| -> Vec<CauseId> {
        let is_excess = |id, kind: Kind| {
            kind.count(found) > kind.count(expected) && kind.count(count(schedule, &[id])) > 0
        };
        let is_unexpected = |&id: &CauseId| Kind::ALL.into_iter().any(|kind| is_excess(id, kind));
        causes.into_iter().filter(is_unexpected).to_list()
    };
    let (spurious, real) = match needs_only_algorithm {
        true => (spurious, Vec::new()),
        false if spurious.is_empty() => (spurious, unexpected(real, found)),
        false => (unexpected(spurious, found), unexpected(real, remaining)),
    };
    // They must not crowd out the errors that take thought.
    let most = if real.is_empty() { MAX_SPURIOUS } else { 1 };
    errors.extend(spurious_errors(schedule, &spurious, most));
    errors.extend(real_errors(schedule, &real));
    errors
}

fn spurious_errors(schedule: &mut Schedule, causes: &[CauseId], most: usize) -> Vec<Diagnostic> {
    if causes.len() <= most {
        return causes.iter().map(|&id| schedule.diagnostic(id)).to_list();
    }
    // Of those that need the whole strength of the advised algorithm, show one that names a `pub`,
    // or else the simplest.
    let clearest = causes.iter().min_by_key(|&&id| {
        let Group { cells, cure, .. } = &schedule.groups[id];
        let names_pub = cells
            .iter()
            .any(|&it| schedule.survey.cases[it].is_due_to_pub);
        (Reverse((*cure, names_pub)), cells[0])
    });
    let shown = clearest.map_or(causes[0], |&id| id);
    let others: Vec<CauseId> = causes.iter().copied().filter(|&id| id != shown).to_list();
    let note = others_like_it(others.len(), total(count(schedule, &others)));
    vec![schedule.diagnostic(shown).note(note)]
}

fn real_errors(schedule: &mut Schedule, causes: &[CauseId]) -> Vec<Diagnostic> {
    // A line that says "one more" might as well show it.
    let shown = if causes.len() > MAX_REAL {
        MAX_REAL - 1
    } else {
        causes.len()
    };
    let (shown, hidden) = causes.split_at(shown);
    let mut errors: Vec<Diagnostic> = shown.iter().map(|&id| schedule.diagnostic(id)).to_list();
    if let Some(&next) = hidden.first() {
        let conflict = &schedule.survey.cases[schedule.groups[next].cells[0]].conflict;
        let conflicts = total(count(schedule, hidden));
        errors.push(others_not_shown(
            schedule.graph.grammar,
            conflict,
            hidden.len(),
            conflicts,
        ));
    }
    errors
}

fn count(schedule: &Schedule, causes: &[CauseId]) -> ConflictCounts {
    let cells = causes.iter().flat_map(|&id| &schedule.groups[id].cells);
    ConflictCounts::of(cells.map(|&cell| &schedule.survey.cases[cell].conflict))
}
