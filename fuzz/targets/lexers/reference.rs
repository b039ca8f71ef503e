//! Longest match, by trying each pattern at each token.

use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{Ast, parse::Parser};
use regex_syntax::hir::{Hir, HirKind};

/// The name and span of each token, or else the character at which nothing matches.
pub type Tokens<'a> = Result<Vec<(&'a str, Range<usize>)>, Range<usize>>;

pub struct Reference {
    /// Best first, each with its name unless it is skipped.
    patterns: Vec<(Pattern, Option<String>)>,
    skips_space: bool,
    ignores_case: bool,
}

struct Pattern {
    body: PikeVM,
    /// A look-ahead, and whether it must match.
    test: Option<(PikeVM, bool)>,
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
        self.add_regex(&String::from_iter(text.chars().map(spell)), Some(text))
            .unwrap();
    }

    /// `None` if this reference cannot tell what `source` matches.
    pub fn add_regex(&mut self, source: &str, name: Option<&str>) -> Option<()> {
        let pattern = Pattern::new(source)?;
        self.patterns.push((pattern, name.map(String::from)));
        Some(())
    }

    pub fn tokens(&self, text: &str) -> Tokens<'_> {
        let mut start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let mut tokens = Vec::new();
        while let Some(first) = text[start..].chars().next() {
            let patterns = self.patterns.iter();
            let matches =
                patterns.filter_map(|(it, name)| Some((name.as_deref(), it.end(text, start)?)));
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

impl Pattern {
    fn new(source: &str) -> Option<Self> {
        if let Ok(regex) = regex_syntax::parse(source) {
            let kind = match is_lazy(&regex) {
                true => is_ordered(&regex, false).then_some(MatchKind::LeftmostFirst)?,
                false => MatchKind::All,
            };
            let body = engine(&regex, kind);
            return Some(Self { body, test: None });
        }
        // One test, at the end of a regex with no flags and no alternatives at the top.
        let (body, test) = source.strip_suffix(')')?.split_once("(?")?;
        let (sign, test) = test.split_at_checked(1)?;
        let is_plain = !matches!(Parser::new().parse(body).ok()?, Ast::Alternation(_));
        let (body, test) = (
            regex_syntax::parse(body).ok()?,
            regex_syntax::parse(test).ok()?,
        );
        (is_plain && !is_lazy(&body) && matches!(sign, "=" | "!")).then(|| Self {
            body: engine(&body, MatchKind::All),
            test: Some((engine(&test, MatchKind::All), sign == "=")),
        })
    }

    fn end(&self, text: &str, start: usize) -> Option<usize> {
        let find = |engine: &PikeVM, range| {
            let input = Input::new(text).range::<Range<usize>>(range);
            engine.find(&mut engine.create_cache(), input.anchored(Anchored::Yes))
        };
        let mut limit = text.len();
        loop {
            let end = find(&self.body, start..limit)?.end();
            match &self.test {
                Some((test, wanted)) if find(test, end..text.len()).is_some() != *wanted => {
                    limit = end - 1;
                }
                _ => return Some(end),
            }
        }
    }
}

fn engine(regex: &Hir, kind: MatchKind) -> PikeVM {
    let automaton = thompson::Compiler::new().build_from_hir(regex).unwrap();
    let mut builder = PikeVM::builder();
    builder.configure(PikeVM::config().match_kind(kind));
    builder.build_from_nfa(automaton).unwrap()
}

/// Whether each choice is a lazy repetition or inside one, and no loop can go round on nothing.
/// Such a pattern ends where the `regex` crate's search does.
fn is_ordered(regex: &Hir, mut is_in_lazy: bool) -> bool {
    let is_sound = match regex.kind() {
        HirKind::Repetition(it) => {
            is_in_lazy |= !it.greedy;
            is_in_lazy && it.sub.properties().minimum_len().is_some_and(|it| it > 0)
        }
        HirKind::Alternation(_) => is_in_lazy,
        _ => true,
    };
    is_sound && (regex.kind().subs().iter()).all(|it| is_ordered(it, is_in_lazy))
}

fn is_lazy(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(it) if !it.greedy)
        || regex.kind().subs().iter().any(is_lazy)
}

/// The same by the interpreter, for a grammar that takes any run of tokens.
pub fn interpret(grammar: &slr::Grammar, text: &str) -> Tokens<'static> {
    let tree = grammar.tree(text).map_err(|error| error.span())?;
    Ok(tree.tokens().map(|it| (it.name(), it.span())).collect())
}
