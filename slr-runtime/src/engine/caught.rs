//! The values of `$caught`.

use alloc::collections::VecDeque;

use crate::error::Error;
use crate::tables::disagree;

/// The errors that recovery has found and the parser has still to come to.
pub struct Caught<E>(VecDeque<Error<E>>);

impl<E> Caught<E> {
    /// No errors.
    pub const NONE: Self = Self(VecDeque::new());

    /// Keeps a copy of `error`, with as much of a `%lexer_error` as `duplicate` can make.
    pub fn add(&mut self, error: &Error<E>, duplicate: fn(&E) -> Option<E>) {
        self.0.push_back(error.duplicate(duplicate));
    }

    /// The next one.
    pub fn take(&mut self) -> Error<E> {
        self.0.pop_front().unwrap_or_else(|| disagree())
    }
}
