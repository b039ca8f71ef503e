//! winnow, as its page on performance advises: over bytes, with `dispatch!` and small results.

mod expr;
mod json;
mod layered;
mod shared;

use harness::{Contender, Family};

pub const CONTENDER: Contender = Contender {
    name: "winnow",
    family: Family::TopDown,
    expr: expr::evaluate,
    layered: Some(layered::evaluate),
    lexed: None,
    json: json::parse,
};
