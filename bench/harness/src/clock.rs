//! Times a call in the thread's CPU time, which other processes disturb less than wall time.

use std::hint::black_box;
use std::sync::Once;
use std::time::Duration;

/// The CPU time of `work`. Its result is dropped after the clock has stopped.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    settle_allocator();
    timed(work).1
}

/// The result of `work`, and its CPU time.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = now();
    let result = black_box(work());
    (result, now() - start)
}

fn now() -> Duration {
    let mut time = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: the pointer is to a live `timespec`.
    let status = unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    assert_eq!(status, 0, "this system has no CPU clock for threads");
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Keeps one run from paying for the run before it.
///
/// By default glibc returns memory to the system at thresholds that move with what was last freed,
/// so page faults fall on whoever runs next. It also puts off merging small freed blocks until the
/// next large request.
fn settle_allocator() {
    static KEEP_PAGES: Once = Once::new();
    KEEP_PAGES.call_once(|| {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        // SAFETY: these only set two of the allocator's limits.
        unsafe {
            libc::mallopt(libc::M_TRIM_THRESHOLD, libc::c_int::MAX);
            libc::mallopt(libc::M_MMAP_MAX, 0);
        }
    });
    black_box(Vec::<u8>::with_capacity(1 << 20));
}
