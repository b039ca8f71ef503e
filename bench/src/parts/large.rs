//! Large grammars: PostgreSQL's beside Bison, and the expansion of Lua's.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::process::{self, best_of, cpu_time};
use crate::report::{self, Goal, Report};
use crate::scratch::{self, Scratch};
use crate::{Result, in_project, machine};

const ROUNDS: usize = 3;

/// The static that `parse` runs on.
const TUNED_TABLE: &str = "__SLR_TUNED_BYTES";
/// The static that `recover` and `GRAMMAR` link as well.
const PLAIN_TABLE: &str = "__SLR_PLAIN_BYTES";
const BISON_TABLES: [&str; 8] = [
    "yypact",
    "yydefact",
    "yypgoto",
    "yydefgoto",
    "yytable",
    "yycheck",
    "yyr1",
    "yyr2",
];

pub fn run(report: &mut Report) -> Result {
    let scratch = Scratch::new("large", &Scratch::slr_dependency())?;
    scratch.write("src/main.rs", "fn main() {}")?;
    process::output(&mut scratch.cargo(&["build", "--package", "slr"]))?;

    match harness::corpus() {
        None => report.leave_out("PostgreSQL's grammar", "`SLR_CORPUS` is not set"),
        Some(_) if machine::tool_version("bison").is_none() => {
            report.leave_out("PostgreSQL's grammar", "Bison is not installed");
        }
        Some(corpus) => postgres(report, &scratch, &corpus.join("grammars/postgres.y"))?,
    }
    report.target(
        "Expanding the Lua grammar in the unoptimised macro",
        lua_expansion(&scratch)?.as_secs_f64(),
        Goal::at_most(0.5).unit(" s"),
    );
    Ok(())
}

fn postgres(report: &mut Report, scratch: &Scratch, grammar: &Path) -> Result {
    let slr = scratch::release_binary(&in_project(""), "slr-cli", "slr")?;
    let imported = process::output(Command::new(&slr).arg("import").arg(grammar))?;
    let main = "fn main() {
        std::hint::black_box(&GRAMMAR);
        parse(&std::env::args().nth(1).unwrap()).unwrap();
    }";
    scratch.write("src/main.rs", &(imported + main))?;
    let generated = scratch.path("postgres.c");

    let [mut bison, mut check, mut build] = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        bison = bison.min(cpu_time(
            Command::new("bison").arg("-o").args([&generated, grammar]),
        )?);
        check = check.min(cpu_time(Command::new(&slr).arg("check").arg(grammar))?);
        scratch.forget_own_build()?;
        build = build.min(cpu_time(&mut scratch.cargo(&["build"]))?);
    }
    let tuned = static_bytes(&scratch.binary("debug"), TUNED_TABLE)?;
    let both = tuned + static_bytes(&scratch.binary("debug"), PLAIN_TABLE)?;
    let theirs = bison_table_bytes(&fs::read_to_string(generated)?)?;

    let times = [
        ("`bison`", bison),
        ("`cargo build` of the imported grammar", build),
        ("`slr check`", check),
    ];
    let row = |(name, time): (&str, _)| vec![name.to_owned(), report::time(time)];
    report.table(&["`postgres.y`", "CPU time"], times.map(row));
    let sizes = [
        ("Bison", theirs),
        ("slr, for `parse`", tuned),
        ("slr, with `recover` or `GRAMMAR`", both),
    ];
    let row = |(name, bytes): (&str, _)| vec![name.to_owned(), report::size(bytes)];
    report.table(&["Parse tables", "Size"], sizes.map(row));

    let [build, check] = [build, check].map(|time| time.div_duration_f64(bison));
    let [tuned, both] = [tuned, both].map(|bytes| bytes as f64 / theirs as f64);
    for (measure, ratio, goal) in [
        ("`cargo build`", build, Goal::at_most(5.0).aim(2.0)),
        ("`slr check`", check, Goal::at_most(0.5).aim(0.1)),
        ("tables for `parse`", tuned, Goal::at_most(2.0)),
        ("tables with `recover`", both, Goal::at_most(2.0)),
    ] {
        let measure = format!("`postgres.y`: {measure}, against Bison");
        report.target(measure, ratio, goal);
    }
    Ok(())
}

fn static_bytes(binary: &Path, name: &str) -> Result<usize> {
    let mut symbols = process::symbols(binary)?.into_iter();
    let found = symbols.find(|(symbol, _)| symbol.contains(name));
    Ok(found.ok_or(format!("the binary has no {name}"))?.1)
}

/// Each table is written like `static const yytype_int16 yypact[] = { -5, 12 };`.
fn bison_table_bytes(source: &str) -> Result<usize> {
    let bytes = |table: &str| {
        let (before, after) = source.split_once(&format!(" {table}[] ="))?;
        let element = match before.rsplit(' ').next()? {
            "yytype_int8" | "yytype_uint8" => 1,
            "yytype_int16" | "yytype_uint16" => 2,
            "int" => 4,
            _ => return None,
        };
        Some(element * after.split_once('}')?.0.split(',').count())
    };
    let bytes = |table: &&str| Ok(bytes(table).ok_or(format!("cannot read Bison's {table}"))?);
    BISON_TABLES.iter().map(bytes).sum()
}

/// Asked only for a list of its inputs, rustc stops once it has expanded macros and resolved names.
fn lua_expansion(scratch: &Scratch) -> Result<Duration> {
    let syntax = in_project("examples/lua/syntax/mod.rs");
    scratch.write("lua.rs", &format!("#[path = {syntax:?}] mod syntax;"))?;
    let mut rustc = Command::new("rustc");
    rustc.current_dir(scratch.path(""));
    rustc.args([
        "lua.rs",
        "--edition=2024",
        "--crate-type=lib",
        "--emit=dep-info",
    ]);
    rustc.args([
        "--extern=slr=target/debug/libslr.rlib",
        "-Ltarget/debug/deps",
    ]);
    best_of(ROUNDS, || cpu_time(&mut rustc))
}
