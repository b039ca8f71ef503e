//! Writes the table that `parse` runs on.

use slr_runtime::private::{Rule, State};

use super::comb::{Cells, Comb};
use super::labels;
use super::matrix;
use super::sections::Sections;
use crate::tune::{Entry, Operand, OperationId, Row, RowId, Tuning};
use crate::util::index::{Id, IdVec};
use crate::util::sort;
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
    /// The rule of each operation that always reduces to the same one.
    pub rules: IdVec<OperationId, Option<Rule>>,
}

/// Packs `tuning`.
pub fn tuned_table(grammar: &Grammar, tuning: &Tuning, layout: Layout) -> PackedTuning {
    let (codes, gotos) = match layout {
        Layout::Dense => Codes::dense(grammar, tuning),
        Layout::Sparse => Codes::sparse(grammar, tuning),
    };
    let mut sections = Sections::default();
    sections.number(tuning.rows.len());
    sections.number(codes.operation_bits as usize);
    sections.wide(&Vec::from_iter(
        tuning.operations.iter().map(|it| it.effect.encode()),
    ));

    let rows = || codes.order.iter().map(|&id| (id, &tuning.rows[id]));
    let actions = rows().map(|(_, row)| codes.actions(row));
    match layout {
        Layout::Dense => {
            let mut cells = gotos;
            for (&id, actions) in codes.order.iter().zip(actions) {
                spread_out(&mut cells[codes.states[id]..], &actions);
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
            );
            sections.wide(&gotos);
        }
    }
    let mut rows = rows().map(|(id, row)| (codes.states[id], &row.labels[..]));
    labels::openings(&mut sections, &mut rows);
    PackedTuning {
        bytes: sections.finish(),
        rules: (tuning.rules.iter())
            .map(|rule| Some(Rule(codes.columns[(*rule)?]? as u32)))
            .collect(),
        starts: tuning
            .starts
            .iter()
            .map(|&row| State(codes.states[row] as u32))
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
    /// The rows, by increasing state.
    order: Vec<RowId>,
    states: IdVec<RowId, usize>,
    /// For each rule that is ever reduced to, what to add to a state to find its goto.
    columns: IdVec<RuleId, Option<usize>>,
}

impl Codes {
    /// The codes, and every cell of the table with only the gotos filled in.
    fn dense(grammar: &Grammar, tuning: &Tuning) -> (Self, Vec<u64>) {
        let first_column = grammar.terminals.len() + 1;
        let stride = first_column + tuning.reduced_rules.len();
        let mut codes = Self::new(grammar, tuning, tuning.rows.ids().collect(), stride);
        let (mut cells, gotos) = (vec![0; tuning.rows.len() * stride], codes.gotos(tuning));
        for (column, &rule) in (first_column..).zip(&tuning.reduced_rules) {
            codes.columns[rule] = Some(column);
            for &(state, target) in &gotos[rule] {
                cells[state + column] = target;
            }
        }
        (codes, cells)
    }

    /// The codes, and the gotos.
    fn sparse(grammar: &Grammar, tuning: &Tuning) -> (Self, Vec<u64>) {
        let mut codes = Self::new(grammar, tuning, by_gotos(grammar, tuning), 1);
        let mut gotos = codes.gotos(tuning);
        let rules = tuning.reduced_rules.iter();
        let columns = rules.clone().map(|&rule| std::mem::take(&mut gotos[rule]));
        let comb = Comb::new(columns.collect(), tuning.rows.len());
        for (&rule, base) in rules.zip(comb.bases) {
            codes.columns[rule] = Some(base);
        }
        (codes, comb.values)
    }

    fn new(grammar: &Grammar, tuning: &Tuning, order: Vec<RowId>, stride: usize) -> Self {
        let mut states = IdVec::filled(0, order.len());
        for (position, &row) in order.iter().enumerate() {
            states[row] = position * stride;
        }
        Self {
            operation_bits: tuning.operations.len().next_power_of_two().ilog2(),
            order,
            states,
            columns: IdVec::filled(None, grammar.rules.len()),
        }
    }

    /// For each rule, the states that have a goto on it, and where that leads.
    fn gotos(&self, tuning: &Tuning) -> IdVec<RuleId, Cells> {
        let mut gotos = IdVec::filled(Cells::new(), self.columns.len());
        for &row in &self.order {
            for &(rule, target) in &tuning.rows[row].gotos {
                gotos[rule].push((self.states[row], self.states[target] as u64));
            }
        }
        gotos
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

    #[inline(always)]
    fn entry(&self, entry: Entry) -> u64 {
        let operand = match entry.operand {
            Operand::None => 0,
            Operand::Row(row) => self.states[row],
            Operand::Rule(rule) => self.columns[rule].expect("it is reduced to here"),
        };
        (operand as u64) << self.operation_bits | entry.operation.index() as u64
    }
}

/// The rows, with those side by side that have gotos on the same rules, the commonest rules first.
/// Each rule's column is then a few solid runs, and such columns leave few gaps between them.
fn by_gotos(grammar: &Grammar, tuning: &Tuning) -> Vec<RowId> {
    let mut absences = IdVec::filled(tuning.rows.len(), grammar.rules.len());
    for row in tuning.rows.iter() {
        row.gotos.iter().for_each(|goto| absences[goto.0] -= 1);
    }
    let mut order = Vec::from_iter(tuning.rows.ids());
    sort::by_key(&mut order, |&row| {
        let rules = tuning.rows[row].gotos.iter().map(|goto| goto.0);
        let ranks = rules.map(|rule| absences[rule] * grammar.rules.len() + rule.index());
        sort::distinct(ranks.collect())
    });
    order
}
