//! Checks files with a parser, for the examples that do.

use std::path::Path;
use std::process::ExitCode;

/// A file of noise has an error at nearly every token.
const MOST_ERRORS_SHOWN: usize = 100;

/// Runs `check` on the bytes of each file that the command line names, and prints what it finds
/// wrong. The status is 0 if all are sound, 1 if not, and 2 if no file was named.
pub(crate) fn check_files(check: impl Fn(&str, &[u8]) -> Result<(), String>) -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: {} FILE...", env!("CARGO_CRATE_NAME"));
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Path::new) {
        let name = path.display().to_string();
        let bytes = std::fs::read(path).map_err(|it| format!("error: cannot read {name}: {it}"));
        if let Err(report) = bytes.and_then(|bytes| check(&name, &bytes)) {
            eprintln!("{report}");
            status = ExitCode::FAILURE;
        }
    }
    status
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
