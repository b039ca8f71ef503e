//! Runs a command, and turns whatever came of it into output and an exit status.

mod check;
mod fix;
mod generate;
mod import;
mod items;
mod output;
mod parse;
mod report;
mod sets;
mod table;
mod trace;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use annotate_snippets::Level;
use clap::Parser;
use serde_json::{Value, json};

use crate::arguments::{Arguments, Command, Format};
use crate::console::Console;
use crate::job::{Failure, Job, Result};
use crate::print::json::Object;

const FAULTY: u8 = 1;
const BAD_USAGE: u8 = 2;

/// Runs a command line, whose first word names the program.
pub fn main(words: &[OsString], out: &mut dyn Write) -> ExitCode {
    let command = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments.command,
        Err(error) => return refuse(&error, words, out),
    };
    let console = Console::new();
    let out = &mut BufWriter::with_capacity(1 << 16, out);
    let (options, format) = command.common_options();
    let (outcome, is_faulty, diagnostics) = match Job::open(options, &console) {
        Ok(mut job) => {
            let outcome = run(&command, &mut job, out).and_then(|()| Ok(out.flush()?));
            job.print_diagnostics();
            let wants_json = outcome.is_err() && format == Format::Json;
            let diagnostics = wants_json.then(|| job.diagnostics_as_json().collect());
            (outcome, job.has_errors() || job.rejected, diagnostics)
        }
        Err(error) => (Err(error.into()), false, None),
    };
    let (status, message) = match outcome {
        Err(Failure::FaultyGrammar) => (FAULTY, "the grammar has errors".into()),
        Err(Failure::Usage(error)) => (BAD_USAGE, format!("{error:#}")),
        Err(Failure::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            (BAD_USAGE, format!("cannot write the output: {error}"))
        }
        _ => return ExitCode::from(if is_faulty { FAULTY } else { 0 }),
    };
    if status == BAD_USAGE {
        console.message(Level::ERROR, &message);
    }
    if format == Format::Json {
        _ = failure_json(
            no_result(&command),
            &message,
            diagnostics.unwrap_or_default(),
            out,
        );
    }
    ExitCode::from(status)
}

fn run(command: &Command, job: &mut Job, out: &mut dyn Write) -> Result {
    match command {
        Command::Check {
            no_examples,
            format,
            ..
        } => check::run(job, *no_examples, *format, out),
        Command::Fix {
            dry_run, format, ..
        } => fix::run(job, *dry_run, *format, out),
        Command::Sets { format, .. } => sets::run(job, *format, out),
        Command::Items { format, .. } => items::run(job, *format, out),
        Command::Table { format, .. } => table::run(job, *format, out),
        Command::Parse { parse, format } => parse::run(job, parse, *format, out),
        Command::Trace { parse, format } => trace::run(job, parse, *format, out),
        Command::Generate(options) => generate::run(job, options, out),
        Command::Report { text, output, .. } => report::run(job, text, output, out),
        Command::Import { output, .. } => import::run(job, output, out),
    }
}

/// Prints clap's help or complaint, the latter as JSON too if that seems to be wanted.
fn refuse(error: &clap::Error, words: &[OsString], out: &mut dyn Write) -> ExitCode {
    _ = error.print();
    if !error.use_stderr() {
        return ExitCode::SUCCESS;
    }
    if words
        .windows(2)
        .any(|it| it == ["--format", "json"] || it[1] == "--format=json")
    {
        let complaint = error.to_string();
        let summary = complaint.split("\n\n").next().unwrap_or_default();
        let summary = summary.trim_start_matches("error: ");
        _ = failure_json(json!({}), summary, Vec::new(), out);
    }
    ExitCode::from(BAD_USAGE)
}

/// The keys that a command's JSON promises, with nothing in them.
fn no_result(command: &Command) -> Value {
    match command {
        Command::Check { .. } => {
            json!({"algorithm": null, "states": null, "conflicts": [], "fixes": []})
        }
        Command::Fix { .. } => json!({"written": false, "fixes": [], "diff": null}),
        Command::Sets { .. } => json!({"nullable": [], "first": {}, "follow": {}}),
        Command::Items { .. } | Command::Table { .. } => json!({"productions": [], "states": []}),
        Command::Parse { .. } | Command::Trace { .. } => {
            json!({"accepted": false, "span": null, "expected": []})
        }
        Command::Generate(_) => json!({"sentences": [], "unused": []}),
        Command::Report { .. } | Command::Import { .. } => json!({"output": null}),
    }
}

fn failure_json(
    keys: Value,
    message: &str,
    diagnostics: Vec<Value>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut object = Object::new(out);
    for (key, value) in keys.as_object().into_iter().flatten() {
        object.field(key, value.clone())?;
    }
    object.field("error", message)?;
    object.rows("diagnostics", diagnostics.into_iter())?;
    object.finish()
}
