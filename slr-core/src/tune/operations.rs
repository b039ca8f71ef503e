//! Turns shifts and reductions into numbered operations, keeping only the rows that can be reached.

use std::mem;

use slr_runtime::private::Move;

use super::fold::Folded;
use super::{Entry, Operand, Operation, OperationId, Plain, Row, RowId, Tuning, Work};
use crate::lr::StateId;
use crate::util::hash::QuickMap;
use crate::util::index::{Id, IdVec};
use crate::util::sort;
use crate::values::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use crate::values::semantics::Type;

/// The weight of a shift into one state.
const UNIT_WEIGHT: u64 = 1 << 12;

pub(super) fn number(plain: &Plain, mut folded: IdVec<RowId, Folded>) -> Tuning {
    let mut numbering = Numbering {
        plain,
        new_ids: IdVec::filled(None, folded.len()),
        old_ids: IdVec::default(),
        operation_ids: QuickMap::default(),
        weights: IdVec::default(),
        rule_weights: rule_weights(plain),
        shifts: IdVec::filled(None, plain.analysis.table.rows.len()),
        reductions: IdVec::filled(None, plain.grammar.productions.len()),
        reduced: IdVec::filled(false, plain.grammar.rules.len()),
        without_actions: Vec::new(),
    };
    numbering.operation(Move::Reject, Work::None, 0);
    let starts = plain.analysis.automaton.starts.iter();
    let starts = starts
        .map(|start| numbering.row(RowId::new(start.index())))
        .collect();

    let mut rows = IdVec::default();
    while let Some(&old) = numbering.old_ids.get(rows.len()) {
        rows.push(numbering.translate(&mut folded[old]));
    }
    let (operations, weights) =
        sort_operations(&mut rows, numbering.operation_ids, numbering.weights);
    Tuning {
        operations,
        rules: sole_rules(&rows, weights.len()),
        weights,
        rows,
        starts,
        reduced_rules: numbering
            .reduced
            .ids()
            .filter(|&rule| numbering.reduced[rule])
            .collect(),
    }
}

/// For each of `count` operations, the rule that it reduces to, if that is always the same.
fn sole_rules(rows: &IdVec<RowId, Row<Entry>>, count: usize) -> IdVec<OperationId, Option<RuleId>> {
    let mut rules: IdVec<OperationId, _> = IdVec::filled(None, count);
    for row in rows.iter() {
        let shifts = row.shifts.iter().map(|it| it.1);
        for entry in shifts.chain(row.reductions.iter().map(|it| it.0)) {
            if let Operand::Rule(rule) = entry.operand {
                let known = rules[entry.operation].get_or_insert(Some(rule));
                *known = known.filter(|it| *it == rule);
            }
        }
    }
    rules.iter().map(|it| it.flatten()).collect()
}

/// The weight of each production of a rule. A rule that can stand in many places is likely to be
/// commoner, though far from in proportion, and its productions share that evenly.
fn rule_weights(plain: &Plain) -> IdVec<RuleId, u64> {
    let mut places = IdVec::filled(0, plain.grammar.rules.len());
    for row in plain.analysis.table.rows.iter() {
        row.gotos.iter().for_each(|goto| places[goto.0] += 1);
    }
    let weight = |(rule, &places): (RuleId, &u64)| {
        let productions = plain.grammar.rules[rule].productions.len().max(1);
        (places * UNIT_WEIGHT * UNIT_WEIGHT).isqrt() / productions as u64
    };
    places.entries().map(weight).collect()
}

/// Numbers the operations by move, so that a comparison tells a shift from a reduction. Within a
/// move, the one with no work is first, and then the heaviest.
fn sort_operations(
    rows: &mut IdVec<RowId, Row<Entry>>,
    old_ids: QuickMap<Operation, OperationId>,
    old_weights: IdVec<OperationId, u64>,
) -> (IdVec<OperationId, Operation>, IdVec<OperationId, u64>) {
    let mut old_ids = old_ids.into_sorted();
    sort::by_key(&mut old_ids, |&(Operation { effect, work }, old)| {
        (effect, work != Work::None, u64::MAX - old_weights[old])
    });
    let (mut operations, mut weights) = (IdVec::default(), IdVec::default());
    let mut new_ids = IdVec::filled(OperationId::new(0), old_ids.len());
    for (operation, old) in old_ids {
        new_ids[old] = operations.push(operation);
        weights.push(old_weights[old]);
    }
    for row in rows.iter_mut() {
        for (_, entry) in &mut row.shifts {
            entry.operation = new_ids[entry.operation];
        }
        for (entry, _) in &mut row.reductions {
            entry.operation = new_ids[entry.operation];
        }
    }
    (operations, weights)
}

struct Numbering<'a> {
    plain: &'a Plain<'a>,
    new_ids: IdVec<RowId, Option<RowId>>,
    old_ids: IdVec<RowId, RowId>,
    operation_ids: QuickMap<Operation, OperationId>,
    weights: IdVec<OperationId, u64>,
    rule_weights: IdVec<RuleId, u64>,
    /// The entry that shifts to each state, once known.
    shifts: IdVec<StateId, Option<Entry>>,
    reductions: IdVec<ProductionId, Option<Entry>>,
    reduced: IdVec<RuleId, bool>,
    /// One of each kind of production that moves values but calls no action.
    without_actions: Vec<ProductionId>,
}

impl Numbering<'_> {
    fn translate(&mut self, row: &mut Folded) -> Row<Entry> {
        let mut shifts = Vec::with_capacity(row.shifts.len());
        for &(terminal, target) in &row.shifts {
            let entry = match self.shifts[target] {
                Some(entry) => entry,
                None => self.shift(terminal, target),
            };
            shifts.push((terminal, entry));
        }
        let reductions = mem::take(&mut row.reductions).into_iter();
        Row {
            shifts,
            labels: mem::take(&mut row.labels),
            reductions: reductions
                .map(|(production, set)| (self.reduce(production), set))
                .collect(),
            gotos: row
                .gotos
                .iter()
                .map(|&(rule, target)| (rule, self.row(target)))
                .collect(),
        }
    }

    fn shift(&mut self, terminal: TerminalId, target: StateId) -> Entry {
        let entry = if let Some(production) = self.plain.sole_reduction(target) {
            self.reduction_entry(production, true)
        } else {
            let work = match self.plain.storage.keeps_value[target] {
                true => Work::Keep(self.read_like(terminal)),
                false => Work::None,
            };
            Entry {
                operation: self.operation(Move::Shift, work, UNIT_WEIGHT),
                operand: Operand::Row(self.row(RowId::new(target.index()))),
            }
        };
        *self.shifts[target].insert(entry)
    }

    fn reduce(&mut self, production: ProductionId) -> Entry {
        let entry = match self.reductions[production] {
            Some(entry) => entry,
            None if self.plain.grammar.accepts(production) => Entry {
                operation: self.operation(Move::Accept, Work::None, 0),
                operand: Operand::None,
            },
            None => self.reduction_entry(production, false),
        };
        *self.reductions[production].insert(entry)
    }

    fn reduction_entry(&mut self, id: ProductionId, fused: bool) -> Entry {
        let production = &self.plain.grammar.productions[id];
        let effect = match production.symbols.len() {
            0 => Move::Empty,
            length if fused => Move::ShiftReduce(length),
            length => Move::Reduce(length),
        };
        let work = match self.plain.is_silent(id, fused) {
            true => Work::None,
            false => Work::Compute(self.computed_like(id)),
        };
        self.reduced[production.rule] = true;
        Entry {
            operation: self.operation(effect, work, self.rule_weights[production.rule]),
            operand: Operand::Rule(production.rule),
        }
    }

    /// The first terminal whose value is read by the same code. All text is read alike.
    fn read_like(&self, terminal: TerminalId) -> TerminalId {
        let types = &self.plain.semantics.terminal_types;
        let is_text = |&terminal: &TerminalId| types[terminal] == Type::Text;
        types
            .ids()
            .find(is_text)
            .filter(|_| is_text(&terminal))
            .unwrap_or(terminal)
    }

    /// The first production with the same code, so that `Name -> a | b | c` needs one operation.
    fn computed_like(&mut self, id: ProductionId) -> ProductionId {
        let Plain {
            grammar,
            semantics,
            storage,
            ..
        } = *self.plain;
        if !semantics.recipes[id].calls.is_empty() {
            return id;
        }
        let code = |id: ProductionId| {
            let production = &grammar.productions[id];
            let last = match production.symbols.last() {
                Some(&Symbol::Terminal(terminal)) => Some(self.read_like(terminal)),
                _ => None,
            };
            (
                storage.rules[production.rule],
                &storage.slots[id],
                &semantics.recipes[id].value,
                last,
            )
        };
        let own = code(id);
        let twin = self
            .without_actions
            .iter()
            .copied()
            .find(|&other| code(other) == own);
        twin.unwrap_or_else(|| {
            self.without_actions.push(id);
            id
        })
    }

    fn operation(&mut self, effect: Move, work: Work, weight: u64) -> OperationId {
        let new = |_: &_| self.weights.push(0);
        let id = *(self.operation_ids).get_or_insert(Operation { effect, work }, new);
        self.weights[id] += weight;
        id
    }

    fn row(&mut self, old: RowId) -> RowId {
        *self.new_ids[old].get_or_insert_with(|| self.old_ids.push(old))
    }
}
