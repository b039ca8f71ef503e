//! The tuned hand-written parsers of `$SLR_CORPUS/bench/hand`, which stand for the practical limit.

use harness::Contender;
// The JSON parser takes its tree from `crate::common`.
#[cfg(corpus)]
use harness::actions as common;

#[cfg(corpus)]
include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// `None` if `SLR_CORPUS` was not set for the build.
pub const CONTENDER: Option<Contender> = cfg_select! {
    corpus => Some(Contender {
        name: "hand-written",
        family: harness::Family::Hand,
        expr: expr::expr,
        layered: None,
        lexed: None,
        json: json::json,
    }),
    _ => None,
};
