//! Checks JSON files, and reports every error in them.
//!
//! ```text
//! cargo run --example json -- FILE...
//! ```

mod grammar;
#[path = "../support/mod.rs"]
mod support;

use std::process::ExitCode;

fn main() -> ExitCode {
    support::check_files(|name, bytes| {
        let text = support::utf8(name, bytes)?;
        let (_, errors) = grammar::ValueParser::new().recover(text);
        support::report(&errors, name, text)
    })
}
