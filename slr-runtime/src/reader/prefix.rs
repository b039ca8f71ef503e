//! Reading no further than a sentence goes.

use super::implied::implied_before;
use super::{Place, Reader, Scanner};
use crate::lexer::Lexeme;
use crate::lookahead::Parser;

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    /// As [`Self::next`], but `$` where `parser` has a sentence and would not shift what follows.
    /// `place` then stays at the end of that sentence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_or_end(&mut self, place: &mut Place, parser: &mut impl Parser) -> Lexeme {
        let before = *place;
        let token = self.next(place, parser);
        let end = self.scanner.vocabulary().end();
        // This is asked first, since asking about `$` may unwind the whole stack at every token.
        if token.terminal != end && parser.would_shift(&[token.terminal]) {
            return token;
        }
        let last = match parser.would_shift(&[end]) {
            true => Some(end),
            false if !S::ASKS_PARSER => None,
            false => {
                let gap = before.gap_before(self.text, token.start);
                let reading = self.scanner.reading();
                implied_before(reading, &before, gap, token.terminal, end, parser)
            }
        };
        let Some(terminal) = last else { return token };
        *place = before;
        Lexeme {
            terminal,
            start: token.start,
            end: place.end,
        }
    }
}
