//! Where a parser's tokens come from.

use crate::values::diagnostic::Span;
use crate::values::grammar::TerminalId;
use crate::values::syntax::{Code, Name};

/// A regex with this group is meant as it is written, and gets no warning for what it matches.
pub(crate) const INTENDED: &str = "(?<intended>";

/// The last sentence of such a warning's help.
pub(crate) fn if_intended() -> String {
    format!("If this is intended, put the regex in `{INTENDED}...)`")
}

/// The two kinds of input.
#[derive(Clone, Debug)]
pub enum Input {
    /// Text, for a lexer that is built from these patterns.
    Text(Lexicon),
    /// The user's own tokens.
    Extern(ExternTokens),
}

/// All that the lexer is built from.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// One for each terminal but `$` and `$error`, and one for each `%skip`. The regexes are in the
    /// order written.
    pub patterns: Vec<Pattern>,
    /// The name and the regex of each `%pattern`.
    pub pieces: Vec<(Name, Name)>,
    /// The terminals that are candidates only where the parser would shift them.
    pub contextual: Vec<TerminalId>,
    /// Whether white space at which nothing else matches is skipped.
    pub skip_white_space: bool,
    /// Whether literals match in any ASCII case.
    pub ignore_case: bool,
    /// Whether the input is bytes, and not text.
    pub is_bytes: bool,
}

/// One kind of text that the lexer knows.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What it matches.
    pub matcher: Matcher,
    /// The terminal that it yields, or `None` if it is skipped.
    pub terminal: Option<TerminalId>,
    /// The name of skipped text, if it has one.
    pub skip_name: Option<Name>,
    /// The function that says how much more to take.
    pub callback: Option<Code>,
    /// The regex, or the literal's first use.
    pub span: Span,
}

/// What a [`Pattern`] matches.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// This text.
    Literal(String),
    /// The name of a `%token Name;`. It ranks below a literal, above a regex, and keeps its case.
    Placeholder(String),
    /// A regex, not yet checked.
    Regex(String),
}

/// `%extern` and its `%token`s.
#[derive(Clone, Debug)]
pub struct ExternTokens {
    /// The user's token type.
    pub token_type: Code,
    /// The Rust pattern of each declared terminal, in the order written.
    pub patterns: Vec<(TerminalId, Code)>,
}
