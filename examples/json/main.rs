//! Checks JSON files, and reports every error in them.
//!
//! ```text
//! cargo run --example json -- FILE...
//! ```

mod grammar;
#[path = "../support/mod.rs"]
mod support;

use std::process::ExitCode;
use std::str::Utf8Error;

fn main() -> ExitCode {
    support::check_files(|name, bytes| {
        let text = str::from_utf8(bytes).map_err(|error| not_utf8(name, bytes, error))?;
        let (_, errors) = grammar::ValueParser::new().recover(text);
        support::report(&errors, name, text)
    })
}

fn not_utf8(name: &str, bytes: &[u8], error: Utf8Error) -> String {
    let (before, rest) = bytes.split_at(error.valid_up_to());
    let before = String::from_utf8_lossy(before);
    let line = 1 + before.matches('\n').count();
    let column = 1 + before.chars().rev().take_while(|&it| it != '\n').count();
    let byte = rest[0];
    format!("error: invalid UTF-8, from the byte {byte:#04x}\n --> {name}:{line}:{column}")
}
