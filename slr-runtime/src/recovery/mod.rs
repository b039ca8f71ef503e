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
mod memo;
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

use crate::engine::{Classify, Machine, Start, Text, Token, parse_text};
use crate::error::Error;
use crate::grammar::Grammar;
use crate::lexer::{CodedLexer, Lexer};
use crate::reader::{Coded, Reader};
use crate::tables::PlainTable;
use input::Input;
use repaired::Repaired;
use repairer::repair;
use replay::{Replay, replay};

/// Runs `machine` over `text`, repairing its errors. `true` means that the start symbol's value is
/// on top of its stack.
pub fn recover_text<'input, M, E>(
    machine: &mut M,
    plain: &'static PlainTable,
    text: &'input str,
    start: Start,
) -> (bool, Vec<Error<E>>)
where
    M: Machine<&'input str, E> + CodedLexer,
{
    let lexer = &mut Lexer::new(M::DFA, text);
    if dry_run::accepts::<M, _, _, _>(start, &mut Text::<M, false>::new(Coded::new(lexer), text)) {
        let errors = Vec::from_iter(parse_text(machine, text, start).err());
        return (errors.is_empty(), errors);
    }
    let input = if const { M::DFA.asks_parser() } {
        Input::in_context(M::VOCABULARY, M::DFA, text)
    } else {
        let reader = &mut Reader::new(Coded::<M>::new(lexer), text);
        Input::from_text(M::VOCABULARY, Some(M::DFA), text, reader)
    };
    let repaired = repair(plain, input, start.number, start.max_depth);
    replay(machine, start, repaired, Vec::new(), |_| text)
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

/// The errors that `recover` finds before it runs any action, for a grammar made at run time.
pub fn syntax_errors(grammar: &Grammar, text: &str) -> Vec<Error> {
    let input = match grammar.dfa.filter(|dfa| dfa.asks_parser()) {
        Some(dfa) => Input::in_context(grammar.vocabulary, dfa, text),
        None => Input::from_text(
            grammar.vocabulary,
            grammar.dfa,
            text,
            &mut *grammar.reader(text),
        ),
    };
    let (_, repaired) = repair(grammar.table, input, 0, grammar.max_depth);
    repaired.reports.into_iter().map(Error::new).collect()
}
