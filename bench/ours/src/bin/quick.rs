//! slr beside the hand-written parsers, with no peer to build: the loop for tuning.
//!
//! `quick [WORKLOAD..]` compares them. `quick --loop WORKLOAD [COUNT]` runs only slr, for a profiler.

use std::error::Error;

use harness::workload::{self, Workload};

const ROUNDS: usize = 20;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let workloads = workload::all()?;
    let find = |name: &&str| {
        let known: Vec<_> = workloads.iter().map(|workload| workload.name).collect();
        let found = workloads.iter().find(|workload| workload.name == *name);
        found.ok_or_else(|| format!("`{name}` is none of {}", known.join(", ")))
    };
    if harness::corpus().is_none() {
        eprintln!("SLR_CORPUS is not set: no JSON files, and no hand-written parsers");
    }
    match &arguments[..] {
        ["--loop", name] => repeat(find(name)?, 200),
        ["--loop", name, count] => repeat(find(name)?, count.parse()?),
        [] => workloads.iter().for_each(compare),
        names => names.iter().try_for_each(|name| find(name).map(compare))?,
    }
    Ok(())
}

fn compare(workload: &Workload) {
    let contenders = Vec::from_iter([ours::CONTENDER].into_iter().chain(hand::CONTENDER));
    let speeds = workload::speeds(std::slice::from_ref(workload), &contenders, ROUNDS).remove(0);
    let (_, ours) = speeds[0];
    print!("{:8} slr {ours:5.0} MB/s", workload.name);
    for (rival, speed) in &speeds[1..] {
        print!("   {} {speed:5.0} MB/s   {:.2}x", rival.name, ours / speed);
    }
    println!();
}

fn repeat(workload: &Workload, count: usize) {
    let run = workload.run(&ours::CONTENDER, &ours::CONTENDER);
    let run = run.expect("slr takes part in every workload");
    for _ in 0..count {
        run();
    }
}
