//! What generated code may ask of the engine during one operation.

use core::ops::Range;

use super::stack::{Frame, Mark, Marking};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::tables::Move;

/// The stack and the next token.
pub struct Context<'a, K, Payload, E> {
    pub(super) frames: &'a [Frame<K>],
    pub(super) depth: usize,
    pub(super) previous_end: usize,
    pub(super) token: Lexeme,
    pub(super) payload: &'a mut Payload,
    pub(super) failure: &'a mut Option<Error<E>>,
}

/// A span that can be copied, as `span!` needs in a loop or a closure.
#[derive(Clone, Copy)]
pub struct Extent(usize, usize);

impl Extent {
    /// The span as users see it.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.0..self.1
    }
}

impl<'input, K, E> Context<'_, K, &'input str, E> {
    /// The text of the next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self) -> &'input str {
        &self.payload[self.token.start..self.token.end]
    }
}

impl<K, T, E> Context<'_, K, Option<T>, E> {
    /// The next token, unless recovery invented it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self) -> Option<T> {
        self.payload.take()
    }
}

impl<Payload, E> Context<'_, Mark, Payload, E> {
    /// The span of the symbols from `from` up to `to`. The next token is at 0, and the top of the
    /// stack at -1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn extent(&self, from: isize, to: isize) -> Extent {
        let end = self.mark(to).previous_end;
        Extent(self.mark(from).start.min(end), end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark(&self, position: isize) -> Mark {
        match position {
            ..0 => self.frames[self.depth - position.unsigned_abs()].marking,
            0 => Mark::new(self.token.start, self.previous_end),
            1.. => Mark::new(self.token.end, self.token.end),
        }
    }

    /// Ends the parse with the error of the action over `extent`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail(&mut self, error: E, extent: Extent) -> Move {
        *self.failure = Some(Error::action(error, extent.range()));
        Move::Fail
    }
}
