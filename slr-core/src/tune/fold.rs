//! Folds away the unit reductions that only pass a value on.
//!
//! With `E -> E + T | T` and `T -> T * F | F`, an `F` before `+` is reduced to `T`, then to `E`,
//! and only then is `+` shifted. The state under the `F` decides where both reductions lead, and it
//! is the state whose goto we are taking. So that goto can lead to a *merged* row, which does at
//! once what the chain would end up doing: shift `*` as `T`'s state would, and `+` as `E`'s would.
//!
//! A merged row takes over the gotos of the states that it stands for, so those must not clash.
//! The chains end because no rule derives itself.

use super::{Plain, Row, RowId};
use crate::lr::{Reduction, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::grammar::{ProductionId, RuleId, Symbol, TerminalSet};

/// How many cells the merged rows may have. Past that, a reduction is left to run.
const MAX_MERGED_CELLS: usize = 400_000;
/// How many links of one chain are followed, since this recurses.
const MAX_CHAIN: usize = 64;

/// A row that shifts to the plain table's states. The first rows are those states.
pub(super) type Folded = Row<StateId, ProductionId>;

pub(super) fn fold(plain: &Plain) -> IdVec<RowId, Folded> {
    let states = &plain.analysis.table.rows;
    let mut folder = Folder {
        plain,
        rows: states.ids().map(|state| unfolded(plain, state)).collect(),
        members: states.ids().map(|state| vec![state]).collect(),
        merged: QuickMap::default(),
        targets: IdVec::filled(None, plain.grammar.rules.len()),
        passes_on: plain
            .grammar
            .productions
            .ids()
            .map(|it| passes_on(plain, it))
            .collect(),
    };
    let gotos: IdVec<StateId, _> = states.ids().map(|state| folder.gotos(state)).collect();
    for (row, members) in folder.rows.iter_mut().zip(folder.members.iter()) {
        for &member in members {
            row.gotos.extend_from_slice(&gotos[member]);
            row.labels.extend_from_slice(&states[member].labels);
        }
    }
    folder.rows
}

fn unfolded(plain: &Plain, state: StateId) -> Folded {
    let row = &plain.analysis.table.rows[state];
    let reductions = match plain.sole_reduction(state) {
        Some(production) => vec![(production, TerminalSet::full(plain.grammar.terminals.len()))],
        None => row
            .reductions
            .iter()
            .map(|it| (it.production, it.lookahead.clone()))
            .to_list(),
    };
    Row {
        shifts: row.shifts.clone(),
        reductions,
        gotos: Vec::new(),
        labels: Vec::new(),
    }
}

fn passes_on(plain: &Plain, production: ProductionId) -> bool {
    matches!(
        plain.grammar.productions[production].symbols[..],
        [Symbol::Rule(_)]
    ) && !plain.grammar.accepts(production)
        && plain.is_silent(production, false)
}

/// The unit reductions of a state, each with the row that it leads to.
type Links = Vec<(ProductionId, RowId)>;

struct Folder<'a> {
    plain: &'a Plain<'a>,
    rows: IdVec<RowId, Folded>,
    /// The states that each row stands for.
    members: IdVec<RowId, Vec<StateId>>,
    merged: QuickMap<(StateId, Links), RowId>,
    /// The gotos of the state in hand that have been folded.
    targets: IdVec<RuleId, Option<RowId>>,
    passes_on: IdVec<ProductionId, bool>,
}

impl Folder<'_> {
    fn gotos(&mut self, state: StateId) -> Vec<(RuleId, RowId)> {
        let rules = self.plain.analysis.table.rows[state]
            .gotos
            .iter()
            .map(|goto| goto.0);
        let gotos = rules
            .clone()
            .map(|rule| (rule, self.goto(state, rule, 0)))
            .to_list();
        rules.for_each(|rule| self.targets[rule] = None);
        gotos
    }

    fn goto(&mut self, below: StateId, rule: RuleId, links_followed: usize) -> RowId {
        if let Some(row) = self.targets[rule] {
            return row;
        }
        let Plain {
            grammar, analysis, ..
        } = *self.plain;
        let state = analysis.table.rows[below]
            .goto(rule)
            .expect("a reduction has its goto");
        let mut links = Links::new();
        for &Reduction { production, .. } in &analysis.table.rows[state].reductions {
            if self.passes_on[production] && links_followed < MAX_CHAIN {
                let head = grammar.productions[production].rule;
                links.push((production, self.goto(below, head, links_followed + 1)));
            }
        }
        let row = match links[..] {
            [] => RowId::new(state.index()),
            [(_, next)] if self.plain.sole_reduction(state).is_some() => next,
            _ => self.merged_row(state, links),
        };
        self.targets[rule] = Some(row);
        row
    }

    fn merged_row(&mut self, state: StateId, links: Links) -> RowId {
        let key = (state, links);
        if let Some(&row) = self.merged.get(&key) {
            return row;
        }
        let own = RowId::new(state.index());
        if self.merged.len() * self.plain.grammar.terminals.len() > MAX_MERGED_CELLS {
            return own;
        }
        let row = self
            .members_without_clash(state, &key.1)
            .map_or(own, |members| {
                self.members.push(members);
                self.rows.push(self.merge(own, &key.1))
            });
        self.merged.insert(key, row);
        row
    }

    fn members_without_clash(&self, state: StateId, links: &Links) -> Option<Vec<StateId>> {
        let mut members = vec![state];
        members.extend(links.iter().flat_map(|link| &self.members[link.1]));
        sort::increasing(&mut members);
        members.dedup();
        let gotos = members
            .iter()
            .flat_map(|&it| &self.plain.analysis.table.rows[it].gotos);
        let mut rules: Vec<RuleId> = gotos.map(|goto| goto.0).to_list();
        sort::increasing(&mut rules);
        rules
            .windows(2)
            .all(|pair| pair[0] != pair[1])
            .then_some(members)
    }

    /// `own`, with each linked reduction replaced by what its row does on the same terminals.
    fn merge(&self, own: RowId, links: &Links) -> Folded {
        let mut row = self.rows[own].clone();
        for (production, lookahead) in std::mem::take(&mut row.reductions) {
            let Some(&(_, next)) = links.iter().find(|link| link.0 == production) else {
                row.reductions.push((production, lookahead));
                continue;
            };
            let next = &self.rows[next];
            row.shifts.extend(
                next.shifts
                    .iter()
                    .filter(|shift| lookahead.contains(shift.0)),
            );
            for (production, terminals) in &next.reductions {
                if terminals.intersects(&lookahead) {
                    let mut shared = terminals.clone();
                    shared.intersect_with(&lookahead);
                    row.reductions.push((*production, shared));
                }
            }
        }
        row
    }
}
