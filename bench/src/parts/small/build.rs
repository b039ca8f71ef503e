//! Builds of each program: from nothing, and after an edit to one action.

use std::fs;
use std::time::Duration;

use super::{GRMTOOLS, LALRPOP, PEG, POMELO, Program, SLR, WINNOW};
use crate::report::{self, Goal, Report};
use crate::{Result, process};

/// Each is built once, but for the two that the target compares, which take turns.
const ORDER: [&Program; 10] = [
    &SLR, &POMELO, &LALRPOP, &SLR, &POMELO, &GRMTOOLS, &SLR, &POMELO, &PEG, &WINNOW,
];
/// Each takes the place of the one before it in the grammar.
const EDITS: [&str; 3] = ["wrapping_mul", "saturating_mul", "wrapping_rem"];

struct Cost {
    name: &'static str,
    clean: Duration,
    rebuild: Duration,
    release: Duration,
}

pub fn run(report: &mut Report) -> Result {
    let mut costs: Vec<Cost> = Vec::new();
    for program in ORDER {
        let (clean, rebuild) = debug_builds(program)?;
        match costs.iter_mut().find(|best| best.name == program.name) {
            Some(best) => {
                best.clean = best.clean.min(clean);
                best.rebuild = best.rebuild.min(rebuild);
            }
            None => costs.push(Cost {
                name: program.name,
                clean,
                rebuild,
                release: release_build(program)?,
            }),
        }
    }
    let row = |cost: &Cost| {
        let [clean, rebuild, release] = [cost.clean, cost.rebuild, cost.release].map(report::time);
        vec![cost.name.to_owned(), clean, rebuild, release]
    };
    let columns = [
        "CPU time",
        "Clean debug build",
        "Rebuild after an edit",
        "Clean release build",
    ];
    report.table(&columns, costs.iter().map(row));
    report.target(
        format!("Clean debug build, against {}", costs[1].name),
        costs[0].clean.div_duration_f64(costs[1].clean),
        Goal::at_most(0.75).aim(0.5),
    );
    Ok(())
}

/// The clean build, and the best rebuild.
fn debug_builds(program: &Program) -> Result<(Duration, Duration)> {
    let scratch = program.write()?;
    let build = || process::cpu_time(&mut scratch.cargo(&["build"]));
    let clean = build()?;

    let grammar = scratch.path("src").join(program.files[0].1);
    let mut rebuild = Duration::MAX;
    for [old, new] in EDITS.array_windows() {
        fs::write(&grammar, fs::read_to_string(&grammar)?.replace(old, new))?;
        rebuild = rebuild.min(build()?);
    }
    Ok((clean, rebuild))
}

fn release_build(program: &Program) -> Result<Duration> {
    let scratch = program.write()?;
    process::cpu_time(&mut scratch.cargo(&["build", "--release"]))
}
