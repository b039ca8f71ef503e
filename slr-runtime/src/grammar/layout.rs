//! Columns of text, for the table and the trace.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::iter;

use crate::printable::width;

/// A header, a rule, and rows. Every cell must be printable already.
pub(super) struct Grid {
    columns: Vec<Column>,
    /// Row by row, from the header.
    cells: Vec<String>,
}

#[derive(Clone, Copy, Default)]
struct Column {
    width: usize,
    is_divided: bool,
    is_right_aligned: bool,
}

impl Grid {
    pub(super) fn new(header: impl IntoIterator<Item = String>) -> Self {
        let header: Vec<String> = header.into_iter().collect();
        let mut grid = Self {
            columns: alloc::vec![Column::default(); header.len()],
            cells: Vec::new(),
        };
        grid.push(header);
        grid
    }

    pub(super) fn divide_before(&mut self, column: usize) {
        if let Some(column) = self.columns.get_mut(column) {
            column.is_divided = true;
        }
    }

    pub(super) fn align_right(&mut self, column: usize) {
        self.columns[column].is_right_aligned = true;
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = String>) {
        for (column, cell) in self.columns.iter_mut().zip(row) {
            column.width = column.width.max(width(&cell));
            self.cells.push(cell);
        }
    }

    /// One line, with `fill` around its cells and `divider` between groups of columns.
    fn line(&self, row: &[String], fill: char, divider: char) -> String {
        let mut line = String::new();
        for (index, (column, cell)) in self.columns.iter().zip(row).enumerate() {
            match index {
                0 => {}
                _ if column.is_divided => line.extend([fill, divider, fill]),
                _ => line.extend([fill, fill]),
            }
            let padding = iter::repeat_n(fill, column.width - width(cell));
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

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (header, rows) = self.cells.split_at(self.columns.len());
        let blank = alloc::vec![String::new(); header.len()];
        writeln!(f, "{}", self.line(header, ' ', '|'))?;
        f.write_str(&self.line(&blank, '-', '+'))?;
        for row in rows.chunks(header.len()) {
            f.write_char('\n')?;
            f.write_str(&self.line(row, ' ', '|'))?;
        }
        Ok(())
    }
}
