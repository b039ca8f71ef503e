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

    /// A literal, from source text that a lexer of Rust has accepted.
    pub fn literal(written: String) -> Self {
        if written.starts_with(|it: char| it.is_ascii_digit()) {
            return Self::Number(written);
        }
        match unquote(&written) {
            Some((value, suffix)) => Self::Quoted {
                value,
                suffix: suffix.into(),
                is_raw: written.starts_with('r'),
            },
            None => Self::OtherLiteral(written),
        }
    }
}

/// The value and the suffix of a string or a character.
fn unquote(written: &str) -> Option<(String, &str)> {
    if let Some(raw) = written.strip_prefix('r') {
        let (inside, rest) = raw.split_once('"')?.1.rsplit_once('"')?;
        return Some((inside.into(), rest.trim_start_matches('#')));
    }
    let quote = written
        .chars()
        .next()
        .filter(|it| matches!(it, '"' | '\''))?;
    let (mut rest, suffix) = written[1..].rsplit_once(quote)?;
    let mut value = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        value += &plain.replace("\r\n", "\n");
        let (letter, after) = escape.split_at_checked(1)?;
        let (digits, after) = match letter {
            "x" => after.split_at_checked(2)?,
            "u" => after.strip_prefix('{')?.split_once('}')?,
            _ => ("", after),
        };
        rest = after;
        match letter {
            "\n" | "\r" => rest = rest.trim_start_matches([' ', '\t', '\n', '\r']),
            "x" | "u" => value.push(char::from_u32(
                u32::from_str_radix(&digits.replace('_', ""), 16).ok()?,
            )?),
            "n" => value.push('\n'),
            "r" => value.push('\r'),
            "t" => value.push('\t'),
            "0" => value.push('\0'),
            "\\" | "'" | "\"" => value += letter,
            _ => return None,
        }
    }
    Some((value + &rest.replace("\r\n", "\n"), suffix))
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

#[cfg(test)]
mod tests {
    #[test]
    fn a_literal_has_the_value_that_the_compiler_gives_it() {
        macro_rules! check {
            ($($literal:tt)*) => {$(
                let value = $literal.to_string();
                assert_eq!(super::unquote(stringify!($literal)), Some((value, "")));
            )*};
        }
        check!("" "é\"'" "\\n\n\r\t\0\x41\'" "\u{1_F600}\u{a}}" '\'' '"' '\\' r"\" r##"a"#"## "a\
            b");
        assert_eq!(super::unquote(r##"r#"a"#i"##), Some(("a".into(), "i")));
        assert_eq!(super::unquote(r#"b"a""#), None);
    }
}
