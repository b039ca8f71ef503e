//! Each cause of conflicts, with its two parse trees side by side.

use std::fmt::Write;

use serde_json::{Value, json};
use slr_core::explain::{Action, Cause, Reading, Step, Verdict};
use slr_core::values::diagnostic::{Diagnostic, counted};
use slr_core::values::grammar::{Grammar, Symbol};

use super::data::number;
use super::{Report, with_arrow, with_code};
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
    let is_one_input = first.derivation.leaves() == second.derivation.leaves();
    let [left, right] = match cause.verdict {
        Verdict::Ambiguous => first.derivation.differing_parts(&second.derivation),
        _ => [&first.derivation.steps[..], &second.derivation.steps[..]],
    };
    let caption = match is_one_input {
        true => "These are two trees of the same input.",
        false => {
            "These trees are of two different inputs, which the parser cannot tell apart at the dot."
        }
    };
    let [left, right] = [(first, left), (second, right)]
        .map(|(reading, steps)| figure(&report.collection, reading, steps, is_one_input));
    Some(format!(
        r#"<p class="faint">{caption}</p><div class="pair">{left}{right}</div>"#
    ))
}

fn figure(
    collection: &Collection,
    reading: &Reading,
    steps: &[Step],
    is_one_input: bool,
) -> String {
    let (verb, names) = (reading.action.verb(), &collection.names);
    let what = with_arrow(&match reading.action {
        Action::Shift(item) => names.item(item),
        Action::Reduce(production) => names.production(production),
    });
    let mut caption = format!("<b>{verb}</b> <code>{}</code>", html(&what));
    if !is_one_input {
        let mut input = names.symbols(&reading.derivation.leaves());
        input.insert(reading.derivation.prefix().len(), "•");
        _ = write!(
            caption,
            "<br>is right for <code>{}</code>",
            html(&input.join(" "))
        );
    }
    let forest = html(&forest(collection.grammar, steps).to_string());
    format!(
        r#"<figure><figcaption>{caption}</figcaption><div class="scroll" data-forest="{forest}"
data-description="the tree if the parser is to {verb}"></div></figure>"#
    )
}

/// The nodes that `drawForest` takes.
fn forest(grammar: &Grammar, steps: &[Step]) -> Value {
    let rule = |rule, children: usize, is_chosen: bool| {
        let symbol = number(grammar, Symbol::Rule(rule));
        json!({"symbol": symbol, "children": children, "isChosen": is_chosen})
    };
    // Each open node, with how many children it has so far and whether the dot is one of them.
    let (mut nodes, mut open) = (Vec::new(), Vec::new());
    for &step in steps {
        match step {
            Step::Open(production) => {
                open.push((grammar.productions[production].rule, 0, false));
                continue;
            }
            Step::Close => nodes.extend(open.pop().map(|it| rule(it.0, it.1, it.2))),
            Step::Leaf(symbol) => nodes.push(json!({"symbol": number(grammar, symbol)})),
            Step::Empty(empty) => nodes.push(rule(empty, 0, false)),
            Step::Dot => nodes.push(json!({"symbol": null})),
        }
        if let Some((_, children, has_dot)) = open.last_mut() {
            *children += 1;
            *has_dot |= step == Step::Dot;
        }
    }
    nodes.into()
}
