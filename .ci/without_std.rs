//! A whole program without `std`. If anything linked `std`, there would be two panic handlers.

#![no_std]

extern crate alloc;

use alloc::vec::Vec;
use core::alloc::{GlobalAlloc, Layout};

slr::slr_grammar! {
    %token Digits = r"[0-9]+";

    pub List: Vec<u32> -> [ $(Number),* ];
    Number: u32 -> $digits:Digits => { digits.parse()? };
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    assert_eq!(parse("[1, 2]").unwrap(), [1, 2]);
    let long = "[1234567890,                    0000000000000000000007]";
    assert_eq!(parse(long).unwrap(), [1_234_567_890, 7]);
    assert_eq!(GRAMMAR.tree("[1]").unwrap().tokens().count(), 3);

    let (list, errors) = ListParser::new().recover("[1, 2");
    assert_eq!(list.unwrap(), [1, 2]);
    assert!(errors[0].render("list", "[1, 2").contains("list:1:6"));
    0
}

unsafe extern "C" {
    safe fn abort() -> !;
    fn aligned_alloc(alignment: usize, size: usize) -> *mut u8;
    fn free(pointer: *mut u8);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}

/// The prebuilt `alloc` names it, but nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[global_allocator]
static HEAP: Heap = Heap;

struct Heap;

// SAFETY: C's allocator gives blocks of the size and alignment asked for, or null.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the padded size is a multiple of the alignment.
        unsafe { aligned_alloc(layout.align(), layout.pad_to_align().size()) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, _: Layout) {
        // SAFETY: the pointer came from `alloc`.
        unsafe { free(pointer) }
    }
}
