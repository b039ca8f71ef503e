//! What an error says.
//!
//! It is kept as facts and put into words when it is shown. So an error that is only tested for is
//! cheap, and a program that shows none links no wording.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::wording;
use crate::lexer::Lexeme;
use crate::printable::{Excerpt, Printable, abridged_to};
use crate::reader::{Fault, Gap};
use crate::tables::{Mention, Terminal, TerminalKind, Vocabulary};
use crate::text::Text;

/// How many characters of the error of a user's lexer a message quotes.
const LEXER_ERROR_CHARACTERS: usize = 200;

#[derive(Clone, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "the whole report is boxed")]
pub(super) enum Message {
    /// The action's own error speaks.
    Action,
    /// A push parser was fed again after it failed for good.
    AfterFailure,
    /// The limit that was passed.
    TooDeep(usize),
    /// The error of the user's lexer, as `Debug` spells it.
    Lexer(String),
    Rejected(Found, Expected),
}

/// What stood where a terminal was expected.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Found {
    Text(Excerpt, Terminal),
    /// Text that an expected token matches too, and the terminal that beat it.
    ReadAs(Excerpt, Terminal),
    Terminal(Terminal),
    /// A word that should have named a terminal.
    UnknownName(Excerpt),
    Broken(Broken),
    /// Text that would do if it were adjacent.
    Apart(Gap, Excerpt),
    /// An indentation that fits no open block.
    Misaligned,
}

/// Text at which no token can be read.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Broken {
    pub(super) text: Excerpt,
    pub(super) fault: Fault,
    /// The terminals that it starts as. `None` is skipped text.
    pub(super) meant: Vec<Option<Terminal>>,
    pub(super) is_cut_short: bool,
    /// Whether the rest of the input was dropped with it.
    pub(super) ends_checking: bool,
}

#[derive(Clone)]
pub(super) struct Expected {
    pub(super) vocabulary: &'static Vocabulary,
    pub(super) mentions: Vec<Mention>,
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        self.mentions == other.mentions
    }
}

impl Eq for Expected {}

impl Found {
    /// A readable `token`. `text` is the whole input, if that is text.
    #[inline]
    pub(super) fn readable(text: Option<Text<'_>>, token: Lexeme) -> Self {
        match text {
            Some(text) if token.start < token.end => {
                Self::Text(Excerpt::of(text.slice(token.span())), token.terminal)
            }
            _ => Self::Terminal(token.terminal),
        }
    }
}

impl Message {
    pub(super) fn words(&self) -> String {
        match self {
            Self::Action => String::new(),
            Self::AfterFailure => "the parser cannot go on after its earlier error".into(),
            Self::TooDeep(limit) => {
                format!("the input nests too deeply: the depth limit is {limit}")
            }
            Self::Lexer(_) if self.is_bare() => wording::UNREADABLE.into(),
            Self::Lexer(error) => {
                let error = abridged_to(error, LEXER_ERROR_CHARACTERS);
                format!("{}: {error}", wording::UNREADABLE)
            }
            Self::Rejected(found, expected) => match found {
                Found::ReadAs(text, terminal) => {
                    let what = match expected.vocabulary.literal(*terminal) {
                        Some(text) if text.starts_with(char::is_alphabetic) => "a keyword".into(),
                        Some(_) => "a literal".into(),
                        None => wording::terminal(expected.vocabulary, *terminal),
                    };
                    expected.but_found(&format!("{}, which is read as {what}", text.quoted()))
                }
                Found::Text(text, it) => {
                    expected.but_found(&wording::found(expected.vocabulary, text, *it))
                }
                Found::Terminal(it) if *it == expected.vocabulary.invalid() => {
                    expected.instead_of("unexpected", "token")
                }
                Found::Terminal(it) => {
                    expected.but_found(&wording::terminal(expected.vocabulary, *it))
                }
                Found::UnknownName(name) => expected.instead_of("unknown terminal", &name.quoted()),
                Found::Broken(broken) => broken.words(expected),
                Found::Apart(gap, text) => {
                    let gap = match gap {
                        Gap::LineBreak => "a line break",
                        Gap::None | Gap::Space => "a space",
                    };
                    expected.but_found(&format!("{gap} before {}", text.quoted()))
                }
                Found::Misaligned => "this indentation matches no open block".into(),
            },
        }
    }

    /// Whether the user's lexer failed, and said nothing more.
    pub(super) fn is_bare(&self) -> bool {
        matches!(self, Self::Lexer(error) if error == "()" || error.is_empty())
    }
}

impl Expected {
    fn but_found(&self, found: &str) -> String {
        match wording::one_of(self.vocabulary, &self.mentions) {
            Some(expected) => format!("expected {expected}, found {found}"),
            None => format!("nothing can follow here, found {found}"),
        }
    }

    fn instead_of(&self, what: &str, shown: &str) -> String {
        match wording::one_of(self.vocabulary, &self.mentions) {
            Some(expected) => format!("{what} {shown}, expected {expected}"),
            None => format!("{what} {shown}"),
        }
    }
}

impl Broken {
    fn words(&self, expected: &Expected) -> String {
        let shown = self.text.quoted();
        let mut words = match (self.fault, self.noun(expected.vocabulary)) {
            (Fault::Stray, _) => expected.instead_of("unexpected character", &shown),
            (_, None) => expected.instead_of("unexpected text", &shown),
            (Fault::Unfinished, Some(noun)) => format!("unfinished {noun} {shown}"),
            (Fault::Refused(_), Some(noun)) if self.is_cut_short => {
                format!("unfinished or invalid {noun} {shown}")
            }
            (_, Some(noun)) => format!("invalid {noun} {shown}"),
        };
        if self.ends_checking {
            words += "; after so many of these, the rest of the input is not checked";
        }
        words
    }

    /// What to call it, if it could only have been meant as a named token or a comment.
    fn noun(&self, vocabulary: &Vocabulary) -> Option<Printable<'static>> {
        let is_named = |terminal| vocabulary.kind(terminal) == TerminalKind::Named;
        match self.meant[..] {
            // A backslash is skipped only to join two lines.
            [None] if self.text.spelled().starts_with('\\') => None,
            [None] => Some(Printable("comment")),
            [Some(terminal)] if is_named(terminal) => {
                Some(Printable(wording::noun(vocabulary, terminal)))
            }
            _ if self.meant.iter().all(|it| it.is_none_or(is_named)) => Some(Printable("token")),
            _ => None,
        }
    }
}
