//! Reads yacc and Bison files.
//!
//! `scan` cuts the text into tokens and steps over code, `parse` gathers what shapes the grammar,
//! and `resolve` applies yacc's rules for names, aliases and token numbers.

mod parse;
mod resolve;
mod scan;

use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Dialect;
use slr_core::values::syntax::File;

/// Reads a yacc file. Spans count bytes of `text`.
pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> File {
    let parsed = scan::scan(text).and_then(|tokens| parse::parse(&tokens, diagnostics));
    match parsed {
        Ok(parsed) => resolve::resolve(parsed, diagnostics),
        Err(error) => {
            diagnostics.push(*error);
            super::unreadable(Dialect::Yacc)
        }
    }
}

/// Reading stops at the first syntax error: past it, code and grammar cannot be told apart.
type Result<T> = std::result::Result<T, Box<Diagnostic>>;
