//! What more can be said of an error when the input is text, which can be read again.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;

use super::{Brackets, Report, wording};
use crate::lexer::{Dfa, Lexeme};
use crate::printable::{Printable, quoted};
use crate::reader::{Fault, Unreadable, cut_short};
use crate::tables::{Terminal, TerminalKind, Vocabulary};

/// In `a /* b c` the lexer backs up to `/` and `*`, and the error comes some tokens later. So many
/// tokens before an error are suspected of starting one that the end of the text cut short.
const SUSPECTS: usize = 8;

impl Report {
    /// `token` is the first of the `tokens` of `text` to be rejected. Without `dfa`, the text names terminals.
    pub(crate) fn in_text(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: &str,
        tokens: &mut dyn Iterator<Item = Lexeme>,
        token: Lexeme,
        expected: &[Terminal],
    ) -> Self {
        let mut brackets = Brackets::new(vocabulary);
        let mut suspects = VecDeque::new();
        for shifted in (&mut *tokens).take_while(|it| it.start < token.start) {
            brackets.shift(shifted);
            suspects.truncate(SUSPECTS - 1);
            suspects.push_front(shifted);
        }

        let mut report;
        if token.terminal == vocabulary.invalid() {
            report = Self::unreadable(vocabulary, dfa, text, token, expected);
        } else {
            report = Self::unexpected(vocabulary, Some(text), token, expected);
            let is_at_end = token.terminal == vocabulary.end();
            report.unclosed = brackets.left_open(token, is_at_end, expected, tokens);
        }
        if let Some(dfa) = dfa {
            let could_become = |suspect: &Lexeme, wanted: &[Terminal]| {
                any_fits(&cut_short(dfa, &text[suspect.start..]), wanted)
            };
            report.is_incomplete = report.is_incomplete
                || could_become(&token, expected)
                || suspects.iter().any(|it| could_become(it, &[it.terminal]));
        }
        report
    }

    /// No token can be read where `token` starts.
    pub(crate) fn unreadable(
        vocabulary: &Vocabulary,
        dfa: Option<&Dfa>,
        text: &str,
        token: Lexeme,
        expected: &[Terminal],
    ) -> Self {
        let instead = |what: String| match wording::one_of(vocabulary, expected) {
            Some(expected) => format!("{what}, expected {expected}"),
            None => what,
        };
        let Some(dfa) = dfa else {
            let message = instead(format!("unknown terminal {}", quoted(&text[token.span()])));
            return Self::lexical(vocabulary, token.span(), message, expected);
        };
        let unreadable = Unreadable::at(dfa, text, token.start);
        let meant = unreadable.meant(dfa);
        let shown = quoted(&text[token.start..unreadable.end]);
        let mut message = match (unreadable.fault, noun(vocabulary, &meant)) {
            (Fault::Stray, _) => instead(format!("unexpected character {shown}")),
            (_, None) => instead(format!("unexpected text {shown}")),
            (Fault::Unfinished, Some(noun)) => format!("unfinished {noun} {shown}"),
            (Fault::Refused(_), Some(noun)) if unreadable.is_cut_short => {
                format!("unfinished or invalid {noun} {shown}")
            }
            (_, Some(noun)) => format!("invalid {noun} {shown}"),
        };
        if token.end > unreadable.end {
            message += "; after so many of these, the rest of the input is not checked";
        }
        let span = token.start..unreadable.blamed_end;
        Self {
            is_incomplete: unreadable.is_cut_short && any_fits(&meant, expected),
            ..Self::lexical(vocabulary, span, message, expected)
        }
    }
}

/// Whether any of these matches is skipped, or is one of the `wanted`.
fn any_fits(matches: &[Option<Terminal>], wanted: &[Terminal]) -> bool {
    let mut matches = matches.iter();
    matches.any(|it| it.is_none_or(|terminal| wanted.contains(&terminal)))
}

/// What to call a broken token that could only have been `meant`.
fn noun(vocabulary: &Vocabulary, meant: &[Option<Terminal>]) -> Option<Printable<'static>> {
    let is_named = |terminal| vocabulary.kind(terminal) == TerminalKind::Named;
    match *meant {
        [None] => Some(Printable("comment")),
        [Some(terminal)] if is_named(terminal) => Some(Printable(vocabulary.name(terminal))),
        _ if meant.iter().all(|it| it.is_none_or(is_named)) => Some(Printable("token")),
        _ => None,
    }
}
