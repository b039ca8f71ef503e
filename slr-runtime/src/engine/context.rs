//! One step of a parse: its move on the states, and what its work may ask for.

use alloc::vec::Vec;
use core::ops::Range;

use super::stack::{Frame, Mark, Marking, Top};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::lookahead::Walk;
use crate::stand_ins::cold_path;
use crate::tables::{Entry, Move, Rule, State, Terminal, TunedTable};

/// The stack and the next token.
pub struct Context<'a, K, Payload, E> {
    pub(super) table: &'static TunedTable,
    pub(super) frames: &'a mut [Frame<K>],
    pub(super) at_last_shift: &'a Top,
    pub(super) overwritten: &'a mut Vec<(usize, State)>,
    pub(super) token: Lexeme,
    /// What the token is read as, given `%fallback`.
    pub(super) terminal: Terminal,
    pub(super) payload: &'a mut Payload,
    pub(super) failure: &'a mut Option<Error<E>>,
    /// The top before the move.
    pub(super) before: Top,
    /// The top after it.
    pub(super) after: Top,
    /// The entry of this step, which a reduction replaces with that of the next.
    pub(super) entry: Entry,
    pub(super) progress: Progress,
}

/// What a step came to.
#[derive(Clone, Copy)]
pub(super) enum Progress {
    Shifted,
    Reduced,
    /// An empty production was reduced, which may have taken the last frame.
    Deepened,
    /// Nothing was done, because the stack is as deep as it may be.
    Full,
    Accepted,
    Rejected,
    /// An action failed, or needed a token that recovery invented.
    Failed,
}

/// Keeps the code that leads here out of the loop's way.
#[inline(always)]
fn rarely(progress: Progress) -> Progress {
    cold_path();
    progress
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

impl<K: Marking, Payload, E> Context<'_, K, Payload, E> {
    /// Makes a move, and says whether the operation's work is to follow.
    ///
    /// Moving first lets the processor look up the next entry while it finds out which work it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make(&mut self, effect: Move) -> bool {
        let Top { state, depth, .. } = self.before;
        self.progress = match effect {
            Move::Reject => rarely(Progress::Rejected),
            Move::Accept => rarely(Progress::Accepted),
            Move::Reduce(length) => {
                self.reduce(depth - length, self.frames[depth - length].state);
                self.look_up();
                Progress::Reduced
            }
            _ if depth >= self.frames.len() => rarely(Progress::Full),
            Move::Shift => {
                self.push();
                self.after.state = State::new(self.entry.operand);
                self.after.depth = depth + 1;
                Progress::Shifted
            }
            Move::ShiftReduce(1) => {
                self.push();
                self.reduce(depth, state);
                Progress::Shifted
            }
            Move::ShiftReduce(length) => {
                let first = depth + 1 - length;
                self.reduce(first, self.frames[first].state);
                Progress::Shifted
            }
            Move::Empty => {
                if depth < self.at_last_shift.depth {
                    self.overwritten.push((depth, self.frames[depth].state));
                }
                self.push();
                self.reduce(depth, state);
                self.look_up();
                Progress::Deepened
            }
        };
        matches!(
            self.progress,
            Progress::Shifted | Progress::Reduced | Progress::Deepened
        )
    }

    /// Ends the parse, because an action needs the value of a token that has none.
    #[inline]
    pub fn give_up(&mut self) {
        self.progress = Progress::Failed;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self) {
        let top = self.before;
        self.frames[top.depth] = Frame::new(top.state, self.token.start, top.previous_end);
    }

    /// Makes the frame at `position`, which is over `below`, that of the entry's rule.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, position: usize, below: State) {
        self.after.state = self
            .table
            .after_reducing(below, Rule::new(self.entry.operand));
        self.after.depth = position + 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&mut self) {
        self.entry = self.table.entry(self.after.state, self.terminal);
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
    /// stack, as it was before the move, at -1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn extent(&self, from: isize, to: isize) -> Extent {
        let end = self.mark(to).previous_end;
        Extent(self.mark(from).start.min(end), end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark(&self, position: isize) -> Mark {
        match position {
            ..0 => self.frames[self.before.depth - position.unsigned_abs()].marking,
            0 => Mark::new(self.token.start, self.before.previous_end),
            1.. => Mark::new(self.token.end, self.token.end),
        }
    }

    /// Ends the parse with the error of the action over `extent`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail(&mut self, error: E, extent: Extent) {
        *self.failure = Some(Error::action(error, extent.range()));
        self.give_up();
    }
}
