//! Deferred edits: single mistakes that the parser noticed late.
//!
//! With its `if` missing, `x == 1 then f() end` is rejected at `==`. A repair there can make it
//! `x = 1 f()`, and the `end` is then a second error. As Burke and Fisher do ("A practical method
//! for LR and LL syntactic error diagnosis and recovery", 1987), we also try to insert, delete or
//! replace one of the tokens just before the error.

use alloc::vec::Vec;

use super::plan::{Edit, Plan};
use super::trial::{Cursor, PROOF, Trial};

/// How many tokens before an error may be edited.
pub(super) const REACH: usize = 32;

/// About how many steps go into each terminal at each place.
const STEPS_PER_EDIT: usize = 4;

/// About how many steps [`edits`] takes when it has its whole reach.
pub(super) fn usual_steps(trial: &Trial<'_>) -> u64 {
    (REACH * trial.insertable.len() * STEPS_PER_EDIT) as u64
}

/// The edits of one token that get past the error. `places` starts there, and goes backwards.
pub(super) fn edits(trial: &mut Trial<'_>, places: &[Cursor], last_step: u64) -> Vec<Plan> {
    let mut plans = Vec::new();
    for &place in places {
        if trial.steps >= last_step {
            break;
        }
        let mut attempt = |trial: &mut Trial<'_>, cursor: Cursor, edits: &[Edit], loses_value| {
            if let Some(cursor) = get_past(trial, places, cursor) {
                plans.push(Plan {
                    edits: edits.to_vec(),
                    loses_value,
                    cursor,
                });
            }
        };
        if let Some((deletion, cursor)) = trial.delete(place) {
            attempt(trial, cursor, &[deletion], false);
        }
        for (terminal, cursor) in trial.insertions(place) {
            let insertion = Edit::insert(place.position, terminal);
            let loses_value = trial.needs_value(terminal, cursor.stack);
            attempt(trial, cursor, &[insertion], loses_value);
            if let Some((deletion, cursor)) = trial.delete(cursor) {
                attempt(trial, cursor, &[insertion, deletion], loses_value);
            }
        }
    }
    plans
}

/// The parser when it has proved the edit that led to `cursor`, and is past the error.
fn get_past(trial: &mut Trial<'_>, places: &[Cursor], mut cursor: Cursor) -> Option<Cursor> {
    let error = places[0];
    if trial.is_past(cursor, error) {
        return trial.prove(cursor, PROOF);
    }
    while !trial.is_past(cursor, error) {
        // Most edits that parse, such as one operator for another, soon leave no trace on the
        // stack.
        let behind = error.position.checked_sub(cursor.position);
        if behind.and_then(|it| places.get(it)) == Some(&cursor) {
            return None;
        }
        cursor = trial.advance(cursor)?;
    }
    trial.prove(cursor, PROOF - 1)
}
