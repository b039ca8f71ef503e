//! Compresses a sparse matrix into usual values, default values and exceptions.

use super::comb::{Cells, Comb};
use super::sections::Sections;
use crate::util::hash::QuickMap;
use crate::util::index::Id;
use crate::util::sort;
use crate::values::grammar::TerminalSet;

/// A set takes a bit for every column, so one with fewer members than this share is not
/// worth having. Without the rule, the sets of a wide and empty matrix would grow with the
/// square of its size.
const COLUMNS_PER_MEMBER: usize = 512;

/// One row. No column has two values, and no value is 0.
#[derive(Default)]
pub(super) struct Row<'a> {
    pub(super) cells: Cells,
    /// Values that each fill a set of columns.
    pub(super) spreads: Vec<(u64, &'a TerminalSet)>,
}

pub(super) fn write(sections: &mut Sections, mut rows: Vec<Row>, columns: usize) {
    let fewest_in_a_set = columns / COLUMNS_PER_MEMBER;
    let defaults: Vec<_> = rows
        .iter_mut()
        .map(|row| take_default(row, fewest_in_a_set))
        .collect();
    let usual_values = usual_values(&rows, columns);

    let mut sets = Sets::new(columns);
    let (no_columns, mut usual_sets, mut exceptions) =
        (sets.position(Vec::new()), Vec::new(), Vec::new());
    for row in rows {
        let (mut usual, mut unusual) = (Vec::new(), Vec::new());
        for &(column, value) in &row.cells {
            if usual_values[column] == value {
                usual.push(column);
            } else {
                unusual.push((column, value));
            }
        }
        usual_sets.push(if usual.len() > fewest_in_a_set {
            sets.position_of_columns(&usual)
        } else {
            unusual = row.cells;
            no_columns
        });
        exceptions.push(unusual);
    }
    let default_sets: Vec<_> = (defaults.iter())
        .map(|default| default.map_or(no_columns, |it| sets.position(it.1.words().to_vec())))
        .collect();

    let comb = Comb::new(exceptions, columns);
    sections.numbers(comb.bases);
    sections.wide(&comb.marks);
    sections.wide(&comb.values);
    sections.wide(&usual_values);
    sections.wide(&usual_sets);
    sections.wide(&Vec::from_iter(
        defaults.iter().map(|it| it.map_or(0, |it| it.0)),
    ));
    sections.wide(&default_sets);
    sections.wide(&sets.halves);
}

/// Takes the row's widest spread if it has more than `fewest` columns, and turns the
/// others into cells.
fn take_default<'a>(row: &mut Row<'a>, fewest: usize) -> Option<(u64, &'a TerminalSet)> {
    sort::by_key(&mut row.spreads, |spread| spread.1.len());
    let widest = row.spreads.pop_if(|spread| spread.1.len() > fewest);
    for (value, columns) in row.spreads.drain(..) {
        row.cells
            .extend(columns.iter().map(|column| (column.index(), value)));
    }
    widest
}

/// The value that fills most of each column, if one does (Boyer and Moore's majority vote).
fn usual_values(rows: &[Row], columns: usize) -> Vec<u64> {
    let mut votes = vec![(0, 0usize); columns];
    for row in rows {
        for &(column, value) in &row.cells {
            let (leader, lead) = &mut votes[column];
            if *lead == 0 {
                *leader = value;
            }
            *lead = if *leader == value {
                *lead + 1
            } else {
                *lead - 1
            };
        }
    }
    votes.into_iter().map(|(leader, _)| leader).collect()
}

/// Bit sets of columns, each stored once.
struct Sets {
    words: usize,
    halves_each: usize,
    /// The sets, 32 bits at a time.
    halves: Vec<u64>,
    positions: QuickMap<Vec<u64>, u64>,
}

impl Sets {
    fn new(columns: usize) -> Self {
        Self {
            words: columns.div_ceil(64),
            halves_each: columns.div_ceil(32),
            halves: Vec::new(),
            positions: QuickMap::default(),
        }
    }

    fn position_of_columns(&mut self, columns: &[usize]) -> u64 {
        let mut set = vec![0; self.words];
        for column in columns {
            set[column / 64] |= 1 << (column % 64);
        }
        self.position(set)
    }

    fn position(&mut self, mut set: Vec<u64>) -> u64 {
        set.resize(self.words, 0);
        *self.positions.get_or_insert(set, |set| {
            let position = self.halves.len();
            for word in set {
                self.halves.extend([word & 0xffff_ffff, word >> 32]);
            }
            self.halves.truncate(position + self.halves_each);
            position as u64
        })
    }
}
