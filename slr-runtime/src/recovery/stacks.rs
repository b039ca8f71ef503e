//! Parse stacks that share their frames, so that one is copied or compared in constant time.
//!
//! The frames form a trie: equal stacks are the same node. Nothing is ever overwritten, so the
//! stack before any earlier token can be taken up again.

use alloc::vec::Vec;

use crate::lookahead::Walk;
use crate::tables::{Action, Memo, PlainTable, Rule, State, Terminal, Vocabulary};

/// A right-recursive list makes one token reduce all the way down the stack, and recovery may try
/// that at every error. Where reductions that have gone down so far cross a multiple of this depth,
/// their end is remembered.
const SHORTCUT_DEPTH: usize = 16;

/// A stack of states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Stack {
    below: FrameId,
    pub(super) top: State,
}

/// A frame is newer than those below it, and has a greater id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct FrameId(u32);

/// What lies under the first state. It is nobody's child or sibling, so it also ends those lists.
const GROUND: FrameId = FrameId(0);

#[derive(Clone, Copy)]
struct Frame {
    stack: Stack,
    /// How many states lie under one that is on top of this frame.
    height: u32,
    newest_child: FrameId,
    older_sibling: FrameId,
}

/// What a stack does with a terminal, after any reductions.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    /// The stack with the terminal on top. For `$`, the one that accepts.
    pub(super) stack: Stack,
    /// The least depth that the reductions came to.
    pub(super) low: usize,
}

/// The frames that were there at some time.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint(usize);

pub(super) struct Stacks {
    pub(super) table: &'static PlainTable,
    memo: Memo,
    state_count: usize,
    frames: Vec<Frame>,
    /// For a stack in the midst of reductions on a terminal, a much lower one that they come to.
    /// They are listed by the frame under its top, so that they are freed with that frame.
    shortcuts: Vec<Vec<((State, Terminal), Stack)>>,
}

impl Stacks {
    /// No frames, and the stack that holds only `top`.
    pub(super) fn new(
        table: &'static PlainTable,
        vocabulary: &Vocabulary,
        top: State,
    ) -> (Self, Stack) {
        let stack = Stack { below: GROUND, top };
        let ground = Frame {
            stack,
            height: 0,
            newest_child: GROUND,
            older_sibling: GROUND,
        };
        let stacks = Self {
            table,
            memo: Memo::new(table, vocabulary),
            state_count: table.state_count(),
            frames: alloc::vec![ground],
            shortcuts: Vec::new(),
        };
        (stacks, stack)
    }

    /// Makes the reductions that `terminal` causes, and shifts it, unless it is rejected.
    pub(super) fn take(&mut self, mut stack: Stack, terminal: Terminal) -> Option<Taken> {
        let mut low = self.depth(stack);
        let far_down = low.saturating_sub(SHORTCUT_DEPTH);
        let mut crossings = Vec::new();
        let mut last_crossing = stack;
        let taken = loop {
            stack = match self.memo.action(stack.top, terminal) {
                Action::Reject => break None,
                Action::Accept => break Some(stack),
                Action::Shift(state) => break Some(self.push(stack, state)),
                Action::Reduce { length, rule, .. } => self.reduce(stack, length as usize, rule),
            };
            let depth = self.depth(stack);
            if depth > low + self.state_count {
                // A state has come back above itself with no input read, and would for ever.
                break None;
            }
            if depth < far_down && depth / SHORTCUT_DEPTH < low / SHORTCUT_DEPTH {
                match self.shortcut(stack, terminal) {
                    Some(lower) => stack = lower,
                    None => crossings.push(stack),
                }
                last_crossing = stack;
            }
            low = low.min(self.depth(stack));
        };
        for crossing in crossings.into_iter().filter(|&it| it != last_crossing) {
            let frame = crossing.below.0 as usize;
            if self.shortcuts.len() <= frame {
                self.shortcuts.resize_with(frame + 1, Vec::new);
            }
            self.shortcuts[frame].push(((crossing.top, terminal), last_crossing));
        }
        taken.map(|stack| Taken { stack, low })
    }

    fn shortcut(&self, stack: Stack, terminal: Terminal) -> Option<Stack> {
        let mut known = self.shortcuts.get(stack.below.0 as usize)?.iter();
        Some(known.find(|it| it.0 == (stack.top, terminal))?.1)
    }

    /// The states in which something begins if `terminal` is taken, from the lowest.
    pub(super) fn beginnings(&mut self, stack: Stack, terminal: Terminal) -> Vec<State> {
        let Some(Taken { stack, low }) = self.take(stack, terminal) else {
            return Vec::new();
        };
        let counts = (1..=self.depth(stack) - low).rev();
        counts.map(|count| self.pop(stack, count).top).collect()
    }

    /// Replaces the top `length` symbols by `rule`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reduce(&mut self, stack: Stack, length: usize, rule: Rule) -> Stack {
        let below = match length {
            0 => self.frame_for(stack),
            _ => self.pop(stack, length - 1).below,
        };
        let top = self.memo.after_reducing(self.frame(below).stack.top, rule);
        Stack { below, top }
    }

    /// How many symbols `stack` holds.
    #[inline]
    pub(super) fn depth(&self, stack: Stack) -> usize {
        self.frame(stack.below).height as usize
    }

    #[inline]
    pub(super) fn pop(&self, stack: Stack, count: usize) -> Stack {
        (0..count).fold(stack, |stack, _| self.frame(stack.below).stack)
    }

    #[inline]
    fn push(&mut self, stack: Stack, top: State) -> Stack {
        let below = self.frame_for(stack);
        Stack { below, top }
    }

    #[inline]
    fn frame(&self, id: FrameId) -> &Frame {
        &self.frames[id.0 as usize]
    }

    fn frame_for(&mut self, stack: Stack) -> FrameId {
        let parent = *self.frame(stack.below);
        let mut child = parent.newest_child;
        while child != GROUND {
            let frame = self.frame(child);
            if frame.stack.top == stack.top {
                return child;
            }
            child = frame.older_sibling;
        }
        let id = FrameId(self.frames.len() as u32);
        self.frames[stack.below.0 as usize].newest_child = id;
        self.frames.push(Frame {
            stack,
            height: parent.height + 1,
            newest_child: GROUND,
            older_sibling: parent.newest_child,
        });
        id
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.frames.len())
    }

    /// Frees every stack that was made since `checkpoint`.
    pub(super) fn roll_back(&mut self, Checkpoint(count): Checkpoint) {
        for newest in (count..self.frames.len()).rev() {
            let frame = self.frames[newest];
            self.frames[frame.stack.below.0 as usize].newest_child = frame.older_sibling;
        }
        self.frames.truncate(count);
        self.shortcuts.truncate(count);
    }
}
