//! Parsing the user's own tokens, with `%extern`.
//!
//! Throughout, `T` is the user's token, `E` the error of actions, and `L` that of the lexer: the
//! type after `%lexer_error`, or else [`Debugged`].

use alloc::format;
use alloc::string::String;
use core::borrow::Borrow;
use core::fmt::Debug;
use core::hint::black_box;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Engine, Machine, Source, Start, Stop};
use crate::error::{Error, Invalid};
use crate::lexer::Lexeme;
use crate::lookahead::Parser;
use crate::tables::Terminal;

/// Runs `machine` over `tokens`. On success the start symbol's value is on top of its stack.
#[inline]
pub fn parse_tokens<M, T, L, E>(
    machine: &mut M,
    tokens: impl IntoIterator<Item: Token<T, L>>,
    start: Start,
) -> Result<(), Error<E>>
where
    M: Machine<Option<T>, E> + Classify<T, L, E>,
{
    let mut engine = Engine::new(start);
    let mut invalid = None;
    let mut source = Tokens::<_, M, L, E> {
        tokens: tokens.into_iter(),
        invalid: &mut invalid,
        classify: PhantomData,
    };
    match engine.run(machine, &mut source) {
        Stop::Accepted => Ok(()),
        Stop::Rejected(token) => Err(engine.rejection::<M, _, E>(|expected| {
            Error::in_tokens(M::VOCABULARY, token, invalid, expected)
        })),
        Stop::Failed(error) => Err(error),
        Stop::Paused | Stop::Valueless => unreachable!("an iterator's tokens have their values"),
    }
}

/// The generated code that makes sense of what the user's lexer gives.
pub trait Classify<T, L, E> {
    /// `$`
    const END: Terminal;

    /// The terminal of `token`, or the invalid one if no pattern matches.
    fn classify(token: &T) -> Terminal;

    /// How `token` prints, or nothing if its type cannot.
    fn spell(token: &T) -> String;

    /// What is kept of the lexer's error.
    fn keep(error: L) -> Invalid<E>;
}

/// Lets the compiler check that a name in a token's pattern is a value that the token could be.
pub fn same_type<T>(_token: &impl Borrow<T>, _name: T) {}

/// A lexer's error of any type, as `Debug` spells it. It must not be `Debug` itself, or the `impl`s
/// of [`Token`] would overlap.
pub struct Debugged(pub String);

/// An item of an `%extern` parser's input: a token `T`, with or without its span, or an error of
/// the lexer. `L` is the type after `%lexer_error`, if there is one. It is not for users to implement.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token of this grammar",
    note = "a parser takes `{T}`, `({T}, Range<usize>)`, `(usize, {T}, usize)`, `Result<{T}, L>`, \
            `(Result<{T}, L>, Range<usize>)` or `Result<(usize, {T}, usize), L>`, where `L` is \
            the type after `%lexer_error`, or else any that is `Debug`"
)]
pub trait Token<T, L = Debugged> {
    /// The token or the lexer's error, and its span.
    #[doc(hidden)]
    fn split(self, previous_end: usize) -> (Result<T, L>, Range<usize>);
}

#[diagnostic::do_not_recommend]
impl<T, L> Token<T, L> for T {
    #[inline]
    fn split(self, previous_end: usize) -> (Result<T, L>, Range<usize>) {
        (Ok(self), previous_end..previous_end + 1)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> Token<T, L> for (T, Range<usize>) {
    #[inline]
    fn split(self, _: usize) -> (Result<T, L>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> Token<T, L> for (usize, T, usize) {
    #[inline]
    fn split(self, _: usize) -> (Result<T, L>, Range<usize>) {
        (Ok(self.1), self.0..self.2)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> Token<T, L> for Result<T, L> {
    #[inline]
    fn split(self, previous_end: usize) -> (Self, Range<usize>) {
        (self, previous_end..previous_end + 1)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> Token<T, L> for (Result<T, L>, Range<usize>) {
    #[inline]
    fn split(self, _: usize) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> Token<T, L> for Result<(usize, T, usize), L> {
    #[inline]
    fn split(self, previous_end: usize) -> (Result<T, L>, Range<usize>) {
        match self {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err(error) => (Err(error), previous_end..previous_end),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, L: Debug> Token<T> for Result<T, L> {
    #[inline]
    fn split(self, previous_end: usize) -> (Result<T, Debugged>, Range<usize>) {
        Token::<T>::split(self.map_err(debugged), previous_end)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L: Debug> Token<T> for (Result<T, L>, Range<usize>) {
    #[inline]
    fn split(self, _: usize) -> (Result<T, Debugged>, Range<usize>) {
        (self.0.map_err(debugged), self.1)
    }
}

#[diagnostic::do_not_recommend]
impl<T, L: Debug> Token<T> for Result<(usize, T, usize), L> {
    #[inline]
    fn split(self, previous_end: usize) -> (Result<T, Debugged>, Range<usize>) {
        Token::<T>::split(self.map_err(debugged), previous_end)
    }
}

#[cold]
fn debugged(error: impl Debug) -> Debugged {
    Debugged(format!("{error:?}"))
}

/// The terminal and span of `item`, and its token. `None` is the end of the input. For the invalid
/// terminal, the reason goes to `invalid`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read<C: Classify<T, L, E>, T, L, E>(
    item: Option<impl Token<T, L>>,
    previous_end: usize,
    invalid: &mut Option<Invalid<E>>,
) -> (Lexeme, Option<T>) {
    let no_terminal = Terminal(C::END.0 + 1);
    let (terminal, Range { start, end }, token) = match item.map(|it| it.split(previous_end)) {
        Some((Ok(token), span)) => {
            // Alone, the `match` becomes a table lookup. Merged with the branches after
            // it, it would stay an indirect jump.
            let terminal = black_box(C::classify(&token));
            if terminal == no_terminal {
                note_undeclared::<C, T, L, E>(&token, invalid);
            }
            (terminal, span, Some(token))
        }
        Some((Err(error), span)) => {
            *invalid = Some(C::keep(error));
            (no_terminal, span, None)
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

#[cold]
#[inline(never)]
fn note_undeclared<C: Classify<T, L, E>, T, L, E>(token: &T, invalid: &mut Option<Invalid<E>>) {
    *invalid = Some(Invalid::Undeclared(C::spell(token)));
}

struct Tokens<'a, I, C, L, E> {
    tokens: I,
    invalid: &'a mut Option<Invalid<E>>,
    classify: PhantomData<(C, L)>,
}

impl<I, C, T, L, E> Source<Option<T>> for Tokens<'_, I, C, L, E>
where
    I: Iterator<Item: Token<T, L>>,
    C: Classify<T, L, E>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, previous_end: usize, _: &mut impl Parser) -> Option<(Lexeme, Option<T>)> {
        let item = self.tokens.next();
        Some(read::<C, T, L, E>(item, previous_end, self.invalid))
    }
}
