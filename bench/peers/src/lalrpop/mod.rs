//! LALRPOP, with each of its two code generators. The grammars carry no locations.

use harness::{Contender, Family};
use lalrpop_util::lalrpop_mod;
use logos::Logos;

use crate::logos::{expr, json};

lalrpop_mod!(expr_tables);
lalrpop_mod!(expr_ascent);
lalrpop_mod!(json_tables);
lalrpop_mod!(json_ascent);

macro_rules! contender {
    ($name:literal, $expr:ident, $json:ident) => {{
        fn evaluate(text: &str) -> Option<i64> {
            let tokens = expr::Token::lexer(text);
            $expr::ProgramParser::new().parse(tokens).ok()
        }
        Contender {
            name: $name,
            family: Family::Lr,
            expr: evaluate,
            // LALRPOP turns its precedence annotations into one rule for each level.
            layered: Some(evaluate),
            lexed: Some(|text| {
                let tokens: Vec<_> = expr::Token::lexer(text).flatten().collect();
                let parser = $expr::ProgramParser::new();
                Box::new(move || parser.parse(tokens.iter().copied()).ok())
            }),
            json: |text| {
                let tokens = json::Token::lexer(text);
                $json::ValueParser::new().parse(tokens).ok()
            },
        }
    }};
}

pub const TABLES: Contender = contender!("LALRPOP + logos, tables", expr_tables, json_tables);
pub const ASCENT: Contender = contender!("LALRPOP + logos, ascent", expr_ascent, json_ascent);
