//! What the first phase hands to the second.

use alloc::vec::Vec;

use super::input::Input;
use super::stacks::Stack;
use super::tokens::{Point, TokenId};
use crate::error::{Brackets, Report};
use crate::lexer::Lexeme;
use crate::tables::Terminal;

/// A sentence and `$`, or a prefix of one if repairing had to stop.
#[derive(Default)]
pub(super) struct Repaired {
    /// How many tokens of the input come before `shifted`: all of them if it is valid, or else
    /// none.
    pub(super) intact: usize,
    pub(super) shifted: Vec<Shifted>,
    /// What each `$error` among them stands for, and the index of its report if `$caught` wants that.
    pub(super) caught: Vec<(Lexeme, Option<usize>)>,
    pub(super) reports: Vec<Report>,
}

/// A token of the sentence.
#[derive(Clone, Copy)]
pub(super) struct Shifted {
    /// After any `%fallback`.
    pub(super) terminal: Terminal,
    pub(super) origin: Origin,
    /// Itself, or the next token of the input.
    pub(super) token: TokenId,
    /// The parser before it.
    pub(super) point: Point,
    pub(super) stack: Stack,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Read,
    /// Inserted, and no action uses its value.
    Inserted,
    /// Inserted, and an action would use its value.
    Invented,
    /// `$error`
    Caught,
}

impl Repaired {
    /// Points each report that inserted a closing bracket at the bracket that it closed.
    /// `insertions` has the index of each inserted token among the shifted, and that of its report.
    pub(super) fn blame_brackets(&mut self, input: &Input<'_>, insertions: &[(usize, usize)]) {
        let Some(&(last, _)) = insertions.last() else {
            return;
        };
        let mut brackets = Brackets::new(input.vocabulary);
        let mut insertions = insertions.iter().peekable();
        for (index, shifted) in self.shifted.iter().enumerate().take(last + 1) {
            let report = insertions.next_if(|it| it.0 == index).map(|it| it.1);
            let token = input.tokens.get(shifted.token);
            let closed = brackets.shift(Lexeme {
                terminal: shifted.terminal,
                end: if report.is_some() {
                    token.start
                } else {
                    token.end
                },
                ..token
            });
            if let Some(report) = report
                && let Some(bracket) = closed.filter(|it| !it.span.is_empty())
            {
                self.reports[report].unclosed.get_or_insert(bracket);
            }
        }
    }
}
