//! Parsing tokens that arrive one at a time.

use alloc::vec::Vec;
use core::ops::Range;

use super::stack::Marking;
use super::tokens::read;
use super::{Classify, Engine, Machine, Source, Start, Stop, Token};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::lookahead::Parser;

/// Lets a generated push parser name its machine, which is declared where nothing else can.
pub trait Pushes {
    /// That machine.
    type Machine;
}

/// A parse that waits for its next token.
pub struct Push<M, K> {
    machine: M,
    engine: Engine<K>,
    /// Where the last token ended, even if it was rejected: bare tokens are spanned by index.
    read_up_to: usize,
    /// Where an action failed or the stack overflowed, after which the values are in no order.
    failed_at: Option<Range<usize>>,
}

impl<M, K: Marking> Push<M, K> {
    /// A parse that has seen no token.
    #[inline]
    pub fn new(machine: M, start: Start) -> Self {
        Self {
            machine,
            engine: Engine::new(start),
            read_up_to: 0,
            failed_at: None,
        }
    }

    /// Takes a token, or with `None` the end of the input. A rejected token changes nothing.
    pub fn push<T, L, E>(&mut self, item: Option<impl Token<T, L>>) -> Result<(), Error<E>>
    where
        M: Machine<Option<T>, E, Marking = K> + Classify<T, L, E>,
    {
        if let Some(span) = &self.failed_at {
            return Err(Error::after_failure(span.clone()));
        }
        let mut invalid = None;
        let (token, payload) = read::<M, T, L, E>(item, self.read_up_to, &mut invalid);
        self.read_up_to = token.end;
        if !self.engine.would_shift(M::TABLE, token.terminal) {
            return Err(self.engine.rejection::<M, _, E>(|expected| {
                Error::in_tokens(M::VOCABULARY, token, invalid, expected)
            }));
        }
        // Set first, in case an action panics and the caller goes on.
        self.failed_at = Some(token.start..token.end);
        if let Stop::Failed(error) = self
            .engine
            .run(&mut self.machine, &mut Some((token, payload)))
        {
            self.failed_at = Some(error.span());
            return Err(error);
        }
        self.failed_at = None;
        Ok(())
    }

    /// The names of the terminals that `push` would take.
    pub fn expected<T, E>(&self) -> Vec<&'static str>
    where
        M: Machine<Option<T>, E, Marking = K>,
    {
        if self.failed_at.is_some() {
            return Vec::new();
        }
        let terminals = self.engine.expected::<M, _, E>();
        terminals.iter().map(|&it| M::VOCABULARY.name(it)).collect()
    }

    /// Ends the input, and gives the machine with the start symbol's value on top.
    pub fn finish<T, L, E>(&mut self) -> Result<&mut M, Error<E>>
    where
        M: Machine<Option<T>, E, Marking = K> + Classify<T, L, E>,
    {
        self.push::<T, L, E>(None::<T>)?;
        Ok(&mut self.machine)
    }
}

impl<Payload> Source<Payload> for Option<(Lexeme, Payload)> {
    #[inline]
    fn next(&mut self, _: usize, _: &mut impl Parser) -> Option<(Lexeme, Payload)> {
        self.take()
    }
}
