//! A way to repair one error.

use alloc::vec::Vec;

use super::trial::Cursor;
use crate::tables::Terminal;

/// An edit of the tokens. Each costs one.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    /// That of the token that is deleted, or that comes after the insertion.
    pub(super) position: usize,
    pub(super) terminal: Terminal,
    pub(super) is_insertion: bool,
}

impl Edit {
    pub(super) fn insert(position: usize, terminal: Terminal) -> Self {
        Self {
            position,
            terminal,
            is_insertion: true,
        }
    }

    pub(super) fn delete(position: usize, terminal: Terminal) -> Self {
        Self {
            is_insertion: false,
            ..Self::insert(position, terminal)
        }
    }
}

/// Edits that let the parse go on.
#[derive(Clone)]
pub(super) struct Plan {
    /// From left to right, and at one place insertions before deletions.
    pub(super) edits: Vec<Edit>,
    /// Whether it inserts a token whose value is used.
    pub(super) loses_value: bool,
    /// The parser some tokens after the edits.
    pub(super) cursor: Cursor,
}
