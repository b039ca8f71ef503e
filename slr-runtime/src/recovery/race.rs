//! Choosing among repairs: the one that parses furthest wins, and else the likeliest.
//!
//! The repairs read on side by side. Two that come to the same stack have the same future, so the
//! less likely one leaves. Most races end within a few tokens for that reason, which leaves steps
//! to follow a missing `end` to the end of the file.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::plan::{Edit, Plan};
use super::trial::{Cursor, PROOF, Trial};

/// The best of the `cheapest` repairs of the error at `position`, if it leads to a sentence by
/// `last_step` and no slip could rank above it. Looking for slips, which is slow, is then needless.
pub(super) fn walkover(
    trial: &mut Trial<'_>,
    position: usize,
    cheapest: &[Plan],
    last_step: u64,
) -> Option<Plan> {
    let tokens_left = (trial.input.end() - position) as u64;
    if !is_outsider(trial, position, cheapest, 1) || trial.steps + tokens_left >= last_step {
        return None;
    }
    let plan = winner(trial, position, cheapest.to_vec(), Vec::new(), last_step)?;
    trial.advance_to(plan.cursor, usize::MAX).map(|_| plan)
}

/// The best of the `cheapest` repairs of the error at `position` and of the `slips` before it.
pub(super) fn winner(
    trial: &mut Trial<'_>,
    position: usize,
    cheapest: Vec<Plan>,
    slips: Vec<Plan>,
    last_step: u64,
) -> Option<Plan> {
    let is_outsider = |plan: &Plan| is_outsider(trial, position, &cheapest, plan.edits.len());
    let slips = Vec::from_iter(slips.into_iter().map(|plan| (is_outsider(&plan), plan)));
    let mut entrants = Vec::from_iter(cheapest.into_iter().map(|it| (false, it)).chain(slips));
    entrants.sort_by_cached_key(|(is_outsider, plan)| (*is_outsider, unlikeliness(trial, plan)));

    let runners = entrants.iter().enumerate();
    let runners = runners.map(|(rank, (is_outsider, plan))| Runner {
        cursor: plan.cursor,
        rank,
        handicap: if *is_outsider { PROOF } else { 0 },
    });
    let rank = run(trial, runners.collect(), last_step)?;
    Some(entrants.swap_remove(rank).1)
}

/// Whether a slip of this `cost` ranks below the `cheapest` repairs.
///
/// An edit away from the error is harder to believe, so it must be much cheaper. And input that
/// just stops was more likely cut off than mistyped, whatever it costs to finish.
fn is_outsider(trial: &Trial<'_>, position: usize, cheapest: &[Plan], cost: usize) -> bool {
    let is_at_end = position == trial.input.end();
    cheapest
        .first()
        .is_some_and(|it| is_at_end || it.edits.len() <= cost + 1)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Runner {
    cursor: Cursor,
    rank: usize,
    /// How many tokens further than the others it must get, lest it win by chance.
    handicap: usize,
}

/// The rank of the winner.
fn run(trial: &mut Trial<'_>, mut runners: Vec<Runner>, last_step: u64) -> Option<usize> {
    let score = |it: &Runner| {
        (
            it.cursor.position.saturating_sub(it.handicap),
            Reverse(it.rank),
        )
    };
    let mut best_fallen = None;
    loop {
        runners.sort_unstable();
        runners.dedup_by_key(|runner| runner.cursor);
        let Some(hindmost) = runners.first() else {
            return best_fallen.map(|(_, Reverse(rank))| rank);
        };
        let is_decided = runners.len() == 1 && Some(score(hindmost)) > best_fallen;
        if is_decided || trial.has_accepted(hindmost.cursor) || trial.steps >= last_step {
            return runners.iter().map(|runner| runner.rank).min();
        }
        let position = hindmost.cursor.position;
        runners.retain_mut(|runner| {
            if runner.cursor.position == position {
                let Some(cursor) = trial.advance(runner.cursor) else {
                    best_fallen = best_fallen.max(Some(score(runner)));
                    return false;
                };
                runner.cursor = cursor;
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
    let inserted = edits().filter_map(|edit| edit.inserted);
    let uses: usize = inserted.map(|it| trial.uses(it).count).sum();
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
    let input = trial.input;
    let terminal = edit
        .inserted
        .unwrap_or(input.tokens[edit.position].terminal);
    let literal = input.vocabulary.literal(terminal);
    let is_word = literal.map(|text| text.starts_with(char::is_alphanumeric));
    match (edit.inserted, is_word) {
        (Some(_), Some(false)) => 0,
        (None, Some(false)) => 1,
        (Some(_), Some(true)) => 2,
        (None, _) => 3,
        (Some(_), None) => 4,
    }
}
