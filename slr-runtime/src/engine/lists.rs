//! The lists behind repetitions.
//!
//! A value that is alive across a call that may unwind has to sit in memory, to be dropped, and is
//! then copied to its place. So room is made before an item exists, and nothing unwinds after.

use alloc::vec::Vec;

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
#[allow(unsafe_code)]
pub fn push_in_place<T>(list: &mut Vec<T>, item: T) {
    let length = list.len();
    if length == list.capacity() {
        disagree();
    }
    // SAFETY: there is room for the item, which is written before it is counted.
    unsafe {
        list.as_mut_ptr().add(length).write(item);
        list.set_len(length + 1);
    }
}

/// `list`, with one more item.
#[inline]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
