//! The verdicts of Lua's own compiler.

use std::io::Write;
use std::process::{Command, Stdio};

/// Parts of the messages of luac's checks beyond syntax.
const BEYOND_SYNTAX: [&str; 12] = [
    "break outside loop",
    "no visible label",
    "jumps into the scope",
    "already defined on line",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
    "too many",
    "control structure too long",
    "C stack overflow",
    "error in error handling",
];

#[derive(Debug, PartialEq)]
pub(crate) enum Verdict {
    Sound,
    /// With the line on which the offending token ends.
    SyntaxError(usize),
    /// luac stops at its first error, so the syntax of the rest is unknown.
    BeyondSyntax,
}

pub(crate) fn verdict(file: &[u8]) -> Verdict {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4 should be installed");
    // The pipe breaks if luac stops early, and then its message says why.
    let _ = luac.stdin.take().unwrap().write_all(file);
    let output = luac.wait_with_output().unwrap();
    if output.status.success() {
        return Verdict::Sound;
    }
    let message = String::from_utf8_lossy(&output.stderr);
    // What follows "near" is quoted from the file.
    let cause = message.split(" near ").next().unwrap();
    if BEYOND_SYNTAX.iter().any(|part| cause.contains(part)) {
        return Verdict::BeyondSyntax;
    }
    let line = cause.split(':').nth(2).and_then(|it| it.parse().ok());
    Verdict::SyntaxError(line.unwrap_or_else(|| panic!("luac names no line: {message}")))
}
