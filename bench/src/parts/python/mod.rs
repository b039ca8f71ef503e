//! Real Python files, parsed to a tree by the Python example and by Ruff's parser.

pub mod recovery;
#[path = "../../../../examples/python/syntax/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tree is built and never read")]
mod syntax;
pub mod tree;

use std::fs;
use std::hint::black_box;

use harness::rounds::{self, Run};

use super::lua::{ROUNDS, total};
use super::scaling::Growth;
use crate::report::{self, Goal, Report};
use crate::{Result, files, memory};
use syntax::{Arena, ModuleParser};

pub fn run(report: &mut Report) -> Result {
    let files = files(report)?;
    let Some(largest) = files.iter().max_by_key(|file| file.len()) else {
        return Ok(());
    };
    let runs: [Run<'_>; 2] = [
        Box::new(|| total(&files, |file| parse(file))),
        Box::new(|| total(&files, |file| peers::ruff::parse(file))),
    ];
    let times = rounds::best_times(&runs, ROUNDS);
    let peaks = [
        memory::peak(|| parse(largest)),
        memory::peak(|| peers::ruff::parse(largest)),
    ];
    let bytes = files.iter().map(String::len).sum();
    let row = |index: usize, name: &str| {
        let speed = rounds::megabytes_per_second(bytes, times[index]);
        vec![
            name.to_owned(),
            format!("{speed:.0}"),
            report::size(peaks[index]),
        ]
    };
    let memory = format!("Peak heap, on a file of {}", report::size(largest.len()));
    report.table(
        &["Parser", "MB/s", &memory],
        [
            row(0, "slr, `examples/python`"),
            row(1, "ruff_python_parser"),
        ],
    );
    let lead = times[1].div_duration_f64(times[0]);
    report.target("Python, against Ruff", lead, Goal::at_least(1.0).aim(1.5));
    growth(report, &files)
}

fn growth(report: &mut Report, files: &[String]) -> Result {
    let sample = String::from_iter(files.iter().step_by(20).map(|file| format!("{file}\n")));
    let accepts = |text: &str| parse(text).is_some();
    let mends = |text: &str| {
        !ModuleParser::new()
            .recover(text, &Arena::default())
            .1
            .is_empty()
    };
    let stairs = String::from_iter((0..90).map(|depth| " ".repeat(4 * depth) + "if a:\n"));
    let stairs = stairs + &" ".repeat(360) + "b\n";
    let repeated =
        |text: &'static str, count: usize| move |times: usize| text.repeat(count * times);
    let unclosed = |times: usize| format!("f'''{}", "a {b} 'c'\n".repeat(2000 * times));
    let rows = [
        Growth::of("Python", |times| sample.repeat(times), accepts)?,
        Growth::of(
            "Blocks, 90 deep",
            |times| stairs.repeat(20 * times),
            accepts,
        )?,
        Growth::of("Calls of `match`", repeated("match(a, b)\n", 1000), accepts)?,
        Growth::of("Recovery on an f-string, never closed", unclosed, mends)?,
        Growth::of(
            "Recovery on strings, never closed",
            repeated("a = 'b\n", 2000),
            mends,
        )?,
        Growth::of(
            "Recovery on random Python tokens",
            |times| recovery::noise(20_000 * times),
            mends,
        )?,
    ];
    Growth::present(report, &rows);
    Ok(())
}

/// The arena that holds the tree of `text`, if that is sound.
fn parse(text: &str) -> Option<Arena> {
    let arena = Arena::default();
    black_box(ModuleParser::new().parse(text, &arena).ok()?);
    Some(arena)
}

/// The files that both parsers accept. If there are none, `report` says why.
fn files(report: &mut Report) -> Result<Vec<String>> {
    let Some(paths) = files::find("SLR_PYTHON_FILES", &["py"])? else {
        report.leave_out("the Python files", "`SLR_PYTHON_FILES` is not set");
        return Ok(Vec::new());
    };
    let mut texts = Vec::new();
    for path in paths {
        texts.extend(syntax::source_text(&fs::read(path)?).map(String::from));
    }
    let accept = [
        |it: &str| parse(it).is_some(),
        |it: &str| peers::ruff::parse(it).is_some(),
    ];
    files::accepted_by_both(report, "Python", texts, "Ruff", accept)
}
