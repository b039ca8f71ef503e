//! Seeded random grammars go through the macro and the compiler, and their parsers are held to
//! independent answers. `SLR_SEED` picks other grammars.

mod grammars;
mod lexers;
mod readers;
#[path = "../support/scratch.rs"]
mod scratch;
#[path = "../../slr-core/tests/support/mod.rs"]
mod support;

use std::fmt::Write;

use scratch::Scratch;
use support::random::Random;

/// A grammar, and for each input what [`outcome`] must say.
struct Trial {
    grammar: String,
    cases: Vec<(String, String)>,
}

const PRELUDE: &str = r#"
type Text = String;
fn show<T: std::fmt::Debug>(result: Result<T, slr::Error>) {
    println!("{:?}", result.map_err(|it| (it.span(), it.expected().to_vec())));
}
"#;

fn random() -> Random {
    Random::new(std::env::var("SLR_SEED").map_or(1, |seed| seed.parse().unwrap()))
}

/// A value, or the span and the expected terminals of an error, as the built program prints it.
fn outcome(result: Result<impl std::fmt::Debug, (std::ops::Range<usize>, Vec<&str>)>) -> String {
    format!("{result:?}")
}

/// Builds all the grammars into one program, and checks what it prints.
fn run(name: &str, trials: &[Trial]) {
    run_with(name, trials, PRELUDE, "show(g::parse(text))");
}

/// The same, where `call` prints a line about `text` and the module `g`, with the help of `prelude`.
fn run_with(name: &str, trials: &[Trial], prelude: &str, call: &str) {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (number, Trial { grammar, cases }) in trials.iter().enumerate() {
        let inputs: Vec<_> = cases.iter().map(|case| &case.0).collect();
        writeln!(
            modules,
            "mod g{number} {{ slr::slr_grammar! {{\n{grammar}\n}} }}"
        )
        .unwrap();
        writeln!(
            calls,
            "for text in {inputs:?} {{ use g{number} as g; {call} }}"
        )
        .unwrap();
    }
    let program = format!("#![allow(deprecated)]{prelude}{modules}fn main() {{\n{calls}}}");
    let output = Scratch::new(name, "2024", "slr")
        .file("src/main.rs", &program)
        .cargo("run");
    let mut lines = output.lines();
    for Trial { grammar, cases } in trials {
        for (input, expected) in cases {
            assert_eq!(lines.next(), Some(&**expected), "{input:?} in\n{grammar}");
        }
    }
}
