//! Tries a grammar on a text, with the interpreter behind the macro's `GRAMMAR`.

use annotate_snippets::Level;
use anyhow::{Context, ensure};
use slr_core::lr::Analysis;
use slr_core::values::grammar::{Dialect, Terminal, TerminalKind};
use slr_runtime::Error;

use crate::arguments::TextOptions;
use crate::job::{Job, Loaded, is_standard_stream, read_file};
use crate::parser::Parser;
use crate::read::decode_exactly;

/// A parser, and the text that it is to read.
pub(crate) struct Attempt {
    pub parser: slr_runtime::Grammar,
    pub text: Text,
}

impl Attempt {
    pub(crate) fn new(job: &mut Job, loaded: &Loaded, analysis: &Analysis, mut text: Text) -> Self {
        let parser = Parser::new(loaded, analysis);
        announce_differences(job, &parser);
        text.drop_end_marker(job, &parser);
        let parser = parser.runtime;
        Self { parser, text }
    }
}

/// Says where `parser` will read a text otherwise than the compiled one.
pub(crate) fn announce_differences(job: &mut Job, parser: &Parser) {
    let warning = parser.warning_of_functions(&job.source);
    job.diagnostics.extend(warning);
    job.print_diagnostics();
    if parser.lexer.is_none() {
        let note = "without your lexer, the text is read as names of terminals, between spaces";
        job.console.message(Level::NOTE, note);
    }
}

/// A text to be parsed.
pub(crate) struct Text {
    /// What messages call it.
    pub name: String,
    pub content: String,
}

impl Text {
    /// Textbooks write a `$` after the input. It is dropped, unless the grammar has a use for it.
    pub(crate) fn drop_end_marker(&mut self, job: &Job, parser: &Parser) {
        let Some(rest) = self.content.trim_end().strip_suffix('$') else {
            return;
        };
        let is_dollar =
            |it: &Terminal| matches!(&it.kind, TerminalKind::Literal(text) if text.ends_with('$'));
        if parser.grammar.dialect == Dialect::Text
            && !parser.grammar.terminals.iter().any(is_dollar)
            && parser.runtime.tree(&self.content).is_err()
        {
            self.content.truncate(rest.len());
            job.console
                .message(Level::NOTE, "the final `$` is read as the end of input");
        }
    }

    pub(crate) fn render(&self, error: &Error) -> String {
        error.render(&self.name, &self.content).trim_end().into()
    }
}

pub(crate) fn read_input(job: &Job, options: &TextOptions) -> anyhow::Result<Option<Text>> {
    let Some(path) = &options.input else {
        let named = |content| Text {
            name: "<text>".into(),
            content,
        };
        return Ok(options.text.clone().map(named));
    };
    ensure!(
        !is_standard_stream(path) || !is_standard_stream(&job.options.file),
        "standard input can hold the grammar or the text, but not both"
    );
    let (name, bytes) = read_file(path)?;
    let content = decode_exactly(bytes).with_context(|| format!("cannot read {name}"))?;
    Ok(Some(Text { name, content }))
}
