//! Tries left recursion for a list. A right-recursive one must know its last item on reading it,
//! which a trailing separator prevents.

use super::Complaint;
use super::rebuild::{analyse_edited, try_rules, with_symbols};
use crate::explain::search::{Budget, Graph};
use crate::explain::{Edit, Fix};
use crate::values::grammar::{ProductionId, RuleId, RuleKind, Symbol};

/// Turns round the list that the witness would end, if that removes the conflicts.
pub(super) fn fix(graph: &Graph, complaint: &Complaint, budget: &mut Budget) -> Option<Fix> {
    let mut reduced = complaint.witness.reductions.iter();
    let (production, symbols) = reduced.find_map(|&it| turned_round(graph, graph.rule(it)))?;
    let mut grammar = graph.grammar.clone();
    grammar.productions[production] = with_symbols(graph.grammar, production, symbols.clone());
    let edit = Edit::Replace(production, symbols);
    try_rules(graph, |algorithm| {
        let analysis = analyse_edited(graph, &grammar, algorithm, budget)?;
        let is_mended = complaint.survivors(graph, &grammar, &analysis)?.is_empty();
        is_mended.then(|| vec![edit.clone()])
    })
}

/// For `L -> X | X , L`: the second production, and `L , X`.
fn turned_round(graph: &Graph, list: RuleId) -> Option<(ProductionId, Vec<Symbol>)> {
    let rule = &graph.grammar.rules[list];
    let (RuleKind::Written, &[a, b]) = (rule.kind, &rule.productions[..]) else {
        return None;
    };
    // Both may come from one alternative, which then has no symbols to exchange.
    if graph.grammar.productions[a].span == graph.grammar.productions[b].span {
        return None;
    }
    let rest = [Symbol::Rule(list)];
    [(a, b), (b, a)].into_iter().find_map(|(last, recursive)| {
        let item = graph.symbols(last);
        let head = graph.symbols(recursive).strip_suffix(&rest)?;
        let separator = head.strip_prefix(item)?;
        Some((recursive, [&rest, separator, item].concat()))
    })
}
