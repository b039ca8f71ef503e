//! One run of the runtime's interpreter on a text.

use std::ops::Range;

use annotate_snippets::Level;
use anyhow::{Context, ensure};
use slr_core::diagnostic::Diagnostic;
use slr_core::grammar::{Dialect, Grammar, ProductionId, Symbol};
use slr_core::lexicon::Input;
use slr_core::lr::{Analysis, StateId};
use slr_core::{lexer, pack};

use crate::arguments::TextOptions;
use crate::read::decode_exactly;
use crate::session::{Loaded, Session, is_standard_stream, read_file};

/// A text to be parsed.
pub(crate) struct Text {
    /// What messages call it.
    pub name: String,
    pub content: String,
}

pub(crate) fn read_input(session: &Session, options: &TextOptions) -> anyhow::Result<Option<Text>> {
    let Some(path) = &options.input else {
        let named = |content| Text { name: "<text>".into(), content };
        return Ok(options.text.clone().map(named));
    };
    ensure!(
        !is_standard_stream(path) || !is_standard_stream(&session.options.file),
        "standard input can hold the grammar or the text, but not both"
    );
    let (name, bytes) = read_file(path)?;
    let content = decode_exactly(bytes).with_context(|| format!("cannot read {name}"))?;
    Ok(Some(Text { name, content }))
}
