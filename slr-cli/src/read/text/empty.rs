//! The many ways to write the empty string.

use std::collections::{HashMap, HashSet};

use super::findings::Findings;
use super::piece::{Kind, Piece, Style, span_of, text_of};
use super::statement::{
    Statement, declared, ends_alternative, is_alone, rule_names, rules, rules_mut,
    starts_alternative, symbols,
};

/// What stands for the empty string when it is a whole alternative. Most are look-alikes of `ε`.
const EPSILONS: &str = "ε ϵ ɛ є ∈ ∊ ℇ 𝜀 𝜖 𝛆 𝛜 𝜺 𝝐 λ 𝜆 \u{f065} eps epsilon varepsilon lambda \
    <empty> <epsilon> <eps> <ε> <lambda> \"\" '' “”";

/// What some write for it, and others for a terminal.
const DOUBTFUL: &str =
    "# @ € £ ∅ ø φ ϕ ξ э _ e empty null nil nothing none vazio vacio vide <null>";

/// The same, except in a rule that lists operators.
const DOUBTFUL_OPERATORS: &str = "~^&!%?";

pub(super) fn is_epsilon(text: &str) -> bool {
    is_among(EPSILONS, text)
}

pub(super) fn may_be_meant_by(text: &str) -> bool {
    is_epsilon(text) || is_among(DOUBTFUL, text)
}

fn is_among(spellings: &str, text: &str) -> bool {
    let text = text.to_lowercase();
    spellings.split(' ').any(|it| it == text)
}

/// Decides whether the `|` that starts the line below an arrow follows an empty alternative, or is
/// only there to line the alternatives up.
pub(super) fn settle_leading_bars(
    text: &str,
    statements: &mut [Statement],
    style: Style,
    findings: &mut Findings,
) {
    let has_leading_bar = |rule: &Statement| match (&rule.arrow, &rule.body[..]) {
        (Some(arrow), [bar, _, ..]) if bar.is('|') && bar.starts_line() => {
            // A comment there says that the alternative is empty.
            text[arrow.span.end..bar.span.start].trim().is_empty() && !rule.uses_notation()
        }
        _ => false,
    };
    let has_lines = |rule: &&Statement| rule.body.iter().any(|it| it.is('|') && it.starts_line());
    let count = rules(statements).filter(|it| has_leading_bar(it)).count();
    let is_habit = style == Style::Ebnf && count * 2 > rules(statements).filter(has_lines).count();
    for rule in rules_mut(statements).filter(|it| has_leading_bar(it)) {
        if is_habit {
            findings.assume("a `|` before a rule's first alternative means nothing");
            rule.body.remove(0);
        } else {
            let message = "an empty alternative is read before this `|`";
            findings.warn(
                rule.body[0].span,
                message,
                "write `ε |` to say so, or else remove it",
            );
        }
    }
}

/// Spells each empty alternative `ε`, and warns of those that may be meant as one.
pub(super) fn mark(statements: &mut [Statement], findings: &mut Findings) {
    let usage = Usage::of(statements);
    // Only a language that has other comparisons would have `<>`.
    let compares =
        symbols(statements).any(|it| matches!(it.quoted().unwrap_or(it.text), "=" | "<="));
    let start = rule_names(statements).next().map(String::from);
    for rule in rules_mut(statements) {
        let (is_start, lists_signs) = (rule.name == start, usage.lists_signs(rule));
        let alternatives = usage.alternatives(rule);
        rule.rewrite(|body, at| {
            let piece = &body[at];
            let epsilon = |length| {
                let (kind, span) = (Kind::word("ε"), span_of(&body[at..at + length]));
                Some((
                    vec![Piece {
                        kind,
                        span,
                        ..*piece
                    }],
                    length,
                ))
            };
            let name = piece.word().unwrap_or(piece.text);
            if is_empty_angles(body, at) && !lists_signs && !usage.among_symbols.contains("<") {
                if alternatives > 1 || !compares {
                    findings.assume("`<>` is the empty string");
                    return epsilon(2);
                }
                warn_of_terminal("<>", &body[at..at + 2], findings);
            } else if let Some(word) =
                bracketed(body, at).filter(|it| !usage.declared.contains(*it))
            {
                let pieces = &body[at..at + 3];
                if is_epsilon(word) || is_epsilon(&text_of(pieces)) {
                    findings.assume(format!("`{}` is the empty string", text_of(pieces)));
                    return epsilon(3);
                } else if is_among("empty nothing", word) {
                    let written = text_of(pieces);
                    findings.warn(
                        span_of(pieces),
                        format!("`{written}` is not read as the empty string"),
                        format!("write `ε` for the empty string, or `\"{word}\"` for a terminal"),
                    );
                }
            } else if piece.is('$') && is_alone(body, at) {
                let message = "`$` is read as the empty string, not as a terminal";
                findings.warn(
                    piece.span,
                    message,
                    "write `ε` to say so, or `\"$\"` for a terminal",
                );
                return epsilon(1);
            } else if piece.is('$') && is_start && ends_alternative(body, at + 1) {
                let message = "`$` is left out: the end of input is always added";
                findings.warn(
                    piece.span,
                    message,
                    "remove it, or write `\"$\"` for a terminal",
                );
                return Some((Vec::new(), 1));
            } else if is_alone(body, at) && !usage.declared.contains(name) {
                if is_epsilon(name) {
                    return epsilon(1);
                } else if usage.is_doubtful(name, alternatives, lists_signs) {
                    warn_of_terminal(name, &body[at..=at], findings);
                }
            }
            None
        });
    }
}

/// The word of a whole alternative like `(empty)`.
fn bracketed<'a>(body: &'a [Piece], at: usize) -> Option<&'a str> {
    let [open, word, close] = body.get(at..at + 3)? else {
        return None;
    };
    let is_bracketed = matches!(
        (open.text, close.text),
        ("(", ")") | ("[", "]") | ("<", ">")
    ) && word.touches_previous
        && starts_alternative(body, at)
        && ends_alternative(body, at + 3);
    word.word().filter(|_| is_bracketed)
}

fn is_empty_angles(body: &[Piece], at: usize) -> bool {
    let is_closed = body.get(at + 1).is_some_and(|it| it.is('>'));
    body[at].is('<') && is_closed && starts_alternative(body, at) && ends_alternative(body, at + 2)
}

fn warn_of_terminal(name: &str, pieces: &[Piece], findings: &mut Findings) {
    findings.warn(
        span_of(pieces),
        format!("`{name}` is read as a terminal, not as the empty string"),
        format!("write `ε` for the empty string, or `\"{name}\"` for the terminal"),
    );
}

/// How the rest of the file uses its symbols.
struct Usage {
    declared: HashSet<String>,
    /// What stands in an alternative with other symbols.
    among_symbols: HashSet<String>,
    /// What is a whole alternative.
    alone: HashSet<String>,
    /// For each rule: its alternatives, and how many of them are only signs.
    counts: HashMap<String, (usize, usize)>,
}

impl Usage {
    fn of(statements: &[Statement]) -> Self {
        let mut usage = Self {
            declared: declared(statements),
            among_symbols: HashSet::new(),
            alone: HashSet::new(),
            counts: HashMap::new(),
        };
        for (name, rule) in rule_names(statements).zip(rules(statements)) {
            let (all, of_signs) = usage.counts.entry(name.into()).or_default();
            for alternative in rule.alternatives() {
                let is_signs =
                    !alternative.is_empty() && alternative.iter().all(|it| it.sign().is_some());
                *all += 1;
                *of_signs += usize::from(is_signs);
                let is_alone = alternative.len() == 1 || is_signs;
                let set = if is_alone {
                    &mut usage.alone
                } else {
                    &mut usage.among_symbols
                };
                // A `<` counts only as the start of `<>`.
                let counts = |at: &usize| {
                    !alternative[*at].is('<')
                        || alternative.get(at + 1).is_some_and(|it| it.is('>'))
                };
                set.extend(
                    (0..alternative.len())
                        .filter(counts)
                        .map(|at| alternative[at].text.to_owned()),
                );
            }
        }
        usage
    }

    fn count(&self, rule: &Statement) -> (usize, usize) {
        let counts = rule.name.as_ref().and_then(|it| self.counts.get(it));
        counts.copied().unwrap_or_default()
    }

    fn alternatives(&self, rule: &Statement) -> usize {
        self.count(rule).0
    }

    /// Whether the rule is like `Relation -> < | <> | >`.
    fn lists_signs(&self, rule: &Statement) -> bool {
        self.count(rule).1 > 1
    }

    fn is_doubtful(&self, name: &str, alternatives: usize, lists_signs: bool) -> bool {
        let has = |it: &str| self.alone.contains(it) || self.alone.contains(&it.to_uppercase());
        match &*name.to_lowercase() {
            "e" => name == "e" && !(has("d") && has("f")),
            // Among many alternatives, or where there is a `true`, these are constants.
            "null" | "nil" | "none" => !has("true") && alternatives <= 5,
            "_" => !has("z"),
            name if name.len() == 1 && DOUBTFUL_OPERATORS.contains(name) => {
                !lists_signs && !self.among_symbols.contains(name)
            }
            name => is_among(DOUBTFUL, name),
        }
    }
}
