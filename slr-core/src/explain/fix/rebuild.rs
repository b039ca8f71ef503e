//! Tries edits to rules. They change the states, so the table is built again.

use super::Complaint;
use crate::explain::group::reduced_alternatives;
use crate::explain::search::{Budget, Graph};
use crate::explain::{Edit, Fix};
use crate::lr::{Analysis, Conflict, analyse};
use crate::util::hash::QuickSet;
use crate::values::grammar::{Algorithm, Grammar, Production, ProductionId, Symbol};

/// Making a state from scratch costs about as much as settling this many cells.
const CELLS_PER_STATE: usize = 40;

/// The fix that `attempt` finds under the algorithm in use, or else under LALR.
pub(super) fn try_rules(
    graph: &Graph,
    mut attempt: impl FnMut(Algorithm) -> Option<Fix>,
) -> Option<Fix> {
    let current = graph.analysis.algorithm;
    attempt(current).or_else(|| {
        let mut fix = (current < Algorithm::Lalr).then(|| attempt(Algorithm::Lalr))??;
        fix.push(Edit::Algorithm(Algorithm::Lalr));
        Some(fix)
    })
}

/// The analysis of an edited grammar, if the budget allows one.
pub(super) fn analyse_edited(
    graph: &Graph,
    edited: &Grammar,
    algorithm: Algorithm,
    budget: &mut Budget,
) -> Option<Analysis> {
    let is_paid = budget.pay(CELLS_PER_STATE * graph.analysis.automaton.states.len());
    is_paid.then(|| analyse(edited, algorithm).ok())?
}

impl Complaint<'_> {
    /// The conflicts of an edited grammar that are this cause's still, or new. `None` if those of
    /// other causes have multiplied.
    pub(super) fn survivors<'a>(
        &self,
        graph: &Graph,
        edited: &Grammar,
        analysis: &'a Analysis,
    ) -> Option<Vec<&'a Conflict>> {
        let identity = |grammar, it: &Conflict| (it.terminal, reduced_alternatives(grammar, it));
        let before = &graph.analysis.table.conflicts;
        let mut others: QuickSet<_> = before
            .iter()
            .map(|it| identity(graph.grammar, it))
            .collect();
        for conflict in &self.conflicts {
            others.remove(&identity(graph.grammar, conflict));
        }
        let (old, new): (Vec<_>, Vec<_>) = (analysis.table.conflicts.iter())
            .partition(|it| others.contains(&identity(edited, it)));
        (old.len() + self.conflicts.len() <= before.len()).then_some(new)
    }
}

/// A production with other symbols, and the precedence that it would then have.
pub(super) fn with_symbols(
    grammar: &Grammar,
    id: ProductionId,
    symbols: Vec<Symbol>,
) -> Production {
    let last_terminal = |symbols: &[Symbol]| {
        symbols.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Rule(_) => None,
        })
    };
    let old = &grammar.productions[id];
    let has_prec = old.precedence_terminal != last_terminal(&old.symbols)
        || old.precedence_terminal.is_none() && old.precedence.is_some();
    let mut new = Production {
        symbols,
        labelled: Vec::new(),
        ..*old
    };
    if !has_prec {
        let last = last_terminal(&new.symbols);
        new.precedence_terminal = last;
        new.precedence = last.and_then(|it| grammar.terminals[it].precedence);
    }
    new
}
