//! The `%token` and `%skip` lines that make slr's lexer cut a text as LALRPOP's does.
//!
//! Both take the longest match. At equal length LALRPOP prefers its default white space, then the
//! earlier block of a `match`, and then a literal. slr prefers a literal, and then the earlier line.

use std::collections::{BTreeMap, HashMap, HashSet};

use regex_syntax::hir::Hir;
use slr_core::notation::quote;
use slr_core::values::diagnostic::{Diagnostic, Span};

use super::layout::listed;
use super::text::{INDENT, Text};
use crate::lalrpop::Result;
use crate::lalrpop::names::{Names, camel_case};
use crate::lalrpop::patterns::{self, WHITE_SPACE, first_characters, start_alike};
use crate::lalrpop::syntax::{Comments, Entry, Grammar, Lexer, Rule, Symbol, SymbolKind};

#[derive(Default)]
pub(super) struct Lexicon {
    /// How rules write each terminal, by LALRPOP's name for it.
    pub spellings: HashMap<String, String>,
    pub directives: Text,
}

/// A pattern of the lexer.
struct Pattern {
    entry: Entry,
    regex: Hir,
    role: Role,
}

enum Role {
    /// A literal that rules use, and so need not be declared.
    Literal,
    Token(String),
    Skip,
    /// White space that slr skips unasked.
    Space,
    /// No rule uses it, and its text fares the same without it.
    Needless,
}

impl Lexicon {
    pub(super) fn new(
        grammar: &Grammar,
        names: &mut Names,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let (entries, users) = entries(grammar)?;
        let mut counts: HashMap<String, usize> = HashMap::new();
        for terminal in entries.iter().flat_map(|it| &it.terminal) {
            *counts.entry(terminal.to_string()).or_default() += 1;
        }
        let regexes: Vec<_> = entries
            .iter()
            .map(|it| patterns::parse(&source(&it.pattern)))
            .collect();
        let firsts: Vec<_> = regexes.iter().map(first_characters).collect();
        let mut patterns: Vec<Pattern> = Vec::new();
        for (at, (entry, regex)) in entries.into_iter().zip(regexes).enumerate() {
            let is_apart = || {
                (firsts.iter().enumerate()).all(|it| it.0 == at || !start_alike(it.1, &firsts[at]))
            };
            let role = match &entry.terminal {
                None if is_white_space(&entry.pattern) && is_apart() => Role::Space,
                None => Role::Skip,
                Some(terminal) => match users.get(&terminal.to_string()) {
                    None if is_apart() || is_beaten(&entry, &patterns) => Role::Needless,
                    Some(_) if is_literal(&entry.pattern) => Role::Literal,
                    Some(user) => {
                        let is_sole = counts[&terminal.to_string()] == 1;
                        Role::Token(token_name(terminal, Some(user), is_sole, names))
                    }
                    None => Role::Token(names.reserved_token(terminal)),
                },
            };
            patterns.push(Pattern { entry, regex, role });
        }
        warn_of_beaten_literals(&patterns, diagnostics);
        // Such a literal is written as a regex, and so has to be put first.
        let is_regex = |it: &Pattern| {
            !is_literal(&it.entry.pattern) || matches!(it.role, Role::Literal | Role::Needless)
        };
        patterns.sort_by_key(|it| (it.entry.rank, is_regex(it)));
        let mut lexicon = Self::default();
        lexicon.declare(&patterns, grammar.span, diagnostics);
        lexicon.spell(&patterns, names, diagnostics);
        Ok(lexicon)
    }

    fn declare(&mut self, patterns: &[Pattern], span: Span, diagnostics: &mut Vec<Diagnostic>) {
        let text = &mut self.directives;
        if !patterns.iter().any(|it| matches!(it.role, Role::Space)) {
            text.directive(span, &Comments::default(), "%skip none");
        }
        // The comments on literals are kept, above a list of those that they were about.
        let mut literals: Option<Vec<String>> = None;
        let list = |text: &mut Text, literals: Option<Vec<String>>| {
            (literals.iter()).for_each(|it| text.comments(INDENT, &listed("//", it)));
        };
        for Pattern { entry, role, .. } in patterns {
            let (comments, span) = (&entry.comments, entry.pattern.span);
            let is_commented =
                comments.above.iter().any(|it| !it.is_empty()) || comments.beside.is_some();
            if matches!(role, Role::Literal) && !is_commented {
                literals
                    .iter_mut()
                    .for_each(|it| it.push(entry.pattern.to_string()));
                continue;
            }
            list(text, literals.take());
            let mut source = source(&entry.pattern);
            if let Some(non_empty) = patterns::without_empty(&source) {
                source = non_empty;
                let message = "this can match the empty string, and is imported without that case";
                diagnostics.extend(
                    entry
                        .terminal
                        .as_ref()
                        .map(|_| Diagnostic::warning(span, message)),
                );
            }
            let regex = raw_string(&source);
            match role {
                Role::Token(name) => {
                    text.directive(span, comments, &format!("%token {name} = {regex}"))
                }
                Role::Skip => text.directive(span, comments, &format!("%skip {regex}")),
                Role::Space if !is_commented => {}
                Role::Space | Role::Needless | Role::Literal => {
                    text.comments(INDENT, &comments.above);
                    text.comments(INDENT, comments.beside.as_slice());
                    let remark = match role {
                        Role::Space => "// White space is skipped.".into(),
                        Role::Needless => format!("// No rule uses {}.", written(&entry.pattern)),
                        _ => {
                            literals = Some(vec![entry.pattern.to_string()]);
                            continue;
                        }
                    };
                    text.comments(INDENT, &[remark]);
                }
            }
        }
        list(text, literals);
    }

    /// A terminal with several patterns becomes a rule.
    fn spell(
        &mut self,
        patterns: &[Pattern],
        names: &mut Names,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let mut terminals: BTreeMap<String, (&Symbol, Vec<String>)> = BTreeMap::new();
        for Pattern { entry, role, .. } in patterns {
            let (terminal, spelling) = match (&entry.terminal, role) {
                (Some(terminal), Role::Literal) => (terminal, entry.pattern.to_string()),
                (Some(terminal), Role::Token(name)) => (terminal, name.clone()),
                _ => continue,
            };
            let known = terminals.entry(terminal.to_string());
            known.or_insert((terminal, Vec::new())).1.push(spelling);
        }
        for (key, (terminal, mut spellings)) in terminals {
            if spellings.len() > 1 {
                let name = token_name(terminal, None, true, names);
                let alternatives: Vec<_> =
                    spellings.iter().map(|it| format!("$text:{it}")).collect();
                let rule = format!(
                    "%inline {name}: &'input str -> {}",
                    alternatives.join(" | ")
                );
                (self.directives).directive(terminal.span, &Comments::default(), &rule);
                let message =
                    "LALRPOP parses only one of this terminal's patterns, and slr all of them";
                let warning = Diagnostic::warning(terminal.span, message);
                diagnostics.push(warning.help("remove any that is not meant"));
                spellings = vec![name];
            }
            self.spellings.insert(key, spellings.remove(0));
        }
    }
}

/// Every pattern of LALRPOP's lexer, and a rule that uses each symbol: a wrapper, or else the first.
fn entries(grammar: &Grammar) -> Result<(Vec<Entry>, HashMap<String, &Rule>)> {
    let (mut entries, catch_all) = match &grammar.lexer {
        Lexer::Match { entries, catch_all } => (entries.clone(), *catch_all),
        _ => (Vec::new(), Some(0)),
    };
    let terminals = entries.iter().flat_map(|it| &it.terminal);
    let mut known: HashSet<_> = terminals.map(Symbol::to_string).collect();
    let entry = |pattern: &Symbol, is_skipped: bool, rank| Entry {
        pattern: pattern.clone(),
        terminal: (!is_skipped).then(|| pattern.clone()),
        rank,
        comments: Comments::default(),
    };
    let mut users = HashMap::new();
    for rule in &grammar.rules {
        for symbol in rule.symbols() {
            if symbol.is_pattern() || matches!(symbol.kind, SymbolKind::Name(_)) {
                let user = users.entry(symbol.to_string()).or_insert(rule);
                if is_wrapper(rule) && !is_wrapper(user) {
                    *user = rule;
                }
            }
            if symbol.is_pattern() && known.insert(symbol.to_string()) {
                let undeclared = || {
                    Diagnostic::error(
                        symbol.span,
                        "the `match` block has no such terminal, and no `_`",
                    )
                };
                entries.push(entry(symbol, false, catch_all.ok_or_else(undeclared)?));
            }
        }
    }
    let mut seen = HashSet::new();
    if let Some(twin) = entries
        .iter()
        .find(|it| !seen.insert(it.pattern.to_string()))
    {
        return Err(Diagnostic::error(
            twin.pattern.span,
            "the `match` block has this pattern already",
        )
        .into());
    }
    if entries.iter().all(|it| it.terminal.is_some()) {
        entries.iter_mut().for_each(|it| it.rank += 1);
        let (kind, span) = (SymbolKind::Regex(WHITE_SPACE.into()), grammar.span);
        entries.insert(0, entry(&Symbol { kind, span }, true, 0));
    }
    Ok((entries, users))
}

/// Whether `entry` is a literal whose text goes to one of the `others`, in an earlier block.
fn is_beaten(entry: &Entry, others: &[Pattern]) -> bool {
    let mut earlier = others.iter().filter(|it| it.entry.rank < entry.rank);
    matches!(&entry.pattern.kind, SymbolKind::Literal(text)
        if earlier.any(|it| patterns::matcher(&it.regex)(text)))
}

/// No order of lines lets a regex beat a literal.
fn warn_of_beaten_literals(patterns: &[Pattern], diagnostics: &mut Vec<Diagnostic>) {
    for winner in patterns.iter().filter(|it| !is_literal(&it.entry.pattern)) {
        let matches = std::cell::LazyCell::new(|| patterns::matcher(&winner.regex));
        for Pattern { entry, role, .. } in patterns {
            if let (SymbolKind::Literal(text), Role::Literal) = (&entry.pattern.kind, role)
                && entry.rank > winner.entry.rank
                && matches(text)
            {
                let rival = written(&winner.entry.pattern);
                let message =
                    format!("LALRPOP never yields this terminal, since {rival} wins. slr does");
                let help = "remove the alternatives that use it, if they are not meant to match";
                diagnostics.push(Diagnostic::warning(entry.pattern.span, message).help(help));
            }
        }
    }
}

/// Whether `rule` has only one symbol, and so is a name for it.
fn is_wrapper(rule: &Rule) -> bool {
    rule.symbols().filter(|it| !it.is_marker()).count() == 1
}

/// A terminal's own name if it has one, which is the `sole` token's to take. A regex is named after
/// a `user` that wraps it, or else after what it matches.
fn token_name(terminal: &Symbol, user: Option<&Rule>, is_sole: bool, names: &mut Names) -> String {
    let stem = match &terminal.kind {
        SymbolKind::Name(name) if is_sole => return name.clone(),
        SymbolKind::Name(text) | SymbolKind::Literal(text) => text,
        _ => {
            let described = || patterns::describe(&source(terminal));
            let user = user.map(|it| (&*it.name.text, is_wrapper(it)));
            match user {
                Some((name, true)) => name,
                _ => described().or(user.map(|it| it.0)).unwrap_or("Any"),
            }
        }
    };
    let name = camel_case(stem);
    let suffix = if names.contains(&name) { "Token" } else { "" };
    names.fresh(&(name + suffix))
}

fn is_literal(pattern: &Symbol) -> bool {
    matches!(pattern.kind, SymbolKind::Literal(_))
}

fn is_white_space(pattern: &Symbol) -> bool {
    matches!(&pattern.kind, SymbolKind::Regex(it) if [r"\s", r"\s*", WHITE_SPACE].contains(&&**it))
}

fn source(pattern: &Symbol) -> String {
    match &pattern.kind {
        SymbolKind::Literal(text) => regex_syntax::escape(text),
        SymbolKind::Regex(source) => source.clone(),
        _ => String::new(),
    }
}

/// On one line.
fn written(pattern: &Symbol) -> String {
    match &pattern.kind {
        SymbolKind::Regex(source) if !source.contains('\n') => raw_string(source),
        _ => pattern.to_string(),
    }
}

fn raw_string(text: &str) -> String {
    if text.contains(|it: char| it.is_control() && it != '\n') || text == "\n" {
        return quote(text);
    }
    let runs = text
        .split('"')
        .skip(1)
        .map(|it| 1 + it.len() - it.trim_start_matches('#').len());
    let hashes = "#".repeat(runs.max().unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}
