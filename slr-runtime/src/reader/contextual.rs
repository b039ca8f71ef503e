//! `%contextual` and `%adjacent`: terminals that compete only where the parser would shift them.
//!
//! They are left out of the lexer's main automaton, and each is tried by itself: a literal by its
//! text, and a regex from a start state of its own, once the parser has said yes. So no pattern
//! runs ahead where it cannot be shifted. Two filters, by the last terminal and by the next byte,
//! spare most positions all of this.

use core::cmp::Reverse;

use super::{Reader, Scanner};
use crate::lexer::{DfaState, OutcomeCode};
use crate::lookahead::Parser;
use crate::tables::{Candidate, CandidateKind, Filter, Terminal};

/// A candidate that matches.
#[derive(Clone, Copy)]
pub(super) struct Matched {
    pub(super) strength: Strength,
    pub(super) outcome: OutcomeCode,
}

/// The greatest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Strength {
    pub(super) end: usize,
    /// Whether it is contextual and has a callback.
    may_decline: bool,
    rank: Reverse<usize>,
}

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    /// The terminal at `start` and its end, or `None` if the main automaton is to decide.
    #[inline(never)]
    pub(super) fn contextual(
        &mut self,
        filter: Filter,
        start: usize,
        is_adjacent: bool,
        parser: &mut impl Parser,
    ) -> Option<(Terminal, usize)> {
        // Tokens decline from the strongest down, so this one stands for them all.
        let mut declined = None;
        loop {
            let (mut best, mut has_named) = (None::<Matched>, false);
            for candidate in self.scanner.reading().contextual(filter) {
                if !is_adjacent && self.scanner.reading().is_adjacent(candidate) {
                    continue;
                }
                let Some(mut matched) = self.shiftable(candidate, start, parser) else {
                    continue;
                };
                matched.strength.may_decline = matched.outcome.decode().callback.is_some();
                if declined.is_none_or(|declined| matched.strength < declined) {
                    has_named |= self.scanner.reading().kind(candidate) != CandidateKind::Literal;
                    best = Some(stronger(best, matched));
                }
            }
            let mut best = best?;
            if has_named {
                for position in self.scanner.reading().rivals(self.text.as_bytes()[start]) {
                    let rival = self.scanner.reading().rival(position);
                    best = stronger(self.shiftable(rival, start, parser), best);
                }
            } else {
                let usual = self.scanner.lexer().longest_match(DfaState::START, start);
                if usual.is_some_and(|(_, end)| end > best.strength.end) {
                    return None;
                }
            }
            let (strength, outcome) = (best.strength, best.outcome.decode());
            let (terminal, end) = self.scanner.lexer().finish(outcome, start, strength.end);
            if !strength.may_decline || terminal == outcome.terminal {
                return Some((terminal?, end));
            }
            declined = Some(strength);
        }
    }

    /// The match of `candidate` at `start`, if the parser would shift it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shiftable(
        &mut self,
        candidate: Candidate,
        start: usize,
        parser: &mut impl Parser,
    ) -> Option<Matched> {
        let reading = self.scanner.reading();
        let terminal = [reading.terminal(candidate)];
        let is_regex = reading.kind(candidate) == CandidateKind::Regex;
        if is_regex && !parser.would_shift(&terminal) {
            return None;
        }
        let matched = self.matched(candidate, start)?;
        (is_regex || parser.would_shift(&terminal)).then_some(matched)
    }

    /// The match of `candidate` at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn matched(&mut self, candidate: Candidate, start: usize) -> Option<Matched> {
        let reading = self.scanner.reading();
        let rank = Reverse(reading.rank(candidate));
        let (outcome, end) = match reading.kind(candidate) {
            CandidateKind::Regex => {
                let state = DfaState(reading.state(candidate));
                self.scanner.lexer().longest_match(state, start)?
            }
            _ => {
                let end = start + reading.text(candidate).len();
                let outcome = OutcomeCode::of(reading.terminal(candidate));
                let text = self.text.as_bytes().get(start..end)?;
                self.starts_as(candidate, text).then_some((outcome, end))?
            }
        };
        let strength = Strength {
            end,
            may_decline: false,
            rank,
        };
        Some(Matched { strength, outcome })
    }

    /// Whether the text of `candidate`, which is no regex, starts with `text`.
    #[inline]
    pub(super) fn starts_as(&self, candidate: Candidate, text: &[u8]) -> bool {
        let reading = self.scanner.reading();
        let any_case = reading.ignore_case && reading.kind(candidate) == CandidateKind::Literal;
        let own = reading.text(candidate).get(..text.len());
        own.is_some_and(|own| own == text || any_case && own.eq_ignore_ascii_case(text))
    }
}

#[inline(always)]
fn stronger(one: Option<Matched>, other: Matched) -> Matched {
    one.filter(|it| it.strength > other.strength)
        .unwrap_or(other)
}
