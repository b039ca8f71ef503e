//! Runs rivals in interleaved rounds, so that a busy spell slows all of them alike.

use std::time::Duration;

use crate::random::Random;

/// One run of one rival, which times itself.
pub type Run<'a> = Box<dyn Fn() -> Duration + 'a>;

/// The best time of each of `runs`. Each round has a new order, so that none always follows
/// the same other.
pub fn best_times(runs: &[Run<'_>], rounds: usize) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; runs.len()];
    let mut random = Random::new(1);
    for _ in 0..rounds {
        let mut waiting = Vec::from_iter(0..runs.len());
        while !waiting.is_empty() {
            let rival = waiting.swap_remove(random.within(0..waiting.len()));
            best[rival] = best[rival].min(runs[rival]());
        }
    }
    best
}

pub fn megabytes_per_second(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / 1e6 / time.as_secs_f64()
}
