//! All the tokens of an input, for a formatter or for syntax colours.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Grammar;
use super::leaves::{Gaps, Leaf};
use crate::lexer::Lexeme;
use crate::lookahead::Always;
use crate::printable::Printable;
use crate::text::{Input, Text};

/// A token, or a stretch of skipped or unreadable text, from [`Grammar::tokens`].
#[derive(PartialEq, Eq)]
pub struct SourceToken<'input, I: ?Sized = str> {
    name: &'static str,
    text: &'input I,
    start: usize,
    leaf: Leaf,
}

impl<'input, I: Input + ?Sized> SourceToken<'input, I> {
    /// The name of its terminal or its `%skip`. Other skipped text is `$skip`, and text that is no
    /// token is `$unreadable`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its text. A token from `%layout` or `%implied` has none.
    pub fn text(&self) -> &'input I {
        self.text
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.as_text().len()
    }

    /// Whether it is text that the lexer skips, such as white space or a comment.
    pub fn is_skipped(&self) -> bool {
        self.leaf.is_skipped()
    }

    /// Whether it is text that is no token.
    pub fn is_unreadable(&self) -> bool {
        self.leaf == Leaf::Unreadable
    }
}

impl<I: ?Sized> Clone for SourceToken<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for SourceToken<'_, I> {}

impl<I: Input + ?Sized> fmt::Debug for SourceToken<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", Printable(self.name), self.span())
    }
}

pub(super) fn all<'input, I: Input + ?Sized>(
    grammar: &Grammar,
    source: &'input I,
) -> Vec<SourceToken<'input, I>> {
    let input = grammar.text(source);
    let (lexemes, errors) = match read(grammar, input) {
        Some(lexemes) => (lexemes, Vec::new()),
        None => {
            let (tokens, errors) = grammar.repair(input);
            let own = tokens.into_iter().filter(|(_, is_inserted)| !is_inserted);
            (own.map(|it| it.0).collect(), errors)
        }
    };
    let (mut tokens, mut gaps) = (Vec::new(), Gaps::new(grammar, input, &errors));
    let emit = &mut |leaf: Leaf, span: Range<usize>| {
        tokens.push(SourceToken {
            name: leaf.name(grammar),
            start: span.start,
            text: source.part(span),
            leaf,
        });
    };
    let (vocabulary, mut end) = (grammar.vocabulary, 0);
    for token in lexemes.iter().filter(|it| it.terminal != vocabulary.end()) {
        let mut span = end..end;
        if token.start < token.end {
            gaps.split(end..token.start, emit);
            (span, end) = (token.span(), token.end);
        }
        match token.terminal == vocabulary.invalid() {
            true => emit(Leaf::Unreadable, span),
            false => emit(Leaf::Token(token.terminal), span),
        }
    }
    gaps.split(end..input.len(), emit);
    tokens
}

/// The tokens of `input`, unless they depend on the parser and that rejects one.
fn read(grammar: &Grammar, input: Text<'_>) -> Option<Vec<Lexeme>> {
    let vocabulary = grammar.vocabulary;
    let asks_parser = grammar.dfa.is_some_and(|dfa| dfa.asks_parser())
        || vocabulary
            .terminals()
            .any(|it| vocabulary.fallback(it).is_some());
    let (mut reader, mut parser) = (grammar.reader(input), grammar.recognizer());
    let (mut place, mut lexemes) = (reader.start(), Vec::new());
    loop {
        let token = match asks_parser {
            true => Some(reader.piece(&mut place, &mut parser).token)
                .filter(|it| parser.take(it.terminal))?,
            false => reader.piece(&mut place, &mut Always(true)).token,
        };
        if token.terminal == vocabulary.end() {
            return Some(lexemes);
        }
        lexemes.push(token);
    }
}
