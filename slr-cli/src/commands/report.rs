//! `slr report`

use std::io::{IsTerminal, Write, stdout};

use annotate_snippets::Level;
use anyhow::anyhow;
use slr_core::explain::Search;

use super::output;
use crate::arguments::{OutputOptions, TextOptions};
use crate::attempt;
use crate::job::{Job, Result};
use crate::parser::Parser;
use crate::print::collection::Collection;
use crate::report::{Report, Runs};
use crate::weakest::weakest_algorithm;

pub(super) fn run(
    job: &mut Job,
    text: &TextOptions,
    options: &OutputOptions,
    out: &mut dyn Write,
) -> Result {
    if options.output.is_none() && stdout().is_terminal() {
        return Err(anyhow!("say where the page is to go: `-o report.html`").into());
    }
    let input = attempt::read_input(job, text)?;
    let mut input = input.map(attempt::Text::decoded).transpose()?;
    let loaded = job.load_to_show()?;
    let grammar = &loaded.grammar;
    let analysis = &job.analyse(grammar)?;
    let explanation = job.explain(&loaded, analysis, Search::Examples);
    // The page tells of the differences beside its parse, and not among the diagnostics.
    let (parser, diagnostics) = (Parser::new(&loaded, analysis), job.diagnostics.len());
    if input.take_if(|_| !parser.is_sound).is_some() {
        let note = "the text is not parsed, since that might never end: type it into the page";
        job.console.message(Level::NOTE, note);
    }
    if let Some(input) = &mut input {
        attempt::announce_differences(job, &parser);
        input.drop_end_marker(job, &parser);
    }
    let runs = Runs::new(parser, &loaded.file, input);
    job.rejected = runs.is_rejected();
    let page = job.console.during("drawing the page", || {
        let report = Report {
            source: &job.source,
            file: &loaded.file,
            collection: Collection::new(grammar, analysis),
            explanation,
            weakest: weakest_algorithm(grammar, analysis),
            diagnostics: &job.diagnostics[..diagnostics],
            runs,
        };
        report.page()
    });
    let mut inputs = vec![job.options.file.as_path()];
    inputs.extend(text.input.as_deref());
    output::deliver(job, options, &inputs, &page, out)
}
