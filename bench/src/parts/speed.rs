//! Expressions and JSON, beside every peer.

use harness::workload::{self, Task, Workload};
use harness::{Contender, Family};

use crate::Result;
use crate::chart::{self, Panel};
use crate::report::{Goal, Report};

const ROUNDS: usize = 30;

const AGAINST_LR: Goal = Goal::at_least(1.7).aim(3.0);
const MEAN_AGAINST_LR: Goal = Goal::at_least(2.0).aim(3.0);
const AGAINST_TOP_DOWN: Goal = Goal::at_least(1.0).aim(1.5);
const EXPR_AGAINST_HAND: Goal = Goal::at_least(0.8).aim(0.9);
const JSON_AGAINST_HAND: Goal = Goal::at_least(0.75).aim(0.9);
const TOKENS_AND_LINES: Goal = Goal::at_least(1.5).aim(3.0);

/// The speeds on one workload, in MB/s. That of slr is first.
struct Results<'a> {
    workload: &'a Workload,
    speeds: Vec<(Contender, f64)>,
}

pub fn run(report: &mut Report) -> Result {
    if harness::corpus().is_none() || hand::CONTENDER.is_none() {
        let what = "the JSON files and the hand-written parsers";
        report.leave_out(what, "`SLR_CORPUS` is not set");
    }
    if !peers::HAS_BISON {
        report.leave_out("Bison + flex", "they were not installed for the build");
    }
    let contenders = [
        &[ours::CONTENDER],
        peers::CONTENDERS,
        hand::CONTENDER.as_slice(),
    ]
    .concat();
    let workloads = workload::all()?;
    let speeds = workload::speeds(&workloads, &contenders, ROUNDS);
    let all = workloads.iter().zip(speeds);
    let all = Vec::from_iter(all.map(|(workload, speeds)| Results { workload, speeds }));

    let names = workloads.iter().map(|workload| workload.name);
    let columns = Vec::from_iter(["MB/s"].into_iter().chain(names));
    let rows = contenders.iter().map(|contender| {
        let cells = all.iter().map(|results| results.cell(contender));
        Vec::from_iter([contender.name.to_owned()].into_iter().chain(cells))
    });
    report.table(&columns, rows);
    judge(report, &all);

    let panels = all.iter().map(|results| Panel {
        title: results.workload.name,
        speeds: contenders.iter().map(|it| results.speed_of(it)).collect(),
    });
    report.chart = Some(chart::draw(&contenders, &Vec::from_iter(panels)));
    Ok(())
}

fn judge(report: &mut Report, all: &[Results<'_>]) {
    let with =
        |tasks: &[Task]| Vec::from_iter(all.iter().filter(|it| tasks.contains(&it.workload.task)));
    let whole_texts = with(&[Task::Expr, Task::Layered, Task::Json]);
    let others = with(&[Task::Tokens, Task::Lines]);
    let (expr, json) = (with(&[Task::Expr]), with(&[Task::Json]));
    let mut judge = |results: &Results, family, goal| {
        let (rival, speed) = fastest(all, results.workload, family)?;
        let ratio = results.speeds[0].1 / speed;
        let measure = format!("`{}`, against {}", results.workload.name, rival.name);
        report.target(measure, ratio, goal);
        Some(ratio)
    };

    let mut logarithms = Vec::new();
    for results in &whole_texts {
        let ratio = judge(results, Family::Lr, AGAINST_LR);
        if results.workload.task != Task::Layered {
            logarithms.extend(ratio.map(f64::ln));
        }
    }
    for (all, family, goal) in [
        (&others, Family::Lr, TOKENS_AND_LINES),
        (&json, Family::TopDown, AGAINST_TOP_DOWN),
        (&expr, Family::Hand, EXPR_AGAINST_HAND),
        (&json, Family::Hand, JSON_AGAINST_HAND),
    ] {
        for results in all {
            judge(results, family, goal);
        }
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    let measure = "`expr` and JSON, geometric mean against the fastest LR peers";
    report.target(measure, mean, MEAN_AGAINST_LR);
    for results in expr {
        if let Some((rival, speed)) = fastest(all, results.workload, Family::TopDown) {
            let (name, ratio) = (rival.name, results.speeds[0].1 / speed);
            report.paragraph(format!(
                "On `expr`, slr has {ratio:.2} times the speed of {name}. That has no target."
            ));
        }
    }
}

/// The best of a family on `workload`. On `expr` a peer may use either form of the grammar.
fn fastest(all: &[Results<'_>], workload: &Workload, family: Family) -> Option<(Contender, f64)> {
    let counts = |other: &Workload| {
        other.name == workload.name || (workload.task, other.task) == (Task::Expr, Task::Layered)
    };
    let all = all.iter().filter(|results| counts(results.workload));
    let speeds = all.flat_map(|results| &results.speeds).copied();
    let rivals = speeds.filter(|(contender, _)| contender.family == family);
    rivals.max_by(|(_, a), (_, b)| a.total_cmp(b))
}

impl Results<'_> {
    fn speed_of(&self, contender: &Contender) -> Option<f64> {
        let entry = self.speeds.iter().find(|(it, _)| it.name == contender.name);
        entry.map(|(_, speed)| *speed)
    }

    /// The winner is in bold.
    fn cell(&self, contender: &Contender) -> String {
        match self.speed_of(contender) {
            None => String::new(),
            Some(speed) if self.speeds.iter().any(|it| it.1 > speed) => format!("{speed:.0}"),
            Some(speed) => format!("**{speed:.0}**"),
        }
    }
}
