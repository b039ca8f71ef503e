//! Going on after an error.
//!
//! Most input is valid, so a `dry_run` asks that first, and a valid input is just parsed.
//!
//! For any other there are two phases. The first repairs the `input` on the plain table, where
//! nothing is computed and so anything can be tried and undone. The second, `replay`, feeds the
//! repaired tokens to the generated parser, which meets no syntax error, and needs no code for one.
//!
//! At each rejected token the `repairer` tries, in this order:
//!
//! 1. `catch`: a `$error` alternative, as in yacc.
//! 2. The cheapest repairs at the token, from `search`, and `deferred` edits shortly before it.
//!    `ranking` picks one of them by the input that follows. Deferred edits are slow to find, and
//!    are left out if a cheapest repair leads to a sentence.
//! 3. `skip`: leaving tokens out until the parse can go on, with the help of `completion`.
//!
//! Each ends past the rejected token, and no token is repaired twice. With a `budget` of steps that
//! grows by a constant for each token, and `stacks` whose depth costs nothing, that is linear.

mod budget;
mod catch;
mod completion;
mod deferred;
mod dry_run;
mod input;
mod lattice;
mod plan;
mod ranking;
mod repaired;
mod repairer;
mod replay;
mod reports;
mod search;
mod skip;
mod stacks;
mod tokens;
mod trial;

use alloc::vec::Vec;

use crate::engine::{Classify, Machine, Start, TextSource, Token, parse_text};
use crate::error::Error;
use crate::lexer::{CodedLexer, Dfa, DfaOf, Lexeme, Lexer};
use crate::reader::{Coded, Read, Reader};
use crate::tables::{PlainTable, Vocabulary};
use crate::text::{self, Text};
use input::Input;
use repaired::{Origin, Repaired};
use repairer::repair;
use replay::{Replay, replay};

/// Runs `machine` over `text`, repairing its errors. `true` means that the start symbol's value is
/// on top of its stack.
pub fn recover_text<'input, I: text::Input + ?Sized, M, E>(
    machine: &mut M,
    plain: &'static PlainTable,
    whole: &'input I,
    start: Start,
) -> (bool, Vec<Error<E>>)
where
    M: Machine<&'input I, E> + CodedLexer,
{
    let text = whole.as_text();
    let lexer = &mut Lexer::new(DfaOf::DFA, text);
    if dry_run::accepts::<M, _, _, _>(
        start,
        &mut TextSource::<I, M, false>::new(Coded::new(lexer), whole),
    ) {
        let errors = Vec::from_iter(parse_text(machine, whole, start).err());
        return (errors.is_empty(), errors);
    }
    let input = if const { M::DFA.asks_parser() } {
        Input::in_context(M::VOCABULARY, M::DFA, text)
    } else {
        let reader = &mut Reader::new(Coded::<M>::new(lexer), text);
        Input::from_text(M::VOCABULARY, Some(M::DFA), text, reader)
    };
    let repaired = repair(plain, input, start.number, start.max_depth);
    replay(machine, start, repaired, Vec::new(), |_| whole)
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
    let whole = Repaired {
        intact: input.list().len(),
        ..Repaired::default()
    };
    let is_valid = input.tokens.stretches.is_empty()
        && dry_run::accepts::<M, _, _, _>(start, &mut Replay::new(&input, &whole, |_| ()));
    let repaired = match is_valid {
        true => (input, whole),
        false => repair(plain, input, start.number, start.max_depth),
    };
    replay(machine, start, repaired, kept, |index| {
        values[index?].take()
    })
}

/// A token of a repaired text, and whether recovery put it there. `$error` spans what it replaced.
pub(crate) type RepairedToken = (Lexeme, bool);

/// The first phase alone, for the first start symbol: the tokens that the parser would be given,
/// and the errors. `reader` reads `text` with `dfa`.
pub(crate) fn repair_text(
    table: &'static PlainTable,
    vocabulary: &'static Vocabulary,
    dfa: Option<&'static Dfa>,
    max_depth: usize,
    text: Text<'_>,
    reader: &mut dyn Read,
) -> (Vec<RepairedToken>, Vec<Error>) {
    let input = match dfa.filter(|dfa| dfa.asks_parser()) {
        Some(dfa) => Input::in_context(vocabulary, dfa, text),
        None => Input::from_text(vocabulary, dfa, text, reader),
    };
    let (input, repaired) = repair(table, input, 0, max_depth);
    let mut caught = repaired.caught.iter();
    let tokens = repaired.shifted.iter().map_while(|shifted| {
        let (token, terminal) = (input.tokens.get(shifted.token), shifted.terminal);
        let token = match shifted.origin {
            Origin::Read => token,
            Origin::Inserted | Origin::Invented => Lexeme { end: 0, ..token },
            Origin::Caught => caught.next()?.0,
        };
        Some((Lexeme { terminal, ..token }, shifted.origin != Origin::Read))
    });
    let errors = repaired.reports.into_iter().map(Error::new);
    (tokens.collect(), errors.collect())
}
