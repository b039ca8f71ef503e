//! All the pieces of an input: its tokens, and what lies in the gaps between them.
//!
//! The reader steps over skipped text at full speed and keeps no record of it. Those who want it
//! have each gap lexed again.

use alloc::vec::Vec;
use core::ops::Range;

use super::Grammar;
use crate::error::{Error, Repair};
use crate::lexer::{DfaState, Lexer};
use crate::tables::{Terminal, TerminalKind};
use crate::text::Text;
use crate::util::sort;

/// What a piece of the input is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaf {
    Token(Terminal),
    Inserted(Terminal),
    Deleted(Terminal),
    Unreadable,
    /// Skipped text with no name.
    Skipped,
    /// What the `%skip` whose name has this number matches.
    NamedSkip(u32),
}

impl Leaf {
    pub(super) fn name(self, grammar: &Grammar) -> &'static str {
        match (self, grammar.dfa) {
            (Self::Token(it) | Self::Inserted(it) | Self::Deleted(it), _) => {
                grammar.vocabulary.name(it)
            }
            (Self::Unreadable, _) => "$unreadable",
            (Self::NamedSkip(number), Some(dfa)) => dfa.skip_name(number),
            (Self::Skipped | Self::NamedSkip(_), _) => "$skip",
        }
    }

    pub(super) fn is_skipped(self) -> bool {
        matches!(self, Self::Skipped | Self::NamedSkip(_))
    }
}

/// Splits the text between the tokens that the parser takes.
pub(super) struct Gaps<'a> {
    grammar: &'a Grammar,
    text: Text<'a>,
    /// `None` with `%extern`.
    lexer: Option<Lexer<'a>>,
    /// What repairs left out and is still to come, the last first.
    deleted: Vec<(Leaf, Range<usize>)>,
}

impl<'a> Gaps<'a> {
    /// The gaps of `text` once the repairs of `errors` are made.
    pub(super) fn new(grammar: &'a Grammar, text: Text<'a>, errors: &[Error]) -> Self {
        let vocabulary = grammar.vocabulary;
        let repairs = errors.iter().flat_map(Error::repairs);
        let deleted = repairs.rev().filter_map(|repair| match repair {
            Repair::Delete { terminal, span, .. } if !span.is_empty() => {
                let mut terminals = vocabulary.terminals();
                let known = terminals.find(|&it| Some(vocabulary.name(it)) == *terminal);
                Some((known.map_or(Leaf::Unreadable, Leaf::Deleted), span.clone()))
            }
            _ => None,
        });
        let mut deleted: Vec<_> = deleted.collect();
        sort::by_key(&mut deleted, |it| core::cmp::Reverse(it.1.start));
        Self {
            grammar,
            text,
            lexer: grammar.dfa.map(|dfa| Lexer::new(dfa, text)),
            deleted,
        }
    }

    /// Gives `emit` the pieces of `gap`, which leave none of it out. Gaps must come in order.
    #[inline]
    pub(super) fn split(
        &mut self,
        mut gap: Range<usize>,
        emit: &mut impl FnMut(Leaf, Range<usize>),
    ) {
        while let Some((leaf, span)) = self.deleted.pop_if(|it| it.1.start < gap.end) {
            let span = span.start.max(gap.start)..span.end.min(gap.end);
            if !span.is_empty() {
                self.lex(gap.start..span.start, emit);
                gap.start = span.end;
                emit(leaf, span);
            }
        }
        self.lex(gap, emit);
    }

    /// Any token here is one that `$error` replaced, or that came after recovery had to stop.
    #[inline]
    fn lex(&mut self, gap: Range<usize>, emit: &mut impl FnMut(Leaf, Range<usize>)) {
        // White space is matched a character at a time, and given as one piece.
        let mut blank = gap.start;
        let mut at = gap.start;
        while at < gap.end {
            let (leaf, end) = self.piece(at);
            let end = end.min(gap.end);
            let is_blank = (self.text.slice(at..end).characters(0)).all(|it| self.is_blank(it.0));
            if !(is_blank && matches!(leaf, Leaf::Skipped | Leaf::Unreadable)) {
                if blank < at {
                    emit(Leaf::Skipped, blank..at);
                }
                emit(leaf, at..end);
                blank = end;
            }
            at = end;
        }
        if blank < at {
            emit(Leaf::Skipped, blank..at);
        }
    }

    /// What starts at `start`, whatever the parser expects, and its end.
    #[inline]
    fn piece(&mut self, start: usize) -> (Leaf, usize) {
        let vocabulary = self.grammar.vocabulary;
        let Some(lexer) = &mut self.lexer else {
            let is_blank = |it: &(char, usize)| self.is_blank(it.0);
            let starts_blank = self.text.character(start).as_ref().is_some_and(is_blank);
            let run = self
                .text
                .characters(start)
                .take_while(|it| is_blank(it) == starts_blank);
            return (Leaf::Unreadable, run.last().map_or(start, |it| it.1));
        };
        let found = (start >= self.text.first_offset())
            .then(|| lexer.longest_match(DfaState::START, start));
        let Some((code, end)) = found.flatten() else {
            return (Leaf::Unreadable, lexer.step(start).1);
        };
        let outcome = code.decode();
        let (terminal, end) = lexer.finish(outcome, start, end);
        let leaf = match terminal {
            None => outcome.skip_name.map_or(Leaf::Skipped, Leaf::NamedSkip),
            Some(terminal) if terminal == vocabulary.invalid() => Leaf::Unreadable,
            Some(terminal) if vocabulary.kind(terminal) == TerminalKind::Newline => Leaf::Skipped,
            Some(terminal) => Leaf::Deleted(terminal),
        };
        (leaf, end)
    }

    fn is_blank(&self, character: char) -> bool {
        let is_space = character.is_whitespace() || character == '\u{feff}';
        is_space && self.text.is_character(character)
    }
}
