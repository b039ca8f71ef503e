//! Checks files with a parser, for the examples that do.

#![allow(dead_code, reason = "each example uses a part of it")]

use std::path::Path;
use std::process::ExitCode;

/// A file of noise has an error at nearly every token.
const MOST_ERRORS_SHOWN: usize = 100;

/// Runs `check` on the bytes of each file that the command line names, and prints what it finds
/// wrong. The status is 0 if all are sound, 1 if not, and 2 if no file was named.
pub(crate) fn check_files(check: impl Fn(&str, &[u8]) -> Result<(), String>) -> ExitCode {
    check_files_with([], |name, bytes, []| check(name, bytes))
}

/// The same, and tells `check` which of `flags` were given. Any other flag is a status of 2.
pub(crate) fn check_files_with<const N: usize>(
    flags: [&str; N],
    check: impl Fn(&str, &[u8], [bool; N]) -> Result<(), String>,
) -> ExitCode {
    let mut paths: Vec<_> = std::env::args_os().skip(1).collect();
    let given = flags.map(|flag| paths.extract_if(.., |it| it == flag).count() > 0);
    let has_unknown_flag = (paths.iter()).any(|it| it.as_encoded_bytes().starts_with(b"--"));
    if paths.is_empty() || has_unknown_flag {
        let flags = flags.map(|flag| format!("[{flag}] ")).concat();
        eprintln!("usage: {} {flags}FILE...", env!("CARGO_CRATE_NAME"));
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Path::new) {
        let name = path.display().to_string();
        let bytes = std::fs::read(path).map_err(|it| format!("error: cannot read {name}: {it}"));
        if let Err(report) = bytes.and_then(|bytes| check(&name, &bytes, given)) {
            eprintln!("{report}");
            status = ExitCode::FAILURE;
        }
    }
    status
}

/// The text of a file that must be UTF-8.
pub(crate) fn utf8<'a>(name: &str, bytes: &'a [u8]) -> Result<&'a str, String> {
    str::from_utf8(bytes).map_err(|error| {
        let (before, rest) = bytes.split_at(error.valid_up_to());
        let reason = format!("invalid UTF-8, from the byte {:#04x}", rest[0]);
        unreadable(&reason, name, &String::from_utf8_lossy(before))
    })
}

/// The report on a file that stops being text after `before`.
pub(crate) fn unreadable(reason: &str, name: &str, before: &str) -> String {
    let line = 1 + before.matches('\n').count();
    let column = 1 + before.chars().rev().take_while(|&it| it != '\n').count();
    format!("error: {reason}\n --> {name}:{line}:{column}")
}

/// `Ok` if there are no errors, or else each under its line of `source`.
pub(crate) fn report(errors: &[slr::Error], name: &str, source: &str) -> Result<(), String> {
    if errors.is_empty() {
        return Ok(());
    }
    let shown = errors.iter().take(MOST_ERRORS_SHOWN);
    let mut parts: Vec<_> = shown.map(|error| error.render(name, source)).collect();
    if errors.len() > MOST_ERRORS_SHOWN {
        parts.push(format!(
            "{name}: {} more errors",
            errors.len() - MOST_ERRORS_SHOWN
        ));
    }
    Err(parts.join("\n"))
}
