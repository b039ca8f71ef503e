//! Respells the recovery benchmark's yacc grammar for slr, so that both tools take one grammar.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const GRAMMAR: &str = "src/parts/recovery/lua.y";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    let yacc = fs::read_to_string(GRAMMAR)?;
    let (directives, rules) = yacc.split_once("%%").ok_or("the grammar has no `%%`")?;

    let mut grammar = String::from("%algorithm lalr; %extern u8;\n");
    let mut terminals = Vec::new();
    for line in directives.lines() {
        let Some(tokens) = line.strip_prefix("%token") else {
            writeln!(grammar, "{line};")?;
            continue;
        };
        for token in tokens.split_whitespace() {
            writeln!(grammar, "%token {token} = {};", terminals.len())?;
            terminals.push(token.trim_matches('"'));
        }
    }
    grammar += &rules.replace(": ", " -> ");

    let rust = format!(
        "slr::slr_grammar! {{ {grammar} }}\npub const TERMINALS: &[&str] = &{terminals:?};\n"
    );
    let path = Path::new(&env::var("OUT_DIR")?).join("lua.rs");
    Ok(fs::write(path, rust)?)
}
