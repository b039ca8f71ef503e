//! Why a parse failed.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::lexer::{Dfa, Lexeme};
use crate::tables::{Terminal, Vocabulary};

/// Why a parse failed, and where. `E` is the error type of the grammar's actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error<E = String>(Box<Details<E>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details<E> {
    kind: ErrorKind,
    span: Range<usize>,
    expected: Vec<&'static str>,
    action: Option<E>,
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
    fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self(Box::new(Details {
            kind,
            span,
            expected: Vec::new(),
            action: None,
        }))
    }

    /// The error for a token of `text` that was rejected.
    #[cold]
    pub(crate) fn in_text(
        vocabulary: &Vocabulary,
        _dfa: &'static Dfa,
        _text: &str,
        token: Lexeme,
        expected: &[Terminal],
    ) -> Self {
        let unreadable = (token.terminal == vocabulary.invalid()).then(String::new);
        Self::in_tokens(vocabulary, token, unreadable, expected)
    }

    /// The error for a user's token that was rejected, or for the error of the user's lexer.
    #[cold]
    pub(crate) fn in_tokens(
        vocabulary: &Vocabulary,
        token: Lexeme,
        lexer_error: Option<String>,
        expected: &[Terminal],
    ) -> Self {
        let kind = match lexer_error {
            Some(_) => ErrorKind::Lexical,
            None if token.terminal == vocabulary.end() => ErrorKind::UnexpectedEnd,
            None => ErrorKind::UnexpectedToken,
        };
        let mut error = Self::new(kind, token.start..token.end);
        error.0.expected = expected.iter().map(|&it| vocabulary.name(it)).collect();
        error
    }

    #[cold]
    pub(crate) fn action(action: E, span: Range<usize>) -> Self {
        let mut error = Self::new(ErrorKind::Action, span);
        error.0.action = Some(action);
        error
    }

    #[cold]
    pub(crate) fn too_deep(_limit: usize, span: Range<usize>) -> Self {
        Self::new(ErrorKind::TooDeep, span)
    }

    /// The error of a push parser that is fed again after it failed for good at `span`.
    #[cold]
    pub(crate) fn after_failure(span: Range<usize>) -> Self {
        Self::new(ErrorKind::Action, span)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The token, the unreadable character, the failed alternative, or `len..len` at the end.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The terminals that could have come next, in the order in which the grammar first uses them.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// The action's own error.
    pub fn into_action(self) -> Option<E> {
        self.0.action
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.action {
            Some(action) => action.fmt(f),
            None => write!(f, "{:?}", self.0.kind),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
