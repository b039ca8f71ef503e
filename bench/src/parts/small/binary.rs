//! Release builds of each program: their size, their first parse, and what they link.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::{GRMTOOLS, LALRPOP, NO_PARSER, PEG, POMELO, Program, SLR, WINNOW};
use crate::report::{self, Goal, Report};
use crate::{Result, process};

const PROCESSES: usize = 101;

/// Messages are worded when they are shown, so a program that shows none is smaller.
const REPORTING: Program = Program {
    name: "slr, printing its error",
    call: r#"expr::parse(text).inspect_err(|error| eprintln!("{error}")).ok()"#,
    ..SLR
};

const RECOVERING: Program = Program {
    name: "slr, with `recover`",
    call: "expr::ProgramParser::new().recover(text).0",
    ..SLR
};

const WITH_TREE: Program = Program {
    name: "slr, with `GRAMMAR.tree` too",
    call: "expr::GRAMMAR.tree(text).ok().and(expr::parse(text).ok())",
    ..SLR
};

/// Features, each with the module of the runtime that holds it and a program that uses it.
const OPTIONAL: [(&str, &str, Program); 2] = [
    ("`recover`", "slr_runtime::recovery::", RECOVERING),
    ("`GRAMMAR`", "slr_runtime::grammar::", WITH_TREE),
];

pub fn run(report: &mut Report) -> Result {
    let build = |program: &Program| program.write()?.release_binary();
    let empty = stripped_size(&build(&NO_PARSER)?)?;
    let mut rows = Vec::new();
    for program in [
        SLR, REPORTING, RECOVERING, WITH_TREE, POMELO, LALRPOP, GRMTOOLS, PEG, WINNOW,
    ] {
        let binary = build(&program)?;
        let added = stripped_size(&binary)?.saturating_sub(empty);
        rows.push(vec![
            program.name.to_owned(),
            report::size(added as usize),
            report::time(first_parse(&binary)?),
        ]);
    }
    report.table(&["Program", "Adds to the binary", "First parse"], rows);

    let plain = build(&SLR)?;
    let added = (stripped_size(&plain)? - empty) as f64 / 1000.0;
    let goal = Goal::at_most(30.0).aim(15.0).unit(" kB");
    report.target("Added to a stripped program by `parse`", added, goal);
    for (feature, module, user) in OPTIONAL {
        // Without this, renaming the module would meet the target.
        if bytes_of(module, &build(&user)?)? == 0 {
            return Err(format!("a program that uses {feature} has nothing of {module}").into());
        }
        let measure = format!("Bytes of {feature} in a program that does not use it");
        let bytes = bytes_of(module, &plain)? as f64;
        report.target(measure, bytes, Goal::at_most(0.0).unit(""));
    }
    Ok(())
}

fn stripped_size(binary: &Path) -> Result<u64> {
    let stripped = binary.with_extension("stripped");
    process::output(Command::new("strip").arg("-o").arg(&stripped).arg(binary))?;
    Ok(fs::metadata(stripped)?.len())
}

fn first_parse(binary: &Path) -> Result<Duration> {
    let (line, value) = harness::expr::lines().next().expect("the lines never end");
    let time = |_| {
        let output = process::output(Command::new(binary).arg(&line))?;
        let nanoseconds = output.trim().strip_prefix(&format!("{value} "));
        let wrong = || format!("{} is wrong on {line}", binary.display());
        Ok(Duration::from_nanos(
            nanoseconds.ok_or_else(wrong)?.parse()?,
        ))
    };
    let times: Result<_> = (0..PROCESSES).map(time).collect();
    Ok(report::median(times?))
}

fn bytes_of(module: &str, binary: &Path) -> Result<usize> {
    let symbols = process::symbols(binary)?.into_iter();
    let within = symbols.filter(|(name, _)| name.contains(module));
    Ok(within.map(|(_, size)| size).sum())
}
