//! Choosing among repairs: the one that parses furthest wins, and else the likeliest.
//!
//! The repairs read on side by side. Two that come to the same stack have the same future, so the
//! less likely one leaves. Most races end within a few tokens for that reason, which leaves steps
//! to follow a missing `end` to the end of the file.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::plan::{Edit, Plan};
use super::trial::{Cursor, PROOF, Trial};
use crate::util::sort;

/// The best of the `cheapest` repairs at `error`, if it leads to a sentence by `last_step` and no
/// deferred edit could rank above it. Looking for those, which is slow, is then needless.
pub(super) fn unrivalled(
    trial: &mut Trial<'_>,
    error: Cursor,
    cheapest: &[Plan],
    last_step: u64,
) -> Option<Plan> {
    let tokens_left = trial.input.tokens_left(error.point) as u64;
    if !is_outsider(trial, error, cheapest, 1) || trial.steps + tokens_left >= last_step {
        return None;
    }
    let plan = best(trial, error, cheapest.to_vec(), Vec::new(), last_step)?;
    trial.prove(plan.cursor, usize::MAX).map(|_| plan)
}

/// The best of the `cheapest` repairs at `error` and of the `deferred` edits before it.
pub(super) fn best(
    trial: &mut Trial<'_>,
    error: Cursor,
    cheapest: Vec<Plan>,
    deferred: Vec<Plan>,
    last_step: u64,
) -> Option<Plan> {
    let entrant = |plan: Plan| (is_outsider(trial, error, &cheapest, plan.edits.len()), plan);
    let deferred = Vec::from_iter(deferred.into_iter().map(entrant));
    let mut entrants = Vec::from_iter(cheapest.into_iter().map(|it| (false, it)).chain(deferred));
    sort::by_key(&mut entrants, |(is_outsider, plan)| {
        (*is_outsider, unlikeliness(trial, plan))
    });

    let runners = entrants.iter().enumerate();
    let runners = runners.map(|(rank, (is_outsider, plan))| Runner {
        progress: trial.input.progress(plan.cursor.point),
        cursor: plan.cursor,
        rank,
        handicap: if *is_outsider { PROOF } else { 0 },
    });
    let runners = runners.collect();
    let rank = run(trial, runners, last_step)?;
    Some(entrants.swap_remove(rank).1)
}

/// Whether a deferred edit of this `cost` ranks below the `cheapest` repairs.
///
/// An edit away from the error is harder to believe, so it must be much cheaper. And input that
/// just stops was more likely cut off than mistyped, whatever it costs to finish.
fn is_outsider(trial: &mut Trial<'_>, error: Cursor, cheapest: &[Plan], cost: usize) -> bool {
    let rejected = trial.next(error).token;
    let is_at_end = trial.input.is_at_end(rejected);
    cheapest
        .first()
        .is_some_and(|it| is_at_end || it.edits.len() <= cost + 1)
}

#[derive(Clone, Copy)]
struct Runner {
    progress: usize,
    cursor: Cursor,
    rank: usize,
    /// How many tokens further than the others it must get, lest it win by chance.
    handicap: usize,
}

/// The rank of the winner. Distance is in tokens, so a repair gains nothing by opening a string.
fn run(trial: &mut Trial<'_>, mut runners: Vec<Runner>, last_step: u64) -> Option<usize> {
    let score = |it: &Runner| {
        (
            it.cursor.position.saturating_sub(it.handicap),
            Reverse(it.rank),
        )
    };
    let mut best_fallen = None;
    loop {
        let order = |it: &Runner| (it.progress, it.cursor.point, it.cursor.stack, it.rank);
        sort::in_place(&mut runners, |a, b| order(a) < order(b));
        runners.dedup_by_key(|it| (it.cursor.point, it.cursor.stack));
        let Some(hindmost) = runners.first() else {
            return best_fallen.map(|(_, Reverse(rank))| rank);
        };
        let is_decided = runners.len() == 1 && Some(score(hindmost)) > best_fallen;
        if is_decided || hindmost.cursor.has_accepted() || trial.steps >= last_step {
            return runners.iter().map(|runner| runner.rank).min();
        }
        let progress = hindmost.progress;
        runners.retain_mut(|runner| {
            if runner.progress == progress {
                let Some(cursor) = trial.advance(runner.cursor) else {
                    best_fallen = best_fallen.max(Some(score(runner)));
                    return false;
                };
                (runner.cursor, runner.progress) = (cursor, trial.input.progress(cursor.point));
            }
            true
        });
    }
}

/// Orders repairs by cost, by whether they keep the value, by the kinds of their edits, by their
/// nearness to the error, and by how often the input itself uses what they insert.
fn unlikeliness(trial: &Trial<'_>, plan: &Plan) -> impl Ord + use<> {
    let edits = || plan.edits.iter();
    let oddness: usize = edits().map(|&edit| oddness(trial, edit)).sum();
    let inserted = edits().filter(|edit| edit.is_insertion);
    let uses: usize = inserted.map(|it| trial.uses(it.terminal)).sum();
    let nearness = Reverse(plan.edits[0].position);
    (
        plan.edits.len(),
        plan.loses_value,
        oddness,
        nearness,
        Reverse(uses),
    )
}

/// People drop and double punctuation more often than words, and what they wrote is worth keeping.
fn oddness(trial: &Trial<'_>, edit: Edit) -> usize {
    let literal = trial.input.vocabulary.literal(edit.terminal);
    let is_word = literal.map(|text| text.starts_with(char::is_alphanumeric));
    match (edit.is_insertion, is_word) {
        (true, Some(false)) => 0,
        (false, Some(false)) => 1,
        (true, Some(true)) => 2,
        (false, _) => 3,
        (true, None) => 4,
    }
}
