//! Grammar in, tables or diagnostics out.
//!
//! **This crate is internal to `slr`.** Any release may change any of it.
//!
//! Cargo builds it unoptimised inside every user's macro, so its inner loops work on bit sets and
//! dense indices rather than on hash maps and iterator chains.

pub mod diagnostic;
pub mod explain;
pub mod grammar;
mod graph;
mod hash;
pub mod index;
pub mod lexer;
pub mod lexicon;
pub mod limits;
pub mod lower;
pub mod lr;
pub mod notation;
pub mod pack;
pub mod pipeline;
pub mod semantics;
pub mod set;
mod sort;
mod suggest;
pub mod syntax;
pub mod token;
pub mod tune;
