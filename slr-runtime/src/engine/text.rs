//! Parsing text, with the built-in lexer.

use core::marker::PhantomData;

use super::{Engine, Machine, Source, Start, Stop};
use crate::error::Error;
use crate::lexer::{CodedLexer, Lexeme, Lexer, Peek};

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
    let mut source = Text::<M, E> {
        text,
        lexer: &mut Lexer::new(M::DFA, text),
        ahead: Peek::ahead::<M>(text.as_bytes(), 0),
        machine: PhantomData,
    };
    match engine.run(machine, &mut source) {
        Stop::Accepted => Ok(()),
        Stop::Rejected(token) => Err(engine.rejection::<M, _, E>(|expected| {
            Error::in_text(M::VOCABULARY, M::DFA, text, token, expected)
        })),
        Stop::Failed(error) => Err(error),
        Stop::Paused | Stop::Valueless => unreachable!("text has a next token, with a value"),
    }
}

struct Text<'a, 'input, M, E> {
    text: &'input str,
    lexer: &'a mut Lexer<'input>,
    /// The token after the last one given out, if the machine has choices.
    ahead: Peek,
    machine: PhantomData<(M, E)>,
}

impl<'input, M, E> Source<&'input str> for Text<'_, 'input, M, E>
where
    M: Machine<&'input str, E> + CodedLexer,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, previous_end: usize) -> Option<(Lexeme, &'input str)> {
        let text = self.text;
        // Looking ahead pays only where the processor often guesses the parser's move wrong.
        if !M::HAS_CHOICES {
            return Some((self.lexer.coded_token_from::<M>(text, previous_end), text));
        }
        let token = self.lexer.coded_token::<M>(text, self.ahead);
        self.ahead = Peek::ahead::<M>(text.as_bytes(), token.end);
        Some((token, text))
    }
}
