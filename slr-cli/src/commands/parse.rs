//! `slr parse`

use std::io::{self, Write};

use annotate_snippets::Level;
use anyhow::Context;
use slr_core::lr;
use slr_runtime::Error;

use crate::arguments::{Format, ParseOptions};
use crate::attempt::{self, Attempt};
use crate::job::{Failure, Job, Result};
use crate::print::json::Object;

pub(super) fn run(
    job: &mut Job,
    options: &ParseOptions,
    format: Format,
    out: &mut dyn Write,
) -> Result {
    let attempt = prepare(job, options)?;
    let tree = attempt.parse();
    job.rejected = tree.is_err();
    if format == Format::Json {
        let mut object = Object::new(out);
        verdict_fields(&mut object, tree.as_ref().err())?;
        if let Ok(tree) = &tree {
            object.field("reductions", &tree.reductions[..])?;
        }
        return Ok(object.finish()?);
    }
    Ok(match tree {
        Ok(tree) => writeln!(out, "Accept\n{}", tree.outline),
        Err(error) => writeln!(out, "Reject\n{}", attempt.render(&error)),
    }?)
}

/// Makes a parser only of a grammar that the macro would take, unless conflicts are allowed.
pub(super) fn prepare(job: &mut Job, options: &ParseOptions) -> Result<Attempt> {
    let text = attempt::read_input(job, &options.text)?;
    let text = text.context("give the text to parse, or `--input PATH`")?;
    let loaded = job.load()?;
    let analysis = job.analyse(&loaded.grammar)?;
    if options.allow_conflicts || analysis.table.is_as_expected(&loaded.grammar) {
        lr::check(&loaded.grammar, &analysis, &mut job.diagnostics);
    } else {
        job.diagnose(&loaded, &analysis);
        job.console.message(
            Level::NOTE,
            "`--allow-conflicts` parses the text all the same",
        );
    }
    if job.has_errors() {
        return Err(Failure::FaultyGrammar);
    }
    Ok(Attempt::new(job, &loaded, &analysis, text)?)
}

pub(super) fn verdict_fields(object: &mut Object, error: Option<&Error>) -> io::Result<()> {
    object.field("accepted", error.is_none())?;
    let Some(error) = error else {
        return Ok(());
    };
    object.field("span", [error.span().start, error.span().end])?;
    object.field("expected", error.expected())?;
    object.field("message", error.to_string())
}
