//! Holds the example to CPython 3.12's `ast.parse`: the same verdict, and the same tree down to its
//! values and spans.
//!
//! ```text
//! SLR_PYTHON=python3.12 cargo test --test python -- --ignored --nocapture
//! ```
//!
//! `SLR_PYTHON_FILES` lists other folders than Debian's `/usr/lib/python3*`, as `PATH` does.
//! `SLR_MUTATIONS` sets how many mutations each file gets, and `SLR_SEED` picks others.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{env, fs};

use crate::corpus::{self, setting};
use crate::random::Random;
use crate::syntax::grammar::GRAMMAR;
use crate::syntax::source_text;
use crate::{outline_of, verdicts};

struct Oracle {
    process: Child,
    answers: BufReader<ChildStdout>,
}

#[derive(Debug, PartialEq)]
enum Outcome {
    BothAccept,
    BothReject,
    /// The kind of the difference.
    Differs(String),
}

impl Oracle {
    fn start() -> Self {
        let mut process = python()
            .args(["-c", include_str!("oracle.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("SLR_PYTHON should name CPython 3.12");
        let answers = BufReader::new(process.stdout.take().unwrap());
        Self { process, answers }
    }

    fn compare(&mut self, file: &[u8]) -> Outcome {
        let ours = outline_of(file);
        let outline = ours.as_deref().unwrap_or_default().as_bytes();
        let length = ours.as_ref().map_or(-1, |it| it.len() as isize);
        let head = format!("{} {length}\n", file.len());
        let requests = self.process.stdin.as_mut().unwrap();
        requests
            .write_all(&[head.as_bytes(), file, outline].concat())
            .unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        let answer = answer.trim_end();
        match (answer.split_once(' ').unwrap_or((answer, "")), ours) {
            (("accepts", _), Ok(_)) => Outcome::BothAccept,
            (("rejects", _), Err(_)) => Outcome::BothReject,
            (("accepts", _), Err(error)) => Outcome::Differs(format!("only we reject: {error}")),
            (("rejects", why), Ok(_)) => Outcome::Differs(format!("only CPython rejects: {why}")),
            (("differs", how), _) => Outcome::Differs(format!("another tree: {how}")),
            _ => panic!("the oracle failed"),
        }
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        self.process.wait().unwrap();
    }
}

fn python() -> Command {
    Command::new(env::var_os("SLR_PYTHON").unwrap_or("python3.12".into()))
}

#[test]
#[ignore = "needs CPython 3.12"]
fn the_written_cases_have_its_verdict_and_its_tree() {
    let mut oracle = Oracle::start();
    let cases = verdicts::cases()
        .into_iter()
        .filter_map(|(file, is_sound)| {
            let expected = if is_sound {
                Outcome::BothAccept
            } else {
                Outcome::BothReject
            };
            let found = oracle.compare(&file);
            (found != expected).then(|| format!("{}: {found:?}\n", file.escape_ascii()))
        });
    let wrong = String::from_iter(cases);
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
#[ignore = "needs CPython 3.12"]
fn real_files_have_its_verdict_and_its_tree() {
    let (mut oracle, mut accepted, mut wrong) = (Oracle::start(), 0, String::new());
    for path in corpus::python_files() {
        match oracle.compare(&fs::read(&path).unwrap()) {
            Outcome::BothAccept => accepted += 1,
            Outcome::BothReject => {}
            Outcome::Differs(how) => wrong += &format!("{}: {how}\n", path.display()),
        }
    }
    println!("{accepted} files have the same tree");
    assert!(wrong.is_empty(), "{wrong}");
    assert!(accepted > 0, "there are no Python files");
}

#[test]
#[ignore = "needs CPython 3.12"]
fn mutations_have_its_verdict_in_99_cases_of_100() {
    let (mut oracle, mut random) = (Oracle::start(), Random::new(setting("SLR_SEED", 1)));
    let (mut accepted, mut rejected, mut differences) = (0, 0, BTreeMap::new());
    let spellings = spellings();
    for path in corpus::python_files() {
        let file = fs::read(&path).unwrap();
        let Ok(text) = source_text(&file) else {
            continue;
        };
        let Ok(tree) = GRAMMAR.tree(&text) else {
            continue;
        };
        let tokens = Vec::from_iter(tree.tokens().map(|token| token.span()));
        for _ in 0..setting("SLR_MUTATIONS", 2) {
            let (place, new) = corpus::mutation(&text, &tokens, &spellings, &mut random);
            let mutant = [&text[..place.start], &new, &text[place.end..]].concat();
            match oracle.compare(mutant.as_bytes()) {
                Outcome::BothAccept => accepted += 1,
                Outcome::BothReject => rejected += 1,
                Outcome::Differs(kind) => {
                    let case = format!("{} with {new:?} at {place:?}", path.display());
                    differences.entry(kind).or_insert((0, case)).0 += 1;
                }
            }
        }
    }
    let different: usize = differences.values().map(|it| it.0).sum();
    println!("both accept {accepted} and reject {rejected}; {different} differ");
    for (kind, (count, case)) in &differences {
        println!("{count} times {kind}\n  as in {case}");
    }
    assert!(accepted > 0 && 99 * different <= accepted + rejected);
}

/// Every literal terminal, and some text for the others.
fn spellings() -> Vec<&'static str> {
    let is_literal = |it: &&str| *it != "$" && !it.starts_with(char::is_uppercase);
    let others =
        "None True False match _ x 1 0x1 .5 2j 's' b's' f'{x}' ' \" f\" !r \\ \n".split(' ');
    GRAMMAR
        .terminals()
        .filter(is_literal)
        .chain(others)
        .collect()
}
