//! All the tokens of an input, with what could not be read set apart.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::{self, Classify, Token};
use crate::error::{Invalid, Repair, Report, wording};
use crate::lexer::{Dfa, Lexeme};
use crate::printable::quoted;
use crate::reader::{Reader, Unreadable};
use crate::tables::{Terminal, Vocabulary};

/// How far an iterator's `size_hint` is believed.
const MOST_RESERVED: usize = 1 << 20;

/// A *position* is an index into `tokens`.
pub(super) struct Input<'a> {
    pub(super) vocabulary: &'static Vocabulary,
    dfa: Option<&'static Dfa>,
    text: Option<&'a str>,
    /// `$` is the last.
    pub(super) tokens: Vec<Lexeme>,
    pub(super) stretches: Vec<Stretch>,
    /// How each of the user's tokens that no pattern matches prints, by increasing position.
    spellings: Vec<(usize, String)>,
}

/// Unreadable input between two tokens.
pub(super) struct Stretch {
    /// The position of the token after it.
    pub(super) position: usize,
    pub(super) span: Range<usize>,
    /// Its first piece, and what the user's lexer said of that.
    first: Lexeme,
    lexer_error: String,
}

impl<'a> Input<'a> {
    pub(super) fn from_text(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: &'a str,
        mut next: impl FnMut(&mut Reader<'a>) -> Lexeme,
    ) -> Self {
        let mut input = Self::new(vocabulary, dfa, Some(text));
        let mut reader = Reader::new(vocabulary, dfa, text);
        while !input.is_whole() {
            match next(&mut reader) {
                piece if reader.is_unreadable(piece) => input.push_unreadable(piece, String::new()),
                token => input.tokens.push(token),
            }
        }
        input
    }

    /// The input, the user's token for each position, and any `%lexer_error` of each stretch.
    pub(super) fn from_tokens<C: Classify<T, L, E>, T, L, E>(
        vocabulary: &'static Vocabulary,
        mut items: impl Iterator<Item: Token<T, L>>,
    ) -> (Self, Vec<Option<T>>, Vec<E>) {
        let mut input = Self::new(vocabulary, None, None);
        let count = items.size_hint().0.min(MOST_RESERVED) + 1;
        input.tokens.reserve(count);
        let (mut values, mut kept, mut previous_end) = (Vec::with_capacity(count), Vec::new(), 0);
        while !input.is_whole() {
            let mut invalid = None;
            let (token, value) =
                engine::read::<C, T, L, E>(items.next(), previous_end, &mut invalid);
            previous_end = token.end;
            match invalid {
                Some(Invalid::Debugged(error)) => input.push_unreadable(token, error),
                Some(Invalid::Kept(error)) => {
                    input.push_unreadable(token, String::new());
                    kept.extend((kept.len() < input.stretches.len()).then_some(error));
                }
                undeclared => {
                    if let Some(Invalid::Undeclared(spelling)) = undeclared {
                        input.spellings.push((values.len(), spelling));
                    }
                    input.tokens.push(token);
                    values.push(value);
                }
            }
        }
        (input, values, kept)
    }

    fn new(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: Option<&'a str>,
    ) -> Self {
        Self {
            vocabulary,
            dfa,
            text,
            tokens: Vec::new(),
            stretches: Vec::new(),
            spellings: Vec::new(),
        }
    }

    #[inline]
    fn is_whole(&self) -> bool {
        self.tokens
            .last()
            .is_some_and(|it| it.terminal == self.vocabulary.end())
    }

    fn push_unreadable(&mut self, piece: Lexeme, lexer_error: String) {
        let position = self.tokens.len();
        match self.stretches.last_mut() {
            Some(stretch) if stretch.position == position => stretch.span.end = piece.end,
            _ => self.stretches.push(Stretch {
                position,
                span: piece.span(),
                first: piece,
                lexer_error,
            }),
        }
    }

    /// The position of `$`.
    pub(super) fn end(&self) -> usize {
        self.tokens.len() - 1
    }

    /// The error for the token at `position`. The first error is examined as `parse` would; to do
    /// so for each would take quadratic time.
    pub(super) fn rejection(&self, position: usize, expected: &[Terminal], first: bool) -> Report {
        let token = self.tokens[position];
        match self.text {
            Some(text) if first => self.first_error(text, token, expected),
            _ => Report::unexpected(self.vocabulary, self.text, token, expected)
                .of(self.spelling(position).unwrap_or_default()),
        }
    }

    /// The error for `stretch`, with the repair that leaves it out.
    pub(super) fn unreadable(
        &self,
        stretch: &Stretch,
        expected: &[Terminal],
        first: bool,
    ) -> Report {
        let (vocabulary, piece) = (self.vocabulary, stretch.first);
        let mut report = match self.text {
            Some(text) if first => self.first_error(text, piece, expected),
            Some(text) => Report::unreadable(vocabulary, self.dfa, text, piece, expected),
            None => Report::from_lexer(vocabulary, piece.span(), &stretch.lexer_error, expected),
        };
        report.repairs.push(Repair::Delete {
            terminal: None,
            label: None,
            text: self.text.map(|text| text[stretch.span.clone()].into()),
            span: stretch.span.clone(),
        });
        report
    }

    fn first_error(&self, text: &str, token: Lexeme, expected: &[Terminal]) -> Report {
        let tokens = &mut self.tokens.iter().copied();
        Report::in_text(self.vocabulary, self.dfa, text, tokens, token, expected)
    }

    /// The terminals that `stretch` starts as, if it is a broken token.
    pub(super) fn meant(&self, stretch: &Stretch) -> impl Iterator<Item = Terminal> + use<> {
        let meant = |(dfa, text)| Unreadable::at(dfa, text, stretch.span.start).meant(dfa);
        let matches = self.dfa.zip(self.text).map(meant).unwrap_or_default();
        matches.into_iter().flatten()
    }

    pub(super) fn deletion(&self, position: usize) -> Repair {
        let (vocabulary, token) = (self.vocabulary, self.tokens[position]);
        let text = self.text.map(|text| &text[token.span()]);
        let is_known = token.terminal != vocabulary.invalid();
        Repair::Delete {
            terminal: is_known.then(|| vocabulary.name(token.terminal)),
            text: text
                .or(vocabulary.literal(token.terminal))
                .or(self.spelling(position))
                .map(String::from),
            label: match is_known {
                true => vocabulary.labels.own(token.terminal),
                false => Some(wording::UNDECLARED),
            },
            span: token.span(),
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

    /// The token at `position`, as a message names it.
    pub(super) fn describe(&self, position: usize) -> String {
        match self.spelling(position) {
            Some(spelling) => quoted(spelling),
            None => wording::token(self.vocabulary, self.text, self.tokens[position]),
        }
    }

    fn spelling(&self, position: usize) -> Option<&str> {
        let found = self.spellings.binary_search_by_key(&position, |it| it.0);
        Some(self.spellings[found.ok()?].1.as_str()).filter(|it| !it.is_empty())
    }
}
