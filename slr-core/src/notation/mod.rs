//! Reads the notation: flat tokens in, a [`File`] out.
//!
//! There are two passes. The first outlines the file: it reads each rule's head and finds where
//! each rule and directive ends. The second reads the bodies, and by then knows which names are
//! templates and whether there is an `%extern`. A mistake is reported and then read as what was
//! most likely meant, so that one run finds every error and loses no action.

mod alternative;
mod code;
mod directive;
mod head;
mod lookalikes;
mod mistakes;
mod outline;
mod packed;
mod reading;
mod repetition;
mod source;
mod spelling;
mod symbol;

use std::ops::Range;

pub use self::spelling::{quote, spell_literal};

use self::outline::Item;
use self::source::{Piece, Source};
use crate::util::hash::QuickSet;
use crate::values::diagnostic::{Diagnostic, Span, sort_by_place};
use crate::values::grammar::Dialect;
use crate::values::syntax::{File, Name};
use crate::values::token::Token;

/// Reads a grammar. It returns all that it could make out, whatever errors it reports.
pub fn read(tokens: &[Token], dialect: Dialect, diagnostics: &mut Vec<Diagnostic>) -> File {
    let mut reader = Reader {
        source: Source::new(tokens, dialect),
        at: 0,
        limit: tokens.len(),
        depth: 0,
        declared: Declared::default(),
        doubtful: false,
        symbol_positions: Vec::new(),
        file: File {
            dialect,
            ..File::default()
        },
        diagnostics: Vec::new(),
    };
    let items = reader.outline();
    reader.check_repeated_types(&items);
    for item in items {
        match item {
            Item::Rule(rule) => reader.rule_body(*rule),
            Item::Directive(directive) => reader.directive(&directive),
        }
    }
    reader.warn_of_packed_symbols();
    sort_by_place(&mut reader.diagnostics);
    diagnostics.append(&mut reader.diagnostics);
    reader.file
}

/// A cursor over the tokens, and what has been read so far.
struct Reader<'t> {
    source: Source<'t>,
    /// The next token.
    at: usize,
    /// The end of the body or the brackets being read.
    limit: usize,
    /// How many repetitions and argument lists are open.
    depth: usize,
    declared: Declared<'t>,
    /// Whether the alternative being read has an error.
    doubtful: bool,
    /// Where each symbol that has been read begins.
    symbol_positions: Vec<usize>,
    file: File,
    diagnostics: Vec<Diagnostic>,
}

/// What the outline tells the second pass.
#[derive(Default)]
struct Declared<'t> {
    /// The rules and tokens.
    names: QuickSet<&'t str>,
    templates: QuickSet<&'t str>,
    /// The parameters of all templates.
    placeholders: QuickSet<String>,
    /// What `%param` binds.
    parameters: QuickSet<&'t str>,
    has_extern: bool,
}

impl<'t> Reader<'t> {
    /// The next piece and the position after it.
    fn peek_with_end(&self) -> (Piece<'t>, usize) {
        if self.at >= self.limit {
            return (Piece::End, self.at);
        }
        let (piece, end) = self.source.piece(self.at);
        (piece, end.min(self.limit))
    }

    fn peek(&self) -> Piece<'t> {
        self.peek_with_end().0
    }

    /// The span of the next piece, or of the last token if there is none.
    fn next_span(&self) -> Span {
        self.source.span(self.at..self.peek_with_end().1)
    }

    /// Passes the next piece and returns its span.
    fn advance(&mut self) -> Span {
        let start = self.at;
        self.at = self.peek_with_end().1;
        self.span_from(start)
    }

    fn span_from(&self, start: usize) -> Span {
        self.source.span(start..self.at)
    }

    /// Takes one character of punctuation, whatever run it starts.
    fn eat(&mut self, character: char) -> bool {
        let found = self.at < self.limit && self.source.punct(self.at) == Some(character);
        self.at += usize::from(found);
        found
    }

    fn eat_word(&mut self) -> Option<Name> {
        let Piece::Word(word) = self.peek() else {
            return None;
        };
        let (text, span) = (word.to_owned(), self.advance());
        Some(Name { text, span })
    }

    /// Runs `read` on the tokens of `range` alone, and leaves the cursor at their end.
    fn within<T>(&mut self, range: Range<usize>, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer_limit = std::mem::replace(&mut self.limit, range.end);
        self.at = range.start;
        let result = read(self);
        (self.at, self.limit) = (range.end, outer_limit);
        result
    }

    /// An error that says what should have come next.
    fn expected(&self, what: &str) -> Diagnostic {
        let message = match self.peek_with_end() {
            (Piece::End, _) => format!("expected {what} after this"),
            (_, end) => format!(
                "expected {what}, found `{}`",
                self.source.text(self.at..end)
            ),
        };
        Diagnostic::error(self.next_span(), message)
    }

    fn report(&mut self, error: Diagnostic) {
        self.doubtful = true;
        self.diagnostics.push(error);
    }
}
