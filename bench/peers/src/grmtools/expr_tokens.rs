use super::lexer::{self, Lexer};

pub fn lex(text: &str) -> Option<Lexer<'_>> {
    lexer::lex(text, |token: Token| token as u32)
}

#[derive(logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[token("|")]
    Or,
    #[token("^")]
    Xor,
    #[token("&")]
    And,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("~")]
    Tilde,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
}
