//! Decides whether `/` parts alternatives, as some courses write, or is a terminal.

use std::collections::{HashMap, HashSet};

use super::empty;
use super::findings::Findings;
use super::piece::{Kind, Piece};
use super::statement::{Statement, rule_names, rules, rules_mut, symbols};

pub(super) fn settle(statements: &mut [Statement], findings: &mut Findings) {
    if !symbols(statements).any(|it| it.is('/')) {
        return;
    } else if symbols(statements).any(|it| it.is('|')) {
        return warn(stray_slash(statements), findings);
    }
    let is_epsilon = |it: &Piece| it.word().is_some_and(empty::is_epsilon);
    let is_beside_epsilon =
        |pair: &[Piece]| pair.iter().any(|it| it.is('/')) && pair.iter().any(is_epsilon);
    let derives_more = productive(statements, true) > productive(statements, false);
    if derives_more || rules(statements).any(|it| it.body.windows(2).any(is_beside_epsilon)) {
        findings.assume("`/` parts alternatives");
        let pieces = rules_mut(statements).flat_map(|it| &mut it.body);
        for slash in pieces.filter(|it| it.is('/')) {
            slash.kind = Kind::sign('|');
        }
    } else {
        warn(doubtful_slash(statements), findings);
    }
}

fn warn(slash: Option<&Piece>, findings: &mut Findings) {
    if let Some(slash) = slash {
        let help = "write `|` between alternatives, or `\"/\"` for the terminal";
        findings.warn(slash.span, "`/` is read as a terminal, not as \"or\"", help);
    }
}

/// In a file that has `|` too, and no arithmetic: the first `/` between two symbols, unless one of
/// them is the rule's own name, as in `Path / name`.
fn stray_slash<'a, 'text>(statements: &'a [Statement<'text>]) -> Option<&'a Piece<'text>> {
    let is_arithmetic =
        |it: &Piece| matches!(it.quoted().unwrap_or(it.text), "*" | "×" | "+" | "-");
    if symbols(statements).any(is_arithmetic) {
        return None;
    }
    rules(statements).find_map(|rule| {
        let is_own = |it: &Piece| it.word() == rule.name.as_deref();
        let mut triples = rule
            .alternatives()
            .filter(|it| !matches!(it, [a, _, b] if is_own(a) || is_own(b)))
            .flat_map(|it| it.windows(3));
        let is_stray = |it: &&[Piece]| it[1].is('/') && it[0].is_symbol() && it[2].is_symbol();
        triples.find(is_stray).map(|it| &it[1])
    })
}

/// The first `/` that does not stand as an operator does: at an end, or where a sibling has `*`.
fn doubtful_slash<'a, 'text>(statements: &'a [Statement<'text>]) -> Option<&'a Piece<'text>> {
    let shape = |rule: &'a Statement, at| (rule.name.as_deref(), rule.body.len(), at);
    let places = |sign| {
        let all = rules(statements).flat_map(|rule| (0..rule.body.len()).map(move |at| (rule, at)));
        all.filter(move |&(rule, at)| rule.body[at].is(sign))
    };
    let products: HashSet<_> = places('*').map(|(rule, at)| shape(rule, at)).collect();
    let mut inner = places('/').filter(|&(rule, at)| at > 0 && at + 1 < rule.body.len());
    let (rule, at) = inner.find(|&(rule, at)| !products.contains(&shape(rule, at)))?;
    Some(&rule.body[at])
}

/// How many rules derive a sentence. Each alternative counts the rules that it still waits for.
fn productive(statements: &[Statement], slash_parts: bool) -> usize {
    let mut users: HashMap<&str, Vec<usize>> =
        rule_names(statements).map(|it| (it, Vec::new())).collect();
    let (mut waiting, mut ready) = (Vec::new(), Vec::new());
    for (name, rule) in rule_names(statements).zip(rules(statements)) {
        for alternative in rule.body.split(|it| slash_parts && it.is('/')) {
            let mut count = 0;
            for word in alternative.iter().filter_map(Piece::word) {
                if let Some(users) = users.get_mut(word) {
                    users.push(waiting.len());
                    count += 1;
                }
            }
            waiting.push((name, count));
            ready.extend((count == 0).then_some(name));
        }
    }
    let all = users.len();
    while let Some(name) = ready.pop() {
        for user in users.remove(name).unwrap_or_default() {
            let (head, count) = &mut waiting[user];
            *count -= 1;
            ready.extend((*count == 0).then_some(*head));
        }
    }
    all - users.len()
}
