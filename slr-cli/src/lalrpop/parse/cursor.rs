//! Steps through the tokens of a file, and hands each comment to the item that it is about.

use std::collections::VecDeque;

use proc_macro2::Literal;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::TokenKind;

use crate::lalrpop::Result;
use crate::lalrpop::scan::{Kind, MAX_NESTING, Token, Tokens, too_deep};
use crate::lalrpop::syntax::{Comments, Snippet};

pub(super) struct Cursor<'a> {
    pub tokens: Tokens<'a>,
    pub at: usize,
    /// The features that `#[cfg]` finds enabled.
    pub features: &'a [String],
    pub warnings: Vec<Diagnostic>,
    /// Those that no item has yet.
    comments: VecDeque<Token<'a>>,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, features: &'a [String]) -> Result<Self> {
        let mut tokens = Tokens::scan(text)?;
        Ok(Self {
            comments: std::mem::take(&mut tokens.comments).into(),
            tokens,
            at: 0,
            features,
            warnings: Vec::new(),
            depth: 0,
        })
    }

    /// Empty at the end.
    pub(super) fn peek(&self) -> &'a str {
        self.tokens.text(self.at)
    }

    pub(super) fn kind(&self) -> Option<Kind> {
        self.tokens.kind(self.at)
    }

    /// Whether no space parts the next token from the last.
    pub(super) fn touches(&self) -> bool {
        self.span_from(self.at.saturating_sub(1)).end == self.next_span().start
    }

    pub(super) fn next_span(&self) -> Span {
        self.tokens.span(self.at..self.at + 1)
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        self.tokens.span(start..self.at)
    }

    pub(super) fn advance(&mut self) -> &'a str {
        self.at += 1;
        self.tokens.before(self.at)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.eat_all(&[text])
    }

    pub(super) fn eat_all(&mut self, texts: &[&str]) -> bool {
        let found = self.tokens.spell(self.at, texts);
        self.at += if found { texts.len() } else { 0 };
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<()> {
        match self.eat(text) {
            true => Ok(()),
            false => self.expected(&format!("`{text}`")),
        }
    }

    pub(super) fn expected<T>(&self, what: &str) -> Result<T> {
        let found = match self.peek().lines().next() {
            Some(text) => format!("`{text}`"),
            None => "the end of the file".into(),
        };
        Err(Diagnostic::error(self.next_span(), format!("expected {what}, found {found}")).into())
    }

    pub(super) fn name(&mut self) -> Result<Snippet> {
        let span = self.next_span();
        let text = match self.kind() {
            Some(Kind::Word) if !self.peek().starts_with(char::is_numeric) => self.advance(),
            Some(Kind::Escaped) => self.advance().trim_matches('`'),
            _ => return self.expected("a name"),
        };
        let text = text.into();
        Ok(Snippet { text, span })
    }

    /// The value of a string.
    pub(super) fn string(&mut self) -> Result<String> {
        if self.kind() != Some(Kind::String) {
            return self.expected("a string");
        }
        let span = self.next_span();
        match self
            .advance()
            .parse()
            .map(|it: Literal| TokenKind::literal(it.to_string()))
        {
            Ok(TokenKind::Quoted { value, .. }) => Ok(value),
            _ => Err(Diagnostic::error(span, "this string holds a bad escape").into()),
        }
    }

    /// Rust code, up to a `,`, a `;` or a closing bracket. The comments in it stay there.
    pub(super) fn code(&mut self) -> Snippet {
        let start = self.at;
        self.at = self.tokens.end_of_expression(start);
        let span = self.span_from(start);
        let [from, to] = [span.start, span.end].map(|it| self.comments_before(it));
        self.comments.drain(from..to);
        let text = self.tokens.slice(start..self.at).into();
        Snippet { text, span }
    }

    /// Items with commas between or after them, and then `closer`.
    pub(super) fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(item(self)?);
            if !self.eat(",") && self.peek() != closer {
                return self.expected(&format!("`,` or `{closer}`"));
            }
        }
        Ok(items)
    }

    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.next_span()).into());
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    /// The comments above, in and beside the item that started at `start` and has just been read.
    pub(super) fn comments_of(&mut self, start: usize) -> Comments {
        let first = self.tokens.span(start..start + 1).start;
        let mut above = self.comment_lines(first);
        if self.follows_blank_line(first) {
            above.push(String::new());
        }
        let end = self.at + usize::from(self.peek() == ",");
        let last = self.tokens.span(start..end).end;
        above.extend(
            self.comment_lines(last)
                .into_iter()
                .filter(|it| !it.is_empty()),
        );
        let next = self.tokens.span(end..end + 1).start;
        let is_beside = self.comments.front().is_some_and(|it| {
            it.span.start < next && !self.tokens.source[last..it.span.end].contains('\n')
        });
        let beside = is_beside.then(|| self.comments.pop_front()).flatten();
        Comments {
            above,
            beside: beside.map(|it| plain(it.text)),
            below: Vec::new(),
        }
    }

    /// The comments that start before this byte, with any blank lines above them.
    pub(super) fn comment_lines(&mut self, end: usize) -> Vec<String> {
        let mut lines = Vec::new();
        let count = self.comments_before(end);
        for comment in self.comments.drain(..count).collect::<Vec<_>>() {
            if self.follows_blank_line(comment.span.start) {
                lines.push(String::new());
            }
            lines.push(plain(comment.text));
        }
        lines
    }

    fn comments_before(&self, byte: usize) -> usize {
        self.comments.partition_point(|it| it.span.start < byte)
    }

    fn follows_blank_line(&self, byte: usize) -> bool {
        let before = &self.tokens.source[..byte];
        before[before.trim_end().len()..].matches('\n').count() > 1
    }
}

/// LALRPOP has no doc comments. Rust would misplace them, or test the examples in them.
fn plain(comment: &str) -> String {
    let comment = comment.trim_end();
    match comment.as_bytes() {
        [_, b'/', b'/', b'/', ..] | [_, b'*', b'*', b'*' | b'/', ..] => comment.into(),
        [_, b'/', b'/' | b'!', ..] | [_, b'*', b'*' | b'!', ..] => {
            let (opener, rest) = (&comment[..2], &comment[3..]);
            let is_spaced = rest.is_empty() || rest.starts_with(char::is_whitespace);
            [opener, if is_spaced { "" } else { " " }, rest].concat()
        }
        _ => comment.into(),
    }
}
