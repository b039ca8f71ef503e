//! Checks the syntax of Python 3.12 files, and reports every error in them.
//!
//! ```text
//! cargo run --example python -- [--first-error] [--tree] FILE...
//! ```
//!
//! `--first-error` stops at each file's first error, and `--tree` prints the tree of a sound file.

#[path = "../support/mod.rs"]
mod support;
mod syntax;

use std::io::{BufWriter, Write, stdout};
use std::process::ExitCode;

use syntax::{Arena, ModuleParser};

fn main() -> ExitCode {
    let flags = ["--first-error", "--tree"];
    support::check_files_with(flags, |name, bytes, [stops_early, prints_tree]| {
        let text = syntax::source_text(bytes)
            .map_err(|fault| support::unreadable(&fault.reason, name, &fault.before))?;
        let arena = Arena::default();
        let (module, errors) = if stops_early {
            match ModuleParser::new().parse(&text, &arena) {
                Ok(module) => (Some(module), Vec::new()),
                Err(error) => (None, vec![error]),
            }
        } else {
            syntax::recover(&text, &arena)
        };
        support::report(&errors, name, &text)?;
        if prints_tree && let Some(module) = module {
            let mut out = BufWriter::new(stdout().lock());
            let printed = syntax::outline(module, &text, &mut out).and_then(|()| out.flush());
            printed.map_err(|error| format!("error: cannot print the tree of {name}: {error}"))?;
        }
        Ok(())
    })
}
