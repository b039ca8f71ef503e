//! Reads yacc and Bison files, and those of ocamlyacc and grmtools.
//!
//! `scan` cuts the text into tokens and steps over code, `parse` gathers what shapes the grammar,
//! and `resolve` applies yacc's rules for names, aliases and token numbers.

mod ocaml;
mod parse;
mod relatives;
mod resolve;
mod scan;

use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Dialect;
use slr_core::values::syntax::File;

pub(super) use relatives::refusal;

const MENHIR: &str = "slr reads ocamlyacc, but not what Menhir adds to it: \
                      `x = symbol`, rules with parameters, `%inline`, `?`, `*` and `+`";

/// Whose conventions a file follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Generator {
    Yacc,
    /// Its code is OCaml, and a rule may have a `|` before its first alternative.
    Ocamlyacc,
    /// Its code is Rust, and the quotes around a token mean nothing.
    Grmtools,
}

/// Reads a yacc file, whose name ends in `extension`. Spans count bytes of `text`.
pub fn read(extension: &str, text: &str, diagnostics: &mut Vec<Diagnostic>) -> File {
    let generator = match extension {
        "mly" => Generator::Ocamlyacc,
        _ => Generator::Yacc,
    };
    let parsed = match refusal(extension, text) {
        Some(error) => Err(error.into()),
        None => scan_and_parse(text, generator, diagnostics),
    };
    match parsed {
        Ok(parsed) => resolve::resolve(parsed, diagnostics),
        Err(error) => {
            diagnostics.push(match generator {
                Generator::Ocamlyacc => error.note(MENHIR),
                _ => *error,
            });
            super::unreadable(Dialect::Yacc)
        }
    }
}

fn scan_and_parse<'text>(
    text: &'text str,
    generator: Generator,
    warnings: &mut Vec<Diagnostic>,
) -> Result<parse::Parsed<'text>> {
    let (mut tokens, generator) = scan::scan(text, generator)?;
    match generator {
        Generator::Yacc => warnings.extend(relatives::doubtful_bar(&tokens)),
        Generator::Grmtools => relatives::join_grmtools_spellings(&mut tokens),
        Generator::Ocamlyacc => {}
    }
    parse::parse(&tokens, generator, warnings)
}

/// Reading stops at the first syntax error: past it, code and grammar cannot be told apart.
type Result<T> = std::result::Result<T, Box<Diagnostic>>;
