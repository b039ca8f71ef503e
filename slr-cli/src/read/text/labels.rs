//! The numbers and letters that rules are labelled with, before or after them.

use std::collections::HashSet;

use super::findings::Findings;
use super::piece::{Kind, Piece, span_of, text_of};
use super::statement::{Statement, ends_alternative, rules, rules_mut};

/// What tells the label of `P: S -> a` from a rule `P` of type `S`.
pub(super) struct Labels<'a> {
    /// Whether any symbol has a value, which a type needs.
    has_values: bool,
    /// The words that stand anywhere but before a colon.
    used: HashSet<&'a str>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(pieces: &'a [Piece]) -> Self {
        let gives_value = |pair: &[Piece]| {
            pair[1].kind == Kind::Action || pair[0].is('%') && pair[1].text == "token"
        };
        let used = pieces.windows(2).filter(|pair| !pair[1].is(':'));
        let used = used.map(|pair| &pair[0]).chain(pieces.last());
        Self {
            has_values: pieces.windows(2).any(gives_value),
            used: used.filter_map(Piece::word).collect(),
        }
    }

    /// The length of a `1.`, `1-`, `(2)`, `r3:`, `Rule 4:`, `P:`, `a)` or bullet, if one starts a line here.
    pub(super) fn length(&self, line: &[Piece]) -> usize {
        let is_number = |text: &str| text.starts_with(|it: char| it.is_ascii_digit());
        let is_label = |text: &str| is_number(text.trim_start_matches(['r', 'R', 'p', 'P']));
        let text = |at: usize| line.get(at).map_or("", |piece| piece.text);
        let is_caption = |word| {
            let is_before_rule = line.get(3).is_some_and(|it| it.kind == Kind::Arrow);
            is_before_rule && (word == "P" || !self.used.contains(word))
        };
        let length = match [text(0), text(1), text(2)] {
            _ if !line[0].starts_line() => 0,
            ["(", _, ")"] | ["[", _, "]"] => 3,
            ["Rule" | "rule" | "Production", number, ":" | "." | ")"] if is_number(number) => 3,
            [whole, ".", part] if is_number(whole) && is_number(part) => {
                3 + usize::from(matches!(text(3), "." | ")"))
            }
            [number, "." | ")", "-" | ")"] if is_number(number) => 3,
            [label, ")" | ".", _] if is_label(label) || label.len() == 1 => 2,
            [number, ":" | "-" | "–" | "—" | "、", _] if is_number(number) => 2,
            [label, ":", _] if !self.has_values && (is_label(label) || is_caption(label)) => 2,
            [number, ..] if is_number(number) => 1,
            ["-" | "*" | "•", ..] => 1,
            _ => 0,
        };
        let is_on_one_line = line.iter().skip(1).take(length).all(|it| !it.starts_line());
        if is_on_one_line { length } else { 0 }
    }
}

/// The number in a label, if it has just one.
pub(super) fn number(label: &[Piece]) -> Option<usize> {
    let is_caption = |it: &&str| it.len() > 3 && it.chars().all(char::is_alphabetic);
    let mut words = label.iter().filter_map(Piece::bare).skip_while(is_caption);
    let word = words.next().filter(|_| words.next().is_none())?;
    word.trim_start_matches(['r', 'R', 'p', 'P']).parse().ok()
}

/// Drops the `(1)` after each rule or alternative, if such numbers count up through the file,
/// and tells whether they do.
pub(super) fn drop_trailing(statements: &mut [Statement]) -> bool {
    let numbers_of = |rule: &Statement| -> Vec<usize> {
        let places = 0..rule.body.len();
        places.filter_map(|at| trailing(&rule.body, at)).collect()
    };
    let numbers: Vec<_> = rules(statements).flat_map(numbers_of).collect();
    let is_labelled = numbers.len() > 1
        && numbers.is_sorted_by(|a, b| a < b)
        && rules(statements)
            .skip(1)
            .all(|it| !numbers_of(it).is_empty());
    for rule in rules_mut(statements).filter(|_| is_labelled) {
        rule.number = rule.number.or(numbers_of(rule).first().copied());
        rule.rewrite(|body, at| trailing(body, at).map(|_| (Vec::new(), 3)));
        rule.end = rule.body.last().map_or(rule.end, Piece::place_after);
    }
    is_labelled
}

pub(super) fn warn_of_trailing(statements: &[Statement], findings: &mut Findings) {
    for rule in rules(statements) {
        if let Some(at) = (0..rule.body.len()).find(|&at| trailing(&rule.body, at).is_some()) {
            let label = &rule.body[at..at + 3];
            let [open, number, close] = [0, 1, 2].map(|at| label[at].text);
            findings.warn(
                span_of(label),
                format!("`{}` is read as symbols, not as a label", text_of(label)),
                format!("remove it if it is a label, or else write `{open} {number} {close}`"),
            );
        }
    }
}

/// The number of a `(1)` or `[1]` at `at` that stands apart at the end of an alternative.
fn trailing(body: &[Piece], at: usize) -> Option<usize> {
    let [open, inside, close] = body.get(at..at + 3)? else {
        return None;
    };
    let is_label = matches!((open.text, close.text), ("(", ")") | ("[", "]"))
        && !open.touches_previous
        && inside.touches_previous
        && (ends_alternative(body, at + 3) || matches!(&body[at + 3..], [end] if end.is_any(";.")));
    number(&body[at..at + 3]).filter(|_| is_label)
}
