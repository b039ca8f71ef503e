//! How many steps may go into one error.
//!
//! A file with a few errors should get a thorough search for each, and noise must not. So steps are
//! saved up as tokens go by, and an error may spend half of the savings.

use super::trial::Trial;

const MOST_SAVED: u64 = 400_000;
/// A search tries each terminal at each place, so a small grammar gets as far with fewer steps.
const MOST_PLACES: u64 = 2000;
const EARNED_PER_TOKEN: u64 = 16;
/// With nothing saved, an error still gets enough to try each single edit.
const FREE_STEPS: u64 = 64;
const FREE_STEPS_PER_TERMINAL: u64 = 8;

pub(super) struct Budget {
    most: u64,
    saved: u64,
    /// The position up to which tokens have earned their steps.
    position: usize,
}

impl Budget {
    pub(super) fn for_search(trial: &Trial<'_>) -> Self {
        Self::full(MOST_SAVED.min(MOST_PLACES * trial.insertable.len() as u64))
    }

    pub(super) fn for_ranking() -> Self {
        Self::full(MOST_SAVED)
    }

    fn full(most: u64) -> Self {
        Self {
            most,
            saved: most,
            position: 0,
        }
    }

    /// Does `work` for the error at `position`. It is told the step at which it should stop.
    pub(super) fn spend<'a, T>(
        &mut self,
        trial: &mut Trial<'a>,
        position: usize,
        work: impl FnOnce(&mut Trial<'a>, u64) -> T,
    ) -> T {
        let earned = position.saturating_sub(self.position) as u64 * EARNED_PER_TOKEN;
        self.position = self.position.max(position);
        self.saved = self.most.min(self.saved + earned);
        let free = FREE_STEPS + FREE_STEPS_PER_TERMINAL * trial.insertable.len() as u64;
        let free_until = trial.steps + free;
        let result = work(trial, free_until + self.saved / 2);
        let spent = trial.steps.saturating_sub(free_until);
        self.saved = self.saved.saturating_sub(spent);
        result
    }
}
