//! Columns of text, for the table and the trace, here and in the `slr` command.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::iter;
use core::ops::Range;

use crate::printable::width;

/// Lines up rows of cells. It keeps no row, so each is given twice: to `fit`, then to `line`.
pub struct Layout {
    columns: Vec<Column>,
    measure: fn(&str) -> usize,
}

#[derive(Clone, Copy, Default)]
struct Column {
    width: usize,
    is_divided: bool,
    is_right_aligned: bool,
}

impl Layout {
    /// A column for each heading. `measure` says how wide a cell is on the screen.
    pub fn new(header: &[String], measure: fn(&str) -> usize) -> Self {
        let columns = alloc::vec![Column::default(); header.len()];
        let mut layout = Self { columns, measure };
        layout.fit(header);
        layout
    }

    /// Starts a group of columns, with a bar before it.
    pub fn divide_before(&mut self, column: usize) {
        if let Some(column) = self.columns.get_mut(column) {
            column.is_divided = true;
        }
    }

    /// Pads a column's cells on the left.
    pub fn align_right(&mut self, column: usize) {
        self.columns[column].is_right_aligned = true;
    }

    /// Makes room for a row.
    pub fn fit(&mut self, row: &[String]) {
        for (column, cell) in self.columns.iter_mut().zip(row) {
            column.width = column.width.max((self.measure)(cell));
        }
    }

    /// Makes room for a title over a group of columns, and returns the group's width.
    pub fn fit_title(&mut self, group: Range<usize>, title: &str) -> usize {
        let (last, gaps) = (group.end - 1, group.len() - 1);
        let cells: usize = self.columns[group].iter().map(|it| it.width).sum();
        let width = cells + 2 * gaps;
        let lacking = (self.measure)(title).saturating_sub(width);
        self.columns[last].width += lacking;
        width + lacking
    }

    /// A row that has been fitted.
    pub fn line(&self, row: &[String]) -> String {
        self.filled(row, ' ', '|')
    }

    /// The line under the header.
    pub fn rule(&self) -> String {
        self.filled(&alloc::vec![String::new(); self.columns.len()], '-', '+')
    }

    fn filled(&self, row: &[String], fill: char, divider: char) -> String {
        let mut line = String::new();
        for (index, (column, cell)) in self.columns.iter().zip(row).enumerate() {
            match index {
                0 => {}
                _ if column.is_divided => line.extend([fill, divider, fill]),
                _ => line.extend([fill, fill]),
            }
            let padding = iter::repeat_n(fill, column.width - (self.measure)(cell));
            if column.is_right_aligned {
                line.extend(padding.chain(cell.chars()));
            } else {
                line.extend(cell.chars().chain(padding));
            }
        }
        line.truncate(line.trim_end().len());
        line
    }
}

/// A header, a rule, and rows. Every cell must be printable already.
pub(super) struct Grid {
    pub(super) layout: Layout,
    /// Row by row, from the header.
    cells: Vec<String>,
}

impl Grid {
    pub(super) fn new(header: impl IntoIterator<Item = String>) -> Self {
        let cells: Vec<String> = header.into_iter().collect();
        let layout = Layout::new(&cells, width);
        Self { layout, cells }
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = String>) {
        let start = self.cells.len();
        self.cells.extend(row);
        self.layout.fit(&self.cells[start..]);
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (header, rows) = self.cells.split_at(self.layout.columns.len());
        write!(f, "{}\n{}", self.layout.line(header), self.layout.rule())?;
        for row in rows.chunks(header.len()) {
            f.write_char('\n')?;
            f.write_str(&self.layout.line(row))?;
        }
        Ok(())
    }
}
