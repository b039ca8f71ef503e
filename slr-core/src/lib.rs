//! Grammar in, tables or diagnostics out.
//!
//! **This crate is internal to `slr`.** Any release may change any of it.
//!
//! Cargo builds it unoptimised inside every user's macro, so its inner loops work on bit sets and
//! dense indices rather than on hash maps and iterator chains.

pub mod pipeline;

// The passes, which `pipeline` puts in order.
pub mod explain;
pub mod lexer;
pub mod lower;
pub mod lr;
pub mod notation;
pub mod pack;
pub mod tune;

pub mod util;
pub mod values;
