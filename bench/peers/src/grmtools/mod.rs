//! grmtools.

mod expr_tokens;
mod json_tokens;
mod lexer;
mod repair;

use harness::{Contender, Family};
use lrpar::lrpar_mod;

pub use repair::Repairer;

lrpar_mod!("grmtools/expr.y");
lrpar_mod!("grmtools/layered.y");
lrpar_mod!("grmtools/json.y");

/// These parsers are built with recovery off, so a value means that there was no error.
pub const CONTENDER: Contender = Contender {
    name: "grmtools + logos",
    family: Family::Lr,
    expr: |text| expr_y::parse(&expr_tokens::lex(text)?).0,
    layered: Some(|text| layered_y::parse(&expr_tokens::lex(text)?).0),
    lexed: Some(|text| {
        let lexer = expr_tokens::lex(text);
        Box::new(move || expr_y::parse(lexer.as_ref()?).0)
    }),
    json: |text| json_y::parse(&json_tokens::lex(text)?).0,
};
