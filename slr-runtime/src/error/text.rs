//! What more can be said of an error when the input is text, which can be read again.

use core::mem;

use super::message::{Broken, Found, Message};
use super::{Brackets, ErrorKind, Report};
use crate::lexer::{Dfa, DfaState, Lexeme};
use crate::printable::quotable;
use crate::reader::{Flaw, Piece, Unreadable, cut_short};
use crate::tables::{Terminal, Vocabulary};
use crate::text::Text;

/// In `a /* b c` the lexer backs up to `/` and `*`, and the error comes some tokens later. So many
/// tokens before an error are suspected of starting one that the end of the text cut short.
pub(super) const SUSPECTS: usize = 8;

impl Report {
    /// `piece` is the first of the `tokens` of `text` to be rejected. Without `dfa`, the text names
    /// terminals.
    pub(crate) fn in_text(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: Text<'_>,
        tokens: &mut dyn Iterator<Item = Lexeme>,
        piece: Piece,
        expected: &[Terminal],
    ) -> Self {
        let token = piece.token;
        let mut brackets = Brackets::new(vocabulary);
        let mut suspects = [None; SUSPECTS];
        let shifted = (&mut *tokens).take_while(|it| it.start < token.start);
        for (index, shifted) in shifted.enumerate() {
            brackets.shift(shifted);
            suspects[index % SUSPECTS] = Some(shifted);
        }

        let mut report = Self::of_piece(vocabulary, dfa, text, piece, expected);
        if piece.flaw.is_none() {
            let is_at_end = token.terminal == vocabulary.end();
            report.unclosed = brackets.left_open(token, is_at_end, expected, tokens);
        }
        if let Some(dfa) = dfa {
            let could_become = |suspect: &Lexeme, wanted: &[Terminal]| {
                any_fits(
                    &cut_short(dfa, DfaState::START, text.rest(suspect.start)),
                    wanted,
                )
            };
            report.is_incomplete = report.is_incomplete
                || could_become(&token, expected)
                || suspects
                    .iter()
                    .flatten()
                    .any(|it| could_become(it, &[it.terminal]));
        }
        report
    }

    /// `piece` was rejected.
    pub(crate) fn of_piece(
        vocabulary: &'static Vocabulary,
        dfa: Option<&Dfa>,
        text: Text<'_>,
        Piece { token, flaw }: Piece,
        expected: &[Terminal],
    ) -> Self {
        let rejected =
            |span, found| Self::rejected(vocabulary, ErrorKind::Lexical, span, found, expected);
        let first = match flaw {
            Some(Flaw::Unreadable(first)) => first,
            Some(Flaw::Misaligned) => return rejected(token.span(), Found::Misaligned),
            _ => return Self::misread(vocabulary, dfa, text, token, expected),
        };
        let Some(dfa) = dfa else {
            return rejected(
                token.span(),
                Found::UnknownName(quotable(text.slice(token.span()))),
            );
        };
        let unreadable = Unreadable::at(dfa, first, text, token.start);
        let broken = Broken {
            text: quotable(text.slice(token.start..unreadable.end)),
            fault: unreadable.fault,
            meant: unreadable.meant(dfa),
            is_cut_short: unreadable.is_cut_short,
            ends_checking: token.end > unreadable.end,
        };
        let is_incomplete = broken.is_cut_short && any_fits(&broken.meant, expected);
        let mut report = rejected(token.start..unreadable.blamed_end, Found::Broken(broken));
        report.is_incomplete = is_incomplete;
        report
    }

    /// The readable `token` was rejected. If its text would do for an expected token, the message
    /// says what it was read as.
    fn misread(
        vocabulary: &'static Vocabulary,
        dfa: Option<&Dfa>,
        text: Text<'_>,
        token: Lexeme,
        expected: &[Terminal],
    ) -> Self {
        let mut report = Self::unexpected(vocabulary, Some(text), token, expected);
        if let Message::Rejected(found, _) = &mut report.message
            && let Found::Text(quoted) = found
            && dfa.is_some_and(|dfa| dfa.any_matches(expected, text.slice(token.span())))
        {
            *found = Found::ReadAs(mem::take(quoted), token.terminal);
        }
        report
    }
}

/// Whether any of these matches is skipped, or is one of the `wanted`.
fn any_fits(matches: &[Option<Terminal>], wanted: &[Terminal]) -> bool {
    let mut matches = matches.iter();
    matches.any(|it| it.is_none_or(|terminal| wanted.contains(&terminal)))
}
