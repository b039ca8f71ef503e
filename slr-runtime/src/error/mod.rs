//! Why a parse failed.

mod advice;
mod brackets;
mod context;
mod labels;
mod message;
mod render;
mod repair;
mod text;
pub(crate) mod wording;

pub use advice::advice;
pub(crate) use brackets::{Bracket, Brackets};
pub use repair::Repair;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::lexer::Lexeme;
use crate::printable::Excerpt;
use crate::tables::{Terminal, Vocabulary};
use crate::text::Text;
use message::{Expected, Found, Message};

/// Why a parse failed, and where. `E` is the error type of the grammar's actions.
///
/// It displays as one line, such as ``expected `)` or `,`, found `;` ``, followed by any repair.
/// [`render`](Self::render) adds the place and an excerpt.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = String>(Box<(Report, Option<E>)>);

/// All of an [`Error`] but an action's own error, so that the code that fills it is not generic.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Report {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Range<usize>,
    message: Message,
    pub(crate) expected: Vec<&'static str>,
    pub(crate) is_incomplete: bool,
    pub(crate) unclosed: Option<Bracket>,
    pub(crate) repairs: Vec<Repair>,
    pub(crate) help: Option<Help>,
}

/// The repairs in words.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Help {
    pub(crate) message: String,
    /// The token that they start at, if it comes before the error.
    pub(crate) earlier: Option<Range<usize>>,
}

/// Why an item of the user's tokens is no terminal.
pub enum Invalid<E> {
    /// No pattern matches the token. It prints as this, which is empty if its type cannot print.
    Undeclared(String),
    /// The lexer failed, with an error that `Debug` spells so.
    Debugged(String),
    /// The lexer failed, with a `%lexer_error`.
    Kept(E),
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that the grammar does not allow here.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Text that is no token, or an error from the user's lexer.
    Lexical,
    /// An action returned an error.
    Action,
    /// The input nests deeper than the parse stack may grow.
    TooDeep,
}

impl<E> Error<E> {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.report().kind
    }

    /// The token, the unreadable character, the failed alternative, or `len..len` at the end.
    pub fn span(&self) -> Range<usize> {
        self.report().span.clone()
    }

    /// The terminals that could have come next, in the order in which the grammar first uses them.
    ///
    /// A named token is spelled by its name, the end of the input as `$`, and a literal by its
    /// text, in double quotes only if it would clash with one of those.
    pub fn expected(&self) -> &[&'static str] {
        &self.report().expected
    }

    /// Whether more input could mend it: the input ended too soon, between two tokens or inside a
    /// string or comment. A REPL should then read another line.
    pub fn is_incomplete(&self) -> bool {
        self.report().is_incomplete
    }

    /// The span of the `(`, `[` or `{` that was left open, if that is the trouble.
    pub fn unclosed(&self) -> Option<Range<usize>> {
        self.report().unclosed.as_ref().map(|it| it.span.clone())
    }

    /// The insertions and deletions that `recover` applied, from left to right. There are none
    /// after `parse`, or where a `$error` alternative took the error.
    pub fn repairs(&self) -> &[Repair] {
        &self.report().repairs
    }

    /// The action's own error or, with `%lexer_error`, the lexer's.
    pub fn into_action(self) -> Option<E> {
        self.0.1
    }

    /// The message, `name:line:column`, and the line of `source` with the span underlined.
    ///
    /// Lines and columns count from 1, and columns count characters. The result has no colour, no
    /// final line break, and an escape in place of each control character.
    pub fn render(&self, name: &str, source: &str) -> String
    where
        E: fmt::Display,
    {
        render::render(self.report(), &self.words(), name, source)
    }

    /// The same for the input of a grammar with `%bytes`. The excerpt shows it as UTF-8, with `�`
    /// for each byte that is not.
    pub fn render_bytes(&self, name: &str, source: &[u8]) -> String
    where
        E: fmt::Display,
    {
        render::render_bytes(self.report(), &self.words(), name, source)
    }

    fn words(&self) -> String
    where
        E: fmt::Display,
    {
        let action = self.0.1.as_ref().map(E::to_string);
        action.unwrap_or_else(|| self.report().message.words())
    }

    fn report(&self) -> &Report {
        &self.0.0
    }

    pub(crate) fn new(report: Report) -> Self {
        Self(Box::new((report, None)))
    }

    /// The error for a user's token that was rejected, or for the error of the user's lexer.
    #[cold]
    pub(crate) fn in_tokens(
        vocabulary: &'static Vocabulary,
        token: Lexeme,
        invalid: Option<Invalid<E>>,
        expected: &[Terminal],
    ) -> Self {
        let from_lexer = |error| Report::from_lexer(vocabulary, token.span(), error, expected);
        match invalid {
            Some(Invalid::Kept(error)) => Self::new(from_lexer("")).with_own(error),
            Some(Invalid::Debugged(error)) => Self::new(from_lexer(&error)),
            Some(Invalid::Undeclared(spelling)) => {
                Self::new(Report::unexpected(vocabulary, None, token, expected).of(&spelling))
            }
            None => Self::new(Report::unexpected(vocabulary, None, token, expected)),
        }
    }

    /// A clone, for an `E` that may not be `Clone`.
    pub(crate) fn duplicate(&self, own: fn(&E) -> Option<E>) -> Self {
        Self(Box::new((
            self.report().clone(),
            self.0.1.as_ref().and_then(own),
        )))
    }

    /// The same error, in the words of the user's own.
    pub(crate) fn with_own(mut self, own: E) -> Self {
        self.0.1 = Some(own);
        self
    }

    #[cold]
    pub(crate) fn action(action: E, span: Range<usize>) -> Self {
        Self::new(Report::new(ErrorKind::Action, span, Message::Action)).with_own(action)
    }

    #[cold]
    pub(crate) fn too_deep(limit: usize, span: Range<usize>) -> Self {
        Self::new(Report::too_deep(limit, span))
    }

    /// The error of a push parser that is fed again after it failed for good at `span`.
    #[cold]
    pub(crate) fn after_failure(span: Range<usize>) -> Self {
        Self::new(Report::new(ErrorKind::Action, span, Message::AfterFailure))
    }
}

impl Report {
    #[inline]
    fn new(kind: ErrorKind, span: Range<usize>, message: Message) -> Self {
        Self {
            kind,
            // A token that recovery inserts ends before it starts.
            span: span.start.min(span.end)..span.end,
            message,
            expected: Vec::new(),
            is_incomplete: false,
            unclosed: None,
            repairs: Vec::new(),
            help: None,
        }
    }

    /// The parser would have taken any of `expected` in place of `token`, which is `found`.
    #[inline]
    fn rejected(
        vocabulary: &'static Vocabulary,
        token: Lexeme,
        found: Found,
        expected: &[Terminal],
    ) -> Self {
        let kind = match found {
            Found::UnknownName(_) | Found::Broken(_) | Found::Misaligned => ErrorKind::Lexical,
            _ if token.terminal == vocabulary.end() => ErrorKind::UnexpectedEnd,
            _ => ErrorKind::UnexpectedToken,
        };
        let mentions = expected.iter().map(|&it| it.into()).collect();
        let message = Message::Rejected(
            found,
            Expected {
                vocabulary,
                mentions,
            },
        );
        Self {
            expected: vocabulary.names(expected),
            is_incomplete: kind == ErrorKind::UnexpectedEnd && !expected.is_empty(),
            ..Self::new(kind, token.span(), message)
        }
    }

    /// A readable `token` was rejected. `text` is the whole input, if that is text.
    pub(crate) fn unexpected(
        vocabulary: &'static Vocabulary,
        text: Option<Text<'_>>,
        token: Lexeme,
        expected: &[Terminal],
    ) -> Self {
        Self::rejected(vocabulary, token, Found::readable(text, token), expected)
    }

    /// The same report, of a token that prints as `spelling`, unless that is empty.
    pub(crate) fn of(mut self, spelling: &str) -> Self {
        if let Message::Rejected(found, expected) = &mut self.message
            && !spelling.is_empty()
        {
            *found = Found::Text(
                Excerpt::of(Text::Utf8(spelling)),
                expected.vocabulary.invalid(),
            );
        }
        self
    }

    /// The user's lexer gave an error, which `Debug` spells as `error`.
    pub(crate) fn from_lexer(
        vocabulary: &Vocabulary,
        span: Range<usize>,
        error: &str,
        expected: &[Terminal],
    ) -> Self {
        let message = Message::Lexer(error.into());
        Self {
            expected: vocabulary.names(expected),
            ..Self::new(ErrorKind::Lexical, span, message)
        }
    }

    #[inline]
    pub(crate) fn too_deep(limit: usize, span: Range<usize>) -> Self {
        Self::new(ErrorKind::TooDeep, span, Message::TooDeep(limit))
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            (_, Some(action)) => action.fmt(f),
            (report, None) => match &report.help {
                Some(help) => write!(f, "{}; help: {}", report.message.words(), help.message),
                None => f.pad(&report.message.words()),
            },
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (report, action) = &*self.0;
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &report.kind);
        fields.field("span", &report.span);
        match action {
            Some(action) => fields.field("action", action),
            None => fields.field("message", &report.message.words()),
        };
        if !report.expected.is_empty() {
            fields.field("expected", &report.expected);
        }
        if !report.repairs.is_empty() {
            fields.field("repairs", &report.repairs);
        }
        if let Some(advice) = report.advice() {
            fields.field("hint", &advice);
        }
        fields.finish()
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
