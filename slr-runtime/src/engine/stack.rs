//! The stack of states.
//!
//! The top state lives in a local, and a frame holds the state *under* its symbol. So a reduction
//! only lowers the depth and writes nothing, and when a token is rejected the stack of the last
//! shift is still there for `expected()`. Only an empty production can overwrite a part of it,
//! and the states there are saved first.

use alloc::vec;
use alloc::vec::Vec;

use super::Values;
use crate::small_stack::append;
use crate::tables::State;

/// So many frames need no allocation, which is much of the cost of a short input.
const INLINE_FRAMES: usize = 32;

pub(super) struct Stack<K> {
    pub(super) frames: Frames<K>,
    pub(super) at_last_shift: Top,
    /// So many frames are as at the last shift. The others that it had have been saved.
    pub(super) intact: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Top {
    pub(super) state: State,
    /// How many frames are in use.
    pub(super) depth: usize,
    pub(super) previous_end: usize,
}

impl<K: Marking> Stack<K> {
    #[inline]
    pub(super) fn new(state: State, max_depth: usize) -> Self {
        Self {
            frames: Frames {
                inline: [Frame::default(); INLINE_FRAMES],
                spilled: Vec::new(),
                max_depth,
            },
            at_last_shift: Top {
                state,
                depth: 0,
                previous_end: 0,
            },
            intact: 0,
        }
    }

    /// The states that were under the top one.
    pub(super) fn states_at_last_shift(&self) -> Vec<State> {
        let frames = self.frames.as_slice().iter();
        let mut states = Vec::new();
        for frame in frames.take(self.at_last_shift.depth) {
            let is_intact = states.len() < self.intact;
            append(
                &mut states,
                if is_intact { frame.state } else { frame.saved },
            );
        }
        states
    }
}

/// Room for frames. It is never more than the limit, so one comparison checks both.
pub(super) struct Frames<K> {
    inline: [Frame<K>; INLINE_FRAMES],
    spilled: Vec<Frame<K>>,
    max_depth: usize,
}

impl<K: Marking> Frames<K> {
    #[inline]
    pub(super) fn as_slice(&self) -> &[Frame<K>] {
        if self.spilled.is_empty() {
            &self.inline[..self.max_depth.min(INLINE_FRAMES)]
        } else {
            &self.spilled
        }
    }

    #[inline]
    fn as_mut_slice(&mut self) -> &mut [Frame<K>] {
        if self.spilled.is_empty() {
            &mut self.inline[..self.max_depth.min(INLINE_FRAMES)]
        } else {
            &mut self.spilled
        }
    }

    /// The frames and the slots of `values`, as many of one as of the other, so that the optimiser
    /// checks a position once for both.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn beside<'a, V: Default>(
        &'a mut self,
        values: &'a mut Values<V>,
    ) -> (&'a mut [Frame<K>], &'a mut [V]) {
        let (frames, slots) = (self.as_mut_slice(), values.as_mut_slice());
        let room = frames.len().min(slots.len());
        (&mut frames[..room], &mut slots[..room])
    }

    /// Makes room here and in `values` for more than `depth` symbols, if the limit allows.
    #[cold]
    #[inline(never)]
    pub(super) fn grow<V: Default>(&mut self, values: &mut Values<V>, depth: usize) {
        if depth == values.as_mut_slice().len() {
            values.grow();
        }
        let room = self.as_slice().len();
        if depth == room && room < self.max_depth {
            let mut frames = vec![Frame::default(); self.max_depth.min(2 * room)];
            frames[..room].copy_from_slice(self.as_slice());
            self.spilled = frames;
        }
    }
}

/// One symbol on the stack.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame<K> {
    /// The state under the symbol.
    pub(super) state: State,
    /// The state that was here at the last shift, if the frame is not intact.
    saved: State,
    pub(super) marking: K,
}

impl<K> Frame<K> {
    #[inline(always)]
    pub(super) fn save(&mut self) {
        self.saved = self.state;
    }
}

impl<K> From<Frame<K>> for State {
    #[inline(always)]
    fn from(frame: Frame<K>) -> Self {
        frame.state
    }
}

/// What a frame remembers of its place in the input.
pub trait Marking: Copy + Default {
    /// The marking of a symbol whose first token, or else the next one, is at `start`.
    fn new(start: usize, previous_end: usize) -> Self;
}

impl Marking for () {
    #[inline(always)]
    fn new(_: usize, _: usize) {}
}

/// The gap in the input before a symbol.
///
/// A run of symbols spans from the end of the gap before it to the start of the gap after it. An
/// empty symbol lies within one gap, so it stretches nothing, and a reduction has nothing to
/// update.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub(super) previous_end: usize,
    pub(super) start: usize,
}

impl Marking for Mark {
    #[inline(always)]
    fn new(start: usize, previous_end: usize) -> Self {
        Self {
            previous_end,
            start,
        }
    }
}
