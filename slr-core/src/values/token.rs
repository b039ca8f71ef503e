//! The tokens that the notation is read from: Rust's, laid flat so that nothing recurses on them.

use crate::values::diagnostic::Span;

/// One token of a grammar's source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
    /// Whether no space stands between it and the token before.
    pub touches_previous: bool,
}

/// The kinds of [`Token`]. As in Rust, a doc comment is `#[doc = "..."]` and a lifetime is `'`
/// followed by a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// An identifier or keyword, without any `r#`.
    Word(String),
    /// A literal that starts with a digit, as written, suffix and all.
    Number(String),
    /// A string or character literal.
    Quoted {
        /// Its text, with escapes resolved.
        value: String,
        /// Letters stuck to the closing quote.
        suffix: String,
        /// Whether it is written `r"..."`.
        is_raw: bool,
    },
    /// Any other literal, such as a byte string, as written.
    OtherLiteral(String),
    /// One character of punctuation.
    Punct(char),
    /// An opening bracket.
    Open(Bracket),
    /// A closing bracket.
    Close(Bracket),
}

impl TokenKind {
    /// An identifier or keyword, from its source text.
    pub fn word(written: &str) -> Self {
        Self::Word(written.strip_prefix("r#").unwrap_or(written).into())
    }

    /// A literal, from its source text. `unquote` gives the value and suffix of a string or character.
    pub fn literal(written: String, unquote: impl FnOnce() -> Option<(String, String)>) -> Self {
        if written.starts_with(|it: char| it.is_ascii_digit()) {
            return Self::Number(written);
        }
        match written.starts_with(['"', '\'', 'r']).then(unquote) {
            Some(Some((value, suffix))) => Self::Quoted {
                value,
                suffix,
                is_raw: written.starts_with('r'),
            },
            _ => Self::OtherLiteral(written),
        }
    }
}

/// The shapes of bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// `( )`
    Round,
    /// `[ ]`
    Square,
    /// `{ }`
    Curly,
}

impl Bracket {
    /// The opening character.
    pub fn open(self) -> char {
        match self {
            Self::Round => '(',
            Self::Square => '[',
            Self::Curly => '{',
        }
    }

    /// The closing character.
    pub fn close(self) -> char {
        match self {
            Self::Round => ')',
            Self::Square => ']',
            Self::Curly => '}',
        }
    }
}
