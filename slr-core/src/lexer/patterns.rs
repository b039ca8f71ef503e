//! The patterns, read, checked one by one, and put in the order in which they win.

use regex_syntax::hir::Hir;

use super::regex::RegexReader;
use crate::util::index::{IdVec, id};
use crate::util::sort;
use crate::values::diagnostic::{Diagnostic, Severity};
use crate::values::grammar::{Grammar, TerminalKind};
use crate::values::lexicon::{Lexicon, Matcher, Pattern};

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
    pub(super) is_bytes: bool,
}

#[derive(Clone)]
pub(super) struct Ranked<'a> {
    pub(super) source: &'a Pattern,
    pub(super) shape: Shape<'a>,
    /// What messages call it.
    pub(super) name: String,
    pub(super) is_contextual: bool,
    /// Whether this copy of it has a start state to itself.
    pub(super) is_alone: bool,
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
    check_skip_names(lexicon, grammar, diagnostics);
    let mut reader = RegexReader::new(lexicon, diagnostics);
    let mut patterns = Vec::new();
    for source in &lexicon.patterns {
        let name = match (source.terminal, &source.skip_name) {
            (Some(terminal), _) => format!("`{}`", grammar.terminals[terminal].written),
            (None, Some(name)) => format!("`%skip {}`", name.text),
            (None, None) => "this `%skip`".to_owned(),
        };
        let shape = match &source.matcher {
            Matcher::Literal(text) => Shape::Literal(text),
            Matcher::Placeholder(text) => Shape::Placeholder(text),
            Matcher::Regex(text) => match reader.read(text, source.span, &name) {
                Ok(regex) => Shape::Regex(regex),
                Err(_) => continue,
            },
        };
        patterns.push(Ranked {
            source,
            shape,
            name,
            is_contextual: (source.terminal).is_some_and(|it| lexicon.contextual.contains(&it)),
            is_alone: false,
            may_be_keyword: false,
        });
    }
    reader.finish(patterns.len() == lexicon.patterns.len());
    sort::by_key(&mut patterns, |pattern| match pattern.shape {
        Shape::Literal(_) => 0,
        Shape::Placeholder(_) => 1,
        Shape::Regex(_) => 2,
    });
    Ranking {
        patterns: patterns.into(),
        skip_white_space: lexicon.skip_white_space,
        ignore_case: lexicon.ignore_case,
        is_bytes: lexicon.is_bytes,
    }
}

/// Several `%skip` lines may share a name, but none may have that of a token.
fn check_skip_names(lexicon: &Lexicon, grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    for name in lexicon
        .patterns
        .iter()
        .filter_map(|it| it.skip_name.as_ref())
    {
        let mut terminals = grammar.terminals.iter();
        if terminals.any(|it| it.kind == TerminalKind::Named && it.name == name.text) {
            let message = format!("`{}` is both a token and skipped text", name.text);
            diagnostics.push(Diagnostic::error(name.span, message).help("rename one of them"));
        }
    }
}

impl Ranked<'_> {
    pub(super) fn matches_nothing(&self) -> Diagnostic {
        let message = format!("{} can match nothing", self.name);
        Diagnostic::error(self.source.span, message)
    }

    /// `winner` is one of the patterns that beat this one.
    pub(super) fn never_wins(&self, winner: &Self) -> Diagnostic {
        let rival = match (winner.source.terminal, &winner.source.skip_name) {
            (None, None) => "an earlier `%skip`",
            _ => &winner.name,
        };
        let message = format!(
            "{} never wins: {rival} takes the text that it matches",
            self.name
        );
        let mut help = match winner.shape {
            Shape::Regex(_) => {
                let rival = rival.replace("an earlier", "that");
                format!("declare it before {rival}, or remove it")
            }
            _ => format!("use {rival} in its place, or remove one of them"),
        };
        if self.source.terminal.is_some() {
            let name = self.name.trim_matches('`');
            help += &format!(". If the rules tell them apart, write `%contextual {name};`");
        }
        let mut diagnostic = Diagnostic::error(self.source.span, message)
            .note("at equal length a literal beats a regex, and an earlier regex a later one")
            .help(help);
        // The text is skipped all the same.
        if self.source.terminal.is_none() && winner.source.terminal.is_none() {
            diagnostic.severity = Severity::Warning;
        }
        diagnostic
    }
}
