//! `slr report`

use std::io::{IsTerminal, Write, stdout};

use anyhow::anyhow;
use slr_core::explain::{self, Search};

use super::output;
use crate::arguments::{OutputOptions, TextOptions};
use crate::attempt::{self, Attempt};
use crate::print::collection::Collection;
use crate::report::{Parse, Report};
use crate::session::{Result, Session};

pub(super) fn run(
    session: &mut Session,
    text: &TextOptions,
    options: &OutputOptions,
    out: &mut dyn Write,
) -> Result {
    if options.output.is_none() && stdout().is_terminal() {
        return Err(anyhow!("say where the page is to go: `-o report.html`").into());
    }
    let input = attempt::read_input(session, text)?;
    let loaded = session.load()?;
    let grammar = &loaded.grammar;
    let analysis = &session.analyse(grammar)?;
    let explanation = session.explain(grammar, analysis, Search::Examples);
    let attempt = input.map(|input| Attempt::new(session, &loaded, analysis, input));
    let page = session.console.during("drawing the page", || {
        let report = Report {
            source: &session.source,
            collection: Collection::new(grammar, analysis),
            explanation,
            weakest: explain::weakest_algorithm(grammar, analysis),
            diagnostics: &session.diagnostics,
            parse: attempt.map(Parse::new),
        };
        report.page()
    });
    let mut inputs = vec![session.options.file.as_path()];
    inputs.extend(text.input.as_deref());
    output::deliver(session, options, &inputs, &page, out)
}
