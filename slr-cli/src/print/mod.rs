//! Output formats. Whatever a grammar's author wrote stays text in each of them.

pub(crate) mod collection;
pub(crate) mod diagnostic;
pub(crate) mod escape;
pub(crate) mod grid;
pub(crate) mod json;
pub(crate) mod names;
pub(crate) mod summary;
