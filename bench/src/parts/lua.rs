//! Real Lua files, parsed to a tree by the Lua example and by full_moon.

use std::time::Duration;

use harness::clock;
use harness::rounds::{self, Run};

use crate::lua::{self, ChunkParser};
use crate::report::{self, Report};
use crate::{Result, memory};

pub const ROUNDS: usize = 7;

pub fn run(report: &mut Report) -> Result {
    let files = lua::files(report)?;
    let Some(largest) = files.iter().max_by_key(|file| file.len()) else {
        return Ok(());
    };
    let runs: [Run<'_>; 2] = [
        Box::new(|| total(&files, |file| ChunkParser::new().parse(file))),
        Box::new(|| total(&files, |file| peers::full_moon::parse(file))),
    ];
    let times = rounds::best_times(&runs, ROUNDS);
    let peaks = [
        memory::peak(|| ChunkParser::new().parse(largest)),
        memory::peak(|| peers::full_moon::parse(largest)),
    ];

    let bytes = files.iter().map(String::len).sum();
    let row = |index: usize, name: &str| {
        vec![
            name.to_owned(),
            format!("{:.0}", rounds::megabytes_per_second(bytes, times[index])),
            format!("{:.1}×", times[index].div_duration_f64(times[0])),
            report::size(peaks[index]),
        ]
    };
    let memory = format!("Peak heap, on a file of {}", report::size(largest.len()));
    report.table(
        &["Parser", "MB/s", "Time", &memory],
        [row(0, "slr, `examples/lua`"), row(1, "full_moon")],
    );
    Ok(())
}

pub fn total<'a, File, T>(files: &'a [File], parse: impl Fn(&'a File) -> T) -> Duration {
    files.iter().map(|file| clock::time(|| parse(file))).sum()
}
