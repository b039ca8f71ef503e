//! Measures the peak of the heap.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The most bytes that `work` has allocated at one time, its result included.
pub fn peak<T>(work: impl FnOnce() -> T) -> usize {
    USAGE.set(Some(Usage::default()));
    drop(std::hint::black_box(work()));
    USAGE.take().map_or(0, |usage| usage.peak as usize)
}

#[derive(Clone, Copy, Default)]
struct Usage {
    now: isize,
    peak: isize,
}

thread_local! {
    /// `None` outside [`peak`], so that timed runs pay for one predictable branch and no more.
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

#[inline]
fn count(change: isize) {
    if let Some(Usage { now, peak }) = USAGE.get() {
        let now = now + change;
        let peak = peak.max(now);
        USAGE.set(Some(Usage { now, peak }));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}
