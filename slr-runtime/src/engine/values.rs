//! What actions return, and where it is kept.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

/// A short input should need one allocation for each stack, not three.
const FIRST_CAPACITY: usize = 16;

/// The values of one type on the parse stack. With a stack for each type, no value needs a tag.
pub struct Values<T>(Vec<T>);

impl<T> Values<T> {
    /// An empty stack.
    pub const EMPTY: Self = Self(Vec::new());

    /// Puts a value on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        if self.0.len() == self.0.capacity() {
            self.grow();
        }
        self.0.push(value);
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.0.reserve(FIRST_CAPACITY);
    }

    /// Takes the top value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => absurd(),
        }
    }

    /// The top value, for a list to grow in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(value) => value,
            None => absurd(),
        }
    }
}

/// `list`, with one more item.
#[inline]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// Stands where generated code needs a value that it never computes.
#[cold]
pub fn absurd<T>() -> T {
    unreachable!("the tables and the code of an slr parser disagree")
}

/// The error of an action in a grammar without `%error`, to which `?` turns anything printable.
pub struct Message(pub String);

impl<T: Display> From<T> for Message {
    fn from(error: T) -> Self {
        Self(error.to_string())
    }
}
