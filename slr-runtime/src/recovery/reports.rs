//! The errors and repairs of an input, as the user is told of them.

use alloc::string::String;
use alloc::vec::Vec;

use super::input::Input;
use super::tokens::{StretchId, TokenId};
use crate::error::{Repair, Report, wording};
use crate::lexer::Lexeme;
use crate::printable::quoted;
use crate::reader::{Flaw, Piece, Unreadable, shown};
use crate::tables::{PlainTable, State, Terminal};

/// The first error is examined as `parse` would, from this state of the table. To do so for each
/// would take quadratic time.
pub(super) type First = Option<(&'static PlainTable, State)>;

impl Input<'_> {
    /// The error for `token`.
    pub(super) fn rejection(&self, token: TokenId, expected: &[Terminal], first: First) -> Report {
        let piece = Piece {
            token: self.shown(token),
            flaw: None,
        };
        self.first_error(piece, expected, first).unwrap_or_else(|| {
            Report::unexpected(self.vocabulary, self.text, piece.token, expected)
                .of(self.spelling(token).unwrap_or_default())
        })
    }

    /// The error for `stretch`, with the repair that leaves it out.
    pub(super) fn unreadable(
        &self,
        stretch: StretchId,
        expected: &[Terminal],
        first: First,
    ) -> Report {
        let (vocabulary, stretch) = (self.vocabulary, self.tokens.stretch(stretch));
        let (piece, lexer_error) = (stretch.first, &stretch.lexer_error);
        let first_error = self.first_error(piece, expected, first);
        let mut report = first_error.unwrap_or_else(|| match self.text {
            Some(text) => Report::of_piece(vocabulary, self.dfa, text, piece, expected),
            None => Report::from_lexer(vocabulary, piece.token.span(), lexer_error, expected),
        });
        // A line whose indentation is wrong has to be moved, and has nothing to delete.
        if piece.flaw != Some(Flaw::Misaligned) {
            report.repairs.push(Repair::Delete {
                terminal: None,
                label: None,
                text: self
                    .text
                    .map(|text| text.slice(stretch.span.clone()).spelled()),
                span: stretch.span.clone(),
            });
        }
        report
    }

    fn first_error(&self, piece: Piece, expected: &[Terminal], first: First) -> Option<Report> {
        let (text, (table, start)) = self.text.zip(first)?;
        let tokens = &mut self.list().iter().copied();
        Some(match &self.lattice {
            Some(lattice) => lattice.first_error(table, start),
            None => Report::in_text(self.vocabulary, self.dfa, text, tokens, piece, expected),
        })
    }

    /// The terminals that `stretch` starts as, if it is a broken token.
    pub(super) fn meant(&self, stretch: StretchId) -> Vec<Terminal> {
        let Piece { token, flaw } = self.tokens.stretch(stretch).first;
        let (Some(dfa), Some(text), Some(Flaw::Unreadable(state))) = (self.dfa, self.text, flaw)
        else {
            return Vec::new();
        };
        let matches = Unreadable::at(dfa, state, text, token.start).meant(dfa);
        matches.into_iter().flatten().collect()
    }

    pub(super) fn deletion(&self, id: TokenId) -> Repair {
        let (vocabulary, token) = (self.vocabulary, self.tokens.get(id));
        let text = self.text.filter(|_| !token.span().is_empty());
        let fixed = vocabulary.literal(token.terminal).or(self.spelling(id));
        let is_known = token.terminal != vocabulary.invalid();
        Repair::Delete {
            terminal: is_known.then(|| vocabulary.name(token.terminal)),
            text: (text.map(|it| it.slice(token.span()).spelled())).or(fixed.map(String::from)),
            label: match is_known {
                true => vocabulary.labels.own(token.terminal),
                false => Some(wording::UNDECLARED),
            },
            span: self.shown(id).span(),
        }
    }

    pub(super) fn insertion(&self, terminal: Terminal, at: usize) -> Repair {
        Repair::Insert {
            terminal: self.vocabulary.name(terminal),
            text: self.vocabulary.literal(terminal),
            label: self.vocabulary.labels.own(terminal),
            at,
        }
    }

    /// `token`, as a message names it.
    pub(super) fn describe(&self, token: TokenId) -> String {
        match self.spelling(token) {
            Some(spelling) => quoted(spelling),
            None => wording::token(self.vocabulary, self.text, self.shown(token)),
        }
    }

    /// `token`, where a message points at it.
    pub(super) fn shown(&self, token: TokenId) -> Lexeme {
        let token = self.tokens.get(token);
        (self.text).map_or(token, |text| shown(self.vocabulary, text, token))
    }

    fn spelling(&self, token: TokenId) -> Option<&str> {
        let found = self.spellings.binary_search_by_key(&token, |it| it.0);
        Some(self.spellings[found.ok()?].1.as_str()).filter(|it| !it.is_empty())
    }
}
