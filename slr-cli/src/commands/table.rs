//! `slr table`

use std::io::{self, Write};

use serde_json::{Value, json};
use slr_core::explain::Kind;
use slr_core::lr::{Analysis, Conflict, StateId};
use slr_core::util::index::{Id, IdVec};
use slr_core::values::grammar::{Grammar, ProductionId, TerminalId};

use crate::arguments::Format;
use crate::job::{Job, Result};
use crate::print::collection::conflicts_in;
use crate::print::grid::{Grid, Group};
use crate::print::json::{self, Object};
use crate::print::names::{Names, own_rules};
use crate::print::summary;

/// With more symbols than this, text is a list of each state's entries: a grid would fit no screen.
const MAX_COLUMNS: usize = 80;

pub(super) fn run(job: &mut Job, format: Format, out: &mut dyn Write) -> Result {
    let grammar = &job.load_to_show()?.grammar;
    let analysis = &job.analyse(grammar)?;
    let names = &Names::new(grammar);
    Ok(match format {
        Format::Json => json(grammar, analysis, out),
        Format::Text => text(grammar, analysis, names, out),
        _ => grid(grammar, analysis, names).print(format, out),
    }?)
}

fn text(
    grammar: &Grammar,
    analysis: &Analysis,
    names: &Names,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{}", names.numbered_productions())?;
    if grammar.terminals.len() + grammar.rules.len() <= MAX_COLUMNS {
        grid(grammar, analysis, names).print(Format::Text, out)?;
        writeln!(out)?;
    } else {
        list(grammar, analysis, names, out)?;
    }
    writeln!(out, "{}", summary::table(grammar, analysis))?;
    for conflict in &analysis.table.conflicts {
        let (kind, terminal) = (Kind::of(conflict), &names.terminals[conflict.terminal]);
        let (state, rivals) = (conflict.state, rivals(grammar, conflict).join("/"));
        writeln!(
            out,
            "  {kind} conflict in state {state} on `{terminal}`: {rivals}"
        )?;
    }
    Ok(())
}

fn grid(
    grammar: &Grammar,
    analysis: &Analysis,
    names: &Names,
) -> Grid<impl Iterator<Item = Vec<String>> + Clone> {
    let rules = own_rules(grammar);
    let groups = vec![
        Group::column("State").right_aligned(),
        Group::titled("ACTION", names.terminals.to_vec()),
        Group::titled(
            "GOTO",
            rules.clone().map(|it| names.rules[it].clone()).collect(),
        ),
    ];
    let rows = (0..analysis.table.rows.len()).map(move |index| {
        let state = StateId::new(index);
        let (row, actions) = (
            &analysis.table.rows[state],
            actions(grammar, analysis, state),
        );
        let goto = |rule| row.goto(rule).map(|it| it.to_string()).unwrap_or_default();
        let cells = actions
            .iter()
            .map(|it| it.join("/"))
            .chain(rules.clone().map(goto));
        std::iter::once(index.to_string()).chain(cells).collect()
    });
    Grid { groups, rows }
}

fn list(
    grammar: &Grammar,
    analysis: &Analysis,
    names: &Names,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (state, row) in analysis.table.rows.entries() {
        writeln!(out, "State {state}")?;
        for (terminal, cell) in actions(grammar, analysis, state).entries() {
            if !cell.is_empty() {
                writeln!(
                    out,
                    "  ACTION  {:<6} on {}",
                    cell.join("/"),
                    names.terminals[terminal]
                )?;
            }
        }
        for &(rule, target) in &row.gotos {
            writeln!(out, "  GOTO    {target:<6} on {}", names.rules[rule])?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn json(grammar: &Grammar, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let states = analysis.table.rows.entries().map(|(state, row)| {
        let actions = actions(grammar, analysis, state);
        let filled = actions.entries().filter(|(_, cell)| !cell.is_empty());
        let action = filled.map(|(terminal, cell)| (&grammar.terminals[terminal].name, &cell[..]));
        let goto = row
            .gotos
            .iter()
            .map(|it| (&grammar.rules[it.0].name, json::id(it.1)));
        json!({"action": action.collect::<Value>(), "goto": goto.collect::<Value>()})
    });
    let mut object = Object::new(out);
    object.field("algorithm", analysis.algorithm.keyword())?;
    object.rows("productions", json::productions(grammar))?;
    object.rows("states", states)?;
    object.finish()
}

/// One row of ACTION, in which a conflict shows all of its rivals.
fn actions(
    grammar: &Grammar,
    analysis: &Analysis,
    state: StateId,
) -> IdVec<TerminalId, Vec<String>> {
    let (row, mut cells) = (
        &analysis.table.rows[state],
        IdVec::filled(Vec::new(), grammar.terminals.len()),
    );
    for &(terminal, target) in &row.shifts {
        cells[terminal] = vec![shift(target)];
    }
    for reduction in &row.reductions {
        for terminal in reduction.lookahead.iter() {
            cells[terminal] = vec![reduce(grammar, reduction.production)];
        }
    }
    for conflict in conflicts_in(analysis, state) {
        cells[conflict.terminal] = rivals(grammar, conflict);
    }
    cells
}

pub(super) fn rivals(grammar: &Grammar, conflict: &Conflict) -> Vec<String> {
    let reductions = conflict.reductions.iter().map(|&it| reduce(grammar, it));
    conflict
        .shift
        .map(shift)
        .into_iter()
        .chain(reductions)
        .collect()
}

fn shift(target: StateId) -> String {
    format!("s{target}")
}

fn reduce(grammar: &Grammar, production: ProductionId) -> String {
    if grammar.accepts(production) {
        "acc".into()
    } else {
        format!("r{production}")
    }
}
