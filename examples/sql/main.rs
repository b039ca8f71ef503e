//! Parses a SQL `SELECT` into an arena, and prints its tree.
//!
//! ```text
//! cargo run --example sql -- "SELECT first, count(*) FROM people GROUP BY first"
//! ```

mod ast;
mod grammar;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use bumpalo::Bump;

fn main() -> ExitCode {
    let text = std::env::args_os().nth(1).unwrap_or_default();
    let text = text.to_string_lossy();
    let arena = Bump::new();
    match grammar::parse(&text, &arena) {
        Ok(select) => {
            println!("{select:#?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("input", &text));
            ExitCode::FAILURE
        }
    }
}
