//! A table of text, printed aligned or as Markdown, CSV or LaTeX.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::escape;
use crate::arguments::Format;

/// Rows are made as they are printed: a real grammar's table has millions of cells.
pub(crate) struct Grid<Rows> {
    /// Runs of columns that belong together.
    pub groups: Vec<Group>,
    pub rows: Rows,
}

pub(crate) struct Group {
    /// What stands over the whole run, if anything.
    pub title: &'static str,
    pub columns: Vec<String>,
    pub align_right: bool,
}

impl Group {
    pub(crate) fn titled(title: &'static str, columns: Vec<String>) -> Self {
        Self {
            title,
            columns,
            align_right: false,
        }
    }

    pub(crate) fn column(heading: &str) -> Self {
        Self::titled("", vec![heading.into()])
    }

    pub(crate) fn right_aligned(mut self) -> Self {
        self.align_right = true;
        self
    }
}

impl<Rows: Iterator<Item = Vec<String>> + Clone> Grid<Rows> {
    pub(crate) fn print(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Markdown => self.markdown(out),
            Format::Csv => self.csv(out),
            Format::Latex => self.latex(out),
            _ => self.text(out),
        }
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut widths = vec![0; self.headings().len()];
        for row in self.all_rows() {
            for (width, cell) in widths.iter_mut().zip(&row) {
                *width = cell.width().max(*width);
            }
        }
        let (mut titles, mut rules, mut rest) = (Vec::new(), Vec::new(), &mut widths[..]);
        for group in &self.groups {
            let (own, after) = rest.split_at_mut(group.columns.len());
            let total = own.iter().sum::<usize>() + 2 * (own.len() - 1);
            let lacking = group.title.len().saturating_sub(total);
            own[own.len() - 1] += lacking;
            titles.push(pad(group.title, total + lacking, false));
            rules.push("-".repeat(total + lacking));
            rest = after;
        }
        if self.has_titles() {
            writeln!(out, "{}", titles.join(" | ").trim_end())?;
        }
        writeln!(out, "{}", self.aligned(&self.headings(), &widths))?;
        writeln!(out, "{}", rules.join("-+-"))?;
        let mut rows = self.rows.clone();
        rows.try_for_each(|row| writeln!(out, "{}", self.aligned(&row, &widths)))
    }

    fn aligned(&self, row: &[String], widths: &[usize]) -> String {
        let mut cells = row.iter().zip(widths);
        let groups = self.groups.iter().map(|group| {
            let own = cells.by_ref().take(group.columns.len());
            let padded = own.map(|(cell, &width)| pad(cell, width, group.align_right));
            padded.collect::<Vec<_>>().join("  ")
        });
        groups.collect::<Vec<_>>().join(" | ").trim_end().into()
    }

    fn markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        let line = |row: &[String]| format!("| {} |", joined(row, escape::markdown, " | "));
        writeln!(out, "{}", line(&self.headings()))?;
        let rule =
            |it: &Group| if it.align_right { "--:|" } else { "---|" }.repeat(it.columns.len());
        writeln!(out, "|{}", self.groups.iter().map(rule).collect::<String>())?;
        self.rows
            .clone()
            .try_for_each(|row| writeln!(out, "{}", line(&row)))
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = self.all_rows();
        rows.try_for_each(|row| writeln!(out, "{}", joined(&row, escape::csv, ",")))
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        let layout = |it: &Group| if it.align_right { "r" } else { "l" }.repeat(it.columns.len());
        let layout: Vec<_> = self.groups.iter().map(layout).collect();
        writeln!(out, "\\begin{{tabular}}{{|{}|}}\n\\hline", layout.join("|"))?;
        if self.has_titles() {
            let titles = self.groups.iter().map(|group| match group.title {
                "" => String::new(),
                title => format!("\\multicolumn{{{}}}{{c|}}{{{title}}}", group.columns.len()),
            });
            writeln!(out, "{} \\\\", titles.collect::<Vec<_>>().join(" & "))?;
        }
        let cell = |text: &str| match text {
            "" => String::new(),
            _ => format!("\\texttt{{{}}}", escape::latex(text)),
        };
        writeln!(
            out,
            "{} \\\\\n\\hline",
            joined(&self.headings(), cell, " & ")
        )?;
        for row in self.rows.clone() {
            writeln!(out, "{} \\\\", joined(&row, cell, " & "))?;
        }
        writeln!(out, "\\hline\n\\end{{tabular}}")
    }

    fn headings(&self) -> Vec<String> {
        self.groups
            .iter()
            .flat_map(|it| it.columns.clone())
            .collect()
    }

    fn all_rows(&self) -> impl Iterator<Item = Vec<String>> {
        std::iter::once(self.headings()).chain(self.rows.clone())
    }

    fn has_titles(&self) -> bool {
        self.groups.iter().any(|it| !it.title.is_empty())
    }
}

pub(crate) fn pad(text: &str, width: usize, align_right: bool) -> String {
    let padding = " ".repeat(width.saturating_sub(text.width()));
    if align_right {
        padding + text
    } else {
        text.to_owned() + &padding
    }
}

fn joined(row: &[String], escape: impl Fn(&str) -> String, separator: &str) -> String {
    let cells: Vec<_> = row.iter().map(|cell| escape(cell)).collect();
    cells.join(separator)
}
