//! The lists behind repetitions.
//!
//! A value that is alive across a call that may unwind has to sit in memory, to be dropped, and is
//! then copied to its place. So room is made before an item exists, and nothing unwinds after.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use crate::tables::disagree;

/// A list with the room that its first `push` would make.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn roomy_list<T>() -> Vec<T> {
    Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 })
}

/// Makes room in `list` for one more item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn make_room<T>(list: &mut Vec<T>) {
    if list.len() == list.capacity() {
        list.reserve(1);
    }
}

/// Adds an item to a list that has room for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push_in_place<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        disagree();
    }
    list.push(item);
}

/// `list`, with one more item.
#[inline]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// `list` itself, as three numbers and not a block of memory. An action that wraps the block in an
/// enum would copy it twice, the second time out of step with the first, which stalls the
/// processor.
#[inline(always)]
#[allow(unsafe_code)]
pub fn in_registers<T>(list: Vec<T>) -> Vec<T> {
    let mut list = ManuallyDrop::new(list);
    let (items, length, capacity) = (list.as_mut_ptr(), list.len(), list.capacity());
    // SAFETY: these are the parts of a `Vec<T>` that is not dropped, unchanged.
    unsafe { Vec::from_raw_parts(items, length, capacity) }
}
