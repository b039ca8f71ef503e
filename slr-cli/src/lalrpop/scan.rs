//! Cuts a LALRPOP file, or the Rust code in one, into tokens. Both have Rust's words and quotes.

use std::ops::Range;

use slr_core::values::diagnostic::{Diagnostic, Span};

use super::Result;

/// How deep brackets and symbols may nest. The passes over them recurse.
pub(super) const MAX_NESTING: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier, a keyword or a number.
    Word,
    /// A name between backticks.
    Escaped,
    Lifetime,
    Character,
    String,
    RawString,
    /// One character.
    Punctuation,
    Comment,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// A text whose brackets balance. Positions count its tokens, without the comments.
#[derive(Default)]
pub(super) struct Tokens<'a> {
    pub source: &'a str,
    pub list: Vec<Token<'a>>,
    pub comments: Vec<Token<'a>>,
    /// For a bracket, the position of its partner. For any other token, its own.
    partners: Vec<usize>,
}

/// Some bytes of a text, and what takes their place.
pub(super) type Edit = (Range<usize>, String);

impl<'a> Tokens<'a> {
    pub(super) fn scan(source: &'a str) -> Result<Self> {
        let mut tokens = Self {
            source,
            ..Self::default()
        };
        let (mut rest, mut open) = (source.trim_start(), Vec::new());
        while !rest.is_empty() {
            let start = source.len() - rest.len();
            let (kind, length) = measure(rest).map_err(|what| {
                let end = start + 1;
                Diagnostic::error(Span { start, end }, format!("this {what} is never closed"))
            })?;
            let (text, end) = (&rest[..length], start + length);
            let span = Span { start, end };
            match kind {
                Kind::Comment => tokens.comments.push(Token { kind, text, span }),
                _ => tokens.push(Token { kind, text, span }, &mut open)?,
            }
            rest = rest[length..].trim_start();
        }
        match open.pop() {
            Some(at) => Err(unpaired(tokens.list[at].span).into()),
            None => Ok(tokens),
        }
    }

    /// The tokens of a part of a file that has been scanned.
    pub(super) fn of(source: &'a str) -> Self {
        Self::scan(source).unwrap_or(Self {
            source,
            ..Self::default()
        })
    }

    fn push(&mut self, token: Token<'a>, open: &mut Vec<usize>) -> Result<()> {
        let at = self.list.len();
        self.partners.push(at);
        match token.text {
            "(" | "[" | "{" if open.len() == MAX_NESTING => return Err(too_deep(token.span).into()),
            "(" | "[" | "{" => open.push(at),
            ")" | "]" | "}" => {
                let opener = open.pop().ok_or_else(|| unpaired(token.span))?;
                let pair = (self.text(opener), token.text);
                if !matches!(pair, ("(", ")") | ("[", "]") | ("{", "}")) {
                    let error = unpaired(token.span);
                    return Err(error.related(self.list[opener].span, "this is open").into());
                }
                self.partners.swap(opener, at);
            }
            _ => {}
        }
        self.list.push(token);
        Ok(())
    }

    pub(super) fn all(&self) -> Range<usize> {
        0..self.list.len()
    }

    /// Empty past either end.
    pub(super) fn text(&self, at: usize) -> &'a str {
        self.list.get(at).map_or("", |it| it.text)
    }

    pub(super) fn before(&self, at: usize) -> &'a str {
        self.text(at.wrapping_sub(1))
    }

    pub(super) fn kind(&self, at: usize) -> Option<Kind> {
        self.list.get(at).map(|it| it.kind)
    }

    /// Whether these tokens start at `at`.
    pub(super) fn spell(&self, at: usize, texts: &[&str]) -> bool {
        (texts.iter().zip(at..)).all(|(text, at)| self.text(at) == *text)
    }

    pub(super) fn partner(&self, at: usize) -> usize {
        self.partners.get(at).copied().unwrap_or(at)
    }

    /// The tokens of `range` that no bracket in it encloses, with an opening one for each pair.
    pub(super) fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| Some(self.partner(at).max(at) + 1);
        std::iter::successors(Some(range.start), next).take_while(move |&at| at < range.end)
    }

    /// The `,`, `;` or closing bracket that ends the expression at `start`, or the end of the text.
    pub(super) fn end_of_expression(&self, start: usize) -> usize {
        let mut rest = self.outermost(start..self.list.len());
        let end = rest.find(|&at| matches!(self.text(at), "," | ";" | ")" | "]" | "}"));
        end.unwrap_or(self.list.len())
    }

    /// The bracket that closes around `at`, or the end of the text.
    pub(super) fn end_of_list(&self, at: usize) -> usize {
        let mut rest = self.outermost(at..self.list.len());
        rest.find(|&at| self.partner(at) < at)
            .unwrap_or(self.list.len())
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        let first = self.list.get(range.start);
        let start = first.map_or(self.source.len(), |it| it.span.start);
        let last = self.list.get(range).and_then(<[_]>::last);
        let end = last.map_or(start, |it| it.span.end);
        Span { start, end }
    }

    pub(super) fn bytes(&self, range: Range<usize>) -> Range<usize> {
        let Span { start, end } = self.span(range);
        start..end
    }

    pub(super) fn slice(&self, range: Range<usize>) -> &'a str {
        &self.source[self.bytes(range)]
    }

    /// The text after `edits`. Of two that overlap, the later is not made.
    pub(super) fn edited(&self, mut edits: Vec<Edit>) -> String {
        edits.sort_by_key(|it| (it.0.start, it.0.end));
        let (mut text, mut done) = (String::new(), 0);
        for (bytes, replacement) in edits {
            if bytes.start >= done {
                text.extend([&self.source[done..bytes.start], &replacement]);
                done = bytes.end;
            }
        }
        text + &self.source[done..]
    }
}

fn unpaired(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this bracket has no partner")
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this nests more than {MAX_NESTING} deep"))
        .help("give the inner part a rule or a function of its own")
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The kind and length of the token that `text` starts with, or what it is that never ends.
fn measure(text: &str) -> std::result::Result<(Kind, usize), &'static str> {
    let word = |from| from + (text[from..].find(|it| !is_word(it))).unwrap_or(text.len() - from);
    let mut characters = text.chars();
    let [first, second, third] = [(); 3].map(|()| characters.next().unwrap_or_default());
    Ok(match (first, second, third) {
        ('/', '/', _) => (Kind::Comment, text.find('\n').unwrap_or(text.len())),
        ('/', '*', _) => (Kind::Comment, block_comment(text).ok_or("comment")?),
        ('"', ..) => (Kind::String, quoted(text).ok_or("string")?),
        ('`', ..) => (Kind::Escaped, text[1..].find('`').ok_or("name")? + 2),
        ('\'', ..) if is_word(second) && third != '\'' => (Kind::Lifetime, word(1)),
        ('\'', ..) => (Kind::Character, quoted(text).ok_or("character")?),
        ('r', '#', _) if is_word(third) => (Kind::Word, word(2)),
        _ if is_word(first) => {
            let (prefix, rest) = text.split_at(word(0));
            let after_hashes = rest.trim_start_matches('#');
            match (prefix, after_hashes.strip_prefix('"')) {
                ("r" | "br" | "cr", Some(inside)) => {
                    let closer = format!("\"{}", &rest[..rest.len() - after_hashes.len()]);
                    let length = inside.find(&closer).ok_or("string")? + closer.len();
                    (Kind::RawString, text.len() - inside.len() + length)
                }
                _ => (Kind::Word, prefix.len()),
            }
        }
        _ => (Kind::Punctuation, first.len_utf8()),
    })
}

fn quoted(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1usize);
    while depth > 0 {
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
