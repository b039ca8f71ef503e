//! Decides which of the words that head no rule are terminals.

use std::collections::{HashMap, HashSet};

use slr_core::util::suggest::{closest, one_edit_apart};

use super::findings::{Findings, listed};
use super::piece::{Kind, Piece, Style, only_character};
use super::statement::{Statement, declared, rule_names, rules, rules_mut, symbols};

/// How many words are compared with every rule's name. Any more are left for lowering to refuse.
const MAX_COMPARED: usize = 2000;

/// The text of each word that is to be spelled as a literal.
pub(super) type Terminals = HashMap<String, String>;

pub(super) fn terminals(
    statements: &mut [Statement],
    style: Style,
    findings: &mut Findings,
) -> Terminals {
    let declared = declared(statements);
    drop_spare_angles(statements, &declared, findings);
    let statements = &*statements;
    // There any bare word is a terminal.
    let is_bnf = rule_names(statements).all(|name| name.starts_with('<'));
    // There tokens are declared, as in the macro.
    let is_typed = rules(statements).any(Statement::has_action);
    let names = Names::new(statements);
    let quoted: HashSet<_> = symbols(statements).filter_map(Piece::quoted).collect();
    // The `if` of `<if> ::= if ...` is no slip.
    let keywords = words(statements).filter(|(rule, _, word)| unangled(rule) == Some(word));
    let keywords: HashSet<_> = keywords.map(|it| it.2).collect();
    let (mut terminals, mut noted, mut seen) = (Terminals::new(), Vec::new(), HashSet::new());
    for (rule, piece, word) in words(statements) {
        if declared.contains(word) || word == "ε" || !seen.insert(word) {
            continue;
        }
        if style == Style::Ebnf && quoted.contains(word) {
            findings.warn(
                piece.span,
                format!("`{word}` has no rule: it is read as the same terminal as `\"{word}\"`"),
                format!("write `\"{word}\"` if it is, or else rename it"),
            );
        }
        let angled = format!("<{word}>");
        if declared.contains(&angled) && !keywords.contains(word) {
            findings.warn(
                piece.span,
                format!("`{word}` is read as a terminal, but there is a rule `{angled}`"),
                format!("write `{angled}` for the rule, or `\"{word}\"` for the terminal"),
            );
        }
        let may_compare = seen.len() <= MAX_COMPARED;
        if let Some(inside) = unangled(word) {
            let message = format!("`{word}` has no rule: it is read as the terminal `{inside}`");
            let meant = may_compare
                .then(|| closest(word, names.all.iter().copied()))
                .flatten();
            let guess = meant.map_or("add its rule".into(), |it| {
                format!("did you mean `{it}`? If not, add its rule")
            });
            findings.warn(
                piece.span,
                message,
                format!("{guess}, or write `\"{inside}\"`"),
            );
            terminals.insert(word.into(), inside.into());
        } else if !word.contains(char::is_uppercase) {
            noted.extend((style == Style::Ebnf && !is_bnf).then_some(word));
        } else if is_bnf {
            terminals.insert(word.into(), word.into());
        } else if !is_typed && may_compare && !names.is_slip(word, rule) {
            terminals.insert(word.into(), word.into());
            noted.push(word);
        }
    }
    if !noted.is_empty() {
        findings.note(format!(
            "these head no rule, and are read as terminals: {}",
            listed(&noted)
        ));
    }
    terminals
}

/// The words that stand as symbols, each with the name of its rule.
fn words<'a>(
    statements: &'a [Statement],
) -> impl Iterator<Item = (&'a str, &'a Piece<'a>, &'a str)> {
    rule_names(statements)
        .zip(rules(statements))
        .flat_map(|(name, rule)| {
            let body = &rule.body;
            let follows_notation = move |at: usize| {
                let is_touched = at > 0 && body[at].touches_previous && body[at - 1].is_any("%$");
                is_touched || at > 1 && body[at - 2].is('%') && body[at - 1].text == "prec"
            };
            let pieces = body
                .iter()
                .enumerate()
                .filter(move |it| !follows_notation(it.0));
            pieces.filter_map(move |(_, piece)| Some((name, piece, piece.word()?)))
        })
}

fn unangled(word: &str) -> Option<&str> {
    word.strip_prefix('<')?.strip_suffix('>')
}

/// Some files head a rule `term` and use it as `<term>`.
fn drop_spare_angles(
    statements: &mut [Statement],
    declared: &HashSet<String>,
    findings: &mut Findings,
) {
    for piece in rules_mut(statements).flat_map(|it| &mut it.body) {
        let inside = piece
            .word()
            .filter(|it| !declared.contains(*it))
            .and_then(unangled);
        if let Some(name) = inside.filter(|it| declared.contains(*it)) {
            findings.assume("`<name>` is the rule `name`");
            piece.kind = Kind::word(name);
        }
    }
}

/// The names of the rules.
struct Names<'a> {
    all: Vec<&'a str>,
    used: HashSet<&'a str>,
}

impl<'a> Names<'a> {
    fn new(statements: &'a [Statement]) -> Self {
        let mut seen = HashSet::new();
        let all: Vec<_> = rule_names(statements)
            .filter(|it| seen.insert(*it))
            .collect();
        let used = symbols(statements).filter_map(Piece::word);
        Self {
            used: used.chain(all.first().copied()).collect(),
            all,
        }
    }

    /// Whether `word`, in the rule `user`, is more likely a mistake than a terminal.
    fn is_slip(&self, word: &str, user: &str) -> bool {
        let is_letter = |it: &str| only_character(it.trim_end_matches('\'')).is_some();
        word.ends_with('\'')
            || is_letter(word)
                && self.all.iter().filter(|it| is_letter(it)).count() * 4 >= self.all.len()
            || self
                .all
                .iter()
                .any(|name| self.is_near_miss(word, name, user))
            || self.runs_together(word)
    }

    fn is_near_miss(&self, word: &str, name: &str, user: &str) -> bool {
        let is_capitals = |it: &str| !it.contains(char::is_lowercase);
        let is_recased = word.eq_ignore_ascii_case(name);
        if is_capitals(word) != is_capitals(name) {
            // `NUMBER` beside a rule `number` is its token, unless nothing else uses the rule.
            return is_recased && name != user && !self.used.contains(name);
        }
        // `string -> String`, `Ident -> Id`
        if name == user && (is_recased || is_capitals(word) && word.len() < 5) {
            return false;
        }
        is_recased || word.len() > 2 && is_one_slip_from(word, name)
    }

    /// Whether it is like `aSb` or `TermRest`: rules' names, with at most a few letters between.
    fn runs_together(&self, word: &str) -> bool {
        let (mut rest, mut loose) = (word, 0);
        while let Some(first) = rest.chars().next() {
            let names = self
                .all
                .iter()
                .filter(|it| it.starts_with(char::is_uppercase) && rest.starts_with(**it));
            let length = names.map(|it| it.len()).max();
            loose = if length.is_some() { 0 } else { loose + 1 };
            if loose > 2 || length.is_none() && first.is_uppercase() {
                return false;
            }
            rest = &rest[length.unwrap_or(first.len_utf8())..];
        }
        true
    }
}

fn is_one_slip_from(word: &str, name: &str) -> bool {
    let letters = |it: &str| it.to_lowercase().chars().collect::<Vec<_>>();
    word.len().abs_diff(name.len()) <= 4 && one_edit_apart(&letters(word), &letters(name))
}
