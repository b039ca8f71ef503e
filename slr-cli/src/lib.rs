//! The insides of the `slr` command, open to its tests and fuzz targets.
//!
//! **This library is internal to `slr`.** Any release may change any of it.
//!
//! `read` turns a file into a grammar, `job` takes it through the macro's own passes, and each
//! of `commands` prints one view of the result.

mod arguments;
mod attempt;
mod commands;
mod console;
mod fix;
mod generate;
mod import;
mod job;
mod lalrpop;
mod parser;
mod print;
#[doc(hidden)]
pub mod read;
mod report;
mod weakest;

#[doc(hidden)]
pub use commands::main;
