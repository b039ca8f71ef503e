//! Trying tokens on a stack, and counting the steps.

use alloc::vec::Vec;

use super::input::Input;
use super::stacks::{Stack, Stacks, Taken};
use crate::tables::{Terminal, TerminalKind};

/// A repair lets the parse go on if so many tokens are then shifted, or the input is accepted.
pub(super) const PROOF: usize = 3;

/// A parser at some position of the input. Past `$`, it has accepted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cursor {
    pub(super) position: usize,
    pub(super) stack: Stack,
}

impl Cursor {
    /// The same parser, with the next token left out.
    pub(super) fn skipping(self) -> Self {
        let position = self.position + 1;
        Self { position, ..self }
    }
}

/// How a terminal occurs in the input.
#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    pub(super) count: usize,
    /// One more than the last position.
    pub(super) end: usize,
}

/// The table and the input together.
pub(super) struct Trial<'a> {
    pub(super) input: &'a Input<'a>,
    pub(super) stacks: Stacks,
    /// Every terminal but `$` and `$error`.
    pub(super) insertable: Vec<Terminal>,
    /// How many terminals have been tried on a stack.
    pub(super) steps: u64,
    /// For each terminal, the invalid one included.
    uses: Vec<Uses>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(input: &'a Input<'a>, stacks: Stacks) -> Self {
        let vocabulary = input.vocabulary;
        let is_token = |&terminal: &Terminal| {
            let kind = vocabulary.kind(terminal);
            matches!(kind, TerminalKind::Literal | TerminalKind::Named)
        };
        let mut uses = alloc::vec![Uses::default(); vocabulary.invalid().index() + 1];
        for (position, token) in input.tokens.iter().enumerate() {
            let uses = &mut uses[token.terminal.index()];
            uses.count += 1;
            uses.end = position + 1;
        }
        Self {
            uses,
            input,
            stacks,
            insertable: vocabulary.terminals().filter(is_token).collect(),
            steps: 0,
        }
    }

    pub(super) fn uses(&self, terminal: Terminal) -> Uses {
        self.uses[terminal.index()]
    }

    #[inline]
    pub(super) fn take(&mut self, stack: Stack, terminal: Terminal) -> Option<Taken> {
        self.steps += 1;
        self.stacks.take(stack, terminal)
    }

    /// Takes a terminal of the input, and says what it was read as, given `%fallback`.
    #[inline]
    pub(super) fn read(&mut self, stack: Stack, terminal: Terminal) -> Option<(Terminal, Taken)> {
        if let Some(taken) = self.take(stack, terminal) {
            return Some((terminal, taken));
        }
        let fallback = self.input.vocabulary.fallback(terminal)?;
        Some((fallback, self.take(stack, fallback)?))
    }

    /// The parser after its next token.
    pub(super) fn advance(&mut self, cursor: Cursor) -> Option<Cursor> {
        let terminal = self.input.tokens[cursor.position].terminal;
        Some(Cursor {
            position: cursor.position + 1,
            stack: self.read(cursor.stack, terminal)?.1.stack,
        })
    }

    /// The parser after the tokens before `position`, or after all that there are.
    pub(super) fn advance_to(&mut self, mut cursor: Cursor, position: usize) -> Option<Cursor> {
        while cursor.position < position && !self.has_accepted(cursor) {
            cursor = self.advance(cursor)?;
        }
        Some(cursor)
    }

    /// The parser after a token that the input does not have.
    pub(super) fn insert(&mut self, cursor: Cursor, terminal: Terminal) -> Option<Cursor> {
        let stack = self.take(cursor.stack, terminal)?.stack;
        Some(Cursor { stack, ..cursor })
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

    /// Whether an action uses the value of the token that `cursor` has just taken.
    pub(super) fn needs_value(&self, cursor: Cursor) -> bool {
        self.stacks.table.keeps_value(cursor.stack.top)
    }

    pub(super) fn has_accepted(&self, cursor: Cursor) -> bool {
        cursor.position > self.input.end()
    }

    /// The terminals that `stack` would take.
    pub(super) fn expected(&mut self, stack: Stack) -> Vec<Terminal> {
        let mut terminals = self.insertable.clone();
        terminals.push(self.input.vocabulary.end());
        terminals.retain(|&terminal| self.take(stack, terminal).is_some());
        terminals
    }
}
