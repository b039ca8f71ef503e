//! Parsing text, with the built-in lexer.

use super::{Engine, Machine, Source, Start, Stop, TableOf};
use crate::error::{Error, Report};
use crate::lexer::{CodedLexer, DfaOf, Lexeme, Lexer};
use crate::lookahead::Parser;
use crate::reader::{Coded, Place, Reader};
use crate::text::Input;

/// Runs `machine` over `input`. On success the start symbol's value is on top of its stack.
#[inline]
pub fn parse_text<'input, I: Input + ?Sized, M, E>(
    machine: &mut M,
    input: &'input I,
    start: Start,
) -> Result<(), Error<E>>
where
    M: Machine<&'input I, E> + CodedLexer,
{
    let text = input.as_text();
    let lexer = &mut Lexer::new(DfaOf::DFA, text);
    // Looking ahead pays only where the processor often guesses the parser's move wrong.
    let scanner = match M::HAS_CHOICES {
        true => Coded::peeking(lexer, text),
        false => Coded::new(lexer),
    };
    run(
        machine,
        &mut TextSource::<I, M, false>::new(scanner, input),
        start,
    )
}

/// The same for as much of `input` as is a sentence. It gives the end of the last token.
#[inline]
pub fn parse_text_prefix<'input, I: Input + ?Sized, M, E>(
    machine: &mut M,
    input: &'input I,
    start: Start,
) -> Result<usize, Error<E>>
where
    M: Machine<&'input I, E> + CodedLexer,
{
    let text = input.as_text();
    let lexer = &mut Lexer::new(DfaOf::DFA, text);
    let source = &mut TextSource::<I, M, true>::new(Coded::new(lexer), input);
    run(machine, source, start).map(|()| source.place.end)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<'input, I: Input + ?Sized, M, E, const IS_PREFIX: bool>(
    machine: &mut M,
    source: &mut TextSource<'_, 'input, I, M, IS_PREFIX>,
    start: Start,
) -> Result<(), Error<E>>
where
    M: Machine<&'input I, E> + CodedLexer,
{
    let (mut engine, text) = (Engine::new(start), source.input.as_text());
    match engine.run(machine, source) {
        Stop::Accepted => Ok(()),
        Stop::Rejected(token) => Err(engine.rejection::<M, _, E>(|expected| {
            if const { IS_PREFIX || M::DFA.asks_parser() } {
                let table = &TableOf::<M, _, E>::TABLE;
                let report =
                    Report::in_context(M::VOCABULARY, M::DFA, text, table, start.state, IS_PREFIX);
                Error::new(report)
            } else {
                Error::new(Report::in_plain_text(
                    M::VOCABULARY,
                    DfaOf::<M>::DFA,
                    text,
                    token,
                    expected,
                ))
            }
        })),
        Stop::Failed(error) => Err(error),
        Stop::Paused | Stop::Valueless => unreachable!("text has a next token, with a value"),
    }
}

/// The tokens of a text. If `IS_PREFIX`, they end where a sentence does.
pub(crate) struct TextSource<'a, 'input, I: ?Sized, M, const IS_PREFIX: bool> {
    input: &'input I,
    reader: Reader<'input, Coded<'a, 'input, M>>,
    place: Place,
}

impl<'a, 'input, I: Input + ?Sized, M: CodedLexer, const IS_PREFIX: bool>
    TextSource<'a, 'input, I, M, IS_PREFIX>
{
    #[inline]
    pub(crate) fn new(scanner: Coded<'a, 'input, M>, input: &'input I) -> Self {
        let reader = Reader::new(scanner, input.as_text());
        let place = reader.start();
        Self {
            input,
            reader,
            place,
        }
    }
}

impl<'input, I: Input + ?Sized, M: CodedLexer, const IS_PREFIX: bool> Source<&'input I>
    for TextSource<'_, 'input, I, M, IS_PREFIX>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, _: usize, parser: &mut impl Parser) -> Option<(Lexeme, &'input I)> {
        let token = if IS_PREFIX {
            self.reader.next_or_end(&mut self.place, parser)
        } else {
            self.reader.next(&mut self.place, parser)
        };
        Some((token, self.input))
    }
}
