//! How far a broken token goes, and what is wrong with it.
//!
//! The lexer gives up on one character. To go on from the next would read the inside of a bad
//! string as code, and its closing quote as the start of another string.

use alloc::vec::Vec;
use core::mem;

use crate::lexer::{Dfa, DfaState, Outcome};
use crate::tables::Terminal;

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// Text at which no token can be read.
pub(crate) struct Unreadable {
    /// The end of the first character, or of the match that a callback refused.
    pub(crate) blamed_end: usize,
    /// Where reading should go on.
    pub(crate) end: usize,
    pub(crate) fault: Fault,
    /// Whether more text might make it a token.
    pub(crate) is_cut_short: bool,
    /// The automaton's last state.
    state: DfaState,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    /// No token starts with this character.
    Stray,
    /// It starts as a token does, and then differs.
    Invalid,
    /// It starts as a token does, and the line or the text ends.
    Unfinished,
    /// It matches this, but the callback said no.
    Refused(Outcome),
}

impl Unreadable {
    /// Examines the invalid token at `start`, as the automaton reads it from the state `first`.
    pub(crate) fn at(dfa: &Dfa, first: DfaState, text: &str, start: usize) -> Self {
        let rest = &text[start..];
        let (alive, state, longest_match) = follow(dfa, first, rest);
        let first = rest.chars().next().unwrap_or_default();
        let (length, fault) = match longest_match {
            Some((outcome, length)) => (refused(rest, length, outcome), Fault::Refused(outcome)),
            None if alive == 0 => (first.len_utf8(), Fault::Stray),
            None if alive == rest.len() => (alive, Fault::Unfinished),
            None if QUOTES.contains(&first) => to_closing_quote(rest, first, alive),
            None => (to_end_of_word(rest, alive), Fault::Invalid),
        };
        let blamed = longest_match.map_or(first.len_utf8(), |(_, length)| length);
        Self {
            blamed_end: start + blamed,
            end: start + length,
            fault,
            is_cut_short: match longest_match {
                Some((_, length)) => !looks_whole(&rest[..length]),
                None => alive == rest.len(),
            },
            state,
        }
    }

    /// The terminals that it starts as. `None` is skipped text.
    pub(crate) fn meant(&self, dfa: &Dfa) -> Vec<Option<Terminal>> {
        match self.fault {
            Fault::Stray => Vec::new(),
            Fault::Invalid | Fault::Unfinished => nearest_matches(dfa, self.state),
            Fault::Refused(outcome) => Vec::from([outcome.terminal]),
        }
    }
}

/// What `text` could become, if it is the start of a match and not yet a whole one.
pub(crate) fn cut_short(dfa: &Dfa, first: DfaState, text: &str) -> Vec<Option<Terminal>> {
    let (alive, state, _) = follow(dfa, first, text);
    match alive == text.len() && alive > 0 && !dfa.accepts(state) {
        true => nearest_matches(dfa, state),
        false => Vec::new(),
    }
}

/// How many bytes of `text` the automaton survives.
pub(super) fn survival(dfa: &Dfa, first: DfaState, text: &str) -> usize {
    follow(dfa, first, text).0
}

/// The same, its state then, and the longest match.
fn follow(dfa: &Dfa, first: DfaState, text: &str) -> (usize, DfaState, Option<(Outcome, usize)>) {
    let (mut state, mut longest_match) = (first, None);
    for (at, character) in text.char_indices() {
        match dfa.next(state, character) {
            DfaState::DEAD => return (at, state, longest_match),
            next => state = next,
        }
        let end = at + character.len_utf8();
        if let Some(outcome) = dfa.outcome_before(state, &text[end..]) {
            longest_match = Some((outcome, end));
        }
    }
    (text.len(), state, longest_match)
}

/// The terminal of each first match that more text leads to from `state`. `None` is skipped text.
fn nearest_matches(dfa: &Dfa, state: DfaState) -> Vec<Option<Terminal>> {
    let (mut matches, mut pending) = (Vec::new(), Vec::from([state]));
    let mut seen = Vec::new();
    while let Some(state) = pending.pop() {
        seen.resize(seen.len().max(state.0 as usize + 1), false);
        if mem::replace(&mut seen[state.0 as usize], true) {
            continue;
        }
        match dfa.outcome(state) {
            Some(outcome) if matches.contains(&outcome.terminal) => {}
            Some(outcome) => matches.push(outcome.terminal),
            None => pending.extend(dfa.successors(state).filter(|&it| it != DfaState::DEAD)),
        }
    }
    matches
}

/// How much of `text` goes with a refused match of `length` bytes. A callback does not say why it
/// refuses, but after `/*` or `[[` it has surely found no end, and the rest is no code.
fn refused(text: &str, length: usize, outcome: Outcome) -> usize {
    let matched = &text[..length];
    match matched.parse::<char>() {
        _ if looks_whole(matched) => length,
        Ok(quote) if QUOTES.contains(&quote) => to_closing_quote(text, quote, length).0,
        _ if outcome.terminal.is_none() => text.len(),
        Err(_) if !matched.ends_with(char::is_alphanumeric) => text.len(),
        _ => length,
    }
}

/// Whether `matched` is a numeral or a closed string, which a callback can only have checked.
fn looks_whole(matched: &str) -> bool {
    let is_closed_by = |quote| {
        let inside = matched
            .strip_prefix(quote)
            .and_then(|it| it.strip_suffix(quote));
        inside.is_some_and(|it| it.contains(|character| character != quote))
    };
    matched.starts_with(|it: char| it.is_ascii_digit()) || QUOTES.into_iter().any(is_closed_by)
}

/// The length of a quoted token that went wrong at `alive`, if it is closed on that line.
fn to_closing_quote(text: &str, quote: char, alive: usize) -> (usize, Fault) {
    let mut is_escaped = false;
    for (at, character) in text.char_indices().skip(1) {
        match character {
            '\n' | '\r' if at >= alive => return (at, Fault::Unfinished),
            _ if character == quote && !is_escaped && at >= alive => {
                return (at + 1, Fault::Invalid);
            }
            _ => is_escaped = character == '\\' && !is_escaped,
        }
    }
    (text.len(), Fault::Unfinished)
}

/// `alive`, or if that is inside a word, the end of the word.
fn to_end_of_word(text: &str, alive: usize) -> usize {
    let (read, rest) = text.split_at(alive);
    if read.ends_with(char::is_alphanumeric) {
        text.len() - rest.trim_start_matches(char::is_alphanumeric).len()
    } else {
        alive
    }
}
