//! Reads a LALRPOP file as the Rust that `slr import` would make of it.

use anyhow::Result;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::Token;

use super::{Source, rust};
use crate::lalrpop::translate;

/// The tokens of the translation, each at the place that it came from. `None` after an error.
pub(super) fn tokens(
    source: &Source,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Option<Vec<Token>>> {
    let Some(translation) = translate(&source.text, &source.features, None, diagnostics) else {
        return Ok(None);
    };
    let translated = Source {
        text: translation.rust.string.clone(),
        ..source.clone()
    };
    let move_back = |span: &mut Span| *span = translation.rust.origin(span.start);
    let known = diagnostics.len();
    let mut tokens = rust::tokens(&translated, Some(1), diagnostics)?;
    (tokens.iter_mut().flatten()).for_each(|it| move_back(&mut it.span));
    (diagnostics[known..].iter_mut()).for_each(|it| move_back(&mut it.span));
    Ok(tokens)
}
