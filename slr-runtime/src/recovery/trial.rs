//! Trying tokens on a stack, and counting the steps.

use alloc::vec::Vec;

use super::input::Input;
use super::plan::Edit;
use super::stacks::{Stack, Stacks, Taken};
use super::tokens::{Next, Point};
use crate::lookahead::Parser;
use crate::tables::{Terminal, TerminalKind};

/// A repair lets the parse go on if so many tokens are then shifted, or the input is accepted.
/// Empty tokens that take the parser no further into the text prove nothing.
pub(super) const PROOF: usize = 3;

/// A parser at some point of the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cursor {
    pub(super) point: Point,
    pub(super) stack: Stack,
    /// How many tokens of the input it has taken or left out.
    pub(super) position: usize,
}

impl Cursor {
    pub(super) fn has_accepted(self) -> bool {
        self.point == Point::ACCEPTED
    }

    /// The parser when it has gone past one token to `point`.
    pub(super) fn past(self, point: Point, stack: Stack) -> Self {
        let position = self.position + 1;
        Self {
            point,
            stack,
            position,
        }
    }
}

/// The table and the input together.
pub(super) struct Trial<'a> {
    pub(super) input: Input<'a>,
    pub(super) stacks: Stacks,
    /// Every terminal but `$`, `$error` and those that are implied.
    pub(super) insertable: Vec<Terminal>,
    /// How many terminals have been tried on a stack.
    pub(super) steps: u64,
    /// How often the input uses each terminal, the invalid one included.
    uses: Vec<usize>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(input: Input<'a>, stacks: Stacks) -> Self {
        let vocabulary = input.vocabulary;
        let is_token = |&terminal: &Terminal| {
            use TerminalKind::{End, Error, Implied};
            !matches!(vocabulary.kind(terminal), End | Error | Implied)
        };
        let mut uses = alloc::vec![0; vocabulary.invalid().index() + 1];
        for token in input.list() {
            uses[token.terminal.index()] += 1;
        }
        Self {
            uses,
            input,
            stacks,
            insertable: vocabulary.terminals().filter(is_token).collect(),
            steps: 0,
        }
    }

    pub(super) fn uses(&self, terminal: Terminal) -> usize {
        self.uses[terminal.index()]
    }

    #[inline]
    pub(super) fn take(&mut self, stack: Stack, terminal: Terminal) -> Option<Taken> {
        self.steps += 1;
        self.stacks.take(stack, terminal)
    }

    /// The token that `cursor` reads next.
    #[inline]
    pub(super) fn next(&mut self, cursor: Cursor) -> Next {
        let (input, mut parser) = self.asking(cursor.stack);
        input.next(cursor.point, &mut parser)
    }

    /// The parser after its next token.
    #[inline]
    pub(super) fn advance(&mut self, cursor: Cursor) -> Option<Cursor> {
        let next = self.next(cursor);
        let taken = self.take(cursor.stack, next.terminal)?;
        (!next.is_blocked).then(|| cursor.past(next.after, taken.stack))
    }

    /// The parser after so many more tokens that count as proof, or after all that there are.
    pub(super) fn prove(&mut self, mut cursor: Cursor, mut count: usize) -> Option<Cursor> {
        while count > 0 && !cursor.has_accepted() {
            let next = self.advance(cursor)?;
            count -= usize::from(self.is_past(next, cursor));
            cursor = next;
        }
        Some(cursor)
    }

    /// Whether `cursor` is further into the input than `other`.
    #[inline]
    pub(super) fn is_past(&self, cursor: Cursor, other: Cursor) -> bool {
        self.input.progress(cursor.point) > self.input.progress(other.point)
    }

    /// The parser after a token that the input does not have.
    pub(super) fn insert(&mut self, cursor: Cursor, terminal: Terminal) -> Option<Cursor> {
        let Some(Taken { stack, .. }) = self.take(cursor.stack, terminal) else {
            let implied = self.implied_before(cursor, terminal)?;
            let cursor = self.insert(cursor, implied)?;
            return self.insert(cursor, terminal);
        };
        Some(Cursor {
            point: self.input.after_inserting(cursor.point, terminal),
            stack,
            ..cursor
        })
    }

    /// The implied token after which `cursor` would take an inserted `terminal`.
    #[inline]
    pub(super) fn implied_before(
        &mut self,
        cursor: Cursor,
        terminal: Terminal,
    ) -> Option<Terminal> {
        self.input.lattice.as_ref().filter(|it| it.has_implied())?;
        let next = self.next(cursor).token;
        let (input, mut parser) = self.asking(cursor.stack);
        let (lattice, start) = (input.lattice.as_ref()?, input.tokens.get(next).start);
        lattice.implied_before(cursor.point, start, terminal, &mut parser)
    }

    /// Each terminal that can be inserted at `cursor`, and the parser after it.
    pub(super) fn insertions(&mut self, cursor: Cursor) -> Vec<(Terminal, Cursor)> {
        let indices = 0..self.insertable.len();
        let insertion = |index| {
            let terminal = self.insertable[index];
            Some((terminal, self.insert(cursor, terminal)?))
        };
        indices.filter_map(insertion).collect()
    }

    /// The deletion of the next token and the parser after it, if that is a likely repair.
    pub(super) fn delete(&mut self, cursor: Cursor) -> Option<(Edit, Cursor)> {
        let next = self.next(cursor);
        let is_likely = !next.is_blocked && !self.input.is_at_end(next.token);
        self.leave_out(cursor, next).filter(|_| is_likely)
    }

    /// The same for any token but `$`, which `cursor` reads as `next`.
    pub(super) fn leave_out(&mut self, cursor: Cursor, next: Next) -> Option<(Edit, Cursor)> {
        (next.after != Point::ACCEPTED).then(|| {
            let point = self.input.after_deleting(cursor.point, next);
            let edit = Edit::delete(cursor.position, self.input.tokens.get(next.token).terminal);
            (edit, cursor.past(point, cursor.stack))
        })
    }

    /// Whether an action uses the text of `terminal`, which `stack` has just taken.
    pub(super) fn needs_value(&self, terminal: Terminal, stack: Stack) -> bool {
        self.stacks.table.keeps_value(stack.top) && !self.input.vocabulary.is_empty(terminal)
    }

    /// The terminals that `cursor` would take.
    pub(super) fn expected(&mut self, cursor: Cursor) -> Vec<Terminal> {
        let next = self.next(cursor).token;
        let (input, mut parser) = self.asking(cursor.stack);
        if let Some(lattice) = &input.lattice {
            return lattice.expected(cursor.point, input.tokens.get(next).start, &mut parser);
        }
        let mut terminals = self.insertable.clone();
        terminals.push(self.input.vocabulary.end());
        terminals.retain(|&terminal| self.take(cursor.stack, terminal).is_some());
        terminals
    }

    #[inline]
    fn asking(&mut self, stack: Stack) -> (&mut Input<'a>, Asked<'_>) {
        let (stacks, steps) = (&mut self.stacks, &mut self.steps);
        (
            &mut self.input,
            Asked {
                stacks,
                stack,
                steps,
            },
        )
    }
}

/// A stack as the reader sees it.
struct Asked<'a> {
    stacks: &'a mut Stacks,
    stack: Stack,
    steps: &'a mut u64,
}

impl Parser for Asked<'_> {
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        *self.steps += terminals.len() as u64;
        let take = |stack, &terminal| Some(self.stacks.take(stack, terminal)?.stack);
        terminals.iter().try_fold(self.stack, take).is_some()
    }
}
