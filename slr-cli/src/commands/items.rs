//! `slr items`

use std::io::{self, Write};

use serde_json::Value;
use slr_core::explain::Kind;
use slr_core::lr::StateId;

use crate::arguments::Format;
use crate::job::{Job, Result};
use crate::print::collection::{Collection, conflicts_in};
use crate::print::escape;
use crate::print::json::{self, Object};

pub(super) fn run(job: &mut Job, format: Format, out: &mut dyn Write) -> Result {
    let grammar = &job.load_to_show()?.grammar;
    let analysis = &job.analyse(grammar)?;
    let print = match format {
        Format::Json => json,
        Format::Dot => dot,
        _ => text,
    };
    Ok(print(&Collection::new(grammar, analysis), out)?)
}

fn text(collection: &Collection, out: &mut dyn Write) -> io::Result<()> {
    let Collection {
        grammar,
        analysis,
        names,
        ..
    } = collection;
    write!(out, "{}", names.numbered_productions())?;
    for (id, state) in analysis.automaton.states.entries() {
        writeln!(out, "\nI{id}:")?;
        for line in collection.lines(id) {
            writeln!(out, "  {line}")?;
        }
        for &(symbol, target) in &state.transitions {
            writeln!(out, "    goto(I{id}, {}) = I{target}", names.symbol(symbol))?;
        }
        for conflict in conflicts_in(analysis, id) {
            let (kind, terminal) = (Kind::of(conflict), &names.terminals[conflict.terminal]);
            let rivals = super::table::rivals(grammar, conflict).join("/");
            writeln!(out, "    {kind} conflict on `{terminal}`: {rivals}")?;
        }
    }
    Ok(())
}

fn json(collection: &Collection, out: &mut dyn Write) -> io::Result<()> {
    let states = collection.analysis.automaton.states.ids();
    let mut object = Object::new(out);
    object.field("algorithm", collection.analysis.algorithm.keyword())?;
    object.rows("productions", json::productions(collection.grammar))?;
    object.rows("states", states.map(|id| state_json(collection, id)))?;
    object.finish()
}

/// Written as text, so that a run of items spells its lookahead once: a real grammar's states hold
/// tens of millions of lookahead terminals.
fn state_json(collection: &Collection, id: StateId) -> String {
    let grammar = collection.grammar;
    let state = &collection.analysis.automaton.states[id];
    let mut items = Vec::new();
    for run in collection.items(id).chunk_by(|a, b| a.1 == b.1) {
        let lookahead = Value::from(run[0].1.as_ref().map(|it| json::set(grammar, it))).to_string();
        for (item, _) in run {
            items.push(format!(
                r#"{{"text":{},"production":{},"dot":{},"kernel":{},"lookahead":{lookahead}}}"#,
                Value::from(item.text(grammar)),
                item.production,
                item.dot,
                items.len() < state.kernel.len(),
            ));
        }
    }
    let gotos = state.transitions.iter();
    let gotos: Value = gotos
        .map(|it| (grammar.name(it.0), json::id(it.1)))
        .collect();
    format!(r#"{{"items":[{}],"goto":{gotos}}}"#, items.join(","))
}

fn dot(collection: &Collection, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph automaton {{\n  rankdir=LR;")?;
    writeln!(
        out,
        "  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];"
    )?;
    for (id, state) in collection.analysis.automaton.states.entries() {
        let lines = collection.lines(id).into_iter();
        let label: String = lines.map(|line| escape::dot(&line) + "\\l").collect();
        let is_sound = conflicts_in(collection.analysis, id).is_empty();
        let colour = if is_sound { "" } else { ", color=red" };
        writeln!(out, "  I{id} [label=\"I{id}\\n{label}\"{colour}];")?;
        for &(symbol, target) in &state.transitions {
            let label = escape::dot(collection.names.symbol(symbol));
            writeln!(out, "  I{id} -> I{target} [label=\"{label}\"];")?;
        }
    }
    writeln!(out, "}}")
}
