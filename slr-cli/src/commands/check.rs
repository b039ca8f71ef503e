//! `slr check`

use std::io::{self, Write};

use annotate_snippets::Level;
use serde_json::{Value, json};
use slr_core::explain::{Cell, Explanation, Kind, Search};
use slr_core::lr::Analysis;
use slr_core::values::grammar::{Algorithm, Dialect, Grammar};

use crate::arguments::Format;
use crate::fix::{Outcome, mend};
use crate::job::{Job, Loaded, Result};
use crate::print::json::{self, Object};
use crate::print::names::Names;
use crate::print::summary::{self, Size};
use crate::weakest::weakest_algorithm;

/// A text file with more productions than this is not echoed.
const MAX_ECHOED: usize = 40;
const LALRPOP_FIXES: &str = "`%left`, `%prec`, `%expect` and `$( )` are slr's notation. To use it, \
    run `slr import`, and `slr fix` on the result. In LALRPOP, operators take \
    `#[precedence(level=\"1\")]` and `#[assoc(side=\"left\")]`";

pub(super) fn run(job: &mut Job, no_examples: bool, format: Format, out: &mut dyn Write) -> Result {
    let loaded = &job.load()?;
    let grammar = &loaded.grammar;
    let analysis = &job.analyse(grammar)?;
    let explanation = match (no_examples, format) {
        (true, _) => job.explain(loaded, analysis, Search::Skip),
        (_, Format::Json) => job.explain(loaded, analysis, Search::Examples),
        _ => {
            job.diagnose(loaded, analysis);
            Explanation::default()
        }
    };
    let weakest = || weakest_algorithm(grammar, analysis);
    let weakest = job.console.during("trying the other algorithms", weakest);
    if format == Format::Json {
        return Ok(json(job, loaded, analysis, &explanation, weakest, out)?);
    }
    if grammar.dialect == Dialect::Lalrpop && job.has_errors() {
        job.console.message(Level::NOTE, LALRPOP_FIXES);
    }
    if grammar.dialect == Dialect::Text {
        echo(grammar, out)?;
    }
    writeln!(out, "{}", Size::of(grammar))?;
    writeln!(out, "{}", summary::table(grammar, analysis))?;
    Ok(writeln!(out, "{}", summary::weakest(grammar, weakest))?)
}

/// A textbook's forms can be read in several ways, so this shows which one it was.
fn echo(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    let names = Names::new(grammar);
    if grammar.productions.len() <= MAX_ECHOED {
        writeln!(out, "{}", names.numbered_productions())?;
    }
    let terminals = names.terminals.entries().filter(|it| it.0 != grammar.end);
    let terminals: Vec<_> = terminals.map(|it| it.1.as_str()).collect();
    writeln!(out, "terminals: {}", terminals.join(" "))
}

fn json(
    job: &Job,
    loaded: &Loaded,
    analysis: &Analysis,
    explanation: &Explanation,
    weakest: Option<Algorithm>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let grammar = &loaded.grammar;
    let (size, counts) = (Size::of(grammar), analysis.table.conflict_counts());
    let mut object = Object::new(out);
    object.field("algorithm", analysis.algorithm.keyword())?;
    object.field("states", analysis.automaton.states.len())?;
    object.field("productions", size.productions)?;
    object.field("nonterminals", size.rules)?;
    object.field("terminals", size.terminals)?;
    object.field("weakest_algorithm", weakest.map(Algorithm::keyword))?;
    object.field("shift_reduce", counts.shift_reduce)?;
    object.field("reduce_reduce", counts.reduce_reduce)?;
    object.rows(
        "conflicts",
        explanation
            .cells
            .iter()
            .map(|it| conflict(grammar, analysis, it)),
    )?;
    let fixes = match mend(&job.source, job.options.grammar, loaded, analysis) {
        Outcome::Mended(mended) => mended.json(&job.source),
        Outcome::Nothing | Outcome::Unwritable => Vec::new(),
    };
    object.rows("fixes", fixes.iter())?;
    object.rows("diagnostics", job.diagnostics_as_json())?;
    object.finish()
}

fn conflict(grammar: &Grammar, analysis: &Analysis, cell: &Cell) -> Value {
    let conflict = &cell.conflict;
    json!({
        "state": json::id(conflict.state),
        "terminal": grammar.terminals[conflict.terminal].name,
        "kind": Kind::of(conflict).to_string(),
        "actions": super::table::rivals(grammar, conflict),
        "ambiguous": cell.ambiguous,
        "example": cell.example.as_ref().map(|it| json::symbols(grammar, it)),
        "unreachable": !analysis.table.reachable.contains(conflict.state),
    })
}
