//! The workloads, and the clock that times parsers on them.
//!
//! This crate knows no parser, so a change to slr rebuilds none of the peers.

pub mod actions;
pub mod clock;
pub mod expr;
pub mod random;
pub mod repair;
pub mod rounds;
pub mod statements;
pub mod workload;

use std::path::PathBuf;

use crate::actions::Json;

/// One tool's parsers. Each returns `None` for invalid input.
#[derive(Clone, Copy)]
pub struct Contender {
    pub name: &'static str,
    pub family: Family,
    /// Evaluates expressions, with the tool's own means of declaring precedence.
    pub expr: fn(&str) -> Option<i64>,
    /// The same, with one rule for each level of precedence.
    pub layered: Option<fn(&str) -> Option<i64>>,
    /// Lexes expressions now, to be evaluated later.
    pub lexed: Option<fn(&str) -> Lexed<'_>>,
    pub json: fn(&str) -> Option<Json<'_>>,
}

/// Evaluates the tokens that it holds.
pub type Lexed<'a> = Box<dyn Fn() -> Option<i64> + 'a>;

/// The group that a contender counts towards in a target.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Slr,
    Lr,
    TopDown,
    Hand,
}

/// The folder of others' data, which `SLR_CORPUS` names.
pub fn corpus() -> Option<PathBuf> {
    std::env::var_os("SLR_CORPUS").map(PathBuf::from)
}
