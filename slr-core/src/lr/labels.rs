//! The labelled rules that could begin in a state.

use super::State;
use crate::util::list::ToList;
use crate::util::set::IdSet;
use crate::values::grammar::{Grammar, LabelId, Symbol};

/// The labels that the closure of `state` comes to first. It does not look inside a labelled rule,
/// so where a statement could begin, the expression that might start it is not named as well.
pub(super) fn outermost(grammar: &Grammar, state: &State) -> Vec<LabelId> {
    if grammar.labels.is_empty() {
        return Vec::new();
    }
    let mut labels = IdSet::new(grammar.labels.len());
    let mut entered = IdSet::new(grammar.rules.len());
    let kernel = state.kernel.iter();
    let mut pending: Vec<_> = kernel.map(|it| (it.production, it.dot as usize)).to_list();
    while let Some((production, dot)) = pending.pop() {
        let production = &grammar.productions[production];
        let mut labelled = production.labelled.iter();
        if let Some(part) = labelled.find(|it| it.symbols.start == dot) {
            labels.insert(part.label);
        } else if let Some(&Symbol::Rule(rule)) = production.symbols.get(dot)
            && entered.insert(rule)
        {
            pending.extend(grammar.rules[rule].productions.iter().map(|&it| (it, 0)));
        }
    }
    labels.iter().to_list()
}
