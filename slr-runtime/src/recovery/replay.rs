//! The second phase: the repaired tokens go to the generated parser.

use alloc::vec::Vec;
use core::ops::Range;
use core::slice;

use super::input::Input;
use super::repaired::{Origin, Repaired, Shifted};
use crate::engine::{Engine, Machine, Source, Start, Stop};
use crate::error::{Error, ErrorKind};
use crate::lexer::Lexeme;
use crate::lookahead::Parser;

/// `payload` is given the index of each token that the input really has.
pub(super) fn replay<M: Machine<Payload, E>, Payload, E>(
    machine: &mut M,
    start: Start,
    (input, mut repaired): (Input<'_>, Repaired),
    lexer_errors: Vec<E>,
    payload: impl FnMut(Option<usize>) -> Payload,
) -> (bool, Vec<Error<E>>) {
    let mut lexer_errors = lexer_errors.into_iter();
    let errors = repaired.reports.drain(..).map(|report| {
        let is_lexical = report.kind == ErrorKind::Lexical;
        match is_lexical.then(|| lexer_errors.next()).flatten() {
            Some(own) => Error::new(report).with_own(own),
            None => Error::new(report),
        }
    });
    let mut errors: Vec<_> = errors.collect();
    for report in repaired.caught.iter().filter_map(|it| it.1) {
        machine.catch(&errors[report]);
    }
    let mut source = Replay::new(&input, &repaired, payload);
    let stop = Engine::new(start).run(machine, &mut source);
    let accepted = matches!(stop, Stop::Accepted);
    if let Stop::Failed(error) = stop {
        let place = errors.partition_point(|it| it.span().start <= error.span().start);
        if error.kind() == ErrorKind::TooDeep {
            errors.truncate(place);
            errors.retain(|it| it.kind() != ErrorKind::TooDeep);
        }
        errors.insert(place.min(errors.len()), error);
    }
    (accepted, errors)
}

/// The repaired tokens, up to the first whose value would have to be invented.
pub(super) struct Replay<'a, F> {
    tokens: &'a [Lexeme],
    is_text: bool,
    intact: Range<usize>,
    shifted: slice::Iter<'a, Shifted>,
    caught: slice::Iter<'a, (Lexeme, Option<usize>)>,
    payload: F,
}

impl<'a, F> Replay<'a, F> {
    pub(super) fn new(input: &'a Input<'_>, repaired: &'a Repaired, payload: F) -> Self {
        Self {
            tokens: &input.tokens.lexemes,
            is_text: input.text.is_some(),
            intact: 0..repaired.intact,
            shifted: repaired.shifted.iter(),
            caught: repaired.caught.iter(),
            payload,
        }
    }
}

impl<Payload, F: FnMut(Option<usize>) -> Payload> Source<Payload> for Replay<'_, F> {
    #[inline]
    fn next(&mut self, previous_end: usize, _: &mut impl Parser) -> Option<(Lexeme, Payload)> {
        if let Some(index) = self.intact.next() {
            return Some((self.tokens[index], (self.payload)(Some(index))));
        }
        let shifted = self.shifted.next()?;
        let index = shifted.token.0 as usize;
        let token = self.tokens[index];
        // It starts at the next token and ends at the last, so it stretches no span.
        let end = previous_end;
        let empty = Lexeme { end, ..token };
        let (token, index) = match shifted.origin {
            Origin::Read if self.is_text && token.span().is_empty() => (empty, Some(index)),
            Origin::Read => (token, Some(index)),
            Origin::Invented => return None,
            Origin::Inserted => (empty, None),
            Origin::Caught => (self.caught.next()?.0, None),
        };
        let terminal = shifted.terminal;
        Some((Lexeme { terminal, ..token }, (self.payload)(index)))
    }
}
