//! Finds where each rule of a text file starts and ends, with or without the help of `;`.

use std::collections::HashSet;

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::TokenKind;

use super::scan::{Kind, Piece};

/// How many pieces may stand between a rule's name and its arrow.
const LONGEST_HEAD: usize = 200;

/// A rule or a directive.
pub(super) struct Statement<'a> {
    /// A rule's name.
    pub name: Option<&'a str>,
    /// What stands before a rule's arrow.
    pub head: &'a [Piece<'a>],
    /// A rule's arrow, as written.
    pub arrow: &'a [Piece<'a>],
    /// The rest, without line numbers and the final `;`. Any `;` left in a rule is a terminal.
    pub body: Vec<&'a Piece<'a>>,
    /// Its `;`, or the empty place after its last piece.
    pub end: Span,
    indent: usize,
    is_numbered: bool,
}

pub(super) fn statements<'a>(
    pieces: &'a [Piece<'a>],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Statement<'a>> {
    let (title, mut statements) = split(pieces);
    if statements.is_empty() {
        diagnostics.push(no_rules(pieces));
        return statements;
    }
    check_title(title, &statements, diagnostics);
    let ends_in_semicolon = |it: &Statement| it.body.last().is_some_and(|last| last.is(';'));
    let mut all_but_last = statements
        .iter()
        .rev()
        .skip(1)
        .filter(|it| it.name.is_some());
    let uses_semicolons = all_but_last.all(ends_in_semicolon);
    for statement in &mut statements {
        if !ends_in_semicolon(statement) {
            check_wrapped_lines(statement, diagnostics);
        } else if uses_semicolons || statement.name.is_none() {
            let is_alone = statement.body.last().is_some_and(|it| it.starts_line());
            statement.take_semicolon();
            if let Some(spare) = statement.body.last().filter(|it| is_alone && it.is(';')) {
                let message = "this `;` is read as a terminal, since another one ends the rule";
                let help = "write `\";\"` to say so, or remove one of them";
                diagnostics.push(Diagnostic::warning(spare.span, message).help(help));
            }
        } else {
            diagnostics.push(guess_at_semicolon(statement));
        }
    }
    statements
}

/// The title, and the statements after it.
fn split<'a>(pieces: &'a [Piece<'a>]) -> (&'a [Piece<'a>], Vec<Statement<'a>>) {
    let is_typed = pieces
        .iter()
        .any(|it| it.kind == Kind::Action || it.is('%'));
    let (mut statements, mut title, mut at) = (Vec::<Statement>::new(), 0, 0);
    while let rest @ [piece, ..] = &pieces[at..] {
        let may_start = piece.starts_line() || pieces[at - 1].is(';');
        let label = if piece.starts_line() {
            label_length(rest, is_typed)
        } else {
            0
        };
        let start = |skipped| Statement::starting(rest, skipped).filter(|_| may_start);
        if let Some((statement, length)) = start(label).or_else(|| start(0)) {
            statements.push(statement);
            at += length;
        } else if let Some(statement) = statements.last_mut() {
            let continues = |next: &Piece| next.is('|') || next.kind == Kind::Arrow;
            if statement.is_numbered && rest.get(label).is_some_and(continues) {
                at += label;
            }
            statement.push(&pieces[at]);
            at += 1;
        } else {
            at += 1;
            title = at;
        }
    }
    (&pieces[..title], statements)
}

impl<'a> Statement<'a> {
    /// The statement that starts after a label, and how many pieces that takes.
    fn starting(line: &'a [Piece<'a>], label: usize) -> Option<(Self, usize)> {
        let pieces = &line[label..];
        let (name, head, arrow) = match rule_head(pieces) {
            Some((name, head, arrow)) => (Some(name), head, arrow),
            None if label == 0 && starts_directive(pieces) => (None, 1, 0),
            None => return None,
        };
        let statement = Self {
            name,
            head: &pieces[..head],
            arrow: &pieces[head..head + arrow],
            body: Vec::new(),
            end: place_after(&pieces[head + arrow - 1]),
            indent: line[0].indent.unwrap_or(0),
            is_numbered: label > 0,
        };
        Some((statement, label + head + arrow))
    }

    fn push(&mut self, piece: &'a Piece<'a>) {
        self.body.push(piece);
        self.end = place_after(piece);
    }

    fn take_semicolon(&mut self) {
        while let Some(semicolon) = self.body.pop_if(|last| last.is(';')) {
            self.end = semicolon.span;
            if !semicolon.touches_previous {
                break;
            }
        }
    }
}

fn place_after(piece: &Piece) -> Span {
    let end = piece.span.end;
    Span { start: end, end }
}

/// The length of a `1.`, `(2)`, `r3:`, `a)` or bullet at the start of a line.
fn label_length(line: &[Piece], is_typed: bool) -> usize {
    let is_number = |text: &str| text.starts_with(|it: char| it.is_ascii_digit());
    let is_label = |text: &str| is_number(text.trim_start_matches(['r', 'R', 'p', 'P']));
    let text = |at: usize| line.get(at).map_or("", |piece| piece.text);
    let length = match [text(0), text(1), text(2)] {
        ["(", _, ")"] | ["[", _, "]"] => 3,
        [whole, ".", part] if is_number(whole) && is_number(part) => 3,
        [label, ")" | ".", _] if is_label(label) || label.len() == 1 => 2,
        // In the full notation `p1: Type -> ...` is a rule with a type.
        [label, ":", _] if is_number(label) || is_label(label) && !is_typed => 2,
        [number, ..] if is_number(number) => 1,
        ["-" | "*" | "•", ..] => 1,
        _ => 0,
    };
    let is_on_one_line = line.iter().skip(1).take(length).all(|it| !it.starts_line());
    if is_on_one_line { length } else { 0 }
}

fn starts_directive(pieces: &[Piece]) -> bool {
    matches!(pieces, [percent, word, ..] if percent.is('%')
        && word.touches_previous
        && word.word().is_some_and(|it| !matches!(it, "prec" | "empty") && it.len() > 3))
}

/// If a rule starts here: its name, and the lengths of its head and its arrow.
fn rule_head<'a>(pieces: &'a [Piece<'a>]) -> Option<(&'a str, usize, usize)> {
    let text = |at: usize| pieces.get(at).map_or("", |piece| piece.text);
    let mut at = 0;
    if text(0) == "pub" && text(1) == "(" {
        at = (2..LONGEST_HEAD).find(|&at| text(at) == ")")? + 1;
    } else if text(0) == "pub" && pieces.get(1)?.kind != Kind::Arrow {
        at = 1;
    }
    if text(at) == "%" && text(at + 1) == "inline" {
        at += 2;
    }
    let name = pieces.get(at)?.word()?;
    at += 1;
    if text(at) == "=" && text(at + 1) == ">" && !pieces[at].starts_line() {
        return Some((name, at, 2));
    }
    if text(at) == ":" || text(at) == "<" && pieces[at].touches_previous {
        at += signature_length(&pieces[at..])?;
    }
    (pieces.get(at)?.kind == Kind::Arrow).then_some((name, at, 1))
}

/// The length of `<X>: Type`. It crosses lines only inside brackets, so `Grammar:` is no head.
fn signature_length(pieces: &[Piece]) -> Option<usize> {
    let mut depth = 0;
    for (at, piece) in pieces.iter().enumerate().take(LONGEST_HEAD) {
        if depth == 0 && (piece.kind == Kind::Arrow || piece.starts_line() || piece.is(';')) {
            return Some(at);
        }
        match piece.kind {
            Kind::Token(TokenKind::Open(_) | TokenKind::Punct('<')) => depth += 1,
            Kind::Token(TokenKind::Close(_) | TokenKind::Punct('>')) => depth -= 1,
            _ => {}
        }
    }
    None
}

fn lines<'a>(pieces: &'a [Piece<'a>]) -> impl Iterator<Item = &'a [Piece<'a>]> {
    pieces.chunk_by(|_, next| !next.starts_line())
}

/// The `:`, `=` or `:=` of a line that starts like a rule with the wrong arrow.
fn wrong_arrow(line: &[Piece]) -> Option<Diagnostic> {
    let [name, sign, _, ..] = line else {
        return None;
    };
    let help = format!("write `{} -> ...`", name.word()?);
    let error = Diagnostic::error(sign.span, "rules use `->`").help(help);
    (sign.is(':') || sign.is('=')).then_some(error)
}

fn no_rules(pieces: &[Piece]) -> Diagnostic {
    let start = pieces.first().map(|it| it.span).unwrap_or_default();
    let error = Diagnostic::error(start, "this file holds no rule");
    let fallback = error.help("a rule reads `E -> E + T | T`");
    lines(pieces).find_map(wrong_arrow).unwrap_or(fallback)
}

/// A title is passed over in silence, unless it could be a mistyped rule.
fn check_title(title: &[Piece], statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) {
    let names: HashSet<&str> = statements.iter().filter_map(|it| it.name).collect();
    for line in lines(title) {
        let (first, last) = (&line[0], &line[line.len() - 1]);
        let span = first.span.to(last.span);
        let has_sign = line
            .iter()
            .any(|it| it.is(':') || it.is('=') || it.is('>') || it.is('-'));
        let names_a_rule = line
            .iter()
            .filter_map(Piece::word)
            .any(|it| names.contains(it));
        if line.iter().any(|it| it.is('|') || it.kind == Kind::Arrow) || last.is(';') {
            diagnostics.push(wrong_arrow(line).unwrap_or_else(|| not_a_rule(span)));
        } else if has_sign && names_a_rule {
            let message = "this line has no `->`: it is taken for a title, and ignored";
            diagnostics.push(Diagnostic::warning(span, message));
        }
    }
}

fn not_a_rule(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this line is not a rule")
        .help("a rule is one name, `->` and its symbols, and goes on in lines that start with `|`")
}

/// With no `;` to end the rule, a line that merely follows it may have been meant as anything.
fn check_wrapped_lines(statement: &Statement, diagnostics: &mut Vec<Diagnostic>) {
    let body = &statement.body;
    for (at, piece) in body.iter().enumerate() {
        let Some(indent) = piece.indent else { continue };
        let is_joined = matches!(piece.kind, Kind::Arrow | Kind::Action)
            || piece.is('|')
            || at > 0 && body[at - 1].is('|')
            || at == 0 && indent > statement.indent;
        if is_joined {
            continue;
        }
        let line = body[at + 1..].iter().take_while(|it| !it.starts_line());
        let span = line.fold(piece.span, |span, it| span.to(it.span));
        diagnostics.push(if indent > statement.indent {
            Diagnostic::warning(span, "this line is read as the rest of the line above")
                .help("start it with `|` if it is an alternative, or else end the rule with `;`")
        } else {
            not_a_rule(span)
        });
    }
}

/// Other rules do without `;`, so a space before this one makes it a terminal.
fn guess_at_semicolon(statement: &mut Statement) -> Diagnostic {
    let semicolon = statement.body[statement.body.len() - 1];
    let stands_alone = statement
        .body
        .iter()
        .rev()
        .nth(1)
        .is_none_or(|it| it.is('|'));
    if semicolon.touches_previous || stands_alone {
        statement.take_semicolon();
        Diagnostic::warning(semicolon.span, "this `;` is read as the end of the rule")
            .help("write `\";\"` for a terminal, or end every rule with `;`")
    } else {
        let message = "this `;` is read as a terminal, since other rules end without one";
        Diagnostic::warning(semicolon.span, message)
            .help("write `\";\"` to say so, or end every rule with `;`")
    }
}
