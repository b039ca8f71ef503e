//! How far a broken token goes, and what is wrong with it.
//!
//! The lexer gives up on one character. To go on from the next would read the inside of a bad
//! string as code, and its closing quote as the start of another string.

use crate::lexer::{Dfa, DfaState, Outcome};

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// Text at which no token can be read.
pub(crate) struct Unreadable {
    /// The end of the first character, or of the match that a callback refused.
    pub(crate) blamed_end: usize,
    /// Where reading should go on.
    pub(crate) end: usize,
    pub(crate) fault: Fault,
}

#[derive(Clone, Copy)]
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
    /// Examines the invalid token at `start`.
    pub(crate) fn at(dfa: &Dfa, text: &str, start: usize) -> Self {
        let rest = &text[start..];
        let (alive, longest_match) = follow(dfa, rest);
        let first = rest.chars().next().unwrap_or_default();
        let (length, fault) = match longest_match {
            Some((outcome, length)) => (length, Fault::Refused(outcome)),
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
        }
    }
}

/// How many bytes of `text` the automaton survives, and the longest match among them.
fn follow(dfa: &Dfa, text: &str) -> (usize, Option<(Outcome, usize)>) {
    let (mut state, mut longest_match) = (DfaState::START, None);
    for (at, character) in text.char_indices() {
        state = dfa.next(state, character);
        if state == DfaState::DEAD {
            return (at, longest_match);
        }
        if let Some(outcome) = dfa.outcome(state) {
            longest_match = Some((outcome, at + character.len_utf8()));
        }
    }
    (text.len(), longest_match)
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
