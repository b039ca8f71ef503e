//! Translates a LALRPOP file to Rust source that holds a `slr_grammar!`.
//!
//! `slr import` prints the translation. Every other command reads it as it would a Rust file, with
//! each token moved back to the place that it came from, so all of them see the same grammar.
//!
//! `parse` reads the file, and `rewrite` expands precedence levels and conditions. `write` does the
//! rest, with what `types`, `locations`, `failure` and `patterns` know of LALRPOP's rules.

mod exits;
mod failure;
mod locations;
mod names;
mod parse;
mod patterns;
mod rewrite;
mod scan;
mod syntax;
mod types;
mod write;

use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Algorithm;

pub(crate) use self::write::Translation;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Translates `text` as LALRPOP reads it with these `features` on. Without an `algorithm`, the
/// result names one that is as strong as LALRPOP's. `None` after an error.
pub(crate) fn translate(
    text: &str,
    features: &[String],
    algorithm: Option<Algorithm>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Translation> {
    let translation = parse::parse(text, features, diagnostics).and_then(|mut grammar| {
        rewrite::rewrite(&mut grammar, diagnostics)?;
        let algorithm = algorithm.unwrap_or(Algorithm::Ielr);
        write::write(&grammar, text, algorithm, diagnostics)
    });
    translation.map_err(|error| diagnostics.push(*error)).ok()
}

/// Whether `line` is the one that starts a LALRPOP grammar.
pub(crate) fn is_declaration(line: &str) -> bool {
    let rest = line.strip_prefix("grammar").map(str::trim_start);
    rest.is_some_and(|it| it.starts_with([';', '(']) || it.starts_with("<'"))
}
