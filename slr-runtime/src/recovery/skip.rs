//! What is done when no repair is found in time.
//!
//! We close some of the constructs that are open, and leave tokens out until the parse can go on
//! after one of them (after Röhrich, "Methods for the automatic construction of error correcting
//! parsers", 1980). The end of the input can follow once all are closed.

use alloc::vec::Vec;

use super::completion::Completer;
use super::plan::Edit;
use super::trial::{Cursor, PROOF, Trial};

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
    let (start, end) = (cursor.position, trial.input.end());
    let depth = trial
        .stacks
        .depth(cursor.stack)
        .saturating_sub(CLOSED_SYMBOLS);
    let closing = completer.complete(&mut trial.stacks, cursor.stack, depth);
    let mut closing = closing.unwrap_or_default();
    let mut stacks = Vec::from([cursor.stack]);
    for &terminal in closing.iter().take(CLOSING_TOKENS) {
        let Some(taken) = trial.take(stacks[stacks.len() - 1], terminal) else {
            break;
        };
        stacks.push(taken.stack);
    }

    // In order of cost: the insertions and the deletions together.
    let costs = 1..end - start + stacks.len();
    let splits = |cost: usize| {
        (0..stacks.len().min(cost + 1))
            .rev()
            .map(move |it| (it, cost - it))
    };
    let found = costs.flat_map(splits).find(|&(inserted, deleted)| {
        let (stack, position) = (stacks[inserted], start + deleted);
        let resumed = Cursor { position, stack };
        position <= end && trial.advance_to(resumed, position + PROOF).is_some()
    });
    let (inserted, deleted) = match found {
        Some(split) => split,
        None => {
            closing = completer.complete(&mut trial.stacks, cursor.stack, 0)?;
            let at_end = Cursor {
                position: end,
                ..cursor
            };
            let closed = closing
                .iter()
                .try_fold(at_end, |at, &it| trial.insert(at, it))?;
            trial.advance(closed)?;
            (closing.len(), end - start)
        }
    };
    let insertions = closing[..inserted]
        .iter()
        .map(|&it| Edit::insert(start, it));
    Some(
        insertions
            .chain((start..start + deleted).map(Edit::delete))
            .collect(),
    )
}
