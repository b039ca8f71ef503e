//! Runs rivals in interleaved rounds, so that a busy spell slows all of them alike.

use std::time::Duration;

/// One run of one rival, which times itself.
pub type Run<'a> = Box<dyn Fn() -> Duration + 'a>;

/// The best time of each of `runs`. Each round starts one further along than the last.
pub fn best_times(runs: &[Run<'_>], rounds: usize) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; runs.len()];
    for round in 0..rounds {
        for turn in 0..runs.len() {
            let rival = (round + turn) % runs.len();
            best[rival] = best[rival].min(runs[rival]());
        }
    }
    best
}

pub fn megabytes_per_second(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / 1e6 / time.as_secs_f64()
}
