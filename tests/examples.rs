//! The example programs, run as the README runs them.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Once;

struct Outcome {
    status: i32,
    output: String,
    errors: String,
}

fn run(example: &str, arguments: &[&str], input: &str) -> Outcome {
    static BUILD: Once = Once::new();
    let profile = std::env::current_exe()
        .unwrap()
        .ancestors()
        .nth(2)
        .unwrap()
        .to_owned();
    // `cargo test` builds the examples, unless it was asked for this test alone.
    BUILD.call_once(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--examples"]);
        cargo.args(profile.ends_with("release").then_some("--release"));
        assert!(cargo.status().unwrap().success());
    });
    let mut child = Command::new(profile.join("examples").join(example))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let ended = child.wait_with_output().unwrap();
    Outcome {
        status: ended.status.code().unwrap(),
        output: String::from_utf8(ended.stdout).unwrap(),
        errors: String::from_utf8(ended.stderr).unwrap(),
    }
}

fn check(example: &str, flags: &[&str], name: &str, bytes: &[u8]) -> Outcome {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    run(example, &[flags, &[path.to_str().unwrap()]].concat(), "")
}

#[test]
fn the_calculator_answers_or_points_at_the_fault() {
    let answer = run("calc", &["2 * (3 + 4)"], "");
    assert_eq!((answer.status, &*answer.output), (0, "14\n"));
    for (text, place) in [
        ("1 + / 2", ":1:5"),
        ("7 / 0", ":1:1"),
        ("9223372036854775807 + 1", ":1:1"),
    ] {
        let fault = run("calc", &[text], "");
        assert_eq!((fault.status, &*fault.output), (1, ""));
        assert!(fault.errors.contains(place), "{}", fault.errors);
    }
}

#[test]
fn the_calculator_waits_for_the_rest_of_an_expression() {
    let talk = run("calc", &[], "1 +\n\n2\n3 3\nmax(4,\n5)\n(6");
    assert_eq!(talk.output, "3\n5\n");
    assert_eq!(talk.errors.matches("error").count(), 2, "{}", talk.errors);
}

#[test]
fn the_textbook_example_gives_its_verdict_last() {
    for (text, status, verdict) in [("id + id * id", 0, "Accept"), ("id + * id", 1, "Reject")] {
        let outcome = run("textbook", &[text], "");
        assert_eq!(
            (outcome.status, outcome.output.lines().last()),
            (status, Some(verdict))
        );
        assert!(outcome.output.contains("s5") && outcome.output.contains("F -> id"));
    }
}

#[test]
fn the_json_example_places_every_error() {
    assert_eq!(
        check("json", &[], "sound.json", br#"{"a": [1.5e3, null]}"#).status,
        0
    );
    let cases: [(&[u8], &[&str]); 3] = [
        (b"[1 2,\n3, 4, 5,\n{\"a\" 6}]", &[":1:4", ":3:6"]),
        (b"[\"\xc3\xa9\",\n \"\xff\"]", &["UTF-8", ":2:3"]),
        (b"", &[":1:1"]),
    ];
    for (bytes, parts) in cases {
        let Outcome { status, errors, .. } = check("json", &[], "faulty.json", bytes);
        assert_eq!(status, 1);
        assert!(parts.iter().all(|it| errors.contains(it)), "{errors}");
    }
}

#[test]
fn the_python_example_reports_every_error_or_the_first() {
    let faulty = b"a = 1 2\nb = f'{c d}'\n";
    let all = check("python", &[], "faulty.py", faulty);
    let first = check("python", &["--first-error"], "faulty.py", faulty);
    assert_eq!((all.status, first.status), (1, 1));
    assert!(all.errors.contains(":1:7") && all.errors.contains(":2:10"));
    assert!(first.errors.contains(":1:7") && !first.errors.contains(":2:"));
    let sound = check("python", &["--tree"], "sound.py", b"pass");
    assert_eq!((sound.status, &*sound.output), (0, "body: Pass 1:0-1:4\n"));
    assert_eq!(check("python", &["--trees"], "sound.py", b"").status, 2);
}

#[test]
fn the_toml_example_has_the_statuses_of_the_json_example() {
    let sound = check("toml", &["--tree"], "sound.toml", b"a = 0x10");
    assert_eq!((sound.status, &*sound.output), (0, "{\"a\" = 16}\n"));
    for bytes in [b"\na = ?", b"\na = \xff"] {
        let Outcome { status, errors, .. } = check("toml", &[], "faulty.toml", bytes);
        assert!(status == 1 && errors.contains(":2:5"), "{errors}");
    }
    assert_eq!(run("toml", &[], "").status, 2);
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn the_json_example_passes_the_suite_and_reads_real_files() {
    let corpus = PathBuf::from(std::env::var_os("SLR_CORPUS").expect("SLR_CORPUS is set"));
    let mut counts = [0, 0];
    for folder in ["json-suite", "bench"] {
        for entry in fs::read_dir(corpus.join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|it| it == "json") {
                let is_faulty = path
                    .file_name()
                    .unwrap()
                    .to_str()
                    .unwrap()
                    .starts_with("n_");
                let outcome = run("json", &[path.to_str().unwrap()], "");
                assert_eq!(outcome.status, i32::from(is_faulty), "{}", path.display());
                assert_eq!(outcome.errors.contains(".json:"), is_faulty);
                counts[usize::from(is_faulty)] += 1;
            }
        }
    }
    assert_eq!(counts, [95 + 3, 188]);
}
