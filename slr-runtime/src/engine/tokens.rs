//! Parsing the user's own tokens, with `%extern`.

use alloc::format;
use alloc::string::String;
use core::borrow::Borrow;
use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Engine, Machine, Source, Start, Stop};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::tables::Terminal;

/// Runs `machine` over `tokens`. On success the start symbol's value is on top of its stack.
#[inline]
pub fn parse_tokens<M, T, E>(
    machine: &mut M,
    tokens: impl IntoIterator<Item: Token<T>>,
    start: Start,
) -> Result<(), Error<E>>
where
    M: Machine<Option<T>, E> + Classify<T>,
{
    let mut engine = Engine::new(start);
    let mut lexer_error = None;
    let mut source = Tokens::<_, M> {
        tokens: tokens.into_iter(),
        lexer_error: &mut lexer_error,
        classify: PhantomData,
    };
    match engine.run(machine, &mut source) {
        Stop::Accepted => Ok(()),
        Stop::Rejected(token) => {
            let expected = engine.expected::<M, _, E>();
            Err(Error::in_tokens(
                M::VOCABULARY,
                token,
                lexer_error,
                &expected,
            ))
        }
        Stop::Failed(error) => Err(error),
        Stop::Paused | Stop::Valueless => unreachable!("an iterator's tokens have their values"),
    }
}

/// The generated `match` from the user's tokens to terminals.
pub trait Classify<T> {
    /// `$`
    const END: Terminal;

    /// The terminal of `token`, or the invalid one if no pattern matches.
    fn classify(token: &T) -> Terminal;
}

/// Lets the compiler check that a name in a token's pattern is a value that the token could be.
pub fn same_type<T>(_token: &impl Borrow<T>, _name: T) {}

/// An item of an `%extern` parser's input.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token of this grammar",
    note = "a parser takes `{T}`, `({T}, Range<usize>)`, `(Result<{T}, L>, Range<usize>)` or \
            `Result<(usize, {T}, usize), L>`, where `L` is `Debug`"
)]
pub trait Token<T> {
    /// The token, or the lexer's error as text, and its span.
    fn split(self, previous_end: usize) -> (Result<T, String>, Range<usize>);
}

impl<T> Token<T> for T {
    #[inline]
    fn split(self, previous_end: usize) -> (Result<T, String>, Range<usize>) {
        (Ok(self), previous_end..previous_end + 1)
    }
}

impl<T> Token<T> for (T, Range<usize>) {
    #[inline]
    fn split(self, _: usize) -> (Result<T, String>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, L: Debug> Token<T> for (Result<T, L>, Range<usize>) {
    #[inline]
    fn split(self, _: usize) -> (Result<T, String>, Range<usize>) {
        (self.0.map_err(describe), self.1)
    }
}

impl<T, L: Debug> Token<T> for Result<(usize, T, usize), L> {
    #[inline]
    fn split(self, previous_end: usize) -> (Result<T, String>, Range<usize>) {
        match self {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err(error) => (Err(describe(error)), previous_end..previous_end),
        }
    }
}

#[cold]
fn describe(error: impl Debug) -> String {
    format!("{error:?}")
}

/// The terminal and span of `item`, and its token. `None` is the end of the input, and a lexer's
/// error is the invalid terminal, whose text goes to `lexer_error`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read<C: Classify<T>, T>(
    item: Option<impl Token<T>>,
    previous_end: usize,
    lexer_error: &mut Option<String>,
) -> (Lexeme, Option<T>) {
    let (terminal, Range { start, end }, token) = match item.map(|it| it.split(previous_end)) {
        Some((Ok(token), span)) => (C::classify(&token), span, Some(token)),
        Some((Err(error), span)) => {
            *lexer_error = Some(error);
            (Terminal(C::END.0 + 1), span, None)
        }
        None => (C::END, previous_end..previous_end, None),
    };
    let lexeme = Lexeme {
        terminal,
        start,
        end,
    };
    (lexeme, token)
}

struct Tokens<'a, I, C> {
    tokens: I,
    lexer_error: &'a mut Option<String>,
    classify: PhantomData<C>,
}

impl<T, I: Iterator<Item: Token<T>>, C: Classify<T>> Source<Option<T>> for Tokens<'_, I, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, previous_end: usize) -> Option<(Lexeme, Option<T>)> {
        Some(read::<C, T>(
            self.tokens.next(),
            previous_end,
            self.lexer_error,
        ))
    }
}
