//! Time and memory on an input, and on one ten times its size.

use std::time::Duration;

use harness::rounds::{self, Run};
use harness::workload::{self, EXPR_BYTES, Task};
use harness::{clock, expr};

use super::recovery;
use crate::lua::{self, ChunkParser};
use crate::report::{self, Goal, Report};
use crate::{Result, memory};

const ROUNDS: usize = 5;
/// Linear growth is 10. Caches, and buffers that double, add to it; quadratic growth is 100.
const LINEAR: Goal = Goal::at_most(20.0);

/// Longest match reads to the end of the input at every `/*` that is never closed.
mod comments {
    slr::slr_grammar! {
        %skip r"/\*([^*]|\*+[^*/])*\*+/";
        pub Tokens -> %empty | Tokens / | Tokens * "x";
    }
}

#[path = "../../../tests/support/lines.rs"]
mod lines;

pub fn run(report: &mut Report) -> Result {
    let mut rows = Vec::new();
    let slr = ours::CONTENDER;

    let input = |times| expr::program(times * EXPR_BYTES).0;
    rows.push(Growth::of("`expr`", input, |it| (slr.expr)(it).is_some())?);

    let is_json = |workload: &workload::Workload| workload.task == Task::Json;
    let documents = workload::all()?.into_iter().filter(is_json);
    let documents = Vec::from_iter(documents.map(|workload| workload.text)).join(",");
    if documents.is_empty() {
        report.leave_out("the JSON files", "`SLR_CORPUS` is not set");
    } else {
        let input = |times| format!("[{}]", vec![documents.as_str(); times].join(","));
        rows.push(Growth::of("JSON", input, |it| (slr.json)(it).is_some())?);
    }

    let files = lua::files(report)?;
    if !files.is_empty() {
        // A sample, since the tree of all the files ten times over would take most of a gigabyte.
        let blocks = files
            .iter()
            .step_by(5)
            .map(|file| format!("do\n{file}\nend\n"));
        let blocks = String::from_iter(blocks);
        let parse = |text: &str| ChunkParser::new().parse(text).is_ok();
        rows.push(Growth::of("Lua", |times| blocks.repeat(times), parse)?);
    }

    let input = |times| "/* x ".repeat(times * 100_000);
    let parse = |text: &str| comments::parse(text).is_ok();
    rows.push(Growth::of("`/* x `, never closed", input, parse)?);

    let input = |times| recovery::noise(times * 50_000);
    let recover = |text: &str| !ChunkParser::new().recover(text).1.is_empty();
    rows.push(Growth::of("Recovery on random Lua tokens", input, recover)?);

    rows.extend(in_context()?);

    Growth::present(report, &rows);
    Ok(())
}

/// Inputs whose tokens depend on the parser or on lines.
fn in_context() -> Result<[Growth; 5]> {
    let is_valid = |text: &str| lines::parse(text).is_ok();
    let is_invalid = |text: &str| !lines::LinesParser::new().recover(text).1.is_empty();
    let string = |times| format!("'{}", "{a}# ".repeat(times * 10_000));
    let slashes = |times| "a / / ".repeat(times * 20_000) + "a";
    // Its size grows with the square of its depth.
    let blocks = |times: usize| {
        let depth = (times * 1_000_000).isqrt();
        let openings = (0..depth).map(|level| " ".repeat(level) + "a:\n");
        String::from_iter(openings) + &" ".repeat(depth) + "a"
    };
    let broken_blocks = |times| blocks(times).replace("a:\n    ", "(a:\n    ");
    let broken_lines = |times| "a:\n  'x{a a}y' / (a\n   a\n a\n".repeat(times * 1000);
    Ok([
        Growth::of("Recovery on an unclosed string", string, is_invalid)?,
        Growth::of("One line of `/`", slashes, is_valid)?,
        Growth::of("Deep indentation", blocks, is_valid)?,
        Growth::of("Recovery on deep indentation", broken_blocks, is_invalid)?,
        Growth::of(
            "Recovery with errors in every line",
            broken_lines,
            is_invalid,
        )?,
    ])
}

pub struct Growth {
    name: &'static str,
    bytes: usize,
    times: Vec<Duration>,
    peaks: [usize; 2],
}

impl Growth {
    /// `input` makes so many times the usual input, and `parse` says whether all went as it should.
    pub fn of(
        name: &'static str,
        input: impl Fn(usize) -> String,
        parse: impl Fn(&str) -> bool,
    ) -> Result<Self> {
        let inputs = [input(1), input(10)];
        let (inputs, parse) = (inputs.each_ref(), &parse);
        if !inputs.iter().all(|text| parse(text)) {
            return Err(format!("{name} does not parse as it should").into());
        }
        let runs = inputs.map(|text| Box::new(move || clock::time(|| parse(text))) as Run<'_>);
        Ok(Self {
            name,
            bytes: inputs[0].len(),
            times: rounds::best_times(&runs, ROUNDS),
            peaks: inputs.map(|text| memory::peak(|| parse(text))),
        })
    }

    pub fn present(report: &mut Report, rows: &[Self]) {
        let columns = ["Input", "Size", "Time", "At 10×", "Peak heap", "At 10×"];
        report.table(&columns, rows.iter().map(Self::row));
        rows.iter().for_each(|growth| growth.judge(report));
    }

    fn judge(&self, report: &mut Report) {
        let time = self.times[1].div_duration_f64(self.times[0]);
        let [usual, larger] = self.peaks.map(|bytes| bytes.max(1) as f64);
        let measure = format!("{}, at 10×", self.name);
        report.target(measure, time.max(larger / usual), LINEAR);
    }

    fn row(&self) -> Vec<String> {
        let mut cells = vec![self.name.to_owned(), report::size(self.bytes)];
        cells.extend(self.times.iter().copied().map(report::time));
        cells.extend(self.peaks.map(report::size));
        cells
    }
}
