//! The tokens that the notation is read from: Rust's, laid flat so that nothing recurses on them.

use crate::diagnostic::Span;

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
