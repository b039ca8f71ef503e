//! Tries a grammar on a text, with the interpreter behind the macro's `GRAMMAR`.

use std::fmt::Display;

use annotate_snippets::Level;
use anyhow::{Context, ensure};
use slr_core::lr::Analysis;
use slr_runtime::private::{advice, retyped};
use slr_runtime::{Error, Grammar, Input, Trace, Tree};

use crate::arguments::TextOptions;
use crate::job::{Job, Loaded, is_standard_stream, read_file};
use crate::parser::Parser;
use crate::read::decode_exactly;

/// A parser, and the text that it is to read.
pub(crate) enum Attempt {
    Text(Grammar, Text),
    /// For a grammar with `%bytes`.
    Bytes(Grammar<[u8]>, Text<Vec<u8>>),
}

/// A tree of either kind of input.
pub(crate) struct Parsed {
    pub outline: Box<dyn Display>,
    pub reductions: Vec<usize>,
}

impl Attempt {
    pub(crate) fn new(
        job: &mut Job,
        loaded: &Loaded,
        analysis: &Analysis,
        input: Text<Vec<u8>>,
    ) -> anyhow::Result<Self> {
        let parser = Parser::new(loaded, analysis);
        let mut attempt = match parser.reads_bytes() {
            true => Self::Bytes(retyped(&parser.runtime), input),
            false => Self::Text(parser.runtime, input.decoded()?),
        };
        announce_differences(job, &parser);
        if let Self::Text(_, text) = &mut attempt {
            text.drop_end_marker(job, &parser);
        }
        Ok(attempt)
    }

    pub(crate) fn parse(&self) -> Result<Parsed, Error> {
        fn parsed<I: Input + ?Sized>(tree: Tree<I>) -> Parsed {
            Parsed {
                reductions: tree.reductions(),
                outline: Box::new(tree),
            }
        }
        match self {
            Self::Text(parser, text) => parser.tree(&text.content).map(parsed),
            Self::Bytes(parser, bytes) => parser.tree(&bytes.content).map(parsed),
        }
    }

    pub(crate) fn trace(&self) -> Trace {
        match self {
            Self::Text(parser, text) => parser.trace(&text.content),
            Self::Bytes(parser, bytes) => parser.trace(&bytes.content),
        }
    }

    pub(crate) fn render(&self, error: &Error) -> String {
        let report = match self {
            Self::Text(_, text) => text.render(error),
            Self::Bytes(_, bytes) => error.render_bytes(&bytes.name, &bytes.content),
        };
        match advice(error) {
            Some(advice) => format!("{}\nhelp: {advice}", report.trim_end()),
            None => report,
        }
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
pub(crate) struct Text<Content = String> {
    /// What messages call it.
    pub name: String,
    pub content: Content,
}

impl Text {
    /// Textbooks write a `$` after the input. It is dropped, unless the grammar has a use for it.
    pub(crate) fn drop_end_marker(&mut self, job: &Job, parser: &Parser) {
        let Some(rest) = self.content.trim_end().strip_suffix('$') else {
            return;
        };
        if parser.forgives_end_marker() && parser.runtime.tree(&self.content).is_err() {
            self.content.truncate(rest.len());
            job.console
                .message(Level::NOTE, "the final `$` is read as the end of input");
        }
    }

    pub(crate) fn render(&self, error: &Error) -> String {
        error.render(&self.name, &self.content).trim_end().into()
    }
}

impl Text<Vec<u8>> {
    pub(crate) fn decoded(self) -> anyhow::Result<Text> {
        let Self { name, content } = self;
        let content = decode_exactly(content).with_context(|| format!("cannot read {name}"))?;
        Ok(Text { name, content })
    }
}

pub(crate) fn read_input(
    job: &Job,
    options: &TextOptions,
) -> anyhow::Result<Option<Text<Vec<u8>>>> {
    let Some(path) = &options.input else {
        let named = |content| Text {
            name: "<text>".into(),
            content,
        };
        return Ok(options.text.clone().map(String::into_bytes).map(named));
    };
    ensure!(
        !is_standard_stream(path) || !is_standard_stream(&job.options.file),
        "standard input can hold the grammar or the text, but not both"
    );
    let (name, content) = read_file(path)?;
    Ok(Some(Text { name, content }))
}
