//! `GRAMMAR.recover_tree` beside tree-sitter, as an editor would use them.

use std::cell::RefCell;
use std::time::Duration;

use harness::clock;
use harness::random::Random;
use harness::rounds::{self, Run};
use peers::tree_sitter::{Insertion, Python};

use super::files;
use super::syntax::grammar::GRAMMAR;
use crate::Result;
use crate::parts::lua::total;
use crate::report::{self, Goal, Report};

/// tree-sitter takes seconds for each.
const ROUNDS: usize = 3;

pub fn run(report: &mut Report) -> Result {
    let files = files(report)?;
    if files.is_empty() {
        return Ok(());
    }
    let peer = RefCell::new(Python::default());
    let runs: [Run<'_>; 2] = [
        Box::new(|| total(&files, |file| GRAMMAR.recover_tree(file))),
        Box::new(|| total(&files, |file| peer.borrow_mut().parse(file))),
    ];
    let times = rounds::best_times(&runs, ROUNDS);
    let bytes = files.iter().map(String::len).sum();
    let row = |name: &str, time| {
        let speed = rounds::megabytes_per_second(bytes, time);
        vec![name.to_owned(), format!("{speed:.1}")]
    };
    let rows = [
        row("`recover_tree`", times[0]),
        row("tree-sitter", times[1]),
    ];
    report.table(&["A whole parse", "MB/s"], rows);
    let lead = times[1].div_duration_f64(times[0]);
    let goal = Goal::at_least(3.0).aim(5.0);
    report.target("`recover_tree`, against tree-sitter", lead, goal);

    let columns = [
        "After one character is typed",
        "Files",
        "`recover_tree`, median",
        "Worst",
        "tree-sitter's reparse, median",
        "Worst",
    ];
    let (mut rows, peer) = (Vec::new(), &mut peer.borrow_mut());
    for (what, typed) in [("A letter", 'x'), ("A `(`", '(')] {
        for (size, is_large) in [("under 50 kB", false), ("from 50 kB", true)] {
            let files = files.iter().filter(|it| (it.len() >= 50_000) == is_large);
            let mut random = Random::new(1);
            let edited = files.filter_map(|it| after_typing(typed, it, peer, &mut random));
            rows.extend(summary(format!("{what}, in a file {size}"), edited.unzip()));
        }
    }
    report.table(&columns, rows);
    Ok(())
}

/// Our time and tree-sitter's, once `typed` is put at the end of some name in `file`.
fn after_typing(
    typed: char,
    file: &str,
    peer: &mut Python,
    random: &mut Random,
) -> Option<(Duration, Duration)> {
    let names = GRAMMAR.tokens(file).filter(|it| it.name() == "Name");
    let ends = Vec::from_iter(names.map(|it| it.span().end));
    let (before, after) = file.split_at(*(!ends.is_empty()).then(|| random.pick(&ends))?);
    let (text, insertion) = (format!("{before}{typed}{after}"), Insertion::after(before));
    let old = peer.parse(file);
    let mut best = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        let mut old = old.clone();
        best.0 = best.0.min(clock::time(|| GRAMMAR.recover_tree(&text)));
        best.1 = (best.1).min(clock::time(|| peer.reparse(&text, &mut old, &insertion)));
    }
    Some(best)
}

fn summary(name: String, (ours, theirs): (Vec<Duration>, Vec<Duration>)) -> Option<Vec<String>> {
    let mut cells = vec![name, ours.len().to_string()];
    for times in [ours, theirs] {
        let worst = *times.iter().max()?;
        cells.extend([report::median(times), worst].map(report::time));
    }
    Some(cells)
}
