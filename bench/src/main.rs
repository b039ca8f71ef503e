//! Measures slr beside other parser generators, and prints the figures as Markdown.
//!
//! `docs/performance.md` gives the method.

mod chart;
mod files;
mod lua;
mod machine;
mod memory;
mod page;
mod parts;
mod process;
mod report;
mod scratch;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use crate::parts::PARTS;
use crate::report::Report;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match run(std::env::args().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut names: Vec<String>) -> Result {
    let writes = names.extract_if(.., |name| name == "--write").count() > 0;
    if names.iter().any(|name| name == "--help" || name == "-h") {
        print!("{}", usage());
        return Ok(());
    }
    let is_known = |name: &str| PARTS.iter().any(|part| part.name == name);
    if let Some(unknown) = names.iter().find(|name| !is_known(name)) {
        return Err(format!("there is no part `{unknown}`\n\n{}", usage()).into());
    }
    if cfg!(debug_assertions) {
        return Err("the figures of a debug build mean nothing: add `--release`".into());
    }

    println!("{}\n", machine::description()?);
    for part in PARTS {
        if !names.is_empty() && !names.iter().any(|name| name == part.name) {
            continue;
        }
        println!("## {}\n", part.name);
        let (start, mut report) = (Instant::now(), Report::default());
        (part.run)(&mut report)?;
        println!("{}", report.markdown());
        eprintln!("{} took {:.0?}", part.name, start.elapsed());
        if writes && report.is_complete() {
            page::rewrite(part.name, &report)?;
        } else if writes {
            eprintln!("something was left out, so the page keeps its figures");
        }
    }
    Ok(())
}

fn usage() -> String {
    let parts = PARTS
        .iter()
        .map(|part| format!("  {:10}{}\n", part.name, part.summary));
    format!(
        "usage: cargo run --release -- [--write] [PART..]\n\n\
         With no part, all of them run:\n{}\n\
         --write puts the figures into docs/performance.md, and draws its chart.\n\
         SLR_CORPUS names the folder of the corpus. SLR_LUA, SLR_PYTHON_FILES and SLR_SQL list\n\
         folders of files.\n",
        String::from_iter(parts)
    )
}

/// A path from the root of the repository.
fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}
