//! `slr parse`

use std::io::{self, Write};

use annotate_snippets::Level;
use anyhow::Context;
use slr_core::explain::Search;
use slr_core::lr::{self, ConflictCounts};
use slr_runtime::Error;

use crate::arguments::{Format, ParseOptions};
use crate::attempt::{self, Attempt};
use crate::print::json::Object;
use crate::session::{Failure, Result, Session};

pub(super) fn run(
    session: &mut Session,
    options: &ParseOptions,
    format: Format,
    out: &mut dyn Write,
) -> Result {
    let attempt = prepare(session, options)?;
    let tree = attempt.parser.tree(&attempt.text.content);
    session.rejected = tree.is_err();
    if format == Format::Json {
        let mut object = Object::new(out);
        verdict_fields(&mut object, tree.as_ref().err())?;
        if let Ok(tree) = &tree {
            object.field("reductions", tree.reductions())?;
        }
        return Ok(object.finish()?);
    }
    Ok(match tree {
        Ok(tree) => writeln!(out, "Accept\n{tree}"),
        Err(error) => writeln!(out, "Reject\n{}", attempt.render(&error)),
    }?)
}

/// Makes a parser only of a grammar that the macro would take, unless conflicts are allowed.
pub(super) fn prepare(session: &mut Session, options: &ParseOptions) -> Result<Attempt> {
    let text = attempt::read_input(session, &options.text)?;
    let text = text.context("give the text to parse, or `--input PATH`")?;
    let loaded = session.load()?;
    let analysis = session.analyse(&loaded.grammar)?;
    let counts = analysis.table.conflict_counts();
    if options.allow_conflicts || counts == ConflictCounts::expected_by(&loaded.grammar) {
        lr::check(&loaded.grammar, &analysis, &mut session.diagnostics);
    } else {
        session.explain(&loaded.grammar, &analysis, Search::Examples);
        session.console.message(
            Level::NOTE,
            "`--allow-conflicts` parses the text all the same",
        );
    }
    if session.has_errors() {
        return Err(Failure::FaultyGrammar);
    }
    Ok(Attempt::new(session, &loaded, &analysis, text))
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
