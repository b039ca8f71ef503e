//! What actions return, and where it is kept.
//!
//! A value that is alive across a call that may unwind has to sit in memory, to be dropped, and is
//! then copied to its place. So room is made before a value exists, and nothing here unwinds after.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::lists::push_in_place;
use crate::tables::disagree;

/// A short input should need one allocation for each stack, not three.
const FIRST_CAPACITY: usize = 16;

/// The values of one type on the parse stack. With a stack for each type, no value needs a tag.
pub struct Values<T>(Vec<T>);

impl<T> Values<T> {
    /// An empty stack.
    pub const EMPTY: Self = Self(Vec::new());

    /// Makes room for one more value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make_room(&mut self) {
        if self.0.len() == self.0.capacity() {
            self.grow();
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.0.reserve(FIRST_CAPACITY);
    }

    /// Puts a value on top, where `make_room` or `pop` has left room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        push_in_place(&mut self.0, value);
    }

    /// Takes the top value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => disagree(),
        }
    }

    /// The top value, for a list to grow in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(value) => value,
            None => disagree(),
        }
    }
}

/// Stands where generated code needs a value that it never computes.
#[inline]
pub fn absurd<T>() -> T {
    disagree()
}

/// The error of an action in a grammar without `%error`, to which `?` turns anything printable.
pub struct Message(pub String);

impl<T: Display> From<T> for Message {
    fn from(error: T) -> Self {
        Self(error.to_string())
    }
}
