//! What the work of an operation may ask for: the next token, spans, and ways to fail.

use alloc::string::{String, ToString};
use core::fmt::Display;
use core::ops::Range;

use super::stack::{Frame, Mark, Marking};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::tables::{Rule, disagree};
use crate::text::Input;

/// The stack as it was before the move, and the next token.
///
/// It is a copy, so that handing it to a function that is not inlined leaves the engine's own
/// variables in their registers.
pub struct Context<'a, K, Payload, E> {
    pub(super) frames: &'a [Frame<K>],
    pub(super) depth: usize,
    pub(super) previous_end: usize,
    pub(super) token: Lexeme,
    pub(super) payload: &'a mut Payload,
    pub(super) failure: &'a mut Option<Error<E>>,
}

/// What the work of an operation came to.
#[derive(Clone, Copy)]
pub enum Work {
    /// The parse goes on. If the operation is a reduction, it is to this rule.
    Done(Rule),
    /// An action failed, or needed a token that recovery invented.
    Failed,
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

/// What `span!(Err)` names.
pub struct Blame(pub Range<usize>);

impl Blame {
    /// Where the action's error is reported.
    #[inline]
    pub fn extent(self) -> Extent {
        Extent(self.0.start, self.0.end)
    }
}

impl<K, Payload, E> Context<'_, K, Payload, E> {
    /// Ends the parse, because an action needs the value of a token that has none.
    #[inline(always)]
    pub fn give_up(&mut self) -> Work {
        Work::Failed
    }
}

impl<'input, I: Input + ?Sized, K, E> Context<'_, K, &'input I, E> {
    /// The text of the next token. An empty one may end before it starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self) -> &'input I {
        self.payload.part(self.token.start..self.token.end)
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
    /// stack, as it was before the move, at -1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn extent(&self, from: isize, to: isize) -> Extent {
        let end = self.mark(to).previous_end;
        Extent(self.mark(from).start.min(end), end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark(&self, position: isize) -> Mark {
        match position {
            ..0 => match self.frames.get(self.depth.wrapping_add_signed(position)) {
                Some(frame) => frame.marking,
                None => disagree(),
            },
            0 => Mark::new(self.token.start, self.previous_end),
            1.. => Mark::new(self.token.end, self.token.end),
        }
    }

    /// Ends the parse with the error of the action over `extent`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail(&mut self, error: E, extent: Extent) -> Work {
        *self.failure = Some(Error::action(error, extent.range()));
        Work::Failed
    }
}

/// Stands where generated code needs a value that it never computes.
#[inline]
pub fn absurd<T>() -> T {
    disagree()
}

/// The error of an action in a grammar without `%error`, to which `?` turns anything printable.
pub struct Message(pub String);

impl<T: Display> From<T> for Message {
    fn from(error: T) -> Self {
        Self(error.to_string())
    }
}
