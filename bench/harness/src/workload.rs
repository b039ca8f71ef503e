//! The inputs that contenders are timed on.

use std::hint::black_box;
use std::{fs, io};

use crate::rounds::{self, Run};
use crate::{Contender, clock, corpus, expr};

/// The size of the `expr` input.
pub const EXPR_BYTES: usize = 4_000_000;
const ONE_LINE_INPUTS: usize = 100_000;
/// Few enough for the processor to learn every branch.
const REPEATED_BYTES: usize = 500;
/// Tries in each round. A JSON file takes milliseconds, and on a shared host a few dozen such tries
/// leave it to chance which parsers ever get the core to themselves.
const JSON_TRIES: usize = 8;
const JSON_FILES: [(&str, &str); 3] = [
    ("canada", "canada.json"),
    ("citm", "citm_catalog.json"),
    ("twitter", "twitter.json"),
];

pub struct Workload {
    pub name: &'static str,
    pub task: Task,
    pub text: String,
    /// The sum of the expressions in `text`, if it holds any.
    sum: i64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Expr,
    Layered,
    Json,
    /// `Expr`, from tokens lexed beforehand.
    Tokens,
    /// `Expr`, with one call for each line.
    Lines,
    /// `Expr`, on a few lines again and again. It shows what mispredicted branches cost.
    Repeated,
}

/// Every workload. Without `SLR_CORPUS` there are no JSON files.
pub fn all() -> io::Result<Vec<Workload>> {
    let workload = |name, task, (text, sum)| Workload {
        name,
        task,
        text,
        sum,
    };
    let program = expr::program(EXPR_BYTES);
    let lines = expr::lines().take(ONE_LINE_INPUTS);
    let lines = expr::program(lines.map(|(line, _)| line.len()).sum());
    let (few_lines, sum) = expr::program(REPEATED_BYTES);
    let times = EXPR_BYTES / few_lines.len();
    let repeated = (few_lines.repeat(times), sum.wrapping_mul(times as i64));

    let mut all = vec![
        workload("expr", Task::Expr, program.clone()),
        workload("layered", Task::Layered, program.clone()),
    ];
    if let Some(corpus) = corpus() {
        for (name, file) in JSON_FILES {
            let path = corpus.join("bench").join(file);
            let text = fs::read_to_string(&path)
                .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?;
            all.push(workload(name, Task::Json, (text, 0)));
        }
    }
    all.push(workload("tokens", Task::Tokens, program));
    all.push(workload("lines", Task::Lines, lines));
    all.push(workload("repeated", Task::Repeated, repeated));
    Ok(all)
}

/// For each workload, the best speed in MB/s of each contender that takes part.
///
/// A round covers all the workloads, so that no busy spell lasts through every try at one of them.
pub fn speeds(
    workloads: &[Workload],
    contenders: &[Contender],
    rounds: usize,
) -> Vec<Vec<(Contender, f64)>> {
    let (mut entries, mut runs) = (Vec::new(), Vec::new());
    for (index, workload) in workloads.iter().enumerate() {
        let tries = match workload.task {
            Task::Json => JSON_TRIES,
            _ => 1,
        };
        for contender in contenders
            .iter()
            .flat_map(|it| std::iter::repeat_n(it, tries))
        {
            if let Some(run) = workload.run(contender, &contenders[0]) {
                entries.push((index, *contender));
                runs.push(run);
            }
        }
    }
    let mut speeds = vec![Vec::<(Contender, f64)>::new(); workloads.len()];
    for ((index, contender), time) in entries.into_iter().zip(rounds::best_times(&runs, rounds)) {
        let speed = rounds::megabytes_per_second(workloads[index].text.len(), time);
        match speeds[index].last_mut() {
            Some((last, best)) if last.name == contender.name => *best = best.max(speed),
            _ => speeds[index].push((contender, speed)),
        }
    }
    speeds
}

impl Workload {
    /// A run of `contender`, if it has a parser for this task.
    ///
    /// # Panics
    ///
    /// If its sum is not the generator's, or its tree is not that of `reference`.
    pub fn run(&self, contender: &Contender, reference: &Contender) -> Option<Run<'_>> {
        let text = self.text.as_str();
        let Contender { expr, json, .. } = *contender;
        Some(match self.task {
            Task::Expr | Task::Repeated => {
                self.checked(contender, self.sum, move || expr(black_box(text)))
            }
            Task::Layered => {
                let layered = contender.layered?;
                self.checked(contender, self.sum, move || layered(black_box(text)))
            }
            Task::Json => {
                let tree = (reference.json)(text).expect("the corpus holds valid JSON");
                self.checked(contender, tree, move || json(black_box(text)))
            }
            Task::Tokens => self.checked(contender, self.sum, contender.lexed?(text)),
            Task::Lines => {
                let lines: Vec<_> = text.lines().collect();
                let add = move |sum: i64, line: &&str| Some(sum.wrapping_add(expr(line)?));
                self.checked(contender, self.sum, move || lines.iter().try_fold(0, add))
            }
        })
    }

    fn checked<'a, T: PartialEq>(
        &self,
        contender: &Contender,
        expected: T,
        parse: impl Fn() -> Option<T> + 'a,
    ) -> Run<'a> {
        let (tool, workload) = (contender.name, self.name);
        assert!(parse() == Some(expected), "{tool} is wrong on {workload}");
        Box::new(move || clock::time(&parse))
    }
}
