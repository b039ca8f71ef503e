//! Checks TOML 1.0 files, and reports every error in them.
//!
//! ```text
//! cargo run --example toml -- [--tree] FILE...
//! ```
//!
//! `--tree` prints the tree of a sound file.

#[path = "../support/mod.rs"]
mod support;
mod syntax;

use std::io::{Write, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    support::check_files_with(["--tree"], |name, bytes, [prints_tree]| {
        let text = support::utf8(name, bytes)?;
        let (document, errors) = syntax::DocumentParser::new().recover(text);
        support::report(&errors, name, text)?;
        if prints_tree && let Some(document) = document {
            let printed = writeln!(stdout(), "{document}");
            printed.map_err(|error| format!("error: cannot print the tree of {name}: {error}"))?;
        }
        Ok(())
    })
}
