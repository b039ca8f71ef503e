//! What the tests share. Each test target uses only a part.
#![allow(dead_code, unreachable_pub)]

pub mod random;
mod tokenize;

use slr_core::lower::{Lowered, lower};
use slr_core::notation::read;
use slr_core::values::diagnostic::{Diagnostic, has_errors};
use slr_core::values::grammar::{Dialect, Grammar};
use slr_core::values::token::Token;

/// The tokens that the macro would get for `source`. Their spans count bytes.
pub fn tokens(source: &str) -> Vec<Token> {
    tokenize::tokenize(source)
}

/// The grammar that `source` spells. Panics if it has errors.
pub fn grammar(source: &str) -> Grammar {
    lowered(source).grammar
}

/// All that `source` lowers to. Panics if it has errors.
pub fn lowered(source: &str) -> Lowered {
    let (lowered, diagnostics) = try_lower(source, Dialect::Rust);
    assert!(!has_errors(&diagnostics), "{source}\n{diagnostics:#?}");
    lowered
}

/// What `source` lowers to, errors or not, and its diagnostics.
pub fn try_lower(source: &str, dialect: Dialect) -> (Lowered, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let file = read(&tokens(source), dialect, &mut diagnostics);
    (lower(&file, &mut diagnostics), diagnostics)
}
