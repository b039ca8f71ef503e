//! Lexers for grmtools, by logos: its own `lrlex` tries each regex in turn.

use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::Lexeme;

pub type Lexer<'a> = LRNonStreamingLexer<'a, 'a, DefaultLexerTypes>;

/// grmtools numbers tokens in the order of `%token`, and so must `number`.
#[inline]
pub fn lex<'a, T>(text: &'a str, number: impl Fn(T) -> u32) -> Option<Lexer<'a>>
where
    T: logos::Logos<'a, Source = str, Extras = ()>,
{
    let mut lexemes = Vec::new();
    for (token, span) in T::lexer(text).spanned() {
        let lexeme = DefaultLexeme::new(number(token.ok()?), span.start, span.len());
        lexemes.push(Ok(lexeme));
    }
    Some(Lexer::new(text, lexemes, cfgrammar::NewlineCache::new()))
}
