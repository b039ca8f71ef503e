//! No file makes a reader panic, hang or overflow its stack.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use slr_cli::read::Source;
use slr_core::values::diagnostic::has_errors;

use crate::support::Project;

const FRAGMENTS: &[&str] = &[
    "S", "A", "a", "E'", "<x>", "<", ">", "->", "→", "::=", "=>", "|", ";", ":", "\n", "\n", " ",
    " ", "(", ")", "{", "}", "[", "]", "'", "\"", "\\", "’", "“", "r#", "R\"", "1", ".", "-", "#",
    "$", "ε", "%", "%%", "%{", "%}", "%token", "%left", "%prec", "%start", "%define", "%expect",
    "pub", "/*", "*/", "//", "_(", "'a'", "error", "0", "\r", "é", "`", "&", "(*", "*)", "=", ",",
    "*", "?", "/", "…", "[a-z]", "[^", "#x41", "aSb", "\\to", "\\text{", "(1)",
];
const OPENINGS: [(&str, &str, &str); 8] = [
    ("g.txt", "S = '[' [ A ] ", ""),
    ("g.txt", "S \\to aS ", ""),
    ("g.txt", "", ""),
    ("g.txt", "S -> a", ""),
    ("g.y", "", "\n%%\nS: 'a';"),
    ("g.y", "%token a\n%%\nS: a ", ""),
    ("g.mly", "%token a\n%%\nS: ", ""),
    ("g.rs", "slr_grammar! { S -> ", "}"),
];

/// Reads and lowers a file, and checks that whatever is reported can be shown.
fn read(name: &str, bytes: &[u8]) {
    let Ok(source) = Source::new(name, bytes) else {
        return;
    };
    let mut diagnostics = Vec::new();
    let Ok(file) = source.read(None, &mut diagnostics) else {
        return;
    };
    assert!(!file.damaged || has_errors(&diagnostics));
    slr_core::lower::lower(&file, &mut diagnostics);
    for diagnostic in diagnostics {
        assert!(
            source
                .text
                .get(diagnostic.span.start..diagnostic.span.end)
                .is_some(),
            "{diagnostic:?}"
        );
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_run_of_fragments(fragments in vec(select(FRAGMENTS), 0..14)) {
        for (name, before, after) in OPENINGS {
            read(name, format!("{before}{}{after}", fragments.concat()).as_bytes());
        }
    }

    #[test]
    fn any_bytes(bytes in vec(prop_oneof![any::<u8>(), Just(0), Just(0xFF), Just(0xFE)], 0..12)) {
        read("g", &bytes);
    }
}

#[test]
fn a_lalrpop_file_with_any_word_cut_out() {
    for name in ["calc", "groups", "recovery", "tokens", "words"] {
        let file = crate::lalrpop::sample(&format!("{name}.lalrpop"));
        let words: Vec<_> = file
            .split_inclusive([' ', '(', '<', '\n'])
            .filter(|it| *it != " ")
            .collect();
        for cut in 0..words.len() {
            let rest = words[..cut].concat() + &words[cut + 1..].concat();
            read("g.lalrpop", rest.as_bytes());
        }
    }
}

#[test]
fn every_prefix_of_a_yacc_file() {
    let file = crate::yacc_files::DECORATED.as_bytes();
    (0..file.len()).for_each(|length| read("g.y", &file[..length]));
}

#[test]
fn deep_nesting_ends_in_a_verdict() {
    let deep = |open: &str, close: &str| open.repeat(30_000) + "a" + &close.repeat(30_000);
    for (name, text) in [
        ("g.txt", format!("S -> {}", deep("$(", ")*"))),
        ("g.txt", format!("S -> {}", deep("[", ""))),
        (
            "g.y",
            format!("%type {} s\n%%\ns: 'a' {};", deep("<", ">"), deep("{", "}")),
        ),
        (
            "g.rs",
            format!("slr_grammar! {{ S -> a => {} }}", deep("{", "}")),
        ),
    ] {
        assert!(Project::new(name, text).run("sets", &[]).status < 2);
    }
}
