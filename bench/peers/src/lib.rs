//! The workloads' grammars for other tools.
//!
//! Where a tool offers a choice, it gets the faster one, even if that costs it its error messages.

#[cfg(bison)]
mod bison;
pub mod full_moon;
pub mod grmtools;
mod lalrpop;
mod logos;
mod peg;
mod pomelo;
pub mod ruff;
pub mod toml;
pub mod tree_sitter;
mod winnow;

use harness::Contender;

/// Whether Bison and flex were installed for the build.
pub const HAS_BISON: bool = cfg!(bison);

pub const CONTENDERS: &[Contender] = &[
    lalrpop::TABLES,
    lalrpop::ASCENT,
    pomelo::CONTENDER,
    grmtools::CONTENDER,
    #[cfg(bison)]
    bison::CONTENDER,
    peg::CONTENDER,
    winnow::CONTENDER,
];
