//! `slr report`

use std::io::{IsTerminal, Write, stdout};

use anyhow::anyhow;
use slr_core::explain::{self, Search};

use super::output;
use crate::arguments::OutputOptions;
use crate::print::collection::Collection;
use crate::report::Report;
use crate::session::{Result, Session};

pub(super) fn run(session: &mut Session, options: &OutputOptions, out: &mut dyn Write) -> Result {
    if options.output.is_none() && stdout().is_terminal() {
        return Err(anyhow!("say where the page is to go: `-o report.html`").into());
    }
    let loaded = session.load()?;
    let grammar = &loaded.grammar;
    let analysis = &session.analyse(grammar)?;
    let explanation = session.explain(grammar, analysis, Search::Examples);
    let page = session.console.during("drawing the page", || {
        let report = Report {
            source: &session.source,
            collection: Collection::new(grammar, analysis),
            explanation,
            weakest: explain::weakest_algorithm(grammar, analysis),
            diagnostics: &session.diagnostics,
        };
        report.page()
    });
    let inputs = vec![session.options.file.as_path()];
    output::deliver(session, options, &inputs, &page, out)
}
