//! Imported parsers give the verdicts and values that LALRPOP's own do.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::sample::select;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::{project, sample};
use crate::scratch::Scratch;

const DEPENDENCIES: &str = "lalrpop-util = { version = \"0.23\", features = [\"lexer\", \"unicode\"] }\n\
    [build-dependencies]\nlalrpop = \"0.23\"\n";
const RANDOM_RULES: usize = 120;

/// Symbols that can be empty in each way, and are inlined before or after the markers. `#` is
/// replaced by a letter.
const NEIGHBOURS: [&str; 14] = [
    "@L",
    "@R",
    "@L",
    "@R",
    "\"#\"",
    "\"#\"?",
    "Is<\"#\">?",
    "Is<\"#\">*",
    "(\"#\" @R)?",
    "Empty<\"#\">",
    "Inlined<\"#\">",
    "EndsEmpty<\"#\">",
    "(@L \"#\" \"#\"? @R)",
    "Marked<(\"#\" \"#\"?)>",
];
const NEIGHBOUR_RULES: &str = "Is<T> = T;
    Empty<T> = T?;
    #[inline] Inlined<T> = T?;
    EndsEmpty<T> = T Empty<\"!\">;
    #[inline] Marked<T> = @L T @R;";

/// A grammar whose alternatives each give their markers, one to a line from line 2 on.
fn markers() -> String {
    let mut runner = TestRunner::deterministic();
    let (mut rules, mut starts) = (String::new(), String::new());
    for number in 0..RANDOM_RULES {
        let symbols = vec(select(&NEIGHBOURS[..]), 2..6)
            .new_tree(&mut runner)
            .unwrap()
            .current();
        let symbols = symbols
            .iter()
            .zip('a'..)
            .map(|(it, letter)| it.replace('#', &letter.to_string()));
        let symbols = Vec::from_iter(symbols).join(" ");
        rules += &format!("R{number}: String = {symbols} => format!(\"{{:?}}\", (<>,));\n");
        starts += &format!("\"{number}\" <R{number}> \";\",\n");
    }
    format!("grammar;\n{rules}pub Start = {{\n{starts}}};\n{NEIGHBOUR_RULES}")
}

/// The lines that some warning names.
fn doubtful_lines(grammar: &str) -> HashSet<usize> {
    let (json, mut lines) = (project(grammar).json("import", &[]), HashSet::new());
    for warning in json["diagnostics"].as_array().unwrap() {
        lines.insert(warning["line"].as_u64().unwrap() as usize);
        let notes = warning["notes"].to_string();
        let listed = notes.split("on line").nth(1).unwrap_or_default();
        lines.extend(
            listed
                .split(|it: char| !it.is_numeric())
                .flat_map(str::parse::<usize>),
        );
    }
    lines
}

#[test]
#[ignore = "needs the network"]
fn lalrpop_agrees() {
    let markers = markers();
    let doubtful = doubtful_lines(&markers);
    let sure = Vec::from_iter((0..RANDOM_RULES).filter(|it| !doubtful.contains(&(it + 2))));
    assert!(sure.len() > RANDOM_RULES / 3, "{sure:?}");

    let samples = ["calc", "groups", "recovery", "tokens", "words"];
    let samples = samples.map(|name| (name, sample(&format!("{name}.lalrpop"))));
    let mut scratch = Scratch::new("lalrpop-peer", "2021", "slr");
    for (name, grammar) in samples.into_iter().chain([("markers", markers)]) {
        let rust = project(&grammar).run("import", &[]).exited(0).stdout;
        scratch = scratch.file(&format!("src/{name}.lalrpop"), &grammar);
        scratch = scratch.file(&format!("src/{name}.rs"), &rust);
    }
    let main = format!(
        "const SURE: &[usize] = &{sure:?};\n{}{}",
        sample("lexer.rs"),
        sample("peer.rs")
    );
    let build = "fn main() { lalrpop::process_src().unwrap() }";
    scratch
        .file("build.rs", build)
        .file("src/main.rs", &main)
        .depending_on(DEPENDENCIES)
        .cargo("run");
}
