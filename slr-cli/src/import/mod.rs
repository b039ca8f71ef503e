//! Writes a yacc grammar in the macro's notation, production for production.
//!
//! The macro warns of what is unused, so such tokens, precedences and rules are left out.

mod spelling;

use std::collections::{HashMap, HashSet};

use slr_core::lr::ConflictCounts;
use slr_core::values::diagnostic::Span;
use slr_core::values::grammar::{Algorithm, Associativity, Production};
use slr_core::values::syntax::{Alternative, DirectiveKind, Element, Rule, Symbol, SymbolKind};

use self::spelling::Spelling;
use crate::job::Loaded;
use crate::print::escape::visible;

const LINE_WIDTH: usize = 100;

pub(crate) struct Translation<'a> {
    loaded: &'a Loaded,
    origin: String,
    algorithm: Algorithm,
    spelling: Spelling<'a>,
    /// The productions that lowering kept, by where they were written.
    kept: HashMap<Span, &'a Production>,
}

impl<'a> Translation<'a> {
    pub(crate) fn new(loaded: &'a Loaded, path: &str, algorithm: Algorithm) -> Self {
        let name = std::path::Path::new(path).file_name().unwrap_or_default();
        Self {
            loaded,
            origin: visible(&name.to_string_lossy()),
            algorithm,
            spelling: Spelling::new(&loaded.file),
            kept: loaded
                .grammar
                .productions
                .iter()
                .map(|it| (it.span, it))
                .collect(),
        }
    }

    /// A whole Rust file that accepts this many conflicts.
    pub(crate) fn rust(&self, conflicts: ConflictCounts) -> String {
        let mut settings = format!("    %algorithm {};\n", self.algorithm.keyword());
        for (word, count) in [
            ("expect", conflicts.shift_reduce),
            ("expect_rr", conflicts.reduce_reduce),
        ] {
            if count > 0 {
                settings += &format!("    %{word} {count};\n");
            }
        }
        let mut paragraphs = vec![settings, self.tokens(), self.precedence_lines()];
        paragraphs.extend(self.rules());
        paragraphs.retain(|it| !it.is_empty());
        format!(
            "// Imported from {}, without its code.\n\
             // A token matches its own name until it is given a pattern: \
             `%token NUM = r\"[0-9]+\";`\n\
             \n\
             slr::slr_grammar! {{\n{}}}\n",
            self.origin,
            paragraphs.join("\n")
        )
    }

    fn tokens(&self) -> String {
        let mut used = self.spelled(self.alternatives().flat_map(symbols));
        let declared = self
            .loaded
            .file
            .directives
            .iter()
            .filter_map(|it| match &it.kind {
                DirectiveKind::Token(declaration) => Some(&declaration.symbol),
                _ => None,
            });
        let ends = self
            .alternatives()
            .flat_map(symbols)
            .filter(|it| matches!(it.kind, SymbolKind::End));
        let named = declared.chain(ends).map(|it| self.spelling.symbol(it));
        named
            .filter(|it| used.remove(it))
            .map(|it| format!("    %token {it};\n"))
            .collect()
    }

    fn precedence_lines(&self) -> String {
        let ranks = self.alternatives().filter_map(|it| self.rank(it));
        let used = self.spelled(self.alternatives().flat_map(symbols).chain(ranks));
        let lines = self.loaded.file.directives.iter().filter_map(|directive| {
            let DirectiveKind::Precedence(associativity, symbols) = &directive.kind else {
                return None;
            };
            let word = match associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                Associativity::Undecided => "precedence",
            };
            let names = symbols.iter().map(|it| self.spelling.symbol(it));
            let names: Vec<_> = names.filter(|it| used.contains(it)).collect();
            (!names.is_empty()).then(|| wrapped(&format!("    %{word}"), names) + ";\n")
        });
        lines.collect()
    }

    fn rules(&self) -> Vec<String> {
        let grammar = &self.loaded.grammar;
        let mut starts: HashSet<_> = grammar
            .starts
            .iter()
            .map(|it| &grammar.rules[it.rule].name)
            .collect();
        let rules = self.rules_in_order().into_iter().filter_map(|rule| {
            let kept = rule
                .alternatives
                .iter()
                .filter(|it| self.kept.contains_key(&it.span));
            let mut bodies = kept.map(|it| self.body(it)).peekable();
            let first = bodies.next()?;
            let visibility = if starts.remove(&rule.name.text) {
                "pub "
            } else {
                ""
            };
            let head = format!("    {visibility}{}", self.spelling.word(&rule.name.text));
            if bodies.peek().is_none() {
                return Some(wrapped(&format!("{head} ->"), first) + ";\n");
            }
            let rest: String = bodies.map(|it| wrapped("\n         |", it)).collect();
            Some(format!("{head}{}{rest};\n", wrapped("\n        ->", first)))
        });
        rules.collect()
    }

    /// `parse` reads the first `pub` rule, so the first `%start` moves ahead of the others.
    fn rules_in_order(&self) -> Vec<&'a Rule> {
        let Loaded { file, grammar, .. } = self.loaded;
        let mut rules: Vec<&Rule> = file.rules.iter().collect();
        let names = grammar.starts.iter().map(|it| &grammar.rules[it.rule].name);
        let is_kept = |it: &Alternative| self.kept.contains_key(&it.span);
        let place = |name: &String| {
            let is_named = |it: &&Rule| it.name.text == *name;
            (rules.iter()).position(|it| is_named(it) && it.alternatives.iter().any(is_kept))
        };
        let places: Vec<usize> = names.filter_map(place).collect();
        if let (Some(&first), Some(&earliest)) = (places.first(), places.iter().min()) {
            rules[earliest..=first].rotate_right(1);
        }
        rules
    }

    /// The yacc file's productions, in the order in which they are written out.
    pub(crate) fn productions(&self) -> Vec<&'a Production> {
        let rules = self.rules_in_order().into_iter();
        let alternatives = rules.flat_map(|it| &it.alternatives);
        (alternatives.filter_map(|it| self.kept.get(&it.span).copied())).collect()
    }

    fn body(&self, alternative: &Alternative) -> Vec<String> {
        let mut words: Vec<_> = symbols(alternative)
            .map(|it| self.spelling.symbol(it))
            .collect();
        if words.is_empty() {
            words.push("%empty".into());
        }
        let rank = self.rank(alternative).map(|it| self.spelling.symbol(it));
        words.extend(rank.map(|it| format!("%prec {it}")));
        words
    }

    /// What follows `%prec`, if that has a precedence.
    fn rank<'b>(&self, alternative: &'b Alternative) -> Option<&'b Symbol> {
        self.kept[&alternative.span]
            .precedence
            .and(alternative.precedence.as_ref())
    }

    fn alternatives(&self) -> impl Iterator<Item = &'a Alternative> {
        let all = self
            .loaded
            .file
            .rules
            .iter()
            .flat_map(|it| &it.alternatives);
        all.filter(|it| self.kept.contains_key(&it.span))
    }

    fn spelled(&self, symbols: impl Iterator<Item = &'a Symbol>) -> HashSet<String> {
        symbols.map(|it| self.spelling.symbol(it)).collect()
    }
}

fn symbols(alternative: &Alternative) -> impl Iterator<Item = &Symbol> {
    alternative
        .elements
        .iter()
        .filter_map(|element| match element {
            Element::Symbol(_, symbol) => Some(symbol),
            Element::Repetition(_) => None,
        })
}

fn wrapped(start: &str, words: Vec<String>) -> String {
    const HANGING: &str = "\n          ";
    let (mut text, mut column) = (start.to_owned(), start.len());
    for word in words {
        if column + word.len() + 2 > LINE_WIDTH && column > HANGING.len() {
            text += HANGING;
            column = HANGING.len();
        }
        text.push(' ');
        text += &word;
        column += word.len() + 1;
    }
    text
}
