//! Groups cells by cause.
//!
//! All the operator conflicts over one kind of operand are one cause: a precedence table is
//! missing. Other cells are one cause if they reduce the same alternatives, as the user wrote them,
//! and if a real shift/reduce conflict also shares its state or its rival with another of the
//! group. Within one state it is enough that the first of those alternatives is the same.

use super::operator::shared_operand;
use super::search::{Graph, Reach};
use super::strength::{Case, Survey};
use super::{CauseId, CellId, Kind};
use crate::lr::{Conflict, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::Span;
use crate::values::grammar::{Algorithm, Grammar, RuleId};

/// The cells of one cause.
pub(super) struct Group {
    pub(super) cells: Vec<CellId>,
    pub(super) cure: Option<Algorithm>,
    pub(super) of_operators: bool,
    /// Whether the parser can meet them. If not, they are no error.
    pub(super) is_reachable: bool,
}

/// Something that the cells of a group have in common.
#[derive(PartialEq, Eq, Hash)]
enum Tie {
    Unreachable(Vec<Span>),
    Operand(RuleId),
    Reductions(Option<Algorithm>, Kind, Vec<Span>),
    State(StateId, Span),
    Rival(Span, Vec<Span>),
}

/// The groups: first those with a cure, and otherwise in the order of the source.
pub(super) fn group(graph: &Graph, survey: &Survey) -> IdVec<CauseId, Group> {
    let mut units = Reach::units(graph);
    let mut groups: Vec<Group> = Vec::new();
    let mut tied: QuickMap<Tie, usize> = QuickMap::default();
    for (cell, case) in survey.cases.entries() {
        let ties = ties(graph, &mut units, case);
        let known = ties.iter().find_map(|tie| tied.get(tie).copied());
        let index = known.unwrap_or_else(|| {
            groups.push(Group {
                cells: Vec::new(),
                cure: case.cure,
                of_operators: matches!(ties[..], [Tie::Operand(_)]),
                is_reachable: !matches!(ties[..], [Tie::Unreachable(_)]),
            });
            groups.len() - 1
        });
        groups[index].cells.push(cell);
        // A lone tie that was found is recorded already, and big tables have little else.
        if known.is_none() || ties.len() > 1 {
            for tie in ties {
                tied.get_or_insert(tie, |_| index);
            }
        }
    }
    sort::by_key(&mut groups, |group| {
        let reduced = survey.cases[group.cells[0]].conflict.reductions[0];
        (
            group.cure.is_none(),
            graph.grammar.productions[reduced].span,
        )
    });
    groups.into()
}

fn ties(graph: &Graph, units: &mut Reach, case: &Case) -> Vec<Tie> {
    let conflict = &case.conflict;
    let reduced = || reduced_alternatives(graph.grammar, conflict);
    if !graph.analysis.table.reachable.contains(conflict.state) {
        return vec![Tie::Unreachable(reduced())];
    }
    let (None, Some(target)) = (case.cure, conflict.shift) else {
        return vec![Tie::Reductions(case.cure, Kind::of(conflict), reduced())];
    };
    if let Some(operand) = shared_operand(graph, units, conflict) {
        return vec![Tie::Operand(operand)];
    }
    let rivals = graph.items_into(target);
    let rivals = rivals.map(|item| graph.grammar.productions[item.production].span);
    let blamed = graph.grammar.productions[conflict.reductions[0]].span;
    let mut ties = vec![Tie::State(conflict.state, blamed)];
    ties.extend(rivals.map(|rival| Tie::Rival(rival, reduced())));
    ties
}

/// Where the alternatives that a cell reduces were written.
pub(super) fn reduced_alternatives(grammar: &Grammar, conflict: &Conflict) -> Vec<Span> {
    let reductions = conflict.reductions.iter();
    let mut spans: Vec<Span> = reductions.map(|&it| grammar.productions[it].span).to_list();
    sort::increasing(&mut spans);
    spans
}
