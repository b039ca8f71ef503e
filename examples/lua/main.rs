//! Checks the syntax of Lua 5.4 files, and reports every error in them.
//!
//! ```text
//! cargo run --example lua -- FILE...
//! ```

#[path = "../support/mod.rs"]
mod support;
mod syntax;

use std::process::ExitCode;

fn main() -> ExitCode {
    support::check_files(|name, bytes| {
        let text = syntax::source_text(bytes);
        let (_, errors) = syntax::ChunkParser::new().recover(&text);
        support::report(&errors, name, &text)
    })
}
