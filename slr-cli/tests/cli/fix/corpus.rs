//! Real grammars with their precedence taken out.

use std::process::Command;

use crate::support::{Project, corpus_file};

/// A yacc file without its `%prec` marks, and with `%token` for each precedence line.
fn without_precedence(yacc: &str) -> String {
    let strip = |line: &str| {
        let mut words: Vec<&str> = line.split(' ').collect();
        if let "%left" | "%right" | "%nonassoc" | "%precedence" = words[0] {
            words[0] = "%token";
        }
        if let Some(at) = words.iter().position(|&it| it == "%prec") {
            words.drain(at..at + 2);
        }
        words.join(" ") + "\n"
    };
    yacc.lines().map(strip).collect()
}

/// The conflicts that Bison finds, of both kinds.
fn conflicts(project: &Project) -> usize {
    let mut bison = Command::new("bison");
    bison
        .args(["-fsyntax-only", "-Wno-other", "grammar.y"])
        .env("LC_ALL", "C");
    let output = bison
        .current_dir(project.path("."))
        .output()
        .expect("Bison is installed");
    assert!(output.status.success(), "{output:?}");
    let report = String::from_utf8(output.stderr).unwrap();
    let words: Vec<&str> = report.split_whitespace().collect();
    let counts = words.windows(2).filter(|it| it[1].ends_with("/reduce"));
    counts.filter_map(|it| it[0].parse::<usize>().ok()).sum()
}

/// These are the figures in `docs/conflicts.md`.
#[test]
#[ignore = "needs SLR_CORPUS and Bison"]
fn the_conflicts_that_are_left_as_bison_counts_them() {
    let names = [
        "awk", "c11", "go", "java", "jq", "jsonpath", "lua", "mruby", "php", "postgres",
    ];
    let figures = names.map(|name| {
        let project = Project::yacc(without_precedence(&corpus_file(&format!("{name}.y"))));
        let before = conflicts(&project);
        let status = project.run("fix", &[]).status;
        let after = conflicts(&project);
        assert_eq!(status, i32::from(after > 0), "{name}");
        (name, before, after)
    });
    assert_eq!(
        figures,
        [
            ("awk", 772, 282),
            ("c11", 2, 1),
            ("go", 403, 3),
            ("java", 4, 4),
            ("jq", 559, 13),
            ("jsonpath", 39, 0),
            ("lua", 224, 0),
            ("mruby", 1120, 15),
            ("php", 2077, 201),
            ("postgres", 1455, 1407)
        ]
    );
}
