//! Tries a grammar on a text, with the interpreter behind the macro's `GRAMMAR`.

use annotate_snippets::Level;
use anyhow::{Context, ensure};
use slr_core::lr::Analysis;
use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Dialect;
use slr_core::values::lexicon::Input;
use slr_core::{lexer, pack};
use slr_runtime::Error;

use crate::arguments::TextOptions;
use crate::job::{Job, Loaded, is_standard_stream, read_file};
use crate::read::decode_exactly;

/// A parser, and the text that it is to read.
pub(crate) struct Attempt {
    pub parser: slr_runtime::Grammar,
    pub text: Text,
}

impl Attempt {
    /// Says where this parser will read the text otherwise than the compiled one.
    pub(crate) fn new(job: &mut Job, loaded: &Loaded, analysis: &Analysis, text: Text) -> Self {
        let mut yacc_lexer = None;
        if let Input::Text(lexicon) = &loaded.input {
            let callbacks = lexicon.patterns.iter().filter_map(|it| it.callback);
            let message = "`slr` cannot run this function: the token ends where its regex does";
            job.diagnostics
                .extend(callbacks.map(|it| Diagnostic::warning(it.0, message)));
            job.print_diagnostics();
            if loaded.grammar.dialect == Dialect::Yacc {
                // A token `a` beside `'a'` is no fault in yacc, though no lexer can
                // tell them apart.
                yacc_lexer = lexer::build(lexicon, &loaded.grammar, &mut Vec::new());
            }
        }
        let lexer = loaded.lexer.as_ref().or(yacc_lexer.as_ref());
        if lexer.is_none() {
            let note = "without your lexer, the text is read as names of terminals, between spaces";
            job.console.message(Level::NOTE, note);
        }
        let parser = pack::leak(&loaded.grammar, &analysis.table, lexer);
        Self { parser, text }
    }

    pub(crate) fn render(&self, error: &Error) -> String {
        error
            .render(&self.text.name, &self.text.content)
            .trim_end()
            .into()
    }
}

/// A text to be parsed.
pub(crate) struct Text {
    /// What messages call it.
    pub name: String,
    pub content: String,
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
