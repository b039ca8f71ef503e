//! Where a `$error` alternative takes an error.
//!
//! yacc pops symbols until a state can shift `$error`, then drops tokens until one can follow it.
//! We take back the tokens of those symbols instead, and put one `$error` in their place. No action
//! has run on them yet, so no value has to be popped.

use alloc::vec::Vec;

use super::stacks::Stack;
use super::tokens::Point;
use super::trial::{Cursor, Trial};
use crate::tables::{Terminal, TerminalKind};

/// The places among the shifted tokens where `$error` could stand.
pub(super) struct Catchers {
    terminal: Terminal,
    /// The terminals that have been looked for in vain in all the rest of the input.
    exhausted: Vec<bool>,
    /// For each shifted token, the innermost catcher whose symbol is on the stack after it.
    innermost: Vec<Option<Catcher>>,
}

/// A token that starts a symbol, and in whose place `$error` would have been shifted.
#[derive(Clone, Copy)]
struct Catcher {
    /// How many tokens were shifted before it.
    count: usize,
    /// How many symbols are under its own.
    depth: usize,
    before: Stack,
    point: Point,
    /// The `count` of the next catcher down the stack.
    outer: Option<usize>,
}

/// A use of `$error`.
pub(super) struct Catch {
    /// `$error`
    pub(super) terminal: Terminal,
    /// How many of the shifted tokens stay.
    pub(super) kept: usize,
    /// Where the tokens that it drops begin.
    pub(super) point: Point,
    /// The position of the first token that can follow `$error`.
    pub(super) resumed_at: usize,
}

impl Catchers {
    /// `None` if the grammar has no `$error`.
    pub(super) fn new(trial: &Trial<'_>) -> Option<Self> {
        let vocabulary = trial.input.vocabulary;
        let mut terminals = vocabulary.terminals();
        Some(Self {
            terminal: terminals.find(|&it| vocabulary.kind(it) == TerminalKind::Error)?,
            exhausted: alloc::vec![false; vocabulary.invalid().index()],
            innermost: Vec::new(),
        })
    }

    /// Notes a token that was shifted at `before`, after reductions down to the depth `low`.
    pub(super) fn shift(&mut self, trial: &mut Trial<'_>, before: Cursor, low: usize) {
        let outer = self.surviving(low);
        let own = trial.take(before.stack, self.terminal).map(|_| Catcher {
            count: self.innermost.len(),
            depth: low,
            before: before.stack,
            point: before.point,
            outer: outer.map(|it| it.count),
        });
        self.innermost.push(own.or(outer));
    }

    pub(super) fn truncate(&mut self, count: usize) {
        self.innermost.truncate(count);
    }

    /// How `$error` takes the error at `cursor`, if it can be shifted and some token can follow it.
    pub(super) fn catch(&mut self, trial: &mut Trial<'_>, cursor: Cursor) -> Option<Catch> {
        let terminal = self.terminal;
        let (kept, first, taken) = match trial.take(cursor.stack, terminal) {
            Some(taken) => (self.innermost.len(), cursor.point, taken),
            None => {
                // What every next token would reduce is complete, and is not opened again.
                let expected = trial.expected(cursor).into_iter();
                let lows = expected.filter_map(|it| Some(trial.take(cursor.stack, it)?.low));
                let catcher = self.surviving(lows.max().unwrap_or(usize::MAX))?;
                let taken = trial.take(catcher.before, terminal)?;
                (catcher.count, catcher.point, taken)
            }
        };
        let point = trial.input.after_catching(first, cursor.point, terminal);
        let stack = taken.stack;
        let resumed = self.resume(
            trial,
            Cursor {
                point,
                stack,
                ..cursor
            },
        )?;
        Some(Catch {
            terminal,
            kept,
            point,
            resumed_at: resumed.position,
        })
    }

    /// Leaves tokens out until `cursor`, which has just taken `$error`, can take one.
    fn resume(&mut self, trial: &mut Trial<'_>, mut cursor: Cursor) -> Option<Cursor> {
        let mut awaited = Vec::from_iter(trial.input.vocabulary.terminals());
        awaited.retain(|&it| !self.exhausted[it.index()] && trial.take(cursor.stack, it).is_some());
        // This saves a walk to the end for each error.
        awaited.first()?;
        loop {
            let next = trial.next(cursor);
            if trial.take(cursor.stack, next.terminal).is_some() {
                return Some(cursor);
            }
            let Some((_, after)) = trial.leave_out(cursor, next) else {
                break;
            };
            cursor = after;
        }
        for terminal in awaited {
            self.exhausted[terminal.index()] = true;
        }
        None
    }

    /// The innermost catcher that reductions down to the depth `low` leave at the start of a
    /// symbol.
    fn surviving(&self, low: usize) -> Option<Catcher> {
        let mut catcher = (*self.innermost.last()?)?;
        while catcher.depth >= low {
            catcher = self.innermost[catcher.outer?]?;
        }
        Some(catcher)
    }
}
