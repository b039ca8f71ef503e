//! Longest match, by trying each pattern at each token.

use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

/// The name and span of each token, or else the character at which nothing matches.
pub type Tokens<'a> = Result<Vec<(&'a str, Range<usize>)>, Range<usize>>;

pub struct Reference {
    /// Best first, each with its name unless it is skipped.
    patterns: Vec<(PikeVM, Option<String>)>,
    skips_space: bool,
    ignores_case: bool,
}

impl Reference {
    pub fn new(directives: &str) -> Self {
        Self {
            patterns: Vec::new(),
            skips_space: !directives.contains("none"),
            ignores_case: directives.contains("ignore_case"),
        }
    }

    pub fn add_literal(&mut self, text: &str) {
        let spell = |it: char| match self.ignores_case && it.is_ascii_alphabetic() {
            true => format!("(?i-u:{it})"),
            false => format!("\\x{{{:x}}}", u32::from(it)),
        };
        self.add_regex(&String::from_iter(text.chars().map(spell)), Some(text));
    }

    pub fn add_regex(&mut self, source: &str, name: Option<&str>) {
        let regex = regex_syntax::parse(source).unwrap();
        let kind = match is_lazy(&regex) {
            true => MatchKind::LeftmostFirst,
            false => MatchKind::All,
        };
        let automaton = thompson::Compiler::new().build_from_hir(&regex).unwrap();
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        let engine = builder.build_from_nfa(automaton).unwrap();
        self.patterns.push((engine, name.map(String::from)));
    }

    pub fn tokens(&self, text: &str) -> Tokens<'_> {
        let mut caches = Vec::from_iter(self.patterns.iter().map(|it| it.0.create_cache()));
        let mut start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let mut tokens = Vec::new();
        while let Some(first) = text[start..].chars().next() {
            let rest = Input::new(text).range(start..).anchored(Anchored::Yes);
            let patterns = self.patterns.iter().zip(&mut caches);
            let matches = patterns.filter_map(|((engine, name), cache)| {
                Some((name.as_deref(), engine.find(cache, rest.clone())?.end()))
            });
            let (name, end) = match matches.rev().max_by_key(|it| it.1) {
                Some(longest) => longest,
                None if self.skips_space && first.is_whitespace() => {
                    (None, start + first.len_utf8())
                }
                None => return Err(start..start + first.len_utf8()),
            };
            tokens.extend(name.map(|name| (name, start..end)));
            start = end;
        }
        Ok(tokens)
    }
}

/// Such a pattern ends where the `regex` crate's search does, and not at its longest match.
fn is_lazy(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(it) if !it.greedy)
        || regex.kind().subs().iter().any(is_lazy)
}

/// The same by the interpreter, for a grammar that takes any run of tokens.
pub fn interpret(grammar: &slr::Grammar, text: &str) -> Tokens<'static> {
    let tree = grammar.tree(text).map_err(|error| error.span())?;
    Ok(tree.tokens().map(|it| (it.name(), it.span())).collect())
}
