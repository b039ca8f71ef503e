//! Parsing text, with the built-in lexer.

use super::{Engine, Machine, Source, Start, Stop, TableOf};
use crate::error::{Error, Report};
use crate::lexer::{CodedLexer, Lexeme, Lexer};
use crate::lookahead::Parser;
use crate::reader::{Coded, Place, Reader};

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
    let lexer = &mut Lexer::new(M::DFA, text);
    // Looking ahead pays only where the processor often guesses the parser's move wrong.
    let scanner = match M::HAS_CHOICES {
        true => Coded::peeking(lexer, text),
        false => Coded::new(lexer),
    };
    run(machine, &mut Text::<M, false>::new(scanner, text), start)
}

/// The same for as much of `text` as is a sentence. It gives the end of the last token.
#[inline]
pub fn parse_text_prefix<'input, M, E>(
    machine: &mut M,
    text: &'input str,
    start: Start,
) -> Result<usize, Error<E>>
where
    M: Machine<&'input str, E> + CodedLexer,
{
    let lexer = &mut Lexer::new(M::DFA, text);
    let source = &mut Text::<M, true>::new(Coded::new(lexer), text);
    run(machine, source, start).map(|()| source.place.end)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<'input, M, E, const IS_PREFIX: bool>(
    machine: &mut M,
    source: &mut Text<'_, 'input, M, IS_PREFIX>,
    start: Start,
) -> Result<(), Error<E>>
where
    M: Machine<&'input str, E> + CodedLexer,
{
    let (mut engine, text) = (Engine::new(start), source.reader.text());
    match engine.run(machine, source) {
        Stop::Accepted => Ok(()),
        Stop::Rejected(token) => Err(engine.rejection::<M, _, E>(|expected| {
            if const { M::DFA.asks_parser() } {
                let table = &TableOf::<M, _, E>::TABLE;
                let report = Report::in_context(M::VOCABULARY, M::DFA, text, table, start.state);
                Error::new(report)
            } else {
                Error::in_text(M::VOCABULARY, M::DFA, text, token, expected)
            }
        })),
        Stop::Failed(error) => Err(error),
        Stop::Paused | Stop::Valueless => unreachable!("text has a next token, with a value"),
    }
}

/// The tokens of a text. If `IS_PREFIX`, they end where a sentence does.
pub(crate) struct Text<'a, 'input, M, const IS_PREFIX: bool> {
    reader: Reader<'input, Coded<'a, 'input, M>>,
    place: Place,
}

impl<'a, 'input, M: CodedLexer, const IS_PREFIX: bool> Text<'a, 'input, M, IS_PREFIX> {
    #[inline]
    pub(crate) fn new(scanner: Coded<'a, 'input, M>, text: &'input str) -> Self {
        let reader = Reader::new(scanner, text);
        let place = reader.start();
        Self { reader, place }
    }
}

impl<'input, M: CodedLexer, const IS_PREFIX: bool> Source<&'input str>
    for Text<'_, 'input, M, IS_PREFIX>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, _: usize, parser: &mut impl Parser) -> Option<(Lexeme, &'input str)> {
        let token = if IS_PREFIX {
            self.reader.next_or_end(&mut self.place, parser)
        } else {
            self.reader.next(&mut self.place, parser)
        };
        Some((token, self.reader.text()))
    }
}
