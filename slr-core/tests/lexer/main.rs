//! The lexer's automaton, and what is said about the patterns that it is built from.

mod candidates;
mod lazy;
mod limits;
mod messages;
mod reading;
#[path = "../support/mod.rs"]
mod support;
mod traps;

use slr_core::lexer::{self, Dfa, DfaStateId, Outcome};
use slr_core::values::diagnostic::{Diagnostic, sort_by_place};
use slr_core::values::grammar::{Dialect, Grammar};
use slr_core::values::lexicon::Input;

/// The lexer of `source` if the terminals named in `contextual` are, and all diagnostics.
fn build(source: &str, contextual: &[&str]) -> (Grammar, Option<Dfa>, Vec<Diagnostic>) {
    let (lowered, mut diagnostics) = support::try_lower(source, Dialect::Rust);
    let (grammar, Input::Text(mut lexicon)) = (lowered.grammar, lowered.input) else {
        return (support::grammar("S -> s"), None, diagnostics);
    };
    let terminals = grammar.terminals.entries();
    let listed = terminals.filter(|it| contextual.contains(&it.1.name.as_str()));
    lexicon.contextual.extend(listed.map(|it| it.0));
    let dfa = lexer::build(&lexicon, &grammar, &mut diagnostics);
    sort_by_place(&mut diagnostics);
    (grammar, dfa, diagnostics)
}

/// The longest match at the start of an ASCII `text`, and its length.
fn longest_match(dfa: &Dfa, mut state: DfaStateId, text: &str) -> Option<(Outcome, usize)> {
    let mut longest = None;
    for (end, byte) in (1..).zip(text.bytes()) {
        let Some(next) = dfa.next(state, byte) else {
            break;
        };
        state = next;
        let state = &dfa.states[state];
        let outcome = match text[end..].chars().next() {
            Some(next) if !state.test.is_empty() => state.test[dfa.alphabet.class(next)],
            _ => state.outcome,
        };
        longest = outcome.map(|it| (it, end)).or(longest);
    }
    longest
}
