//! The numbers and letters that rules are labelled with, before or after them.

use std::collections::HashSet;

use slr_core::notation::quote;

use super::findings::Findings;
use super::piece::{Kind, Piece, only_character, span_of, text_of};
use super::statement::{Statement, ends_alternative, rules, rules_mut, starts_alternative};

/// How many dots or dashes may lead to a label.
const LONGEST_LEADER: usize = 80;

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
        let is_number = |text: &str| {
            text.starts_with(|it: char| it.is_ascii_digit()) || circled(text).is_some()
        };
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
    circled(word).or(word.trim_start_matches(['r', 'R', 'p', 'P']).parse().ok())
}

fn circled(text: &str) -> Option<usize> {
    let character = only_character(text)?;
    Some(1 + ('①'..='⑳').position(|it| it == character)?)
}

/// Drops the `(1)` after each rule or alternative, if such numbers count up through the file,
/// and tells whether they do.
pub(super) fn drop_trailing(statements: &mut [Statement]) -> bool {
    let numbers_of = |rule: &Statement| -> Vec<usize> {
        let labels = (0..rule.body.len()).filter_map(|at| trailing(&rule.body, at));
        let mut ends: Vec<_> = labels.map(|it| (span_of(it).end, number(it))).collect();
        // A label is found both with its leader and without.
        ends.dedup();
        ends.into_iter().filter_map(|it| it.1).collect()
    };
    let numbers: Vec<_> = rules(statements).flat_map(numbers_of).collect();
    let is_labelled = numbers.len() > 1
        && numbers.is_sorted_by(|a, b| a < b)
        && rules(statements)
            .skip(1)
            .all(|it| !numbers_of(it).is_empty());
    for rule in rules_mut(statements).filter(|_| is_labelled) {
        rule.number = rule.number.or(numbers_of(rule).first().copied());
        rule.rewrite(|body, at| trailing(body, at).map(|it| (Vec::new(), it.len())));
        rule.end = rule.body.last().map_or(rule.end, Piece::place_after);
    }
    is_labelled
}

/// Warns of what looks like a label after a rule, in a file where it was not dropped.
pub(super) fn warn_of_trailing(statements: &[Statement], findings: &mut Findings) {
    let mut warn = |label: &[Piece], symbols: String| {
        let message = format!("`{}` is read as symbols, not as a label", text_of(label));
        let help = format!("remove it if it is a label, or else write `{symbols}`");
        findings.warn(span_of(label), message, help);
    };
    for body in rules(statements).map(|it| &it.body) {
        let mut labels = (0..body.len()).filter_map(|at| trailing(body, at));
        if let Some(label @ [open, number, close]) = labels.find(|it| it.len() == 3) {
            warn(
                label,
                format!("{} {} {}", open.text, number.text, close.text),
            );
        }
    }
    let counted: Option<Vec<_>> = rules(statements).map(|it| last_number(&it.body)).collect();
    if let Some(all @ [(1, first), _, _, ..]) = counted.as_deref()
        && all.windows(2).all(|pair| pair[0].0 + 1 == pair[1].0)
    {
        let quoted: Vec<_> = first.iter().map(|it| quote(it.text)).collect();
        warn(first, quoted.join(" "));
    }
}

/// The number that ends a rule after other symbols, as in `a S 1`, `a S #1` and `a S {1}`.
fn last_number<'a, 'text>(body: &'a [Piece<'text>]) -> Option<(usize, &'a [Piece<'text>])> {
    let length = match body {
        [.., open, _, close] if (open.text, close.text) == ("{", "}") => 3,
        [.., hash, _] if hash.is('#') => 2,
        _ => 1,
    };
    let at = body.len().checked_sub(length)?;
    let number = number(&body[at..]).filter(|_| !starts_alternative(body, at))?;
    Some((number, &body[at..]))
}

/// A `(1)`, `[1]` or `①` at `at`, after any leader of dots or dashes, that stands apart at the end
/// of an alternative.
fn trailing<'a, 'text>(body: &'a [Piece<'text>], at: usize) -> Option<&'a [Piece<'text>]> {
    let rest = &body[at..];
    let leader = rest
        .iter()
        .take(LONGEST_LEADER)
        .take_while(|it| it.touches_previous || it.span == rest[0].span);
    let leader = match leader.take_while(|it| it.is_any(".-…–—")).count() {
        1 | 2 if !rest[0].is('…') => return None,
        length => length,
    };
    let length = match &rest[leader..] {
        [number, ..] if circled(number.text).is_some() => leader + 1,
        [open, inside, close, ..]
            if matches!((open.text, close.text), ("(", ")") | ("[", "]"))
                && inside.touches_previous =>
        {
            leader + 3
        }
        _ => return None,
    };
    let is_last =
        ends_alternative(rest, length) || matches!(&rest[length..], [end] if end.is_any(";."));
    (is_last && !rest[0].touches_previous && number(&rest[..length]).is_some())
        .then(|| &rest[..length])
}
