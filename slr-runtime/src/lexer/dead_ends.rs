//! What keeps longest match linear.
//!
//! On `/* x /* x /* x` with no comment closed, each `/*` would read to the end of the text before
//! backing up to `/`. Reps ("Maximal-munch tokenization in linear time", 1998) remembers each
//! position and state from which no match was reached. We remember them only where a character
//! crosses into a new block, and only for long overshoots, so ordinary text pays nothing. A scan
//! that retraces an earlier one stops within a block, and each block is crossed in vain at most
//! once in each state.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Automaton, DfaState};
use crate::small_stack::append;
use crate::text::Text;

const BLOCK_BYTES: usize = 32;

pub(super) struct DeadEnds {
    /// For each block, the states in which it was entered in vain.
    blocks: Vec<Vec<DfaState>>,
    /// How far the furthest overshoot went.
    horizon: usize,
}

impl DeadEnds {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            blocks: Vec::new(),
            horizon: 0,
        }
    }

    /// Whether a scan from `start` might retrace a long overshoot.
    #[inline(always)]
    pub(super) fn lie_ahead_of(&self, start: usize) -> bool {
        start < self.horizon
    }

    /// Whether no match lies ahead of the `state` that was reached by reading `character`.
    #[inline]
    pub(super) fn contains(&self, character: Range<usize>, state: DfaState) -> bool {
        let block = block_entered(character);
        let states = block.and_then(|block| self.blocks.get(block));
        states.is_some_and(|states| states.contains(&state))
    }

    /// Notes that reading `overshoot` from `state` reached no match.
    #[inline]
    pub(super) fn record(
        &mut self,
        dfa: impl Automaton,
        text: Text<'_>,
        state: DfaState,
        overshoot: Range<usize>,
    ) {
        if dfa.may_overshoot && overshoot.len() > BLOCK_BYTES {
            self.retrace(dfa, text, state, overshoot);
        }
    }

    #[cold]
    fn retrace(
        &mut self,
        dfa: impl Automaton,
        text: Text<'_>,
        mut state: DfaState,
        overshoot: Range<usize>,
    ) {
        self.horizon = self.horizon.max(overshoot.end);
        let block_count = self.horizon / BLOCK_BYTES + 1;
        self.blocks.resize_with(block_count, Vec::new);

        let mut at = overshoot.start;
        for (character, end) in text.slice(0..overshoot.end).characters(at) {
            state = dfa.next(state, character);
            let from = at;
            at = end;
            if let Some(block) = block_entered(from..at)
                && !self.blocks[block].contains(&state)
            {
                append(&mut self.blocks[block], state);
            }
        }
    }
}

#[inline]
fn block_entered(character: Range<usize>) -> Option<usize> {
    let (from, to) = (character.start / BLOCK_BYTES, character.end / BLOCK_BYTES);
    (from != to).then_some(to)
}
