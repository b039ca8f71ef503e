//! One step of a parse: its move on the states.

use super::context::{Context, Work};
use super::stack::{Frame, Marking, Top};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::lookahead::Walk;
use crate::stand_ins::cold_path;
use crate::tables::{Entry, Move, Rule, State, TunedTable, disagree};

/// The stack and the next token.
pub struct Step<'a, K, Payload, E> {
    pub(super) table: &'static TunedTable,
    pub(super) frames: &'a mut [Frame<K>],
    pub(super) intact: &'a mut usize,
    pub(super) token: Lexeme,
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

impl<K: Marking, Payload, E> Step<'_, K, Payload, E> {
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
                let below = self.frame(depth - length).state;
                self.reduce(depth - length, below);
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
                let below = self.frame(first).state;
                self.reduce(first, below);
                Progress::Shifted
            }
            Move::Empty => {
                while depth < *self.intact {
                    *self.intact -= 1;
                    self.frame(*self.intact).save();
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

    /// The position on the stack of the symbol that the move made, and of the first that it took.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.after.depth - 1
    }

    /// What the work that follows the move may ask for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn context(&mut self) -> Context<'_, K, Payload, E> {
        Context {
            frames: self.frames,
            depth: self.before.depth,
            previous_end: self.before.previous_end,
            token: self.token,
            payload: self.payload,
            failure: self.failure,
        }
    }

    /// Ends the parse if `work` failed.
    #[inline(always)]
    pub fn conclude(&mut self, work: Work) {
        if let Work::Failed = work {
            self.progress = rarely(Progress::Failed);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self) {
        let top = self.before;
        let marking = K::new(self.token.start, top.previous_end);
        let frame = self.frame(top.depth);
        (frame.state, frame.marking) = (top.state, marking);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frame(&mut self, position: usize) -> &mut Frame<K> {
        match self.frames.get_mut(position) {
            Some(frame) => frame,
            None => disagree(),
        }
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
        self.entry = self.table.entry(self.after.state, self.token.terminal);
    }
}
