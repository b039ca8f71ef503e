//! What more can be said of an error when the input is text, which can be read again.

use core::iter;

use super::message::{Broken, Found};
use super::{Brackets, Report};
use crate::lexer::{Automaton, DfaState, Lexeme};
use crate::lookahead::Always;
use crate::printable::Excerpt;
use crate::reader::{
    Flaw, Interpreted, Piece, Read, Reader, Unreadable, continuations, cut_short, matches_any,
};
use crate::tables::{Terminal, Vocabulary};
use crate::text::Text;

/// In `a /* b c` the lexer backs up to `/` and `*`, and the error comes some tokens later. So many
/// tokens before an error are suspected of starting one that the end of the text cut short.
pub(super) const SUSPECTS: usize = 8;

impl Report {
    /// `token` is the first of `text` to be rejected, and no token depends on the parser.
    #[cold]
    pub(crate) fn in_plain_text(
        vocabulary: &'static Vocabulary,
        dfa: impl Automaton,
        text: Text<'_>,
        token: Lexeme,
        expected: &[Terminal],
    ) -> Self {
        let mut reader = Reader::new(Interpreted::<false, _>::new(vocabulary, dfa, text), text);
        let mut place = reader.start();
        let tokens = iter::from_fn(|| {
            let token = reader.piece(&mut place, &mut Always(false)).token;
            (token.terminal != dfa.end()).then_some(token)
        });
        let flaw = (token.terminal == dfa.invalid()).then_some(Flaw::UNREADABLE);
        let piece = Piece { token, flaw };
        Self::in_text(vocabulary, Some(dfa), text, tokens, piece, expected)
    }

    /// `piece` is the first of the `tokens` of `text` to be rejected. Without `dfa`, the text names
    /// terminals.
    pub(crate) fn in_text(
        vocabulary: &'static Vocabulary,
        dfa: Option<impl Automaton>,
        text: Text<'_>,
        mut tokens: impl Iterator<Item = Lexeme>,
        piece: Piece,
        expected: &[Terminal],
    ) -> Self {
        let token = piece.token;
        let mut brackets = Brackets::new(vocabulary);
        let (mut suspects, mut count) = ([token; SUSPECTS], 0);
        while let Some(shifted) = tokens.next()
            && shifted.start < token.start
        {
            brackets.shift(shifted);
            suspects[count % SUSPECTS] = shifted;
            count += 1;
        }
        let is_cut_short = dfa.is_some_and(|dfa| {
            could_become(dfa, text, token, expected)
                || dfa.is_bytes && any_fits(&continuations(dfa, text.rest(token.start)), expected)
                || (count.saturating_sub(SUSPECTS)..count).any(|index| {
                    let suspect = suspects[index % SUSPECTS];
                    could_become(dfa, text, suspect, &[suspect.terminal])
                })
        });
        let is_at_end = token.terminal == vocabulary.end();
        let unclosed = match piece.flaw {
            None => brackets.left_open(token, is_at_end, expected, &mut tokens),
            Some(_) => None,
        };

        let mut report = Self::of_piece(vocabulary, dfa, text, piece, expected);
        report.is_incomplete |= is_cut_short;
        report.unclosed = unclosed;
        report
    }

    /// `piece` was rejected.
    pub(crate) fn of_piece(
        vocabulary: &'static Vocabulary,
        dfa: Option<impl Automaton>,
        text: Text<'_>,
        Piece { mut token, flaw }: Piece,
        expected: &[Terminal],
    ) -> Self {
        let mut is_cut_short = false;
        let found = match (flaw, dfa) {
            (Some(Flaw::Misaligned), _) => Found::Misaligned,
            (Some(Flaw::Unreadable(_)), None) => {
                Found::UnknownName(Excerpt::of(text.slice(token.span())))
            }
            (Some(Flaw::Unreadable(first)), Some(dfa)) => {
                let unreadable = Unreadable::at(dfa, first, text, token.start);
                let broken = Broken {
                    text: Excerpt::of(text.slice(token.start..unreadable.end)),
                    fault: unreadable.fault,
                    meant: unreadable.meant(dfa),
                    is_cut_short: unreadable.is_cut_short,
                    ends_checking: token.end > unreadable.end,
                };
                is_cut_short = broken.is_cut_short && any_fits(&broken.meant, expected);
                token.end = unreadable.blamed_end;
                Found::Broken(broken)
            }
            _ => match (Found::readable(Some(text), token), dfa) {
                // The text would do for an expected token, so the message says what it was read as.
                (Found::Text(excerpt, _), Some(dfa))
                    if matches_any(dfa, text.slice(token.span()), expected) =>
                {
                    Found::ReadAs(excerpt, token.terminal)
                }
                (found, _) => found,
            },
        };
        let mut report = Self::rejected(vocabulary, token, found, expected);
        report.is_incomplete |= is_cut_short;
        report
    }
}

/// Whether more text could make all from `token` on a match that fits `wanted`.
#[inline(never)]
fn could_become(dfa: impl Automaton, text: Text<'_>, token: Lexeme, wanted: &[Terminal]) -> bool {
    any_fits(
        &cut_short(dfa, DfaState::START, text.rest(token.start)),
        wanted,
    )
}

/// Whether any of these matches is skipped, or is one of the `wanted`.
#[inline]
pub(super) fn any_fits(matches: &[Option<Terminal>], wanted: &[Terminal]) -> bool {
    let mut matches = matches.iter();
    matches.any(|it| it.is_none_or(|terminal| wanted.contains(&terminal)))
}
