//! The words, literals and signs that a text file is cut into.

use slr_core::values::diagnostic::Span;
use slr_core::values::token::TokenKind;

/// What the brackets and signs of a file are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Terminals, as in a textbook and in the notation.
    Plain,
    /// Operators.
    Ebnf,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Token(TokenKind),
    /// Any spelling of `->`.
    Arrow,
    /// `=> { ... }`
    Action,
    /// `[a-z]`, `#x20` or a range, as a regex in brackets.
    Class(String),
    /// `/regex/`
    Regex(String),
    /// `? words ?`, which describes a terminal.
    Prose,
    /// Something unreadable, and what is wrong with it.
    Fault(&'static str),
}

impl Kind {
    pub(super) fn word(text: &str) -> Self {
        Self::Token(TokenKind::Word(text.into()))
    }

    pub(super) fn literal(text: &str) -> Self {
        Self::Token(literal(text))
    }

    pub(super) fn sign(sign: char) -> Self {
        Self::Token(TokenKind::Punct(sign))
    }
}

pub(super) fn literal(text: &str) -> TokenKind {
    let (value, suffix) = (text.into(), String::new());
    TokenKind::Quoted {
        value,
        suffix,
        is_raw: false,
    }
}

#[derive(Clone, Debug)]
pub(super) struct Piece<'text> {
    pub kind: Kind,
    pub text: &'text str,
    pub span: Span,
    /// If it is the first on its line, how many characters stand before it.
    pub indent: Option<usize>,
    pub touches_previous: bool,
}

impl Piece<'_> {
    pub(super) fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Token(TokenKind::Word(word)) => Some(word),
            _ => None,
        }
    }

    /// The text between its quotes.
    pub(super) fn quoted(&self) -> Option<&str> {
        match &self.kind {
            Kind::Token(TokenKind::Quoted { value, .. }) => Some(value),
            _ => None,
        }
    }

    /// A word or a number, unquoted.
    pub(super) fn bare(&self) -> Option<&str> {
        match &self.kind {
            Kind::Token(TokenKind::Word(text) | TokenKind::Number(text)) => Some(text),
            _ => None,
        }
    }

    /// Punctuation other than a bracket.
    pub(super) fn sign(&self) -> Option<char> {
        match self.kind {
            Kind::Token(TokenKind::Punct(sign)) => Some(sign),
            _ => None,
        }
    }

    pub(super) fn is(&self, sign: char) -> bool {
        self.sign() == Some(sign)
    }

    pub(super) fn is_any(&self, signs: &str) -> bool {
        self.sign().is_some_and(|it| signs.contains(it))
    }

    pub(super) fn opens(&self) -> bool {
        matches!(self.kind, Kind::Token(TokenKind::Open(_)))
    }

    pub(super) fn closes(&self) -> bool {
        matches!(self.kind, Kind::Token(TokenKind::Close(_)))
    }

    /// Whether it stands for some input in any style.
    pub(super) fn is_symbol(&self) -> bool {
        self.bare().or(self.quoted()).is_some()
            || matches!(self.kind, Kind::Class(_) | Kind::Regex(_) | Kind::Prose)
    }

    /// Whether it is an arrow like `::=` or `=`, which specifications prefer to `->`.
    pub(super) fn is_definition_sign(&self) -> bool {
        self.kind == Kind::Arrow && self.text.contains([':', '=', '⩴', '≔'])
    }

    pub(super) fn starts_line(&self) -> bool {
        self.indent.is_some()
    }

    /// The empty place after it.
    pub(super) fn place_after(&self) -> Span {
        let end = self.span.end;
        Span { start: end, end }
    }
}

/// The span of some pieces.
pub(super) fn span_of(pieces: &[Piece]) -> Span {
    let spans = pieces.first().zip(pieces.last());
    spans.map_or(Span::default(), |(first, last)| first.span.to(last.span))
}

/// Some pieces as they were written, with any gap as one space.
pub(super) fn text_of(pieces: &[Piece]) -> String {
    let mut text = String::new();
    for piece in pieces {
        if !text.is_empty() && !piece.touches_previous {
            text.push(' ');
        }
        text += piece.text;
    }
    text
}

/// One piece of `kind` in place of some, which are at least one.
pub(super) fn merged<'text>(pieces: &[Piece<'text>], kind: Kind, text: &'text str) -> Piece<'text> {
    let span = span_of(pieces);
    Piece {
        kind,
        span,
        text: &text[span.start..span.end],
        ..pieces[0]
    }
}

pub(super) fn lines<'a, 'text>(
    pieces: &'a [Piece<'text>],
) -> impl Iterator<Item = &'a [Piece<'text>]> {
    pieces.chunk_by(|_, next| !next.starts_line())
}

/// The one character of `text`.
pub(super) fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

pub(super) const PRIMES: [char; 7] = ['\'', '`', '’', '′', '´', '″', '‴'];

pub(super) fn plain_primes(name: &str) -> String {
    let name = name.replace('″', "''").replace('‴', "'''");
    name.replace(PRIMES, "'")
}

pub(super) fn is_word_part(character: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&character);
    character.is_alphanumeric() || character == '_' || is_accent
}

pub(super) fn prefix(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|it| !wanted(it)).unwrap_or(text.len())]
}

/// As much of the line as a name, a class or a literal in single quotes may take.
pub(super) fn within_reach(text: &str) -> &str {
    const REACH: usize = 400;
    let text = &text[..slr_runtime::private::floor_char_boundary(text, REACH)];
    prefix(text, |it| it != '\n')
}
