//! `slr trace`

use std::io::{self, Write};

use serde_json::{Value, json};
use slr_runtime::private::trace_row;
use slr_runtime::{Step, Trace};

use super::parse::{prepare, verdict_fields};
use crate::arguments::{Format, ParseOptions};
use crate::job::{Job, Result};
use crate::print::grid::{Grid, Group};
use crate::print::json::Object;

pub(super) fn run(
    job: &mut Job,
    options: &ParseOptions,
    format: Format,
    out: &mut dyn Write,
) -> Result {
    let attempt = prepare(job, options)?;
    let trace = attempt.trace();
    job.rejected = !trace.accepted();
    if format == Format::Json {
        return Ok(json(&trace, out)?);
    }
    let [stack, input, action, output] = ["Stack", "Input", "Action", "Output"].map(Group::column);
    let grid = Grid {
        groups: vec![stack, input.right_aligned(), action, output],
        rows: trace.steps().map(|step| trace_row(step).into()),
    };
    grid.print(format, out)?;
    match (format, trace.error()) {
        (Format::Text, None) => writeln!(out, "\nAccept")?,
        (Format::Text, Some(error)) => writeln!(out, "\nReject\n{}", attempt.render(error))?,
        (_, Some(error)) => job.console.line(&attempt.render(error)),
        (_, None) => {}
    }
    Ok(())
}

/// A step counts the tokens read and the reductions made, where the text repeats them.
fn json(trace: &Trace, out: &mut dyn Write) -> io::Result<()> {
    let tokens: Vec<_> = trace
        .steps()
        .take(1)
        .flat_map(|first| first.input())
        .collect();
    let step = |step: Step| -> Value {
        let [_, _, action, _] = trace_row(step);
        json!({
            "states": step.states(),
            "symbols": step.symbols(),
            "tokens_read": tokens.len() - step.input().len(),
            "reductions_made": step.reductions().len(),
            "action": action,
        })
    };
    let mut object = Object::new(out);
    verdict_fields(&mut object, trace.error())?;
    object.field("reductions", trace.reductions())?;
    object.field("tokens", &tokens[..])?;
    object.rows("steps", trace.steps().map(step))?;
    object.finish()
}
