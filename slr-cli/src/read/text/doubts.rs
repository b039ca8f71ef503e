//! Warns of what a file without EBNF has as terminals, but may have meant otherwise.

use std::collections::HashSet;

use slr_core::notation::quote;
use slr_core::values::diagnostic::Diagnostic;

use super::findings::Findings;
use super::piece::{Piece, span_of, text_of};
use super::ranges::ellipsis_length;
use super::scan::has_usual_range;
use super::statement::{Statement, declared, ends_alternative, rules, starts_alternative, symbols};

/// How many pieces are searched for the bracket that closes one.
const LONGEST_GROUP: usize = 100;

pub(super) fn warn(statements: &[Statement], findings: &mut Findings) {
    let is_typed = rules(statements).any(Statement::has_action);
    let mut arrows = rules(statements).filter_map(|it| it.arrow.as_ref());
    // Whoever has rewritten one doubtful place as `$( ... )` must still hear of the next.
    let is_notation = is_typed
        || rules(statements).any(Statement::uses_notation)
            && arrows.clone().all(|it| it.text == "->");
    let is_quoted = |it: &Piece| {
        it.text.starts_with(['"', '\'', '“', '‘']) && it.quoted().is_some_and(is_freely_quoted)
    };
    let doubts = Doubts {
        declared: declared(statements),
        is_like_ebnf: arrows.any(|it| it.is_definition_sign())
            || !is_notation && symbols(statements).any(is_quoted),
        is_notation,
        has_bar: symbols(statements).filter(|it| it.is('|')).count()
            > 2 * rules(statements).map(double_bars).sum::<usize>(),
        has_signs: symbols(statements).any(|it| it.sign().is_some() && !it.is('|')),
    };
    for rule in rules(statements) {
        for at in 0..rule.body.len() {
            warn_of_hash(&rule.body, at, findings);
            doubts.hyphen(&rule.body, at, findings);
            if !is_typed {
                doubts.bracket(rule, at, findings);
            }
            if !is_notation {
                doubts.angles(&rule.body, at, findings);
                doubts.double_bar(&rule.body, at, findings);
                doubts.remark(&rule.body, at, findings);
                warn_of_backslash(&rule.body, at, findings);
                warn_of_operator(&rule.body, at, findings);
                warn_of_ellipsis(&rule.body, at, findings);
            }
        }
    }
}

/// Whether a file quotes this by habit: the notation has no other way to write the rest.
pub(super) fn is_freely_quoted(literal: &str) -> bool {
    let needs_quotes = ["->", "=>", "//", "/*"]
        .iter()
        .any(|it| literal.contains(it));
    !needs_quotes
        && !literal.contains(['|', ';', '$', '"', '\'', '\\', '\n', '#'])
        && !literal.is_empty()
}

struct Doubts {
    declared: HashSet<String>,
    /// Whether the file has EBNF's arrow, or quotes some of its terminals.
    is_like_ebnf: bool,
    is_notation: bool,
    /// Whether any punctuation other than brackets is a bare terminal.
    has_signs: bool,
    /// Whether it has a `|` that is not half of `||`.
    has_bar: bool,
}

impl Doubts {
    fn hyphen(&self, body: &[Piece], at: usize, findings: &mut Findings) {
        let Some(pieces @ [left, hyphen, right]) = body.get(at..at + 3) else {
            return;
        };
        let (Some(a), Some(b)) = (left.word(), right.word()) else {
            return;
        };
        let is_joined = hyphen.is('-') && hyphen.touches_previous && right.touches_previous;
        let is_operand = |it: &str| it.chars().count() == 1 || self.declared.contains(it);
        if is_joined && !(is_operand(a) && is_operand(b)) && a != b {
            findings.warn(
                span_of(pieces),
                format!("`{a}-{b}` is read as three symbols, since no rule has that name"),
                format!("write `\"{a}-{b}\"` for one terminal, or `{a} - {b}` for three"),
            );
        }
    }

    fn is_rule(&self, piece: &Piece) -> bool {
        piece.word().is_some_and(|it| self.declared.contains(it))
    }

    /// In a file whose rules are headed without them.
    fn angles(&self, body: &[Piece], at: usize, findings: &mut Findings) {
        if let Some(pieces @ [open, name, close]) = body.get(at..at + 3)
            && open.is('<')
            && close.is('>')
            && name.touches_previous
            && close.touches_previous
            && !(open.touches_previous && at > 0 && body[at - 1].word().is_some())
            && let Some(name) = name.word().filter(|it| it.len() > 1)
        {
            findings.warn(
                span_of(pieces),
                format!("`<{name}>` is read as three symbols, since no rule is headed in brackets"),
                format!("write `{name}` for one, or `< {name} >` for three"),
            );
        }
    }

    fn double_bar(&self, body: &[Piece], at: usize, findings: &mut Findings) {
        if let Some([before, first, second, after]) = body.get(at..at + 4)
            && !self.has_bar
            && is_double_bar(first, second)
            && !(self.is_rule(before) && self.is_rule(after))
        {
            let help = "write `|` between alternatives, or `\"||\"` for the terminal";
            findings.warn(
                first.span.to(second.span),
                "`||` is read as a terminal, not as \"or\"",
                help,
            );
        }
    }

    /// Words that stand well apart after a sign that starts a comment in some language.
    fn remark(&self, body: &[Piece], at: usize, findings: &mut Findings) {
        let (sign, rest) = (&body[at], &body[at + 1..]);
        let is_apart = at > 0 && !sign.starts_line() && sign.span.start > body[at - 1].span.end + 1;
        let is_repeated = |it: &Piece| it.text == sign.text && it.touches_previous;
        let is_doubled = sign.is_any("-%") && rest.first().is_some_and(is_repeated);
        let is_prose = |it: &Piece| {
            it.word().is_some_and(|it| it.len() > 1) && !self.is_rule(it) && !it.starts_line()
        };
        let words = rest
            .iter()
            .skip(is_doubled.into())
            .take(2)
            .filter(|it| is_prose(it));
        let mut line = rest.iter().take(4).take_while(|it| !it.starts_line());
        let is_one_word = !starts_alternative(body, at)
            && line.clone().count() == 1 + usize::from(is_doubled || sign.text == "(")
            && line.any(|it| is_prose(it) && it.text.len() > 3);
        let is_mark = is_doubled || is_apart && matches!(sign.text, "%" | ";" | "(");
        if is_mark && (words.count() == 2 || is_one_word) {
            let help = "start a comment with `//`, or quote the sign if it is a terminal";
            findings.warn(
                sign.span,
                "this is read as terminals, not as a comment",
                help,
            );
        }
    }

    fn bracket(&self, rule: &Statement, at: usize, findings: &mut Findings) {
        let body = &rule.body;
        let (closer, meaning, operator) = match body[at].text {
            "[" => ("]", "an option", '?'),
            "{" => ("}", "a repetition", '*'),
            "(" => (")", "a comment", ' '),
            _ => return,
        };
        let mut after = body[at + 1..].iter().take(LONGEST_GROUP);
        let Some(length) = after.position(|it| it.text == closer).filter(|&it| it > 0) else {
            return;
        };
        let (whole, inside) = (&body[at..at + length + 2], &body[at + 1..=at + length]);
        let written = text_of(inside);
        if closer == ")" {
            if length > 2
                && !self.is_notation
                && written.starts_with('*')
                && written.ends_with('*')
                && inside[0].touches_previous
            {
                let message = "`(* ... *)` is read as terminals, not as a comment";
                findings.warn(
                    span_of(whole),
                    message,
                    "write `/* ... */` for a comment, or `( *` for terminals",
                );
            }
        } else if closer == "]"
            && !self.is_notation
            && (has_usual_range(&written) || written.starts_with('^'))
            && !written.contains(' ')
        {
            findings.report(class_error(body, at, length + 2));
        } else if self.is_like_ebnf || self.is_used_as_ebnf(rule, at, inside) {
            let opener = body[at].text;
            findings.warn(
                body[at].span,
                format!("`{opener}` is read as a terminal, not as EBNF"),
                format!(
                    "write `$( ... ){operator}` for {meaning}, or `\"{opener}\"` and `\"{closer}\"` \
                     for terminals"
                ),
            );
        }
    }

    /// Whether brackets stand as in `term { + term }` or `[ else stmt ]`.
    fn is_used_as_ebnf(&self, rule: &Statement, at: usize, inside: &[Piece]) -> bool {
        let before = at.checked_sub(1).map(|it| rule.body[it].text);
        let repeats = inside.len() > 1 && before == inside.last().map(|it| it.text);
        let is_led = inside.len() > 1 && matches!(inside[0].text, "else" | "ELSE" | ",");
        let name = rule.name.as_deref();
        let is_nesting =
            inside.iter().any(|it| it.word() == name) || name.is_some_and(|it| it.len() < 3);
        repeats || is_led || !self.has_signs && !is_nesting && !self.is_notation
    }
}

fn is_double_bar(first: &Piece, second: &Piece) -> bool {
    first.is('|') && second.is('|') && second.touches_previous
}

fn double_bars(rule: &Statement) -> usize {
    rule.body
        .windows(2)
        .filter(|it| is_double_bar(&it[0], &it[1]))
        .count()
}

fn warn_of_backslash(body: &[Piece], at: usize, findings: &mut Findings) {
    if body[at].is('\\') && body.get(at + 1).is_some_and(|it| it.touches_previous) {
        let help = "remove it and quote what it escapes, or write `\"\\\\\"` for the terminal";
        findings.warn(
            body[at].span,
            "`\\` is read as a terminal, not as an escape",
            help,
        );
    }
}

fn class_error(body: &[Piece], at: usize, mut length: usize) -> Diagnostic {
    length += usize::from(
        body.get(at + length)
            .is_some_and(|it| it.touches_previous && it.is('+')),
    );
    let class = &body[at..at + length];
    let message = "this class is not read as one, since the file's other signs are terminals";
    let help = format!(
        "add the line `%token Name = r{};`, and write `Name` here",
        raw(&text_of(class))
    );
    Diagnostic::error(span_of(class), message).help(help)
}

fn raw(regex: &str) -> String {
    let hashes = if regex.contains('"') { "#" } else { "" };
    format!("{hashes}\"{regex}\"{hashes}")
}

fn warn_of_hash(body: &[Piece], at: usize, findings: &mut Findings) {
    let Some(next) = body
        .get(at + 1)
        .filter(|it| body[at].is('#') && it.text.len() > 2)
    else {
        return;
    };
    let help = match next.touches_previous {
        true => format!(
            "remove it if it marks an action, or write `{}` for one terminal",
            quote(&text_of(&body[at..at + 2]))
        ),
        false => "start a comment with `//`, or write `\"#\"` for the terminal".to_owned(),
    };
    findings.warn(body[at].span, "`#` is read as a terminal", help);
}

/// The notation refuses `a*`, but takes `( a ) *` and `a?b` for terminals.
fn warn_of_operator(body: &[Piece], at: usize, findings: &mut Findings) {
    let Some(sign) = body[at].sign().filter(|&it| "*+?".contains(it) && at > 0) else {
        return;
    };
    let (before, is_last) = (&body[at - 1], ends_alternative(body, at + 1));
    let is_named = before.text.len() > 2 && before.word().is_some();
    let is_suspect = match body[at].touches_previous {
        true => {
            !is_last
                && body[at + 1].touches_previous
                && is_named
                && (sign == '?' || before.text.ends_with('>') && body[at + 1].closes())
        }
        false => is_last && (before.closes() && at > 3 || sign == '?' && is_named),
    };
    if is_suspect {
        findings.warn(
            body[at].span,
            format!("`{sign}` is read as a terminal, not as EBNF"),
            format!("write `$( ... ){sign}` for the operator, or `\"{sign}\"` for the terminal"),
        );
    }
}

fn warn_of_ellipsis(body: &[Piece], at: usize, findings: &mut Findings) {
    let dots = &body[at..at + ellipsis_length(&body[at..])];
    let is_ellipsis = dots.len() > 2 || dots.first().is_some_and(|it| !it.is('.'));
    let before = at.checked_sub(1).map(|it| &body[it]);
    // As in C's `( Parameters , ... )`.
    let is_variadic = before.is_some_and(|it| it.is(','))
        && !body.get(at + dots.len()).is_some_and(|it| it.is(','));
    if is_ellipsis && !is_variadic {
        let written = text_of(dots);
        findings.warn(
            span_of(dots),
            format!("`{written}` is read as a terminal, not as \"and so on\""),
            format!("write out what it stands for, or write `\"{written}\"` for the terminal"),
        );
    }
}
