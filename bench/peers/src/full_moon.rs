//! full_moon, a hand-written Lua parser whose tree keeps every token and comment.

use std::ops::Range;

use full_moon::LuaVersion;
use full_moon::ast::Ast;
use full_moon::tokenizer::{Lexer, Token, TokenKind};

pub fn parse(text: &str) -> Option<Ast> {
    let result = full_moon::parse_fallible(text, LuaVersion::lua54());
    result.into_result().ok()
}

/// The tokens of a file that [`parse`] accepts: `Name`, `Numeral`, `String`, or a symbol's text.
pub fn tokens(text: &str) -> Vec<(&str, Range<usize>)> {
    let terminal = |token: &Token| {
        let span = token.start_position().bytes()..token.end_position().bytes();
        let name = match token.token_kind() {
            TokenKind::Identifier => "Name",
            TokenKind::Number => "Numeral",
            TokenKind::StringLiteral => "String",
            TokenKind::Symbol => &text[span.clone()],
            _ => return None,
        };
        Some((name, span))
    };
    let tokens = Lexer::new(text, LuaVersion::lua54()).collect().unwrap();
    tokens.iter().filter_map(terminal).collect()
}
