//! Finds where each rule and directive of a text file starts.

use std::collections::HashSet;

use slr_core::values::diagnostic::Diagnostic;

use super::findings::Findings;
use super::formal;
use super::heads::{rule_head, weak_arrow};
use super::labels::{self, Labels};
use super::piece::{Kind, Piece, lines, span_of};
use super::statement::{Statement, rule_names, symbols};

pub(super) struct Layout<'text> {
    /// What stands before the first statement.
    title: Vec<Piece<'text>>,
    pub statements: Vec<Statement<'text>>,
    has_trailing_labels: bool,
}

impl<'text> Layout<'text> {
    pub(super) fn new(pieces: &[Piece<'text>]) -> Self {
        let labels = Labels::new(pieces);
        let (mut title, mut statements, mut at) = (Vec::new(), Vec::<Statement>::new(), 0);
        let mut has_commas = false;
        while let rest @ [piece, ..] = &pieces[at..] {
            let previous = at.checked_sub(1).map(|it| &pieces[it]);
            let is_spaced_stop = |it: &Piece| it.is('.') && rest.get(1).is_some_and(is_weak_arrow);
            let follows_comma = !piece.starts_line()
                && previous.is_some_and(|it| it.is(','))
                && rest.get(1).is_some_and(|it| it.kind == Kind::Arrow)
                && statements.last().is_some_and(Statement::is_rule);
            let may_start = piece.starts_line()
                || follows_comma
                || previous.is_some_and(|it| it.is(';') || is_spaced_stop(it));
            let label = labels.length(rest);
            let start = |label| may_start.then(|| starting(rest, label)).flatten();
            if let Some((statement, length)) = start(label).or_else(|| start(0)) {
                has_commas |= follows_comma;
                statements.push(statement);
                at += length;
                continue;
            }
            let Some(statement) = statements.last_mut() else {
                title.push(piece.clone());
                at += 1;
                continue;
            };
            let continues = |next: &Piece| next.is('|') || next.kind == Kind::Arrow;
            let is_numbered = statement.number.is_some()
                && rest.get(label).is_some_and(continues)
                && rest[..label]
                    .iter()
                    .any(|it| it.text.ends_with(char::is_numeric))
                && !previous.is_some_and(continues);
            at += if is_numbered { label } else { 0 };
            push(statement, &pieces[at], is_numbered);
            at += 1;
        }
        if has_commas {
            formal::drop_commas(&mut statements);
        }
        Self {
            title,
            has_trailing_labels: labels::drop_trailing(&mut statements),
            statements,
        }
    }

    /// The statements, unless there are none.
    pub(super) fn checked(self, findings: &mut Findings) -> Option<Vec<Statement<'text>>> {
        if self.statements.is_empty() {
            findings.report(no_rule(&self.title));
            return None;
        }
        self.check_title(findings);
        match self.has_trailing_labels {
            true => findings.assume("the number after a rule is its label"),
            false => labels::warn_of_trailing(&self.statements, findings),
        }
        match self.statements.iter().find_map(|it| it.arrow.as_ref()) {
            Some(arrow) if arrow.text.starts_with('\\') => findings.assume("LaTeX"),
            Some(arrow) if is_weak_arrow(arrow) => {
                findings.assume(format!("`{}` is the arrow", arrow.text));
            }
            _ => {}
        }
        Some(self.statements)
    }

    /// A title is passed over in silence, unless it could be a mistyped rule.
    fn check_title(&self, findings: &mut Findings) {
        let names: HashSet<&str> = rule_names(&self.statements).collect();
        let used: HashSet<&str> = symbols(&self.statements).filter_map(Piece::word).collect();
        for line in lines(&self.title) {
            let has_sign = line.iter().any(|it| it.is_any(":=>-"));
            let words = || line.iter().filter_map(Piece::word);
            let named: Vec<_> = words().filter(|it| names.contains(it)).collect();
            let says =
                |stem| words().any(|it| it.to_lowercase().contains(stem) && !used.contains(it));
            // Its arrow may be lost, or it may define a token in some tool's own way.
            let is_symbol = |it: &str| it.len() == 1 || names.contains(it) || used.contains(it);
            let is_headed = line.len() > 1
                && line[0].word().is_some_and(is_symbol)
                && (has_other_arrow(line) || !named.is_empty() && words().all(is_symbol));
            let is_ended = line.last().is_some_and(|it| it.is(';'));
            if is_ended || line.iter().any(|it| it.is('|') || it.kind == Kind::Arrow) {
                findings.report(not_a_rule(line));
            } else if let ([start], true) = (&named[..], says("start") || says("axiom")) {
                self.check_start(start, line, findings);
            } else if is_headed || has_sign && !named.is_empty() && !says("terminal") {
                let message = "this line has no arrow: it is taken for a title, and ignored";
                let help = "give it the arrow of the other rules, or put `//` before it";
                findings.report(Diagnostic::warning(span_of(line), message).help(help));
            }
        }
    }

    /// `line` is a title like `Start symbol: S`.
    fn check_start(&self, start: &str, line: &[Piece], findings: &mut Findings) {
        let has_public = self.statements.iter().any(|it| it.head[0].text == "pub");
        if let Some(first) = rule_names(&self.statements)
            .next()
            .filter(|it| *it != start && !has_public)
        {
            let message = format!("this line is taken for a title: the start symbol is `{first}`");
            findings.warn(
                span_of(line),
                message,
                format!("put `pub` before the rule of `{start}`"),
            );
        }
    }
}

/// The error for a file in which no line starts a rule.
fn no_rule(pieces: &[Piece]) -> Diagnostic {
    if let Some(line) = lines(pieces).find(|it| it.iter().any(|it| it.kind == Kind::Arrow)) {
        return not_a_rule(line);
    }
    let start = pieces.first().map(|it| it.span).unwrap_or_default();
    Diagnostic::error(
        start,
        "this file holds no rule: no line has a name and then an arrow",
    )
    .help("write `->` after the name of each rule, as in `E -> E + T | T`")
}

fn is_weak_arrow(piece: &Piece) -> bool {
    piece.kind == Kind::Arrow
        && matches!(piece.text, "=" | ":" | ":=" | "::" | ":-" | "≔" | "à" | "®")
}

/// The statement that starts after a label, and how many pieces that takes.
fn starting<'text>(line: &[Piece<'text>], label: usize) -> Option<(Statement<'text>, usize)> {
    let pieces = &line[label..];
    let (name, head, arrow) = match rule_head(pieces) {
        Some(head) => (Some(head.name.to_owned()), head.length, head.arrow_length),
        None if label == 0 && starts_directive(pieces) => (None, 1, 0),
        None => return None,
    };
    let arrow = &pieces[head..head + arrow];
    let statement = Statement {
        name,
        number: labels::number(&line[..label]),
        head: pieces[..head].to_vec(),
        arrow: arrow.first().map(|first| Piece {
            span: span_of(arrow),
            ..first.clone()
        }),
        body: Vec::new(),
        end: pieces[head + arrow.len() - 1].place_after(),
        indent: line[0].indent.unwrap_or(0),
    };
    Some((statement, label + head + arrow.len()))
}

/// An arrow that starts a line of a rule, after any label, stands for `|`.
fn push<'text>(statement: &mut Statement<'text>, piece: &Piece<'text>, follows_label: bool) {
    let mut piece = piece.clone();
    if statement.is_rule() && piece.kind == Kind::Arrow && (piece.starts_line() || follows_label) {
        piece.kind = Kind::sign('|');
    }
    statement.end = piece.place_after();
    statement.body.push(piece);
}

fn starts_directive(pieces: &[Piece]) -> bool {
    matches!(pieces, [percent, word, ..] if percent.is('%')
        && word.touches_previous
        && word.word().is_some_and(|it| !matches!(it, "prec" | "empty") && it.len() > 3))
}

/// Whether a line starts as a rule does, but with another arrow than the file's.
pub(super) fn has_other_arrow(line: &[Piece]) -> bool {
    matches!(line, [name, rest @ ..] if name.word().is_some() && weak_arrow(rest).is_some())
}

pub(super) fn not_a_rule(line: &[Piece]) -> Diagnostic {
    if has_other_arrow(line) {
        return Diagnostic::error(line[1].span, "the other rules use another arrow")
            .help("write the same arrow, such as `->`, in every rule");
    }
    Diagnostic::error(span_of(line), "this line is not a rule").help(
        "a rule is one name, an arrow and its symbols, and goes on in lines that start with `|`. \
         Put `//` before a comment",
    )
}
