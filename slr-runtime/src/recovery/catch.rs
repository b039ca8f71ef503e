//! Where a `$error` alternative takes an error.
//!
//! yacc pops symbols until a state can shift `$error`, then drops tokens until one can follow it.
//! We take back the tokens of those symbols instead, and put one `$error` in their place. No action
//! has run on them yet, so no value has to be popped.

use alloc::vec::Vec;

use super::stacks::Stack;
use super::trial::{Cursor, Trial};
use crate::tables::{Terminal, TerminalKind};

/// The places among the shifted tokens where `$error` could stand.
pub(super) struct Catchers {
    pub(super) terminal: Terminal,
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
    /// The `count` of the next catcher down the stack.
    outer: Option<usize>,
}

/// A use of `$error`.
pub(super) struct Catch {
    /// How many of the shifted tokens stay.
    pub(super) kept: usize,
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
            innermost: Vec::new(),
        })
    }

    /// Notes a token that was shifted on `before`, after reductions down to the depth `low`.
    pub(super) fn shift(&mut self, trial: &mut Trial<'_>, before: Stack, low: usize) {
        let outer = self.surviving(low);
        let own = trial.take(before, self.terminal).map(|_| Catcher {
            count: self.innermost.len(),
            depth: low,
            before,
            outer: outer.map(|it| it.count),
        });
        self.innermost.push(own.or(outer));
    }

    pub(super) fn truncate(&mut self, count: usize) {
        self.innermost.truncate(count);
    }

    /// How `$error` takes the error at `cursor`, if it can be shifted and some token can follow it.
    pub(super) fn catch(&self, trial: &mut Trial<'_>, cursor: Cursor) -> Option<Catch> {
        let (kept, taken) = match trial.take(cursor.stack, self.terminal) {
            Some(taken) => (self.innermost.len(), taken),
            None => {
                // What every next token would reduce is complete, and is not opened again.
                let expected = trial.expected(cursor.stack).into_iter();
                let lows = expected.filter_map(|it| Some(trial.take(cursor.stack, it)?.low));
                let catcher = self.surviving(lows.max().unwrap_or(usize::MAX))?;
                (catcher.count, trial.take(catcher.before, self.terminal)?)
            }
        };
        // Asking first whether any is to come saves a walk to the end for each error.
        let input = trial.input;
        let follows = |trial: &mut Trial<'_>, it| trial.read(taken.stack, it).is_some();
        let mut terminals = input.vocabulary.terminals();
        terminals.find(|&it| trial.uses(it).end > cursor.position && follows(trial, it))?;
        let mut positions = cursor.position..input.tokens.len();
        let resumed_at = positions.find(|&it| follows(trial, input.tokens[it].terminal))?;
        Some(Catch { kept, resumed_at })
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
