//! Holds the example to toml-test's files, and to Python's `tomllib` on mutations of them.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::corpus::{self, setting};
use crate::printed;
use crate::random::Random;
use crate::syntax::DocumentParser;

fn files(kind: &str) -> BTreeSet<PathBuf> {
    let corpus = PathBuf::from(env::var_os("SLR_CORPUS").expect("SLR_CORPUS is set"));
    let files = corpus::files([corpus.join("toml-suite").join(kind)], &["toml"]);
    assert!(files.len() > 100);
    files
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn the_suite_gets_its_verdicts_from_parse_and_from_recover() {
    for (kind, is_sound) in [("valid", true), ("invalid", false)] {
        for path in files(kind) {
            let file = fs::read(&path).unwrap();
            let tree = printed(&file);
            assert_eq!(tree.is_ok(), is_sound, "{path:?}: {tree:?}");
            if let Ok(text) = str::from_utf8(&file) {
                let (_, errors) = DocumentParser::new().recover(text);
                assert_eq!(errors.is_empty(), is_sound, "{path:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs SLR_CORPUS, and Python 3.11 to 3.14"]
fn mutations_get_the_verdict_and_the_tree_of_tomllib() {
    let mut random = Random::new(setting("SLR_SEED", 1));
    let spellings =
        "[|]|[[|]]|{|}|=|.|,|\"|'|\"\"\"|'''|\\|\\u|#|\n|\r|\t|\x7f|\0|é|_|-|+|:|0|1|9|e|x|T|Z|a";
    let spellings = Vec::from_iter(spellings.split('|'));
    let mut cases = Vec::new();
    for path in files("valid").into_iter().chain(files("invalid")) {
        let Ok(text) = fs::read_to_string(path) else {
            continue;
        };
        let characters = text.char_indices().map(|(at, it)| at..at + it.len_utf8());
        let characters = Vec::from_iter(characters);
        cases.push((printed(text.as_bytes()).ok(), text.clone()));
        for _ in 0..setting("SLR_MUTATIONS", 100) {
            let (place, new) = corpus::mutation(&text, &characters, &spellings, &mut random);
            let mutant = [
                &text[..place.start],
                new.trim_matches(' '),
                &text[place.end..],
            ]
            .concat();
            cases.push((printed(mutant.as_bytes()).ok(), mutant));
        }
    }
    agree_with_tomllib(&cases);
}

/// What may be defined after what is the subtlest part of the specification.
#[test]
#[ignore = "needs Python 3.11 to 3.14"]
fn random_tables_get_the_verdict_and_the_tree_of_tomllib() {
    let mut random = Random::new(setting("SLR_SEED", 1));
    let lines = "[K]|[K]|[[K]]|K = 1|K = []|K = [{}]|K = {}|K = { K = 1, K = {} }";
    let lines = Vec::from_iter(lines.split('|'));
    let mut cases = Vec::new();
    for _ in 0..20_000 {
        let lines = Vec::from_iter((0..2 + random.below(4)).map(|_| *random.pick(&lines)));
        let mut text = lines.join("\n");
        while text.contains('K') {
            let keys = (0..=random.below(3)).map(|_| *random.pick(&["a", "'a'", "b"]));
            text = text.replacen('K', &Vec::from_iter(keys).join("."), 1);
        }
        cases.push((printed(text.as_bytes()).ok(), text));
    }
    agree_with_tomllib(&cases);
}

/// Each case is the example's tree, if it has one, and a text.
fn agree_with_tomllib(cases: &[(Option<String>, String)]) {
    let mut oracle = Command::new(env::var_os("SLR_PYTHON").unwrap_or("python3".into()))
        .args(["-c", include_str!("oracle.py")])
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let cases = serde_json::to_vec(cases).unwrap();
    oracle.stdin.take().unwrap().write_all(&cases).unwrap();
    assert!(oracle.wait().unwrap().success());
}
