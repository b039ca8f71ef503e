//! `%implied`: an empty token that is supplied where the next one would not be shifted.
//!
//! It is supplied only if the parse can then go on. Otherwise the next token is an error either
//! way, and this way all that could have come in its place is still known.

use alloc::vec::Vec;

use super::{Gap, Place, Reader, Scanner};
use crate::lexer::Lexeme;
use crate::lookahead::{After, Parser};
use crate::tables::{Reading, Terminal, TerminalKind};

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    /// As [`Self::next`], for a grammar with implied tokens.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn implied_or_laid_out(
        &mut self,
        place: &mut Place,
        parser: &mut impl Parser,
    ) -> Lexeme {
        let before = *place;
        let token = self.laid_out(place, parser);
        let gap = match token.start == self.text.len() && !self.is_prefix {
            // The end of the input ends a line, whatever `%layout` puts before it.
            true => Gap::LineBreak,
            false => before.gap_before(self.text, token.start),
        };
        let is_allowed = allowed(self.scanner.reading(), &before, gap, token.terminal) != 0;
        if !is_allowed || parser.would_shift(&[token.terminal]) {
            return token;
        }
        self.imply(&before, place, token, gap, parser)
            .unwrap_or(token)
    }

    /// Supplies a token at `before` in place of the `rejected` one, and moves `place` back there.
    #[inline(never)]
    fn imply(
        &mut self,
        before: &Place,
        place: &mut Place,
        rejected: Lexeme,
        gap: Gap,
        parser: &mut dyn Parser,
    ) -> Option<Lexeme> {
        if self.is_prefix && rejected.terminal == self.scanner.vocabulary().end() {
            return None;
        }
        let allowed = allowed(self.scanner.reading(), before, gap, rejected.terminal);
        for number in members(allowed) {
            let first = [self.scanner.reading().implied(number)];
            let mut after = *before;
            after.implied |= 1 << number;
            let token = self.supply(&mut after, first[0], rejected.start);
            let then = &mut After {
                parser,
                first: &first,
            };
            if then.would_shift(&[rejected.terminal])
                || then.would_shift(&[]) && self.can_go_on(after, then)
            {
                *place = after;
                return Some(token);
            }
        }
        None
    }

    /// Whether `parser` would shift the token at `place`.
    fn can_go_on(&mut self, mut place: Place, mut parser: &mut dyn Parser) -> bool {
        let token = self.next(&mut place, &mut parser);
        parser.would_shift(&[token.terminal])
    }

    /// The terminals that could stand at `start`, next after `place`: those that `parser` would
    /// shift, at once or after an implied token.
    pub(crate) fn expected(
        &self,
        place: &Place,
        start: usize,
        parser: &mut dyn Parser,
    ) -> Vec<Terminal> {
        let (vocabulary, reading) = (self.scanner.vocabulary(), self.scanner.reading());
        let gap = place.gap_before(self.text, start);
        let mut terminals: Vec<_> = vocabulary.terminals().collect();
        terminals.retain(|&it| {
            let kind = vocabulary.kind(it);
            !matches!(kind, TerminalKind::Error | TerminalKind::Implied)
                && (parser.would_shift(&[it])
                    || implied_before(reading, place, gap, it, it, parser).is_some())
        });
        terminals
    }
}

/// The implied token that may stand before `next`, which comes at `place` after `gap`, and after
/// which `parser` would shift `wanted`.
pub(super) fn implied_before(
    reading: &Reading,
    place: &Place,
    gap: Gap,
    next: Terminal,
    wanted: Terminal,
    parser: &mut dyn Parser,
) -> Option<Terminal> {
    let mut tokens = members(allowed(reading, place, gap, next)).map(|it| reading.implied(it));
    tokens.find(|&implied| parser.would_shift(&[implied, wanted]))
}

/// A bit for each implied token that may be supplied before `next`.
#[inline(always)]
fn allowed(reading: &Reading, place: &Place, gap: Gap, next: Terminal) -> u32 {
    let listed = match gap {
        Gap::LineBreak => reading.all_implied(),
        Gap::None | Gap::Space => reading.implied_before(next),
    };
    listed & !place.implied
}

fn members(bits: u32) -> impl Iterator<Item = usize> {
    let count = u32::BITS - bits.leading_zeros();
    (0..count as usize).filter(move |number| bits >> number & 1 != 0)
}
