//! Going on after an error.
//!
//! Most input is valid, so a `dry_run` asks that first, and a valid input is just parsed.
//!
//! For any other there are two phases. The first reads all the tokens and mends them on the plain
//! table, where nothing is computed and so anything can be tried and undone. The second feeds the
//! mended tokens to the generated parser, which meets no syntax error, and needs no code for one.
//!
//! At each rejected token the `mender` tries, in this order:
//!
//! 1. `catch`: a `$error` alternative, as in yacc.
//! 2. The cheapest repairs at the token, from `search`, and single edits shortly before it, from
//!    `slips`. A `race` over the input that follows picks one of them. Slips are slow to find,
//!    and are left out if a cheapest repair leads to a sentence.
//! 3. `skip`: leaving tokens out until the parse can go on, with the help of `completion`.
//!
//! Each ends past the rejected token, and no token is mended twice. With a `budget` of steps that
//! grows by a constant for each token, and `stacks` whose depth costs nothing, that is linear.

mod budget;
mod catch;
mod completion;
mod dry_run;
mod input;
mod memo;
mod mender;
mod plan;
mod race;
mod search;
mod skip;
mod slips;
mod stacks;
mod trial;

use alloc::vec::Vec;
use core::ops::Range;
use core::slice;

use crate::engine::{Classify, Engine, Machine, Source, Start, Stop, Token, parse_text};
use crate::error::{Error, ErrorKind};
use crate::grammar::Grammar;
use crate::lexer::{CodedLexer, Lexeme, Lexer};
use crate::tables::PlainTable;
use input::Input;
use mender::{Mended, Origin, Shifted, mend};

/// Runs `machine` over `text`, mending its errors. `true` means that the start symbol's value is on
/// top of its stack.
pub fn recover_text<'input, M, E>(
    machine: &mut M,
    plain: &'static PlainTable,
    text: &'input str,
    start: Start,
) -> (bool, Vec<Error<E>>)
where
    M: Machine<&'input str, E> + CodedLexer,
{
    let mut lexer = Lexer::new(M::DFA, text);
    if dry_run::accepts::<M, _, _>(start, |at| Some(lexer.coded_token_from::<M>(text, at))) {
        let errors = Vec::from_iter(parse_text(machine, text, start).err());
        return (errors.is_empty(), errors);
    }
    let input = Input::from_text(M::VOCABULARY, Some(M::DFA), text, |reader| {
        reader.next_by(|lexer, text, at| lexer.coded_token_from::<M>(text, at))
    });
    let mended = mend(plain, &input, start.number, start.max_depth);
    replay(machine, start, &input, mended, Vec::new(), |_| text)
}

/// The same for the user's tokens.
pub fn recover_tokens<M, T, L, E>(
    machine: &mut M,
    plain: &'static PlainTable,
    tokens: impl IntoIterator<Item: Token<T, L>>,
    start: Start,
) -> (bool, Vec<Error<E>>)
where
    M: Machine<Option<T>, E> + Classify<T, L, E>,
{
    let (input, mut values, kept) =
        Input::from_tokens::<M, T, L, E>(M::VOCABULARY, tokens.into_iter());
    let mut lexemes = input.tokens.iter().copied();
    let is_readable = input.stretches.is_empty();
    let mended = if is_readable && dry_run::accepts::<M, _, _>(start, |_| lexemes.next()) {
        Mended {
            intact: input.tokens.len(),
            ..Mended::default()
        }
    } else {
        mend(plain, &input, start.number, start.max_depth)
    };
    replay(machine, start, &input, mended, kept, |position| {
        values[position?].take()
    })
}

/// The errors that `recover` finds before it runs any action, for a grammar made at run time.
pub fn syntax_errors(grammar: &Grammar, text: &str) -> Vec<Error> {
    let input = Input::from_text(grammar.vocabulary, grammar.dfa, text, |it| it.next());
    let mended = mend(grammar.table, &input, 0, grammar.max_depth);
    mended.reports.into_iter().map(Error::new).collect()
}

/// The second phase. `payload` is given the position of each token that the input really has.
fn replay<M: Machine<Payload, E>, Payload, E>(
    machine: &mut M,
    start: Start,
    input: &Input<'_>,
    mended: Mended,
    lexer_errors: Vec<E>,
    payload: impl FnMut(Option<usize>) -> Payload,
) -> (bool, Vec<Error<E>>) {
    let mut lexer_errors = lexer_errors.into_iter();
    let errors = mended.reports.into_iter().map(|report| {
        let is_lexical = report.kind == ErrorKind::Lexical;
        match is_lexical.then(|| lexer_errors.next()).flatten() {
            Some(own) => Error::new(report).with_own(own),
            None => Error::new(report),
        }
    });
    let mut errors: Vec<_> = errors.collect();
    let mut source = Replay {
        input,
        intact: 0..mended.intact,
        shifted: mended.shifted.iter(),
        caught: mended.caught.iter(),
        payload,
    };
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

/// The mended tokens, up to the first whose value would have to be invented.
struct Replay<'a, F> {
    input: &'a Input<'a>,
    intact: Range<usize>,
    shifted: slice::Iter<'a, Shifted>,
    caught: slice::Iter<'a, Lexeme>,
    payload: F,
}

impl<Payload, F: FnMut(Option<usize>) -> Payload> Source<Payload> for Replay<'_, F> {
    #[inline]
    fn next(&mut self, previous_end: usize) -> Option<(Lexeme, Payload)> {
        if let Some(position) = self.intact.next() {
            return Some((self.input.tokens[position], (self.payload)(Some(position))));
        }
        let shifted = self.shifted.next()?;
        let token = self.input.tokens[shifted.position];
        let (token, position) = match shifted.origin {
            Origin::Read => (token, Some(shifted.position)),
            Origin::Invented => return None,
            // It starts at the next token and ends at the last, so it stretches no span.
            Origin::Inserted => {
                let end = previous_end;
                (Lexeme { end, ..token }, None)
            }
            Origin::Caught => (*self.caught.next()?, None),
        };
        let terminal = shifted.terminal;
        Some((Lexeme { terminal, ..token }, (self.payload)(position)))
    }
}
