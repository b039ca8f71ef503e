//! The expression grammar of the compiler textbooks: its SLR table, and the moves on an input.
//!
//! ```text
//! cargo run --example textbook -- "id + id * id"
//! ```

use std::process::ExitCode;

slr::slr_grammar! {
    E -> E + T | T;
    T -> T * F | F;
    F -> ( E ) | id;
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1);
    let words: Vec<_> = arguments
        .map(|it| it.to_string_lossy().into_owned())
        .collect();
    let input = match words.is_empty() {
        true => "id + id * id".to_owned(),
        false => words.join(" "),
    };
    println!(
        "{GRAMMAR}\n\n{}\n\n{}\n",
        GRAMMAR.table(),
        GRAMMAR.trace(&input)
    );
    match parse(&input) {
        Ok(()) => {
            println!("Accept");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("input", &input));
            println!("Reject");
            ExitCode::FAILURE
        }
    }
}
