//! The patterns, read, checked one by one, and put in the order in which they win.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Hir, HirKind};

use crate::util::index::{IdVec, id};
use crate::util::sort;
use crate::values::diagnostic::{Diagnostic, Severity};
use crate::values::grammar::Grammar;
use crate::values::lexicon::{Lexicon, Matcher, Pattern};

/// How deep a regex may nest. The passes over it recurse.
const MAX_NESTING: u32 = 100;
/// How many characters of a regex are quoted before a fault, and from it on.
const SHOWN_EACH_SIDE: usize = 60;

id! {
    /// A pattern. At equal length, the lower id wins.
    pub(super) PatternId
}

/// The sound patterns of a lexicon.
#[derive(Clone)]
pub(super) struct Ranking<'a> {
    pub(super) patterns: IdVec<PatternId, Ranked<'a>>,
    pub(super) skip_white_space: bool,
    pub(super) ignore_case: bool,
}

#[derive(Clone)]
pub(super) struct Ranked<'a> {
    pub(super) source: &'a Pattern,
    pub(super) shape: Shape<'a>,
    /// What messages call it.
    name: String,
    pub(super) may_be_keyword: bool,
}

#[derive(Clone)]
pub(super) enum Shape<'a> {
    Literal(&'a str),
    Placeholder(&'a str),
    Regex(Hir),
}

pub(super) fn rank<'a>(
    lexicon: &'a Lexicon,
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Ranking<'a> {
    let mut patterns = Vec::new();
    for source in &lexicon.patterns {
        let name = match source.terminal {
            Some(terminal) => format!("`{}`", grammar.terminals[terminal].written),
            None => "this `%skip`".to_owned(),
        };
        match shape(source, &name) {
            Ok(shape) => patterns.push(Ranked {
                source,
                shape,
                name,
                may_be_keyword: false,
            }),
            Err(error) => diagnostics.push(error),
        }
    }
    sort::by_key(&mut patterns, |pattern| match pattern.shape {
        Shape::Literal(_) => 0,
        Shape::Placeholder(_) => 1,
        Shape::Regex(_) => 2,
    });
    Ranking {
        patterns: patterns.into(),
        skip_white_space: lexicon.skip_white_space,
        ignore_case: lexicon.ignore_case,
    }
}

fn shape<'a>(pattern: &'a Pattern, name: &str) -> Result<Shape<'a>, Diagnostic> {
    let source = match &pattern.matcher {
        Matcher::Literal(text) => return Ok(Shape::Literal(text)),
        Matcher::Placeholder(text) => return Ok(Shape::Placeholder(text)),
        Matcher::Regex(source) => source,
    };
    let mut parser = regex_syntax::ParserBuilder::new();
    let parsed = parser.nest_limit(MAX_NESTING).build().parse(source);
    let regex = parsed.map_err(|error| invalid_regex(pattern, source, &error))?;
    if !regex.properties().look_set().is_empty() {
        let message = format!("{name} has an anchor or a word boundary, which a token cannot have");
        return Err(Diagnostic::error(pattern.span, message)
            .note("a token starts where the last one ended, and the longest match wins")
            .help(r"remove it, or write `\^` and `\$` for the characters themselves"));
    }
    if matches_empty(&regex) {
        let message = format!("{name} can match the empty string");
        return Err(Diagnostic::error(pattern.span, message)
            .help("make it take at least one character, for instance with `+` in place of `*`"));
    }
    Ok(Shape::Regex(regex))
}

/// `minimum_len` gives up on a regex with any part that matches nothing.
fn matches_empty(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}

fn invalid_regex(pattern: &Pattern, source: &str, error: &regex_syntax::Error) -> Diagnostic {
    let (cause, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        other => return Diagnostic::error(pattern.span, format!("invalid regex: {other}")),
    };
    let line = source
        .split('\n')
        .nth(span.start.line - 1)
        .unwrap_or_default();
    let width = if span.is_one_line() {
        span.end.column - span.start.column
    } else {
        1
    };
    let before = (span.start.column - 1).min(SHOWN_EACH_SIDE);
    let shown = line.chars().skip(span.start.column - 1 - before);
    let shown = String::from_iter(shown.take(before + SHOWN_EACH_SIDE));
    let diagnostic = Diagnostic::error(pattern.span, format!("invalid regex: {cause}"))
        .note(shown.replace(char::is_control, " "))
        .note(" ".repeat(before) + &"^".repeat(width.clamp(1, SHOWN_EACH_SIDE)));
    match error {
        regex_syntax::Error::Parse(error)
            if matches!(
                error.kind(),
                ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference
            ) =>
        {
            diagnostic.help("match the start of the token, and the rest in a function: `=> path`")
        }
        _ => diagnostic,
    }
}

impl Ranked<'_> {
    pub(super) fn matches_nothing(&self) -> Diagnostic {
        let message = format!("{} can match nothing", self.name);
        Diagnostic::error(self.source.span, message)
    }

    /// `winner` is one of the patterns that beat this one.
    pub(super) fn never_wins(&self, winner: &Self) -> Diagnostic {
        let rival = match winner.source.terminal {
            Some(_) => &winner.name,
            None => "an earlier `%skip`",
        };
        let message = format!(
            "{} never wins: {rival} takes the text that it matches",
            self.name
        );
        let mut diagnostic = Diagnostic::error(self.source.span, message)
            .note("at equal length a literal beats a regex, and an earlier regex a later one")
            .help(match winner.shape {
                Shape::Regex(_) => format!("declare it before {rival}, or remove it"),
                _ => format!("use {rival} in its place, or remove one of them"),
            });
        // The text is skipped all the same.
        if self.source.terminal.is_none() && winner.source.terminal.is_none() {
            diagnostic.severity = Severity::Warning;
        }
        diagnostic
    }

    pub(super) fn too_large(&self, limit: &str) -> Diagnostic {
        let message = format!("{} makes the lexer too large: it needs {limit}", self.name);
        Diagnostic::error(self.source.span, message).help(
            "replace long counted repetitions with `+` and check the length in an action, \
             or match the rest in a function: `=> path`",
        )
    }
}
