//! Looks at tokens by position: pairs brackets, and splits runs of punctuation into pieces.

use std::ops::Range;

use super::spelling::quote;
use crate::values::diagnostic::Span;
use crate::values::grammar::Dialect;
use crate::values::token::{Bracket, Token, TokenKind};

/// The words that make a `%` notation rather than a terminal.
pub(super) const DIRECTIVES: [&str; 19] = [
    "algorithm",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "expect",
    "expect_rr",
    "token",
    "skip",
    "ignore_case",
    "fallback",
    "extern",
    "error",
    "generics",
    "param",
    "max_depth",
    "inline",
    "prec",
    "empty",
];

/// The words that make a `%` notation only where a rule or a directive may start. Inside a rule,
/// `%pattern` is two terminals.
pub(super) const LEADING_DIRECTIVES: &[&str] = &[
    "adjacent",
    "bytes",
    "contextual",
    "implied",
    "layout",
    "label",
    "lexer_error",
    "pattern",
];

/// How much source a message quotes, in bytes.
const MAX_EXCERPT: usize = 60;

/// A token, or several that the notation reads as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece<'t> {
    /// `->`
    Arrow,
    /// `=>`
    FatArrow,
    /// `|`
    Bar,
    Semicolon,
    Dollar,
    /// `%` and one of [`DIRECTIVES`].
    Directive(&'t str),
    /// `#[doc = ...]`
    Doc,
    /// Any other `#[...]` or `#![...]`.
    Attribute,
    /// Punctuation that stands for itself.
    Run,
    Word(&'t str),
    /// A number, or quoted text.
    Literal,
    Open(Bracket),
    Close(Bracket),
    End,
}

/// The tokens of a grammar.
pub(super) struct Source<'t> {
    tokens: &'t [Token],
    /// For each bracket, the position of its partner. Only a text file can leave one single.
    partners: Vec<Option<usize>>,
}

impl<'t> Source<'t> {
    pub(super) fn new(tokens: &'t [Token], dialect: Dialect) -> Self {
        let partners = vec![None; tokens.len()];
        let mut source = Self { tokens, partners };
        let mut open: Vec<(usize, Bracket)> = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            match token.kind {
                TokenKind::Open(bracket) => open.push((at, bracket)),
                TokenKind::Close(bracket) => {
                    if let Some((start, _)) = open.pop_if(|(_, last)| *last == bracket) {
                        source.partners[start] = Some(at);
                        source.partners[at] = Some(start);
                    }
                }
                // A textbook's `Open -> (` and `Close -> )` are not a pair.
                TokenKind::Punct('-') if dialect == Dialect::Text && source.spells(at, "->") => {
                    let is_action = |start: usize| start >= 2 && source.spells(start - 2, "=>");
                    if !open.first().is_some_and(|&(start, _)| is_action(start)) {
                        open.clear();
                    }
                }
                _ => {}
            }
        }
        source
    }

    /// The piece that starts at `at`, and the position after it.
    pub(super) fn piece(&self, at: usize) -> (Piece<'t>, usize) {
        let piece = match self.kind(at) {
            None => return (Piece::End, at),
            Some(TokenKind::Punct(_)) => return self.notation(at).unwrap_or_else(|| self.run(at)),
            Some(TokenKind::Word(word)) => Piece::Word(word),
            Some(TokenKind::Open(bracket)) => Piece::Open(*bracket),
            Some(TokenKind::Close(bracket)) => Piece::Close(*bracket),
            Some(_) => Piece::Literal,
        };
        (piece, at + 1)
    }

    /// The piece at `at`, if it is one of those at which a run splits.
    pub(super) fn notation(&self, at: usize) -> Option<(Piece<'t>, usize)> {
        match self.punct(at)? {
            '-' if self.spells(at, "->") => Some((Piece::Arrow, at + 2)),
            '=' if self.spells(at, "=>") => Some((Piece::FatArrow, at + 2)),
            '|' if self.spells(at, "||") => Some((Piece::Run, at + 2)),
            '|' => Some((Piece::Bar, at + 1)),
            ';' => Some((Piece::Semicolon, at + 1)),
            '$' => Some((Piece::Dollar, at + 1)),
            '%' if self.touches(at + 1) => {
                let word = self.word(at + 1).filter(|word| DIRECTIVES.contains(word))?;
                Some((Piece::Directive(word), at + 2))
            }
            '#' => self.attribute(at),
            _ => None,
        }
    }

    fn run(&self, start: usize) -> (Piece<'t>, usize) {
        let mut end = start + 1;
        while self.continues_run(end) && self.notation(end).is_none() {
            end += 1;
        }
        (Piece::Run, end)
    }

    fn attribute(&self, at: usize) -> Option<(Piece<'t>, usize)> {
        let is_inner = self.punct(at + 1) == Some('!');
        let open = at + 1 + usize::from(is_inner);
        let end = self.group(open, Bracket::Square)?.end + 1;
        let is_doc = self.word(open + 1) == Some("doc") && self.punct(open + 2) == Some('=');
        if is_doc && !is_inner {
            return Some((Piece::Doc, end));
        }
        // With spaces, `# [ a ]` is four terminals.
        (is_doc || (at + 1..=open).all(|it| self.touches(it))).then_some((Piece::Attribute, end))
    }

    pub(super) fn kind(&self, at: usize) -> Option<&'t TokenKind> {
        Some(&self.tokens.get(at)?.kind)
    }

    pub(super) fn punct(&self, at: usize) -> Option<char> {
        match self.kind(at) {
            Some(TokenKind::Punct(character)) => Some(*character),
            _ => None,
        }
    }

    pub(super) fn word(&self, at: usize) -> Option<&'t str> {
        match self.kind(at) {
            Some(TokenKind::Word(word)) => Some(word),
            _ => None,
        }
    }

    /// Whether the token at `at` touches the one before.
    pub(super) fn touches(&self, at: usize) -> bool {
        at < self.tokens.len() && self.tokens[at].touches_previous
    }

    /// Whether the token at `at` is punctuation that touches punctuation before it.
    pub(super) fn continues_run(&self, at: usize) -> bool {
        at > 0 && self.touches(at) && self.punct(at).is_some() && self.punct(at - 1).is_some()
    }

    /// Whether touching punctuation from `at` on begins with `text`.
    pub(super) fn spells(&self, at: usize, text: &str) -> bool {
        (at..).zip(text.chars()).all(|(position, character)| {
            self.punct(position) == Some(character) && (position == at || self.touches(position))
        })
    }

    pub(super) fn partner(&self, at: usize) -> Option<usize> {
        *self.partners.get(at)?
    }

    /// What is inside the `bracket` that opens at `at`, if one does.
    pub(super) fn group(&self, at: usize, bracket: Bracket) -> Option<Range<usize>> {
        let close = self.partner(at)?;
        (self.tokens[at].kind == TokenKind::Open(bracket)).then_some(at + 1..close)
    }

    /// The position after the token tree that starts at `at`.
    pub(super) fn tree_end(&self, at: usize) -> usize {
        self.partner(at).map_or(at, |partner| partner.max(at)) + 1
    }

    /// The start of the token tree that ends just before `end`.
    pub(super) fn tree_start(&self, end: usize) -> usize {
        let last = end - 1;
        self.partner(last).map_or(last, |partner| partner.min(last))
    }

    /// The span of some tokens, or of the token before them if there are none.
    pub(super) fn span(&self, range: Range<usize>) -> Span {
        let last = range.end.min(self.tokens.len()).saturating_sub(1);
        match self.tokens.get(last) {
            Some(token) => self.tokens[range.start.min(last)].span.to(token.span),
            None => Span::default(),
        }
    }

    /// The characters of some punctuation.
    pub(super) fn punctuation(&self, range: Range<usize>) -> String {
        range.filter_map(|at| self.punct(at)).collect()
    }

    /// Whether two ranges hold the same tokens, spacing aside.
    pub(super) fn same_tokens(&self, a: Range<usize>, b: Range<usize>) -> bool {
        a.len() == b.len() && a.zip(b).all(|(a, b)| self.kind(a) == self.kind(b))
    }

    /// Some tokens as they were written, cut short for a message.
    pub(super) fn text(&self, range: Range<usize>) -> String {
        let mut text = String::new();
        for token in self.tokens.get(range).unwrap_or_default() {
            if text.len() > MAX_EXCERPT {
                return text + " ...";
            }
            if !text.is_empty() && !token.touches_previous {
                text.push(' ');
            }
            match &token.kind {
                TokenKind::Word(it) | TokenKind::Number(it) | TokenKind::OtherLiteral(it) => {
                    text.push_str(it);
                }
                TokenKind::Quoted { value, suffix, .. } => text.extend([&quote(value), &**suffix]),
                TokenKind::Punct(character) => text.push(*character),
                TokenKind::Open(bracket) => text.push(bracket.open()),
                TokenKind::Close(bracket) => text.push(bracket.close()),
            }
        }
        text
    }
}
