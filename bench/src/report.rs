//! The figures of one part, as Markdown.

use std::fmt::{self, Display};
use std::time::Duration;

/// The verdict on a target that was not reached. The page finds such rows by it.
pub const MISSED: &str = "**missed**";
pub const TARGET_COLUMNS: [&str; 5] = ["Target", "Result", "Must reach", "Aim", "Verdict"];

#[derive(Default)]
pub struct Report {
    blocks: Vec<String>,
    targets: Vec<Vec<String>>,
    omissions: Vec<String>,
    /// An SVG picture.
    pub chart: Option<String>,
}

/// What a measure has to reach.
#[derive(Clone, Copy)]
pub struct Goal {
    is_floor: bool,
    must: f64,
    aim: Option<f64>,
    unit: &'static str,
}

impl Report {
    pub fn paragraph(&mut self, text: String) {
        self.blocks.push(text + "\n");
    }

    pub fn table(&mut self, columns: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
        let rows = rows.into_iter().map(|cells| row(&cells));
        self.blocks
            .push(heading(columns) + &String::from_iter(rows));
    }

    pub fn target(&mut self, measure: impl Display, result: f64, goal: Goal) {
        let verdict = match goal.aim {
            _ if !goal.reaches(result, goal.must) => MISSED,
            Some(aim) if goal.reaches(result, aim) => "met, aim too",
            _ => "met",
        };
        let unit = goal.unit;
        let decimals = if unit.is_empty() { 0 } else { 2 };
        self.targets.push(vec![
            measure.to_string(),
            format!("{result:.decimals$}{unit}"),
            goal.to_string(),
            goal.aim.map_or(String::new(), |aim| format!("{aim}{unit}")),
            verdict.to_owned(),
        ]);
    }

    /// Notes something that could not be measured, and why.
    pub fn leave_out(&mut self, what: &str, why: &str) {
        self.omissions
            .push(format!("Left out: {what}, as {why}.\n"));
    }

    pub fn is_complete(&self) -> bool {
        self.omissions.is_empty()
    }

    pub fn markdown(&self) -> String {
        let mut blocks = [self.omissions.as_slice(), &self.blocks].concat();
        if !self.targets.is_empty() {
            let rows = self.targets.iter().map(|cells| row(cells));
            blocks.push(heading(&TARGET_COLUMNS) + &String::from_iter(rows));
        }
        blocks.join("\n")
    }
}

impl Goal {
    /// A ratio, unless it is given another unit.
    pub const fn at_least(must: f64) -> Self {
        Self {
            is_floor: true,
            must,
            aim: None,
            unit: "×",
        }
    }

    pub const fn at_most(must: f64) -> Self {
        Self {
            is_floor: false,
            ..Self::at_least(must)
        }
    }

    pub const fn aim(mut self, aim: f64) -> Self {
        self.aim = Some(aim);
        self
    }

    /// The empty unit is that of a count.
    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.unit = unit;
        self
    }

    fn reaches(self, result: f64, bound: f64) -> bool {
        if self.is_floor {
            result >= bound
        } else {
            result <= bound
        }
    }
}

impl Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_floor { '≥' } else { '≤' };
        write!(f, "{sign} {}{}", self.must, self.unit)
    }
}

/// The head of a table whose first column is text and whose others are figures.
pub fn heading(columns: &[&str]) -> String {
    let rule = "--:|".repeat(columns.len() - 1);
    format!("| {} |\n|---|{rule}\n", columns.join(" | "))
}

fn row(cells: &[String]) -> String {
    format!("| {} |\n", cells.join(" | "))
}

pub fn time(time: Duration) -> String {
    let seconds = time.as_secs_f64();
    match seconds {
        1.0.. => rounded(seconds, "s"),
        1e-3.. => rounded(seconds * 1e3, "ms"),
        _ => rounded(seconds * 1e6, "µs"),
    }
}

pub fn size(bytes: usize) -> String {
    match bytes {
        1_000_000.. => rounded(bytes as f64 / 1e6, "MB"),
        1000.. => rounded(bytes as f64 / 1e3, "kB"),
        _ => format!("{bytes} B"),
    }
}

fn rounded(value: f64, unit: &str) -> String {
    let decimals = match value {
        100.0.. => 0,
        10.0.. => 1,
        _ => 2,
    };
    format!("{value:.decimals$} {unit}")
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_follows_the_direction_of_its_goal() {
        let last_row = |result, goal| {
            let mut report = Report::default();
            report.target("it", result, goal);
            report.markdown().lines().last().unwrap().to_owned()
        };
        let (speed, cost) = (Goal::at_least(1.5).aim(3.0), Goal::at_most(5.0).aim(2.0));
        assert_eq!(last_row(1.5, speed), "| it | 1.50× | ≥ 1.5× | 3× | met |");
        assert!(last_row(1.4, speed).contains(MISSED));
        assert!(last_row(1.4, cost).contains("aim too"));
        assert!(last_row(5.1, cost).contains(MISSED));
        assert!(last_row(f64::NAN, cost).contains(MISSED));
    }
}
