//! Real TOML files, parsed to a tree by the TOML example and by the `toml` crate.

#[path = "../../../examples/toml/syntax/mod.rs"]
#[allow(dead_code, reason = "the tree is built and never read")]
mod syntax;

use std::fs;
use std::process::Command;

use harness::rounds::{self, Run};

use super::lua::total;
use super::scaling::Growth;
use crate::report::{Goal, Report};
use crate::{Result, files, in_project, process};
use syntax::DocumentParser;

/// The files are small, so a round is short.
const ROUNDS: usize = 51;

pub fn run(report: &mut Report) -> Result {
    let locks = ["Cargo.lock", "bench/Cargo.lock", "fuzz/Cargo.lock"].map(in_project);
    let mut workloads = vec![
        ("Cargo.toml", manifests()?),
        ("Cargo.lock", Vec::from(locks)),
    ];
    match harness::corpus() {
        Some(corpus) => {
            let entries = fs::read_dir(corpus.join("toml-suite/valid"))?;
            workloads.push(("toml-test", entries.flatten().map(|it| it.path()).collect()));
        }
        None => report.leave_out("toml-test's files", "`SLR_CORPUS` is not set"),
    }
    let (mut rows, mut least_lead) = (Vec::new(), f64::INFINITY);
    for (name, paths) in workloads {
        let texts = paths
            .iter()
            .map(fs::read_to_string)
            .collect::<std::io::Result<_>>()?;
        let accept = [accepts, |it: &str| peers::toml::parse(it).is_some()];
        let files = files::accepted_by_both(report, name, texts, "toml", accept)?;
        let runs: [Run<'_>; 2] = [
            Box::new(|| total(&files, |file| DocumentParser::new().parse(file))),
            Box::new(|| total(&files, |file| peers::toml::parse(file))),
        ];
        let times = rounds::best_times(&runs, ROUNDS);
        let lead = times[1].div_duration_f64(times[0]);
        least_lead = least_lead.min(lead);
        let bytes = files.iter().map(String::len).sum();
        let speed =
            |index: usize| format!("{:.0}", rounds::megabytes_per_second(bytes, times[index]));
        rows.push(vec![
            name.to_owned(),
            speed(0),
            speed(1),
            format!("{lead:.2}×"),
        ]);
    }
    report.table(&["MB/s", "slr, `examples/toml`", "toml", "Ratio"], rows);
    report.target(
        "TOML, against toml, worst workload",
        least_lead,
        Goal::at_least(1.0).aim(2.0),
    );
    growth(report)
}

fn growth(report: &mut Report) -> Result {
    let lock = fs::read_to_string(in_project("bench/Cargo.lock"))?;
    let packages = &lock[lock
        .find("[[package]]")
        .ok_or("the lock file has no packages")?..];
    let keys =
        |times: usize| String::from_iter((0..10_000 * times).map(|it| format!("k{it} = {it}\n")));
    let mends = |text: &str| !DocumentParser::new().recover(text).1.is_empty();
    let rows = [
        Growth::of("TOML", |times| packages.repeat(10 * times), accepts)?,
        Growth::of("One table of many keys", keys, accepts)?,
        Growth::of(
            "Recovery on broken TOML lines",
            |times| "a = [1 2\nb = \"c\n[d\n".repeat(500 * times),
            mends,
        )?,
    ];
    Growth::present(report, &rows);
    Ok(())
}

fn accepts(text: &str) -> bool {
    DocumentParser::new().parse(text).is_ok()
}

/// The `Cargo.toml` of each crate that this benchmark depends on.
fn manifests() -> Result<Vec<std::path::PathBuf>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--locked", "--format-version", "1"]);
    let metadata = process::output(cargo.current_dir(in_project("bench")))?;
    let values = metadata.split(r#""manifest_path":""#).skip(1);
    Ok(values
        .filter_map(|it| Some(it.split_once('"')?.0.into()))
        .collect())
}
