//! What a lexer can decide with no branch: the shortest tokens, and a single space.

use slr_runtime::private::FirstByte;

use super::{Dfa, DfaStateId, Outcome};
use crate::util::graph::{Graph, reachable};

/// The tokens that start with `first`, unless one is long or needs more than a lookup.
pub(super) fn short_token(dfa: &Dfa, first: u8) -> Option<FirstByte> {
    let state = dfa.next(Dfa::start(), first)?;
    let single = match dfa.states[state].outcome {
        None if dfa.states[state].test.is_empty() => FirstByte::NONE,
        _ => plain_terminal(dfa, state)?,
    };
    let (pair, second) = match dfa.states[state].transitions[..] {
        [] => (FirstByte::NONE, FirstByte::NO_SECOND),
        [(class, next)] if dfa.states[next].transitions.is_empty() => {
            (plain_terminal(dfa, next)?, dfa.alphabet.only_byte(class)?)
        }
        _ => return None,
    };
    Some(FirstByte {
        single,
        pair,
        second,
        opening: 0,
    })
}

fn plain_terminal(dfa: &Dfa, state: DfaStateId) -> Option<u8> {
    let outcome = dfa.states[state].outcome?;
    let number = u8::try_from(outcome.terminal?.0).ok()?;
    let is_plain =
        outcome.callback.is_none() && !outcome.may_be_keyword && dfa.states[state].test.is_empty();
    (is_plain && number != FirstByte::NONE).then_some(number)
}

/// Whether stepping over a space, and starting afresh, always gives the same tokens. It does if
/// only skipped text starts with a space, and that text goes on just as it would start.
pub(super) fn skips_space(dfa: &Dfa, graph: &Graph<DfaStateId>) -> bool {
    let Some(space) = dfa.next(Dfa::start(), b' ') else {
        return false;
    };
    let from_start = &dfa.states[Dfa::start()].transitions;
    let goes_on_as_it_starts = (dfa.states[space].transitions.iter())
        .all(|transition| from_start.binary_search(transition).is_ok());
    let reached = reachable(graph, [space].into_iter());
    let only_skips = (dfa.states.entries().filter(|&(id, _)| reached[id])).all(|(_, state)| {
        let is_plain_skip = |it: Outcome| it.terminal.is_none() && it.callback.is_none();
        state.test.is_empty() && state.outcome.is_none_or(is_plain_skip)
    });
    dfa.states[space].outcome.is_some() && goes_on_as_it_starts && only_skips
}
