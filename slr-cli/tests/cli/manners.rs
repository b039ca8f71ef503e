//! Exit statuses, streams and the other habits of a command.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::{EXPRESSION, Project, finish, slr, utf16};

const AMBIGUOUS: &str = "E -> E + E | a";

#[test]
fn help_has_examples_and_there_is_a_version() {
    finish(slr(&["--help"]), b"")
        .exited(0)
        .printed("slr trace expr.txt");
    finish(slr(&["table", "--help"]), b"")
        .exited(0)
        .printed("markdown, csv, latex");
    finish(slr(&["--version"]), b"")
        .exited(0)
        .printed(env!("CARGO_PKG_VERSION"));
}

#[test]
fn only_the_views_succeed_on_conflicts() {
    let project = Project::text(AMBIGUOUS);
    for command in ["sets", "items", "table"] {
        project.run(command, &[]).exited(0);
    }
    project.run("check", &[]).exited(1).said("shift/reduce");
    project
        .run("parse", &["a"])
        .exited(1)
        .said("--allow-conflicts");
    project
        .run("report", &["-o", "out.html"])
        .exited(1)
        .said("shift/reduce");
    assert!(project.path("out.html").exists());
    let parse = project.run("parse", &["a+a+a", "--allow-conflicts", "--format", "json"]);
    assert_eq!(parse.exited(0).json()["reductions"], json!([2, 2, 2, 1, 1]));
}

#[test]
fn bad_usage_and_unreadable_files_are_status_2() {
    let project = Project::text(EXPRESSION);
    project.run("sets", &["--format", "dot"]).exited(2);
    project
        .run("check", &["--algorithm", "glr"])
        .exited(2)
        .said("lalr");
    project.run("parse", &[]).exited(2).said("--input");
    project.run("parse", &["id", "--input", "x"]).exited(2);
    project
        .run("parse", &["--input", "missing"])
        .exited(2)
        .said("cannot read missing");
    project.run("import", &[]).exited(2).said("not a yacc file");
    project
        .run("report", &["-o", "no/such/folder.html"])
        .exited(2)
        .said("cannot write");
    project
        .run("report", &["-o", "./grammar.txt"])
        .exited(2)
        .said("not overwritten");
    finish(slr(&["check", "."]), b"")
        .exited(2)
        .said("cannot read");
    finish(slr(&["parse", "-", "--input", "-"]), b"S -> a")
        .exited(2)
        .said("not both");
    Project::text(b"\x7fELF\x02\x01\x01\0\x03")
        .run("check", &[])
        .exited(2)
        .said("not a text file");
    Project::text(b"\xff\xfeS")
        .run("check", &[])
        .exited(2)
        .said("broken UTF-16");
}

#[test]
fn json_is_printed_whatever_the_status() {
    let faulty = Project::text("S -> M");
    for (command, key) in [
        ("check", "conflicts"),
        ("sets", "first"),
        ("items", "states"),
        ("table", "states"),
    ] {
        let failure = faulty.run(command, &["--format", "json"]).exited(1).json();
        assert!(failure.get(key).is_some());
        assert_eq!(failure["diagnostics"][0]["column"], 6);
    }
    assert_eq!(faulty.json("parse", &["a"])["accepted"], false);
    for arguments in [
        &["check", "missing.y", "--format", "json"],
        &["check", "x", "--bad", "--format=json"],
    ] {
        assert!(finish(slr(arguments), b"").exited(2).json()["error"].is_string());
    }
}

#[test]
fn standard_input_is_told_by_what_it_holds() {
    for (text, algorithm) in [
        ("S -> a", "slr"),
        ("%token A\n%%\ns: A;", "lalr"),
        (
            "fn f() { slr::slr_grammar! { %algorithm lr1; S -> a } }",
            "lr1",
        ),
    ] {
        let outcome = finish(slr(&["check", "-", "--format", "json"]), text.as_bytes());
        assert_eq!(outcome.exited(0).json()["algorithm"], algorithm);
    }
}

#[test]
fn the_text_may_come_from_anywhere() {
    let project = Project::text("S -> - S | a");
    project.run("parse", &["--a"]).exited(0).printed("Accept");
    let from = |bytes: &[u8]| {
        finish(
            project.command("parse", &["--input", "-", "--format", "json"]),
            bytes,
        )
    };
    assert_eq!(from(b"-\r\na a").exited(1).json()["span"], json!([5, 6]));
    from(&utf16("\u{feff}- a\r\n", u16::to_le_bytes)).exited(0);
    from(b"- \xff").exited(2).said("at byte 2");
}

#[test]
fn a_pipe_gets_no_colour() {
    let project = Project::text(AMBIGUOUS);
    let mut command = project.command("check", &[]);
    command.env("TERM", "xterm-256color").env_remove("NO_COLOR");
    assert!(!finish(command, b"").exited(1).stderr.contains('\x1b'));
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_colour_unless_it_declines() {
    let project = Project::text(AMBIGUOUS);
    for (term, no_color, is_coloured) in [
        ("xterm", "", true),
        ("xterm", "1", false),
        ("dumb", "", false),
    ] {
        let mut script = std::process::Command::new("script");
        script.args(["-qec", "\"$SLR\" check grammar.txt", "/dev/null"]);
        script.current_dir(project.path("."));
        script.env("SLR", env!("CARGO_BIN_EXE_slr"));
        script.envs([("TERM", term), ("NO_COLOR", no_color)]);
        script.env_remove("CI").env_remove("CLICOLOR");
        let shown = finish(script, b"").exited(1).printed("shift/reduce").stdout;
        assert_eq!(shown.contains('\x1b'), is_coloured, "{term} {no_color}");
    }
}

#[test]
fn a_stale_expectation_is_not_blamed_on_the_algorithms() {
    let outcome = Project::text("%expect 1; S -> a;").run("check", &[]);
    outcome
        .exited(1)
        .printed("does not have the conflicts that it expects");
}

#[test]
fn a_rejected_text_is_status_1() {
    for command in ["parse", "trace", "report"] {
        let project = Project::text(EXPRESSION);
        project.run(command, &["id"]).exited(0).printed("Accept");
        project.run(command, &["id id"]).exited(1).printed("Reject");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let project = Project::text(EXPRESSION);
    let mut command = project.command("trace", &[&["id"; 2000].join("+")]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
