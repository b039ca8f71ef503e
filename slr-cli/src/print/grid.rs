//! A table of text, printed aligned or as Markdown, CSV or LaTeX.

use std::io::{self, Write};

use slr_runtime::private::Layout;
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
        let headings = self.headings();
        let mut layout = Layout::new(&headings, str::width);
        self.rows.clone().for_each(|row| layout.fit(&row));
        let (mut titles, mut columns) = (Vec::new(), 0..0);
        for group in &self.groups {
            columns = columns.end..columns.end + group.columns.len();
            layout.divide_before(columns.start);
            if group.align_right {
                columns.clone().for_each(|it| layout.align_right(it));
            }
            let width = layout.fit_title(columns.clone(), group.title);
            titles.push(pad(group.title, width));
        }
        if self.has_titles() {
            writeln!(out, "{}", titles.join(" | ").trim_end())?;
        }
        writeln!(out, "{}\n{}", layout.line(&headings), layout.rule())?;
        let mut rows = self.rows.clone();
        rows.try_for_each(|row| writeln!(out, "{}", layout.line(&row)))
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

pub(crate) fn pad(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

fn joined(row: &[String], escape: impl Fn(&str) -> String, separator: &str) -> String {
    let cells: Vec<_> = row.iter().map(|cell| escape(cell)).collect();
    cells.join(separator)
}
