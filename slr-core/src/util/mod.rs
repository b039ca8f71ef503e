//! Containers and small algorithms that know nothing of grammars.

pub(crate) mod graph;
pub(crate) mod hash;
pub mod index;
pub mod list;
pub(crate) mod samples;
pub mod set;
pub(crate) mod sort;
pub mod suggest;
