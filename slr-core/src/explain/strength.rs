//! Compares a table with those of the other algorithms.

use super::CellId;
use super::search::{Budget, Graph, Reach, Searcher};
use crate::lr::{Analysis, Conflict, ConflictCounts, Item};
use crate::util::hash::QuickSet;
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::grammar::{Algorithm, ProductionId, TerminalId};

/// With more reduce/reduce cells than this, IELR can take minutes unoptimised.
const MAX_CELLS_TO_SPLIT: usize = 2_000;
/// The steps spent on showing that it would then be in vain.
const TO_RULE_OUT_SPLITTING: Budget = Budget(40_000);

/// How many conflicts there are of both kinds.
pub(super) fn total(counts: ConflictCounts) -> usize {
    counts.shift_reduce + counts.reduce_reduce
}

/// What stronger algorithms make of a table's conflicts.
pub(super) struct Survey {
    pub(super) cases: IdVec<CellId, Case>,
    /// The weakest algorithm that removes all that any can.
    pub(super) advised: Algorithm,
    /// The conflicts that it leaves.
    pub(super) remaining: ConflictCounts,
}

/// What they make of one.
pub(super) struct Case {
    /// The cell, without any actions that an algorithm short of the cure removes. If there is a
    /// cure, a spurious reduction comes first.
    pub(super) conflict: Conflict,
    /// The weakest algorithm that has no such conflict.
    pub(super) cure: Option<Algorithm>,
    /// Whether it is on `$`, which only a further start symbol puts into the FOLLOW set at fault.
    pub(super) is_due_to_pub: bool,
}

impl Survey {
    pub(super) fn new(graph: &Graph) -> Self {
        let (grammar, analysis) = (graph.grammar, graph.analysis);
        let case = |conflict: &Conflict| Case {
            conflict: conflict.clone(),
            cure: None,
            is_due_to_pub: false,
        };
        let mut survey = Self {
            cases: analysis.table.conflicts.iter().map(case).collect(),
            advised: analysis.algorithm,
            remaining: analysis.table.reachable_counts(),
        };
        for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
            if algorithm > analysis.algorithm
                && survey.is_worth_trying(graph, algorithm)
                && let Ok(stronger) = analysis.with_algorithm(grammar, algorithm)
            {
                let gained = match algorithm {
                    Algorithm::Ielr => survey.compare_split(analysis, &stronger),
                    _ => survey.compare(&stronger),
                };
                if gained {
                    survey.advised = algorithm;
                    survey.remaining = stronger.table.reachable_counts();
                }
            }
        }
        survey.blame_pubs(graph);
        survey
    }

    fn blame_pubs(&mut self, graph: &Graph) {
        let (grammar, mut ends) = (graph.grammar, Reach::right_corners(graph));
        for case in self.cases.iter_mut() {
            let reduced = graph.rule(case.conflict.reductions[0]);
            case.is_due_to_pub = case.cure == Some(Algorithm::Lalr)
                && case.conflict.terminal == grammar.end
                && !ends.leads(graph, grammar.starts[0].rule, reduced);
        }
    }

    fn uncured(&mut self) -> impl Iterator<Item = &mut Case> {
        self.cases.iter_mut().filter(|case| case.cure.is_none())
    }

    fn is_worth_trying(&mut self, graph: &Graph, algorithm: Algorithm) -> bool {
        let mut conflicts = self.uncured().map(|case| &case.conflict);
        if algorithm != Algorithm::Ielr {
            return conflicts.next().is_some();
        }
        // Merging states makes no shift/reduce conflict, so splitting them removes none.
        let conflicts: Vec<&Conflict> = conflicts.filter(|it| it.reductions.len() > 1).to_list();
        if conflicts.len() <= MAX_CELLS_TO_SPLIT {
            return !conflicts.is_empty();
        }
        // One prefix that needs two moves shows that the grammar must change anyway.
        let (searcher, mut budget) = (Searcher::new(graph), TO_RULE_OUT_SPLITTING);
        !conflicts.iter().any(|conflict| {
            let reductions = Conflict {
                shift: None,
                ..Conflict::clone(conflict)
            };
            !budget.is_spent() && searcher.common_prefix(&reductions, &mut budget).is_some()
        })
    }

    /// Compares with a table that has the same states, and returns whether it is better.
    fn compare(&mut self, stronger: &Analysis) -> bool {
        let theirs = &stronger.table.conflicts;
        let mut next = 0;
        for case in self.uncured() {
            let cell = (case.conflict.state, case.conflict.terminal);
            while next < theirs.len() && (theirs[next].state, theirs[next].terminal) < cell {
                next += 1;
            }
            match theirs
                .get(next)
                .filter(|it| (it.state, it.terminal) == cell)
            {
                Some(survivor) => case.conflict = survivor.clone(),
                None => {
                    case.cure = Some(stronger.algorithm);
                    let reductions = &stronger.automaton.states[cell.0].reductions;
                    let is_genuine = |&production: &ProductionId| {
                        let mut same = reductions.iter().filter(|it| it.production == production);
                        same.any(|it| it.lookahead.contains(cell.1))
                    };
                    sort::by_key(&mut case.conflict.reductions, is_genuine);
                }
            }
        }
        let cured = |case: &Case| case.cure == Some(stronger.algorithm);
        stronger.table.reachable_counts() != self.remaining || self.cases.iter().any(cured)
    }

    /// Compares with a table whose states are split, and returns whether it is better.
    fn compare_split(&mut self, analysis: &Analysis, stronger: &Analysis) -> bool {
        let conflicts = stronger.table.conflicts.iter();
        let theirs: QuickSet<_> = conflicts.map(|it| core(stronger, it)).collect();
        let mut gained = false;
        for case in self.uncured() {
            if !theirs.contains(&core(analysis, &case.conflict)) {
                case.cure = Some(stronger.algorithm);
                gained = true;
            }
        }
        gained
    }
}

/// What identifies a cell however its state is split.
fn core(analysis: &Analysis, conflict: &Conflict) -> (TerminalId, Vec<Item>) {
    let mut kernel = analysis.automaton.states[conflict.state].kernel.clone();
    sort::increasing(&mut kernel);
    (conflict.terminal, kernel)
}
