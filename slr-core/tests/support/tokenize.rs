//! Enough of Rust's lexer for the grammars in tests.

use slr_core::values::diagnostic::Span;
use slr_core::values::token::{Bracket, Token, TokenKind};

pub fn tokenize(source: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = source.trim_start();
    while !rest.is_empty() {
        let (kinds, length) = next(rest);
        let start = source.len() - rest.len();
        let end = start + length;
        for kind in kinds {
            tokens.push(Token {
                kind,
                span: Span { start, end },
                touches_previous: tokens.last().is_some_and(|it| it.span.end == start),
            });
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

/// What `text` begins with, and its length. A comment is no token and a doc comment is several.
fn next(text: &str) -> (Vec<TokenKind>, usize) {
    if !text.starts_with("//") {
        let (kind, length) = token(text);
        return (vec![kind], length);
    }
    let line = text.lines().next().unwrap();
    let Some(doc) = line.strip_prefix("///") else {
        return (Vec::new(), line.len());
    };
    let attribute = tokenize(&format!("#[doc = {doc:?}]"));
    (
        attribute.into_iter().map(|it| it.kind).collect(),
        line.len(),
    )
}

fn token(text: &str) -> (TokenKind, usize) {
    if let Some((value, end)) = raw_string(text).or_else(|| quoted(text)) {
        let suffix = word(&text[end..]).to_owned();
        let length = end + suffix.len();
        return (
            TokenKind::Quoted {
                value,
                suffix,
                is_raw: text.starts_with('r'),
            },
            length,
        );
    }
    if let Some((_, end)) = text.strip_prefix('b').and_then(quoted) {
        return (TokenKind::OtherLiteral(text[..=end].to_owned()), end + 1);
    }
    if let Some(name) = text.strip_prefix("r#").map(word) {
        return (TokenKind::Word(name.to_owned()), name.len() + 2);
    }
    let (first, word) = (text.chars().next().unwrap(), word(text));
    if first.is_ascii_digit() {
        return (TokenKind::Number(word.to_owned()), word.len());
    }
    if !word.is_empty() {
        return (TokenKind::Word(word.to_owned()), word.len());
    }
    let mut brackets = [Bracket::Round, Bracket::Square, Bracket::Curly].into_iter();
    let kind = match brackets.find(|it| first == it.open() || first == it.close()) {
        Some(bracket) if first == bracket.open() => TokenKind::Open(bracket),
        Some(bracket) => TokenKind::Close(bracket),
        None => TokenKind::Punct(first),
    };
    (kind, first.len_utf8())
}

fn word(text: &str) -> &str {
    let end = text.find(|it: char| !it.is_alphanumeric() && it != '_');
    &text[..end.unwrap_or(text.len())]
}

fn raw_string(text: &str) -> Option<(String, usize)> {
    let hashes = text.strip_prefix('r')?;
    let body = hashes.trim_start_matches('#').strip_prefix('"')?;
    let closer = format!("\"{}", &hashes[..hashes.len() - body.len() - 1]);
    let (value, rest) = body.split_once(&closer)?;
    Some((value.to_owned(), text.len() - rest.len()))
}

/// A string or a character. A lifetime is neither.
fn quoted(text: &str) -> Option<(String, usize)> {
    let mut characters = text.chars();
    let quote = characters.next().filter(|it| matches!(it, '"' | '\''))?;
    let mut value = String::new();
    loop {
        let character = match characters.next()? {
            it if it == quote => return Some((value, text.len() - characters.as_str().len())),
            _ if quote == '\'' && !value.is_empty() => return None,
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                other => other,
            },
            other => other,
        };
        value.push(character);
    }
}
