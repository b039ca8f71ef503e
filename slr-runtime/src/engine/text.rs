//! Parsing text, with the built-in lexer.

use core::marker::PhantomData;

use super::{Engine, Machine, Source, Start, Stop};
use crate::error::Error;
use crate::lexer::{CodedLexer, Lexeme, Lexer};

/// Runs `machine` over `text`. On success the start symbol's value is on top of its stack.
#[inline]
pub fn parse_text<'input, M, E>(
    machine: &mut M,
    text: &'input str,
    start: Start,
) -> Result<(), Error<E>>
where
    M: Machine<&'input str, E> + CodedLexer,
{
    let mut engine = Engine::new(start);
    let mut source = Text::<M> {
        text,
        lexer: &mut Lexer::new(M::DFA, text),
        coded: PhantomData,
    };
    match engine.run(machine, &mut source) {
        Stop::Accepted => Ok(()),
        Stop::Rejected(token) => {
            let expected = engine.expected::<M, _, E>();
            Err(Error::in_text(
                M::VOCABULARY,
                M::DFA,
                text,
                token,
                &expected,
            ))
        }
        Stop::Failed(error) => Err(error),
        Stop::Paused | Stop::Valueless => unreachable!("text has a next token, with a value"),
    }
}

struct Text<'a, 'input, Coded> {
    text: &'input str,
    lexer: &'a mut Lexer<'input>,
    coded: PhantomData<Coded>,
}

impl<'input, Coded: CodedLexer> Source<&'input str> for Text<'_, 'input, Coded> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, previous_end: usize) -> Option<(Lexeme, &'input str)> {
        let token = self
            .lexer
            .coded_token_from::<Coded>(self.text, previous_end);
        Some((token, self.text))
    }
}
