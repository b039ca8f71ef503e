//! Lua files that are each broken by one token, beside grmtools on one grammar.

mod mistakes;

/// `lua.y`, as the build script respelled it.
mod grammar {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use std::time::Duration;

use harness::clock;
use harness::random::Random;
use harness::repair::{self, Edit, Repairs};
use harness::rounds::{self, Run};
use peers::grmtools::Repairer;

use super::lua::{ROUNDS, total};
use crate::Result;
use crate::lua::{self, ChunkParser};
use crate::report::{self, Goal, Report};

/// Lua's tokens in a seeded random order, to fill `bytes`.
pub fn noise(bytes: usize) -> String {
    let (mut random, mut text) = (Random::new(1), String::new());
    while text.len() < bytes {
        text += &mistakes::spaced(random.pick::<&str>(grammar::TERMINALS));
    }
    text
}

pub fn run(report: &mut Report) -> Result {
    let files = lua::files(report)?;
    if files.is_empty() {
        return Ok(());
    }
    let grmtools = Repairer::new(include_str!("lua.y"), grammar::TERMINALS);
    let [mut example, mut ours, mut theirs] = [(); 3].map(|()| Tally::default());
    let accepts_tokens = |tokens: &[u8]| grammar::parse(tokens.iter().copied()).is_ok();
    let accepts_text =
        |text: &[u8]| str::from_utf8(text).is_ok_and(|text| ChunkParser::new().parse(text).is_ok());

    let (mut random, mut mistakes) = (Random::new(1), 0);
    for file in &files {
        for mistakes::Broken { text, tokens } in mistakes::break_three_ways(file, &mut random) {
            mistakes += 1;
            example.add(text.as_bytes(), recover_text(&text), accepts_text);
            ours.add(&tokens, recover_tokens(&tokens), accepts_tokens);
            theirs.add(&tokens, grmtools.recover(&tokens), accepts_tokens);
            if [&ours, &theirs].map(|it| it.times.len()) != [example.times.len(); 2] {
                return Err(format!("the parsers disagree on whether this is Lua:\n{text}").into());
            }
        }
    }
    let invalid = ours.times.len();
    if invalid == 0 {
        return Err("no mistake made a file invalid: SLR_LUA needs more files".into());
    }
    report.paragraph(format!(
        "Of {mistakes} mistakes, {invalid} make the file invalid."
    ));
    present(report, &example, &ours, &theirs);
    on_valid_files(report, &files);
    Ok(())
}

/// What `recover` costs where there is nothing to repair.
fn on_valid_files(report: &mut Report, files: &[String]) {
    let tokens: Vec<Vec<u8>> = files.iter().map(|file| mistakes::lex(file).0).collect();
    let (chunk, block) = (ChunkParser::new(), grammar::BlockParser::new());
    let runs: [Run<'_>; 4] = [
        Box::new(|| total(files, |it| chunk.parse(it))),
        Box::new(|| total(files, |it| chunk.recover(it))),
        Box::new(|| total(&tokens, |it| block.parse(it.iter().copied()))),
        Box::new(|| total(&tokens, |it| block.recover(it.iter().copied()))),
    ];
    let times = rounds::best_times(&runs, ROUNDS);
    let row = |name: &str, parse: Duration, recover: Duration| {
        let ratio = format!("{:.1}×", recover.div_duration_f64(parse));
        vec![
            name.to_owned(),
            report::time(parse),
            report::time(recover),
            ratio,
        ]
    };
    report.table(
        &["All the files, unbroken", "`parse`", "`recover`", "Ratio"],
        [
            row("slr, `examples/lua`, from text", times[0], times[1]),
            row("slr, shared grammar", times[2], times[3]),
        ],
    );
}

fn present(report: &mut Report, example: &Tally, ours: &Tally, theirs: &Tally) {
    report.table(
        &Tally::COLUMNS,
        [
            example.row("slr, `examples/lua`, from text"),
            ours.row("slr, shared grammar"),
            theirs.row("grmtools, shared grammar"),
        ],
    );
    let share = |least| Goal::at_least(least).unit("%");
    let [repaired, one_error] = example.shares();
    report.target("Broken Lua files repaired", repaired, share(99.0));
    report.target("Broken Lua files with one error", one_error, share(90.0));

    let repaired = ours.repaired as f64 / theirs.repaired as f64;
    let median = ours.median().div_duration_f64(theirs.median());
    let (as_many, sooner) = (Goal::at_least(1.0), Goal::at_most(1.0));
    report.target("Files repaired, against grmtools", repaired, as_many);
    report.target("Median time to recover, against grmtools", median, sooner);
}

fn recover_text(text: &str) -> (Repairs<u8>, Duration) {
    let ((_, errors), time) = clock::timed(|| ChunkParser::new().recover(text));
    let spell =
        |terminal: Option<&str>| mistakes::spaced(terminal.unwrap_or_default()).into_bytes();
    (repairs(&errors, spell), time)
}

fn recover_tokens(tokens: &[u8]) -> (Repairs<u8>, Duration) {
    let parser = grammar::BlockParser::new();
    let ((_, errors), time) = clock::timed(|| parser.recover(tokens.iter().copied()));
    let spell = |terminal: Option<&str>| Vec::from_iter(terminal.map(mistakes::token));
    (repairs(&errors, spell), time)
}

/// `spell` gives the input to put in for a terminal, or for `None` where one is deleted.
fn repairs(errors: &[slr::Error], spell: impl Fn(Option<&str>) -> Vec<u8>) -> Repairs<u8> {
    let edit = |repair: &slr::Repair| Edit {
        span: repair.span(),
        with: match repair {
            slr::Repair::Insert { terminal, text, .. } => spell(text.or(Some(terminal))),
            _ => spell(None),
        },
    };
    let edits = |error: &slr::Error| error.repairs().iter().map(edit).collect();
    errors.iter().map(edits).collect()
}

/// How one tool did on the invalid files.
#[derive(Default)]
pub struct Tally {
    repaired: usize,
    one_error: usize,
    /// Repaired by no more edits than would undo any mistake.
    two_edits: usize,
    times: Vec<Duration>,
}

impl Tally {
    pub const COLUMNS: [&str; 7] = [
        "Parser",
        "Repaired",
        "With one error",
        "By at most two edits",
        "Median time",
        "Mean",
        "Worst",
    ];

    fn add(
        &mut self,
        input: &[u8],
        (repairs, time): (Repairs<u8>, Duration),
        accepts: impl Fn(&[u8]) -> bool,
    ) {
        let mended = repair::apply(input, repairs.iter().flatten());
        let edits = Vec::from_iter(repairs.iter().map(Vec::len));
        self.note(&edits, time, || mended.is_some_and(|it| accepts(&it)));
    }

    /// Notes a file with so many `edits` for each error, unless it has none.
    pub fn note(&mut self, edits: &[usize], time: Duration, is_mended: impl FnOnce() -> bool) {
        if edits.is_empty() {
            return;
        }
        self.times.push(time);
        if is_mended() {
            self.repaired += 1;
            self.one_error += usize::from(edits.len() == 1);
            self.two_edits += usize::from(edits.iter().sum::<usize>() <= 2);
        }
    }

    pub fn row(&self, name: &str) -> Vec<String> {
        let counts = [self.repaired, self.one_error, self.two_edits];
        let worst = self.times.iter().copied().max().unwrap_or_default();
        let mean = self.times.iter().sum::<Duration>() / self.times.len() as u32;
        let mut cells = vec![name.to_owned()];
        cells.extend(counts.map(|count| format!("{:.1}%", self.share(count))));
        cells.extend([self.median(), mean, worst].map(report::time));
        cells
    }

    /// How many files were invalid.
    pub fn count(&self) -> usize {
        self.times.len()
    }

    /// The percentages that were repaired, and repaired with one error.
    pub fn shares(&self) -> [f64; 2] {
        [self.repaired, self.one_error].map(|it| self.share(it))
    }

    fn share(&self, count: usize) -> f64 {
        100.0 * count as f64 / self.times.len() as f64
    }

    fn median(&self) -> Duration {
        report::median(self.times.clone())
    }
}
