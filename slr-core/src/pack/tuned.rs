//! Writes the table that `parse` runs on.

use slr_runtime::private::State;

use super::labels;
use super::matrix::{self, Empty};
use super::sections::Sections;
use crate::tune::{Entry, Operand, Row, RowId, Tuning};
use crate::util::index::{Id, IdVec};
use crate::values::grammar::{Grammar, RuleId};

/// Up to this many cells, a table is worth storing whole. Its operations and its operands are no
/// more than its cells, so an entry fits 32 bits.
const MAX_DENSE_CELLS: usize = 40_000;

/// How a tuned table is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Every cell, for one lookup a step.
    Dense,
    /// Compressed.
    Sparse,
}

impl Layout {
    /// The layout that suits the size of `tuning`.
    pub fn of(grammar: &Grammar, tuning: &Tuning) -> Self {
        let columns = grammar.terminals.len() + 1 + tuning.reduced_rules.len();
        match tuning.rows.len() * columns {
            ..=MAX_DENSE_CELLS => Self::Dense,
            _ => Self::Sparse,
        }
    }
}

/// A `TunedTable`, and where parses begin in it.
#[derive(Clone, Debug)]
pub struct PackedTuning {
    /// The table.
    pub bytes: Vec<u8>,
    /// The first state of each start symbol.
    pub starts: Vec<State>,
}

/// Packs `tuning`.
pub fn tuned_table(grammar: &Grammar, tuning: &Tuning, layout: Layout) -> PackedTuning {
    let codes = Codes::new(grammar, tuning, layout);
    let mut sections = Sections::default();
    sections.number(tuning.rows.len());
    sections.number(codes.operation_bits as usize);
    sections.wide(&Vec::from_iter(
        tuning.operations.iter().map(|it| it.effect.encode()),
    ));

    let actions = tuning.rows.iter().map(|row| codes.actions(row));
    let gotos = tuning.rows.iter().map(|row| codes.gotos(row));
    match layout {
        Layout::Dense => {
            let mut cells = vec![0; tuning.rows.len() * codes.row_stride];
            for (dense, (actions, gotos)) in
                cells.chunks_mut(codes.row_stride).zip(actions.zip(gotos))
            {
                spread_out(dense, &actions);
                spread_out(dense, &gotos);
            }
            let cells = cells
                .into_iter()
                .map(|cell| u32::try_from(cell).expect("a dense table is small"));
            sections.bytes(&Vec::from_iter(cells.flat_map(u32::to_le_bytes)));
        }
        Layout::Sparse => {
            sections.bytes(&[]);
            matrix::write(
                &mut sections,
                actions.collect(),
                grammar.terminals.len() + 1,
                Empty::Zero,
            );
            matrix::write(
                &mut sections,
                gotos.collect(),
                tuning.reduced_rules.len(),
                Empty::Anything,
            );
        }
    }
    let rows = tuning.rows.entries();
    let mut rows = rows.map(|(id, row)| (codes.state(id) as usize, &row.labels[..]));
    labels::openings(&mut sections, &mut rows);
    PackedTuning {
        bytes: sections.finish(),
        starts: tuning
            .starts
            .iter()
            .map(|&row| State(codes.state(row) as u32))
            .collect(),
    }
}

fn spread_out(dense: &mut [u64], row: &matrix::Row) {
    for &(column, value) in &row.cells {
        dense[column] = value;
    }
    for &(value, columns) in &row.spreads {
        columns
            .iter()
            .for_each(|column| dense[column.index()] = value);
    }
}

/// The numbers that stand for rows, rules and entries.
struct Codes {
    operation_bits: u32,
    row_stride: usize,
    /// The column of each rule that is ever reduced to.
    columns: IdVec<RuleId, Option<usize>>,
}

impl Codes {
    fn new(grammar: &Grammar, tuning: &Tuning, layout: Layout) -> Self {
        let action_columns = grammar.terminals.len() + 1;
        let (first_column, row_stride) = match layout {
            Layout::Dense => (action_columns, action_columns + tuning.reduced_rules.len()),
            Layout::Sparse => (0, 1),
        };
        let mut columns = IdVec::filled(None, grammar.rules.len());
        for (column, &rule) in (first_column..).zip(&tuning.reduced_rules) {
            columns[rule] = Some(column);
        }
        Self {
            operation_bits: tuning.operations.len().next_power_of_two().ilog2(),
            row_stride,
            columns,
        }
    }

    fn actions<'a>(&self, row: &'a Row<Entry>) -> matrix::Row<'a> {
        let mut cells = Vec::with_capacity(row.shifts.len());
        for &(terminal, entry) in &row.shifts {
            cells.push((terminal.index(), self.entry(entry)));
        }
        let spreads = row
            .reductions
            .iter()
            .map(|(entry, set)| (self.entry(*entry), set));
        let spreads = spreads.collect();
        matrix::Row { cells, spreads }
    }

    fn gotos(&self, row: &Row<Entry>) -> matrix::Row<'static> {
        let cell = |&(rule, target)| Some((self.columns[rule]?, self.state(target)));
        matrix::Row {
            cells: row.gotos.iter().filter_map(cell).collect(),
            spreads: Vec::new(),
        }
    }

    #[inline(always)]
    fn entry(&self, entry: Entry) -> u64 {
        let operand = match entry.operand {
            Operand::None => 0,
            Operand::Row(row) => self.state(row),
            Operand::Rule(rule) => self.columns[rule].expect("it is reduced to here") as u64,
        };
        operand << self.operation_bits | entry.operation.index() as u64
    }

    #[inline(always)]
    fn state(&self, row: RowId) -> u64 {
        (row.index() * self.row_stride) as u64
    }
}
