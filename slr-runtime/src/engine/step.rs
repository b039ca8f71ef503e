//! One step of a parse: its move on the states.

use super::context::Context;
use super::stack::{Frame, Marking, Top};
use crate::error::Error;
use crate::lexer::Lexeme;
use crate::lookahead::Walk;
use crate::stand_ins::cold_path;
use crate::tables::{Entry, Move, Rule, State, TunedTable, disagree};

/// The stack and the next token.
pub struct Step<'a, K, V, Payload, E> {
    pub(super) table: &'static TunedTable,
    pub(super) frames: &'a mut [Frame<K>],
    pub(super) slots: &'a mut [V],
    pub(super) intact: &'a mut usize,
    pub(super) token: Lexeme,
    pub(super) payload: &'a mut Payload,
    pub(super) failure: &'a mut Option<Error<E>>,
    /// The top before the move.
    pub(super) before: Top,
    /// The top after it.
    pub(super) after: Top,
    /// The state under the symbols of a reduction.
    pub(super) below: State,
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

impl<K: Marking, V, Payload, E> Step<'_, K, V, Payload, E> {
    /// Makes a move, and says whether the operation's work is to follow. A reduction still has to
    /// [`go_to`](Self::go_to) its state, before the work or after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make(&mut self, effect: Move) -> bool {
        let depth = self.before.depth;
        self.progress = match effect {
            Move::Reject => rarely(Progress::Rejected),
            Move::Accept => rarely(Progress::Accepted),
            Move::Reduce(length) => {
                self.pop_to(depth - length);
                Progress::Reduced
            }
            _ if depth >= self.frames.len() => rarely(Progress::Full),
            Move::Shift => {
                self.push();
                self.after.state = State::new(self.entry.operand);
                Progress::Shifted
            }
            Move::ShiftReduce(1) => {
                self.push();
                Progress::Shifted
            }
            Move::ShiftReduce(length) => {
                self.pop_to(depth + 1 - length);
                Progress::Shifted
            }
            Move::Empty => {
                while depth < *self.intact {
                    *self.intact -= 1;
                    self.frame(*self.intact).save();
                }
                self.push();
                Progress::Deepened
            }
        };
        matches!(
            self.progress,
            Progress::Shifted | Progress::Reduced | Progress::Deepened
        )
    }

    /// For the work that follows the move: the slots from that of the symbol that it made, which
    /// was the first that it took, and what else the work may ask for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn work<const N: usize>(&mut self) -> (&mut [V; N], Context<'_, K, Payload, E>) {
        let end = self.after.depth - 1 + N;
        if end > self.slots.len() || end < N {
            disagree()
        }
        let Some(slots) = self.slots[end - N..].first_chunk_mut() else {
            disagree()
        };
        let context = Context {
            frames: self.frames,
            depth: self.before.depth,
            previous_end: self.before.previous_end,
            token: self.token,
            payload: self.payload,
            failure: self.failure,
        };
        (slots, context)
    }

    /// The rule that the entry reduces to.
    #[inline(always)]
    pub fn rule(&self) -> Rule {
        Rule::new(self.entry.operand)
    }

    /// Takes the goto of a reduction to `rule`, and looks up the next entry if the token stays.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn go_to(&mut self, rule: Rule) {
        self.after.state = self.table.after_reducing(self.below, rule);
        if !matches!(self.progress, Progress::Shifted) {
            self.entry = self.table.entry(self.after.state, self.token.terminal);
        }
    }

    /// Ends the parse, because the work failed.
    #[inline(always)]
    pub fn fail(&mut self) {
        self.progress = rarely(Progress::Failed);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self) {
        let top = self.before;
        let marking = K::new(self.token.start, top.previous_end);
        let frame = self.frame(top.depth);
        (frame.state, frame.marking) = (top.state, marking);
        (self.below, self.after.depth) = (top.state, top.depth + 1);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frame(&mut self, position: usize) -> &mut Frame<K> {
        match self.frames.get_mut(position) {
            Some(frame) => frame,
            None => disagree(),
        }
    }

    /// Leaves the frame at `position` on top, to be that of the rule.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop_to(&mut self, position: usize) {
        self.below = self.frame(position).state;
        self.after.depth = position + 1;
    }
}
