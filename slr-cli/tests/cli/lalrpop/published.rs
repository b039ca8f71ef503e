//! The grammars of published crates, which Cargo downloads.

use std::path::PathBuf;
use std::process::Command;

use super::project;
use crate::support::{Project, finish};

/// A crate, its version, and a grammar in it.
const GRAMMARS: [(&str, &str, &str); 8] = [
    ("cedar-policy-core", "4.16.0", "parser/grammar"),
    (
        "cedar-policy-core",
        "4.16.0",
        "validator/cedar_schema/grammar",
    ),
    ("gluon_parser", "0.18.4", "grammar"),
    ("lalrpop", "0.23.2", "parser/lrgrammar"),
    ("nickel-lang-parser", "0.4.0", "grammar"),
    ("rustpython-parser", "0.4.0", "python"),
    ("solang-parser", "0.3.5", "solidity"),
    ("vrl", "0.40.0", "parser/parser"),
];

/// `cargo info` unpacks a crate, and none of its dependencies.
fn download(name: &str, version: &str, grammar: &str) -> Vec<u8> {
    let mut info = Command::new(env!("CARGO"));
    info.args(["info", &format!("{name}@{version}")]);
    finish(info, b"").exited(0);
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.unwrap_or_else(|| std::env::home_dir().unwrap().join(".cargo"));
    let mut registries = home.join("registry/src").read_dir().unwrap();
    let file = format!("{name}-{version}/src/{grammar}.lalrpop");
    (registries.find_map(|it| std::fs::read(it.unwrap().path().join(&file)).ok())).unwrap()
}

#[test]
#[ignore = "needs the network"]
fn they_import_with_the_same_rules_and_no_conflict() {
    for (name, version, grammar) in GRAMMARS {
        let original = project(download(name, version, grammar));
        let imported = Project::new("parser.rs", original.run("import", &[]).exited(0).stdout);
        let [before, after] =
            [original, imported].map(|it| it.run("check", &["--format", "json"]).exited(0).json());
        assert_eq!(before["productions"], after["productions"], "{name}");
        assert_eq!(before["weakest_algorithm"], after["algorithm"], "{name}");
    }
}
