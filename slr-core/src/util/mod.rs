//! Containers and small algorithms that know nothing of grammars.

pub(crate) mod graph;
pub mod index;
pub mod list;
pub(crate) mod samples;
pub mod set;
pub mod suggest;

pub use slr_runtime::private::{hash, sort};
