//! The workloads' grammars for slr.

mod expr;
mod json;
mod layered;
mod tokens;

use harness::{Contender, Family};

pub const CONTENDER: Contender = Contender {
    name: "slr",
    family: Family::Slr,
    expr: |text| expr::parse(text).ok(),
    layered: Some(|text| layered::parse(text).ok()),
    lexed: Some(|text| {
        let tokens = tokens::lex(text);
        Box::new(move || tokens::parse(tokens.iter().copied()).ok())
    }),
    json: |text| json::parse(text).ok(),
};
