//! Finds a `slr_grammar!` in a Rust file, and lays its tokens flat as the macro does.
//!
//! The macro has its own walk, since `slr-core` may not know `proc_macro2`. That one counts tokens
//! and keeps the trees to emit them again. This one counts bytes, to point into the file.

use anyhow::{Result, bail};
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::{Bracket, Token, TokenKind};

use super::Source;

/// The tokens of the chosen grammar, or `None` after an error.
pub(super) fn tokens(
    source: &Source,
    choice: Option<usize>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Option<Vec<Token>>> {
    let tokens = match source.text.parse() {
        Ok(stream) => flatten(stream),
        Err(error) => {
            diagnostics.push(not_rust(&source.text, span(error.span()).start));
            return Ok(None);
        }
    };
    let grammars = grammars(&tokens);
    let (name, count) = (&source.name, grammars.len());
    let Some((_, body)) = grammars.get(choice.unwrap_or(1).wrapping_sub(1)) else {
        match count {
            0 => bail!("{name} holds no `slr_grammar!`"),
            1 => bail!("{name} holds only one grammar"),
            _ => bail!("{name} holds {count} grammars: `--grammar` counts them from 1"),
        }
    };
    if let (None, [_, (second, _), ..]) = (choice, &grammars[..]) {
        let message = format!("this file holds {count} grammars, and only the first is read");
        diagnostics
            .push(Diagnostic::warning(*second, message).help("`--grammar 2` picks this one"));
    }
    Ok(Some(body.to_vec()))
}

fn not_rust(text: &str, start: usize) -> Diagnostic {
    let character = text[start..].chars().next();
    let end = start + character.map_or(0, char::len_utf8);
    let error = |message| Diagnostic::error(Span { start, end }, message);
    match character {
        Some('(' | '[' | '{' | ')' | ']' | '}') => error("this bracket has no partner")
            .help("in a grammar, quote a bracket that stands alone"),
        Some('"') => error("this string is never closed, or holds a bad escape"),
        _ => error("Rust cannot read this")
            .help("`→` and primes work in a text file, but not in Rust source"),
    }
}

/// The name and the body of each use of the macro.
fn grammars(tokens: &[Token]) -> Vec<(Span, &[Token])> {
    let (mut found, mut rest) = (Vec::new(), tokens);
    while let [name, bang, open, body @ ..] = rest {
        rest = &rest[1..];
        if matches!(&name.kind, TokenKind::Word(word) if word == "slr_grammar")
            && bang.kind == TokenKind::Punct('!')
            && matches!(open.kind, TokenKind::Open(_))
        {
            let mut depth = 1;
            let inside = body.iter().take_while(|token| {
                depth += i32::from(matches!(token.kind, TokenKind::Open(_)));
                depth -= i32::from(matches!(token.kind, TokenKind::Close(_)));
                depth > 0
            });
            let (body, after) = body.split_at(inside.count());
            found.push((name.span, body));
            rest = after;
        }
    }
    found
}

fn flatten(stream: TokenStream) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = vec![(stream.into_iter(), None)];
    while let Some((trees, closer)) = open.last_mut() {
        let (kind, span) = match trees.next() {
            Some(TokenTree::Group(group)) => {
                let closer = (TokenKind::Close(bracket(&group)), span(group.span_close()));
                let opener = (TokenKind::Open(bracket(&group)), span(group.span_open()));
                open.push((group.stream().into_iter(), Some(closer)));
                opener
            }
            Some(TokenTree::Ident(it)) => (TokenKind::word(&it.to_string()), span(it.span())),
            Some(TokenTree::Punct(it)) => (TokenKind::Punct(it.as_char()), span(it.span())),
            Some(TokenTree::Literal(it)) => (literal(&it), span(it.span())),
            None => {
                let Some(closer) = closer.take() else { break };
                open.pop();
                closer
            }
        };
        let touches_previous = tokens.last().is_some_and(|it| it.span.end == span.start);
        tokens.push(Token {
            kind,
            span,
            touches_previous,
        });
    }
    tokens
}

fn bracket(group: &Group) -> Bracket {
    match group.delimiter() {
        Delimiter::Bracket => Bracket::Square,
        Delimiter::Brace => Bracket::Curly,
        Delimiter::Parenthesis | Delimiter::None => Bracket::Round,
    }
}

pub(super) fn literal(literal: &Literal) -> TokenKind {
    TokenKind::literal(literal.to_string())
}

fn span(span: proc_macro2::Span) -> Span {
    let std::ops::Range { start, end } = span.byte_range();
    Span { start, end }
}
