//! Each cause of conflicts, with its two parse trees side by side.

use std::fmt::Write;

use slr_core::diagnostic::Diagnostic;
use slr_core::explain::{Action, Cause, Reading, Step, Verdict};

use super::tree::Forest;
use super::{Report, with_arrow};
use crate::print::collection::Collection;
use crate::print::count;
use crate::print::diagnostic::{Locator, lines};
use crate::print::escape::html;

const MOST_CAUSES: usize = 200;
const MOST_CELLS: usize = 12;

pub(super) fn section(report: &Report) -> Option<String> {
    let (causes, locator) = (&report.explanation.causes, Locator::new(report.source));
    let mut page = String::from(r#"<div class="stack">"#);
    for cause in causes.iter().take(MOST_CAUSES) {
        let message = message(&cause.diagnostic, &locator);
        let (cells, trees) = (
            cells(report, cause),
            trees(report, cause).unwrap_or_default(),
        );
        _ = writeln!(
            page,
            r#"<article class="card conflicted">{message}{cells}{trees}</article>"#
        );
    }
    if causes.len() > MOST_CAUSES {
        let rest = count(causes.len() - MOST_CAUSES, "more cause");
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
            .take(MOST_CAUSES)
            .map(|cause| &cause.diagnostic);
        shown.any(|shown| shown.span == it.span && shown.message == it.message)
    };
    let others = report.diagnostics.iter().filter(|it| !is_shown(it));
    let card = |it| {
        format!(
            r#"<article class="card">{}</article>"#,
            message(it, &locator)
        )
    };
    let cards: String = others.map(card).collect();
    (!cards.is_empty()).then(|| format!(r#"<div class="stack scroll">{cards}</div>"#))
}

fn message(diagnostic: &Diagnostic, locator: &Locator) -> String {
    let (lines, (line, _)) = (lines(diagnostic), locator.position(diagnostic.span));
    let (title, rest) = (html(&lines[0]), html(&lines[1..].join("\n")));
    format!(r#"<h3>{title} <span class="faint">line {line}</span></h3><pre>{rest}</pre>"#)
}

fn cells(report: &Report, cause: &Cause) -> String {
    let links = cause.cells.iter().take(MOST_CELLS).map(|&cell| {
        let conflict = &report.explanation.cells[cell].conflict;
        let (state, terminal) = (conflict.state, html(&report.collection.names.terminals[conflict.terminal]));
        format!(r##"<a href="#state-{state}">state {state}</a> on <code class="terminal">{terminal}</code>"##)
    });
    let links = links.collect::<Vec<_>>().join(", ");
    match cause.cells.len().saturating_sub(MOST_CELLS) {
        0 => format!("<p>In {links}.</p>"),
        more => format!("<p>In {links}, and {}.</p>", count(more, "more cell")),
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
