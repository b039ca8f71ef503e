//! Each cause of conflicts, with its two parse trees side by side.

use std::fmt::Write;

use slr_core::explain::{Action, Cause, Reading, Step, Verdict};
use slr_core::values::diagnostic::{Diagnostic, counted};

use super::tree::Forest;
use super::{Report, with_arrow};
use crate::print::collection::Collection;
use crate::print::diagnostic::{Locator, lines};
use crate::print::escape::html;

const MAX_CAUSES: usize = 200;
const MAX_CELLS: usize = 24;

pub(super) fn section(report: &Report) -> Option<String> {
    let (causes, locator) = (&report.explanation.causes, Locator::new(report.source));
    let mut page = String::from(r#"<div class="stack">"#);
    for cause in causes.iter().take(MAX_CAUSES) {
        let message = message(report, &cause.diagnostic, &locator);
        let (cells, trees) = (
            cells(report, cause),
            trees(report, cause).unwrap_or_default(),
        );
        _ = writeln!(
            page,
            r#"<article class="card conflicted">{message}{cells}{trees}</article>"#
        );
    }
    if causes.len() > MAX_CAUSES {
        let rest = counted(causes.len() - MAX_CAUSES, "more cause");
        _ = write!(
            page,
            "<p>And {rest}: search the states for “conflict” to see every cell.</p>"
        );
    }
    (!causes.is_empty()).then(|| page + "</div>")
}

/// Whatever else `slr check` would say.
pub(super) fn other_diagnostics(report: &Report) -> Option<String> {
    let (causes, locator) = (&report.explanation.causes, Locator::new(report.source));
    let is_shown = |it: &Diagnostic| {
        let mut shown = causes
            .iter()
            .take(MAX_CAUSES)
            .map(|cause| &cause.diagnostic);
        shown.any(|shown| shown.span == it.span && shown.message == it.message)
    };
    let others = report.diagnostics.iter().filter(|it| !is_shown(it));
    let card = |it| {
        format!(
            r#"<article class="card">{}</article>"#,
            message(report, it, &locator)
        )
    };
    let cards: String = others.map(card).collect();
    (!cards.is_empty()).then(|| format!(r#"<div class="stack scroll">{cards}</div>"#))
}

fn message(report: &Report, diagnostic: &Diagnostic, locator: &Locator) -> String {
    let names = &report.collection.names;
    let mut all_names = names.terminals.iter().chain(names.rules.iter());
    let mark_up = match all_names.any(|it| it.contains('`')) {
        true => html,
        false => with_code,
    };
    let (lines, (line, _)) = (lines(diagnostic), locator.position(diagnostic.span));
    let (title, rest) = (mark_up(&lines[0]), mark_up(&lines[1..].join("\n")));
    let place = format!(r#"<span class="faint">line {line}</span>"#);
    format!(r#"<h3 class="message">{title} {place}</h3><pre>{rest}</pre>"#)
}

/// Sets what stands between backticks as code.
fn with_code(text: &str) -> String {
    let (mut page, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        _ = write!(page, "{}<code>{}</code>", html(before), html(code));
        rest = after;
    }
    page + &html(rest)
}

/// `In state 4 on + *; state 7 on +.`
fn cells(report: &Report, cause: &Cause) -> String {
    let shown = cause.cells.iter().take(MAX_CELLS);
    let shown: Vec<_> = shown
        .map(|&it| &report.explanation.cells[it].conflict)
        .collect();
    let states = shown.chunk_by(|a, b| a.state == b.state).map(|conflicts| {
        let state = conflicts[0].state;
        let mut text = format!(r##"<a href="#state-{state}">state {state}</a> on"##);
        for conflict in conflicts {
            let terminal = html(&report.collection.names.terminals[conflict.terminal]);
            _ = write!(text, r#" <code class="terminal">{terminal}</code>"#);
        }
        text
    });
    let states = states.collect::<Vec<_>>().join(", ");
    match cause.cells.len() - shown.len() {
        0 => format!("<p>In {states}.</p>"),
        more => format!("<p>In {states}, and {}.</p>", counted(more, "more cell")),
    }
}

fn trees(report: &Report, cause: &Cause) -> Option<String> {
    let [first, second] = report.explanation.cells[cause.witness].readings.as_ref()?;
    let [left, right] = match cause.verdict {
        Verdict::Ambiguous => first.derivation.differing_parts(&second.derivation),
        _ => [&first.derivation.steps[..], &second.derivation.steps[..]],
    };
    let (left, right) = (
        figure(&report.collection, first, left),
        figure(&report.collection, second, right),
    );
    Some(format!(r#"<div class="pair">{left}{right}</div>"#))
}

fn figure(collection: &Collection, reading: &Reading, steps: &[Step]) -> String {
    let (verb, names) = (reading.action.verb(), &collection.names);
    let what = with_arrow(&match reading.action {
        Action::Shift(item) => names.item(item),
        Action::Reduce(production) => names.production(production),
    });
    let drawing = forest(collection, steps).draw(&format!("the tree if the parser is to {verb}"));
    let caption = format!(
        "<figcaption><b>{verb}</b> <code>{}</code></figcaption>",
        html(&what)
    );
    format!(r#"<figure>{caption}<div class="scroll">{drawing}</div></figure>"#)
}

fn forest<'a>(collection: &'a Collection, steps: &[Step]) -> Forest<'a> {
    let Collection { grammar, names, .. } = collection;
    let mut forest = Forest::new(names);
    // Each open node, with how many children it has so far and whether the dot is one of them.
    let mut open = Vec::new();
    for &step in steps {
        match step {
            Step::Open(production) => {
                open.push((grammar.productions[production].rule, 0, false));
                continue;
            }
            Step::Close => {
                let Some((rule, children, has_dot)) = open.pop() else {
                    continue;
                };
                forest.rule(rule, children).is_chosen = has_dot;
            }
            Step::Leaf(symbol) => _ = forest.leaf(symbol),
            Step::Empty(rule) => _ = forest.rule(rule, 0),
            Step::Dot => forest.dot(),
        }
        if let Some((_, children, has_dot)) = open.last_mut() {
            *children += 1;
            *has_dot |= step == Step::Dot;
        }
    }
    forest
}
