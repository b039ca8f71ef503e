//! Decides whether the `;` or `.` after a rule ends it or is a terminal.

use slr_core::values::diagnostic::Diagnostic;

use super::findings::Findings;
use super::layout::{has_other_arrow, not_a_rule};
use super::piece::{Kind, Piece, Style, lines, span_of};
use super::statement::{Statement, ends_alternative, rules, rules_mut, starts_alternative};

const QUOTE_OR_END_ALL: &str = "write `\";\"` for a terminal, or end every rule with `;`";

/// Takes the sign that ends each statement out of its body.
pub(super) fn settle(statements: &mut [Statement], style: Style, findings: &mut Findings) {
    for directive in statements.iter_mut().filter(|it| !it.is_rule()) {
        if ends_in(directive, ';') {
            take_semicolon(directive);
        } else {
            check_wrapped_lines(directive, findings);
        }
    }
    if style == Style::Ebnf {
        rules_mut(statements).for_each(|rule| settle_ebnf(rule, findings));
    } else if !take_full_stops(statements, findings) {
        settle_semicolons(statements, findings);
    }
}

fn ends_in(statement: &Statement, sign: char) -> bool {
    match &statement.body[..] {
        // The last dot of `...` ends nothing.
        [.., before, last] if before.is('.') && last.is('.') && last.touches_previous => false,
        body => body.last().is_some_and(|last| last.is(sign)),
    }
}

fn take_last(statement: &mut Statement) {
    if let Some(last) = statement.body.pop() {
        statement.end = last.span;
    }
}

fn take_semicolon(statement: &mut Statement) {
    while let Some(semicolon) = statement.body.pop_if(|last| last.is(';')) {
        statement.end = semicolon.span;
        if !semicolon.touches_previous {
            break;
        }
    }
}

/// Whether the rules are punctuated as sentences, or as one sentence with commas.
fn take_full_stops(statements: &mut [Statement], findings: &mut Findings) -> bool {
    let all: Vec<_> = rules(statements).collect();
    let Some((last, others)) = all.split_last() else {
        return false;
    };
    let all_end_in = |sign| others.iter().all(|it| ends_in(it, sign));
    let is_one_sentence = !others.is_empty() && all_end_in(',') && ends_in(last, '.');
    let has_terminal = others.is_empty() && ends_an_inner_alternative(last, '.');
    if is_one_sentence {
        findings.assume("a `,` or `.` ends each rule");
    } else if all_end_in('.') && ends_in(last, '.') && !has_terminal {
        findings.assume("a `.` ends each rule");
    } else {
        for sign in ['.', ','] {
            let ended: Vec<_> = all.iter().filter(|it| ends_in(it, sign)).collect();
            let is_last_word = sign == '.' && ends_in(last, sign);
            let mut stops = ended.iter().filter_map(|it| it.body.last());
            let stop =
                stops.find(|it| ended.len() * 2 > all.len() || is_last_word && it.touches_previous);
            if let Some(stop) = stop.filter(|_| !others.is_empty()) {
                let message = format!("this `{sign}` is read as a terminal, not as the rule's end");
                let help = format!("write `\"{sign}\"` to say so, or else remove it");
                findings.warn(stop.span, message, help);
            }
        }
        return false;
    }
    rules_mut(statements).for_each(take_last);
    rules(statements).for_each(|it| check_lines_after(it, '.', findings));
    true
}

fn ends_an_inner_alternative(rule: &Statement, sign: char) -> bool {
    rule.body
        .windows(2)
        .any(|pair| pair[0].is(sign) && pair[1].is('|'))
}

fn settle_semicolons(statements: &mut [Statement], findings: &mut Findings) {
    let all: Vec<_> = rules(statements).collect();
    let Some((last, others)) = all.split_last() else {
        return;
    };
    let mut finals = others.iter().filter_map(|it| it.body.last());
    let is_usual = others.iter().all(|it| ends_in(it, ';'));
    // One or two rules prove no habit, if the last rule does without.
    let is_unproven = !ends_in(last, ';')
        && others.len() <= 2
        && !all.iter().any(|it| it.uses_notation())
        && finals.all(|it| !it.starts_line() && (!it.touches_previous || others.len() == 1));
    let has_terminal = all.iter().any(|rule| {
        let inner = rule.body.iter().rev().skip(1);
        let is_spaced = |it: &Piece| !it.touches_previous && rule.body.len() > 1;
        inner.clone().any(|it| it.is(';'))
            || ends_in(rule, ';') && rule.body.last().is_some_and(is_spaced)
    });
    for rule in rules_mut(statements) {
        if !ends_in(rule, ';') {
            check_wrapped_lines(rule, findings);
        } else if is_usual && !is_unproven {
            end_at_semicolon(rule, findings);
        } else {
            loose_lines(rule).for_each(|line| findings.report(wrapped(line)));
            guess_at_semicolon(rule, has_terminal, findings);
        }
    }
}

fn end_at_semicolon(rule: &mut Statement, findings: &mut Findings) {
    let is_alone = rule.body.last().is_some_and(Piece::starts_line);
    take_semicolon(rule);
    check_lines_after(rule, ';', findings);
    let last = rule.body.last();
    if let Some(spare) = last.filter(|it| is_alone && it.is(';')) {
        let message = "this `;` is read as a terminal, since another one ends the rule";
        findings.warn(
            spare.span,
            message,
            "write `\";\"` to say so, or remove one of them",
        );
    } else if ends_an_inner_alternative(rule, ';')
        && !is_alone
        && !last.is_some_and(|it| it.is(';'))
    {
        let message =
            "this `;` is read as the end of the rule, and the one before `|` as a terminal";
        findings.warn(rule.end, message, "write `\";\"` for each terminal");
    }
}

/// Other rules do without `;`. So this one is a terminal if it follows a space, or if others are.
fn guess_at_semicolon(rule: &mut Statement, has_terminal: bool, findings: &mut Findings) {
    let at = rule.body.len() - 1;
    let semicolon = &rule.body[at];
    let is_spaced = !semicolon.touches_previous && !starts_alternative(&rule.body, at);
    if (is_spaced || has_terminal) && !semicolon.starts_line() {
        let message = "this `;` is read as a terminal, since other rules end without one";
        findings.warn(semicolon.span, message, QUOTE_OR_END_ALL);
    } else {
        let message = "this `;` is read as the end of the rule, not as a terminal";
        findings.warn(semicolon.span, message, QUOTE_OR_END_ALL);
        take_semicolon(rule);
    }
}

/// A rule with a mistyped arrow would pass for the rest of the rule before it.
fn check_lines_after(rule: &Statement, sign: char, findings: &mut Findings) {
    let pairs = lines(&rule.body).zip(lines(&rule.body).skip(1));
    for (_, line) in pairs.filter(|(above, _)| above.last().is_some_and(|it| it.is(sign))) {
        if line[0].indent <= Some(rule.indent) && !line[0].is_any("|;") {
            findings.report(match has_other_arrow(line) {
                true => not_a_rule(line),
                false => wrapped(line),
            });
        }
    }
}

/// With no `;` to end the rule, a line that merely follows it may have been meant as anything.
fn check_wrapped_lines(statement: &Statement, findings: &mut Findings) {
    for line in loose_lines(statement) {
        if line[0].indent <= Some(statement.indent) {
            return findings.report(not_a_rule(line));
        }
        findings.report(wrapped(line));
    }
}

/// The lines of a statement that no `|` or `;` ties to the line above.
fn loose_lines<'a, 'text>(
    statement: &'a Statement<'text>,
) -> impl Iterator<Item = &'a [Piece<'text>]> {
    let mut next = 0;
    lines(&statement.body).filter(move |line| {
        let at = next;
        next += line.len();
        let is_indented = line[0].indent > Some(statement.indent);
        line[0].starts_line()
            && !matches!(line, [only] if only.is(';'))
            && !ends_alternative(&statement.body, at)
            && !(starts_alternative(&statement.body, at) && (at > 0 || is_indented))
    })
}

fn wrapped(line: &[Piece]) -> Diagnostic {
    Diagnostic::warning(
        span_of(line),
        "this line is read as the rest of the line above",
    )
    .help("start it with `|` if it is an alternative, or else join the two lines")
}

/// EBNF quotes its terminals, so a bare `;` or `.` at the end of a line is the end of the rule.
fn settle_ebnf(rule: &mut Statement, findings: &mut Findings) {
    let body = &rule.body;
    let is_end = |at: usize| {
        let is_dots = at > 0 && body[at - 1].is('.') && body[at].is('.');
        let is_last = body
            .get(at + 1)
            .is_none_or(|it| it.starts_line() && !it.is('|'));
        body[at].is_any(";.") && is_last && !is_dots
    };
    let Some(end) = (0..body.len()).find(|&at| is_end(at)) else {
        return check_ebnf_lines(rule, findings);
    };
    for line in lines(&rule.body.split_off(end + 1)) {
        let is_prose = |it: &Piece| it.bare().is_some() || it.is_any("-=*_:,&/") || it.text == ".";
        if line.iter().all(is_prose) && !has_other_arrow(line) {
            let message = "this line is not a rule: it is taken for a heading, and ignored";
            findings.report(Diagnostic::warning(span_of(line), message).help("put `//` before it"));
        } else {
            return findings.report(not_a_rule(line));
        }
    }
    take_last(rule);
}

/// A rule with no end goes on in the lines that are indented, or that its signs tie to it.
fn check_ebnf_lines(rule: &Statement, findings: &mut Findings) {
    // Where `:` is the arrow, or the symbols start below the name, a line may be an alternative.
    let starts_below = rule.body.first().is_some_and(Piece::starts_line);
    let lists_alternatives = starts_below && !rule.body.iter().any(|it| it.is('|'))
        || rule.arrow.as_ref().is_some_and(|it| it.text == ":");
    let (mut depth, mut is_tied) = (0usize, false);
    for (number, line) in lines(&rule.body).enumerate() {
        let is_free = line[0].starts_line() && depth == 0 && !is_tied && !line[0].is_any("|,");
        let has_arrow = line.iter().any(|it| it.kind == Kind::Arrow) || has_other_arrow(line);
        if is_free && (line[0].indent <= Some(rule.indent) || has_arrow) {
            return findings.report(not_a_rule(line));
        } else if is_free && lists_alternatives && number > 0 {
            findings.report(wrapped(line));
        }
        for piece in line {
            depth = (depth + usize::from(piece.opens())).saturating_sub(piece.closes().into());
            is_tied = piece.is_any("|,");
        }
    }
}
