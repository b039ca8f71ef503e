//! PostgreSQL's grammar with an action on every rule, beside Bison: its speed, and its build.

mod grammar;
mod sources;
mod sql;

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use crate::process::{self, cpu_time};
use crate::report::{self, Goal, Report};
use crate::scratch::Scratch;
use crate::{Result, files, in_project, machine};
use grammar::Grammar;
use sources::Values;

const AGAINST_BISON: Goal = Goal::at_least(2.0).aim(3.0);
const WORKLOADS: [&str; 2] = ["as one input", "a call for each statement"];

/// What one program measured.
struct Figures {
    bison_build: Duration,
    release_build: Duration,
    statements: u64,
    tokens: u64,
    /// The times of slr and of Bison, on each of [`WORKLOADS`].
    times: [[u64; 2]; 2],
}

pub fn run(report: &mut Report) -> Result {
    let what = "PostgreSQL's grammar";
    let (Some(corpus), Some(sql)) = (harness::corpus(), files::find("SLR_SQL", &["sql"])?) else {
        report.leave_out(what, "`SLR_CORPUS` or `SLR_SQL` is not set");
        return Ok(());
    };
    if machine::tool_version("bison").is_none() {
        report.leave_out(what, "Bison is not installed");
        return Ok(());
    }
    let yacc = fs::read_to_string(corpus.join("grammars/postgres.y"))?;
    let grammar = Grammar::read(&yacc)?;
    let harness = format!("harness = {{ path = {:?} }}", in_project("bench/harness"));
    let scratch = Scratch::new("postgres", &(Scratch::slr_dependency() + &harness))?;
    let written = write_statements(&scratch, &grammar, &sql)?;
    scratch.write("src/main.rs", "fn main() {}")?;
    process::output(&mut scratch.cargo(&["build", "--release"]))?;
    process::output(&mut scratch.cargo(&["build"]))?;
    scratch.forget_own_build()?;

    let hashes = measure(&scratch, &grammar, Values::Hashes)?;
    let trees = measure(&scratch, &grammar, Values::Trees)?;
    let debug_build = cpu_time(&mut build(&scratch, "dev"))?;

    report.paragraph(format!(
        "{} SQL files hold {written} statements. Both parsers accept the same {}, of {} tokens.",
        sql.len(),
        hashes.statements,
        hashes.tokens,
    ));
    speeds(report, &hashes, &trees);
    builds(report, &trees, debug_build);
    Ok(())
}

fn write_statements(
    scratch: &Scratch,
    grammar: &Grammar<'_>,
    files: &BTreeSet<PathBuf>,
) -> Result<usize> {
    let (lexer, mut lines) = (sql::Lexer::new(grammar), Vec::new());
    for file in files {
        let line = |it: Vec<usize>| Vec::from_iter(it.iter().map(usize::to_string)).join(" ");
        lines.extend(
            lexer
                .statements(&fs::read_to_string(file)?)?
                .into_iter()
                .map(line),
        );
    }
    scratch.write("statements", &lines.join("\n"))?;
    Ok(lines.len())
}

fn measure(scratch: &Scratch, grammar: &Grammar<'_>, values: Values) -> Result<Figures> {
    scratch.write("src/main.rs", &sources::rust(grammar, values))?;
    scratch.write("bison.y", &sources::yacc(grammar, values))?;
    let tool = |name, arguments: &[&str]| {
        cpu_time(
            Command::new(name)
                .args(arguments)
                .current_dir(scratch.path("")),
        )
    };
    let bison_build =
        tool("bison", &["-o", "bison.c", "bison.y"])? + tool("cc", &["-O2", "-c", "bison.c"])?;
    let release_build = cpu_time(&mut build(scratch, "release"))?;

    let mut program = Command::new(scratch.binary("release"));
    let output = process::output(program.arg(scratch.path("statements")))?;
    let numbers = Vec::from_iter(output.split_whitespace().map_while(|it| it.parse().ok()));
    let [statements, tokens, a, b, c, d] = numbers[..] else {
        return Err(format!("cannot read the figures `{output}`").into());
    };
    Ok(Figures {
        bison_build,
        release_build,
        statements,
        tokens,
        times: [[a, b], [c, d]],
    })
}

fn build(scratch: &Scratch, profile: &str) -> Command {
    let mut cargo = scratch.cargo(&["rustc", "--profile", profile]);
    cargo.args(["--", "-Clink-arg=bison.o"]);
    cargo
}

fn speeds(report: &mut Report, hashes: &Figures, trees: &Figures) {
    let mut rows = Vec::new();
    for (values, figures) in [("Hashes", hashes), ("Boxed trees", trees)] {
        for (workload, times) in WORKLOADS.iter().zip(figures.times) {
            let [ours, theirs] = times.map(|time| figures.tokens as f64 * 1e3 / time as f64);
            rows.push(vec![
                format!("{values}, {workload}"),
                format!("{ours:.1}"),
                format!("{theirs:.1}"),
            ]);
        }
    }
    report.table(&["Millions of tokens a second", "slr", "Bison"], rows);
    for (workload, [ours, theirs]) in WORKLOADS.iter().zip(hashes.times) {
        let measure = format!("SQL, {workload}, against Bison");
        report.target(measure, theirs as f64 / ours as f64, AGAINST_BISON);
    }
}

fn builds(report: &mut Report, trees: &Figures, debug_build: Duration) {
    let times = [
        ("`bison` and `cc -O2`", trees.bison_build),
        ("`cargo build --release`", trees.release_build),
        ("`cargo build`", debug_build),
    ];
    let row = |(name, time): (&str, _)| vec![name.to_owned(), report::time(time)];
    report.table(&["Build with boxed trees", "CPU time"], times.map(row));
    for (profile, time, goal) in [
        ("release", trees.release_build, Goal::at_most(3.0).aim(1.0)),
        ("debug", debug_build, Goal::at_most(0.8).aim(0.5)),
    ] {
        let measure = format!("PostgreSQL's grammar, {profile} build, against Bison and `cc -O2`");
        report.target(measure, time.div_duration_f64(trees.bison_build), goal);
    }
}
