//! Reads rules as they are typed from a textbook, and rewrites them as tokens of the notation.
//!
//! `scan` cuts the text into pieces, `layout` finds where each rule starts and ends, and `spell`
//! puts each rule into the notation's spelling. Where a form has two readings, a warning says which
//! one was taken.

mod layout;
mod scan;
mod spell;

use slr_core::values::diagnostic::{Diagnostic, has_errors};
use slr_core::values::token::Token;

/// The tokens of a text file, or `None` after an error.
pub(super) fn tokens(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Token>> {
    let pieces = scan::scan(text);
    let statements = layout::statements(&pieces, diagnostics);
    let tokens = spell::tokens(&statements, diagnostics);
    (!has_errors(diagnostics)).then_some(tokens)
}
