//! What is done when no repair is found in time.
//!
//! We close some of the constructs that are open, and leave tokens out until the parse can go on
//! after one of them (after Röhrich, "Methods for the automatic construction of error correcting
//! parsers", 1980). The end of the input can follow once all are closed.

use alloc::vec::Vec;

use super::completion::Completer;
use super::plan::Edit;
use super::trial::{Cursor, PROOF, Trial};
use crate::tables::Terminal;

/// Before the end of the input, so many symbols of the stack may be closed, by so many tokens.
const CLOSED_SYMBOLS: usize = 12;
const CLOSING_TOKENS: usize = 12;

/// Edits after which the parse goes on from `cursor`. There are none only if precedence or `$error`
/// has left no way to finish the input.
pub(super) fn skip_ahead(
    trial: &mut Trial<'_>,
    completer: &mut Completer,
    cursor: Cursor,
) -> Option<Vec<Edit>> {
    let depth = trial.stacks.depth(cursor.stack);
    let depth = depth.saturating_sub(CLOSED_SYMBOLS);
    let closing = completer.complete(&mut trial.stacks, cursor.stack, depth);
    let mut closing = closing.unwrap_or_default();
    let deleted = match cheapest_split(trial, cursor, &closing) {
        Some((inserted, deleted)) => {
            closing.truncate(inserted);
            deleted
        }
        None => {
            closing = completer.complete(&mut trial.stacks, cursor.stack, 0)?;
            usize::MAX
        }
    };

    let (mut edits, mut cursor) = (Vec::new(), cursor);
    for terminal in closing {
        edits.push(Edit::insert(cursor.position, terminal));
        cursor = trial.insert(cursor, terminal)?;
    }
    for _ in 0..deleted {
        let Some((deletion, after)) = leave_out(trial, cursor) else {
            break;
        };
        edits.push(deletion);
        cursor = after;
    }
    let next = trial.next(cursor);
    trial.take(cursor.stack, next.terminal).map(|_| edits)
}

/// How many of the `closing` tokens to insert and how many tokens to delete, fewest first.
fn cheapest_split(
    trial: &mut Trial<'_>,
    cursor: Cursor,
    closing: &[Terminal],
) -> Option<(usize, usize)> {
    // For each number of insertions, the parser after the deletions so far.
    let mut resumed = Vec::from([Some(cursor)]);
    let mut closed = cursor;
    for &terminal in closing.iter().take(CLOSING_TOKENS) {
        let Some(next) = trial.insert(closed, terminal) else {
            break;
        };
        closed = next;
        resumed.push(Some(next));
    }
    let mut cost = 1;
    while resumed.iter().any(Option::is_some) {
        for (inserted, cursor) in resumed.iter_mut().enumerate().take(cost + 1).rev() {
            if inserted < cost {
                *cursor = cursor.and_then(|it| Some(leave_out(trial, it)?.1));
            }
            if cursor.and_then(|it| trial.prove(it, PROOF)).is_some() {
                return Some((inserted, cost - inserted));
            }
        }
        cost += 1;
    }
    None
}

fn leave_out(trial: &mut Trial<'_>, cursor: Cursor) -> Option<(Edit, Cursor)> {
    let next = trial.next(cursor);
    trial.leave_out(cursor, next)
}
