//! pomelo, with logos derived on the token types that it generates.

mod evaluator;
mod expr;
mod json;
mod layered;

use harness::{Contender, Family};
use logos::Logos;

pub const CONTENDER: Contender = Contender {
    name: "pomelo + logos",
    family: Family::Lr,
    expr: |text| expr::evaluate(Logos::lexer(text)),
    layered: Some(|text| layered::evaluate(Logos::lexer(text))),
    lexed: Some(|text| {
        let tokens: Vec<expr::Token> = Logos::lexer(text).flatten().collect();
        Box::new(move || expr::evaluate(tokens.iter().copied().map(Ok)))
    }),
    json: json::parse,
};
