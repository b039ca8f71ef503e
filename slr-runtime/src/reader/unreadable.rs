//! How far a broken token goes, and what is wrong with it.
//!
//! The lexer gives up on one character. To go on from the next would read the inside of a bad
//! string as code, and its closing quote as the start of another string.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use crate::lexer::{Automaton, DfaState, Outcome};
use crate::small_stack::append;
use crate::tables::Terminal;
use crate::text::Text;

const QUOTES: &[u8] = b"\"'`";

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
    pub(crate) fn at(dfa: impl Automaton, first: DfaState, text: Text<'_>, start: usize) -> Self {
        let rest = text.rest(start);
        let (alive, state, longest_match) = follow(dfa, first, rest);
        // Only a callback refuses a match.
        let longest_match = longest_match.filter(|_| dfa.has_callbacks());
        let bytes = rest.as_bytes();
        let first_length = rest.character(0).map_or(0, |it| it.1);
        let (length, fault) = match longest_match {
            Some((outcome, length)) => (refused(rest, length, outcome), Fault::Refused(outcome)),
            None if alive == 0 => (first_length, Fault::Stray),
            None if alive == rest.len() => (alive, Fault::Unfinished),
            None if QUOTES.contains(&bytes[0]) => to_closing_quote(bytes, alive),
            None => (to_end_of_word(rest, alive), Fault::Invalid),
        };
        let blamed = longest_match.map_or(first_length, |(_, length)| length);
        Self {
            blamed_end: start + blamed,
            end: start + length,
            fault,
            is_cut_short: match longest_match {
                // Among bytes, a length may look like anything.
                Some((_, length)) => dfa.is_bytes || !looks_whole(&bytes[..length]),
                None => alive == rest.len(),
            },
            state,
        }
    }

    /// The terminals that it starts as. `None` is skipped text.
    pub(crate) fn meant(&self, dfa: impl Automaton) -> Vec<Option<Terminal>> {
        match self.fault {
            Fault::Stray => Vec::new(),
            Fault::Invalid | Fault::Unfinished => nearest_matches(dfa, self.state),
            Fault::Refused(outcome) => Vec::from([outcome.terminal]),
        }
    }
}

/// What `text` could become, if it is the start of a match and not yet a whole one.
pub(crate) fn cut_short(
    dfa: impl Automaton,
    first: DfaState,
    text: Text<'_>,
) -> Vec<Option<Terminal>> {
    let (alive, state, _) = follow(dfa, first, text);
    match alive == text.len() && alive > 0 && !dfa.accepts(state) {
        true => nearest_matches(dfa, state),
        false => Vec::new(),
    }
}

/// All that `text` is or could become, if the input was cut anywhere, even inside a word.
pub(crate) fn continuations(dfa: impl Automaton, text: Text<'_>) -> Vec<Option<Terminal>> {
    let (alive, state, _) = follow(dfa, DfaState::START, text);
    if alive < text.len() || alive == 0 {
        return Vec::new();
    }
    let mut matches = Vec::from_iter(dfa.keywords_starting(text.as_bytes()).map(Some));
    explore(dfa, state, |state| {
        matches.extend(dfa.outcomes(state).map(|it| it.terminal));
        true
    });
    matches
}

/// Whether one of `tokens` matches all of `text`, though it may lose to another terminal.
pub(crate) fn matches_any(dfa: impl Automaton, text: Text<'_>, tokens: &[Terminal]) -> bool {
    let (alive, state, _) = follow(dfa, DfaState::START, text);
    alive == text.len() && dfa.accepts_any(state, tokens)
}

/// Whether a callback refuses the longest match at `start`.
pub(super) fn declines(dfa: impl Automaton, first: DfaState, text: Text<'_>, start: usize) -> bool {
    let longest_match = follow(dfa, first, text.rest(start)).2;
    longest_match.is_some_and(|(outcome, length)| {
        (outcome.callback).is_some_and(|it| dfa.call(it, text, start..start + length).is_none())
    })
}

/// How many bytes of `text` the automaton survives.
pub(super) fn survival(dfa: impl Automaton, first: DfaState, text: Text<'_>) -> usize {
    follow(dfa, first, text).0
}

/// The same, its state then, and the longest match.
#[inline(never)]
fn follow(
    dfa: impl Automaton,
    first: DfaState,
    text: Text<'_>,
) -> (usize, DfaState, Option<(Outcome, usize)>) {
    let (mut state, mut longest_match) = (first, None);
    let mut at = 0;
    for (character, end) in text.characters(0) {
        match dfa.next(state, character) {
            DfaState::DEAD => return (at, state, longest_match),
            next => state = next,
        }
        at = end;
        if let Some(outcome) = dfa.outcome_before(state, text, end) {
            longest_match = Some((outcome, end));
        }
    }
    (text.len(), state, longest_match)
}

/// The terminal of each first match that more text leads to from `state`. `None` is skipped text.
fn nearest_matches(dfa: impl Automaton, state: DfaState) -> Vec<Option<Terminal>> {
    let mut matches = Vec::new();
    explore(dfa, state, |state| {
        let outcome = dfa.outcome(state);
        if let Some(new) = outcome.filter(|it| !matches.contains(&it.terminal)) {
            append(&mut matches, new.terminal);
        }
        outcome.is_none()
    });
    matches
}

/// Visits `first` and each state after it once, but none past one for which `goes_on` is false.
#[inline]
fn explore(dfa: impl Automaton, first: DfaState, mut goes_on: impl FnMut(DfaState) -> bool) {
    let (mut pending, mut seen) = (Vec::from([first]), vec![false; dfa.state_count()]);
    while let Some(state) = pending.pop() {
        if state != DfaState::DEAD
            && !mem::replace(&mut seen[state.0 as usize], true)
            && goes_on(state)
        {
            dfa.successors(state)
                .for_each(|it| append(&mut pending, it));
        }
    }
}

/// How much of `text` goes with a refused match of `length` bytes. A callback does not say why it
/// refuses, but after `/*` or `[[` it has surely found no end, and the rest is no code.
#[inline]
fn refused(text: Text<'_>, length: usize, outcome: Outcome) -> usize {
    let (bytes, matched) = (text.as_bytes(), text.slice(0..length));
    let is_one_character = text.character(0).is_some_and(|it| it.1 == length);
    match matched.as_bytes() {
        matched if looks_whole(matched) => length,
        [quote] if QUOTES.contains(quote) => to_closing_quote(bytes, length).0,
        _ if outcome.terminal.is_none() => text.len(),
        _ if !is_one_character && !ends_in_word(text, length) => text.len(),
        _ => length,
    }
}

/// Whether `matched` is a numeral or a closed string, which a callback can only have checked. A
/// numeral that ends in a mark, such as `5:`, is rather the length of what follows.
#[inline]
fn looks_whole(matched: &[u8]) -> bool {
    match matched {
        [b'0'..=b'9', .., b':' | b'\n' | b' '] => false,
        [b'0'..=b'9', ..] => true,
        [first, inside @ .., last] => {
            QUOTES.contains(first) && first == last && inside.iter().any(|it| it != first)
        }
        _ => false,
    }
}

/// The length of a token that starts with a quote and went wrong at `alive`, if it is closed on
/// that line.
#[inline]
fn to_closing_quote(text: &[u8], alive: usize) -> (usize, Fault) {
    let mut is_escaped = false;
    for (at, &byte) in text.iter().enumerate().skip(1) {
        match byte {
            b'\n' | b'\r' if at >= alive => return (at, Fault::Unfinished),
            _ if byte == text[0] && !is_escaped && at >= alive => return (at + 1, Fault::Invalid),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    (text.len(), Fault::Unfinished)
}

/// `alive`, or if that is inside a word, the end of the word.
#[inline]
fn to_end_of_word(text: Text<'_>, alive: usize) -> usize {
    let rest = text.as_bytes().iter().skip(alive);
    match ends_in_word(text, alive) {
        true => alive + rest.take_while(|&&it| is_in_word(text, it)).count(),
        false => alive,
    }
}

#[inline]
fn ends_in_word(text: Text<'_>, end: usize) -> bool {
    let last = text.as_bytes().get(end.wrapping_sub(1));
    last.is_some_and(|&it| is_in_word(text, it))
}

/// Any character beyond ASCII counts as a letter, which spares each parser the tables of Unicode.
#[inline]
fn is_in_word(text: Text<'_>, byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() && matches!(text, Text::Utf8(_))
}
