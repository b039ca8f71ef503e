//! The canonical collection as it is shown: whole item sets, with lookaheads where they count.

use slr_core::lr::{Analysis, Conflict, Item, Lookaheads, StateId};
use slr_core::values::grammar::{Algorithm, Grammar, TerminalSet};

use super::names::Names;

pub(crate) struct Collection<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub names: Names<'a>,
    lookaheads: Option<Lookaheads>,
}

impl<'a> Collection<'a> {
    pub(crate) fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let has_lookaheads = analysis.algorithm >= Algorithm::Lalr;
        Self {
            grammar,
            analysis,
            names: Names::new(grammar),
            lookaheads: has_lookaheads.then(|| Lookaheads::new(grammar, analysis)),
        }
    }

    /// The kernel, and then the rest of the closure.
    pub(crate) fn items(&self, state: StateId) -> Vec<(Item, Option<TerminalSet>)> {
        match &self.lookaheads {
            Some(lookaheads) => {
                let items = lookaheads.items(self.grammar, self.analysis, state);
                items
                    .into_iter()
                    .map(|(item, set)| (item, Some(set)))
                    .collect()
            }
            None => {
                let items = self.analysis.automaton.states[state].closure(self.grammar);
                items.into_iter().map(|item| (item, None)).collect()
            }
        }
    }

    /// Each item as `C -> c • C, c/d`.
    pub(crate) fn lines(&self, state: StateId) -> Vec<String> {
        let line = |(item, lookahead): (Item, Option<TerminalSet>)| match lookahead {
            Some(set) => format!(
                "{}, {}",
                self.names.item(item),
                self.names.set(&set).join("/")
            ),
            None => self.names.item(item),
        };
        self.items(state).into_iter().map(line).collect()
    }
}

pub(crate) fn conflicts_in(analysis: &Analysis, state: StateId) -> &[Conflict] {
    let all = &analysis.table.conflicts;
    &all[all.partition_point(|it| it.state < state)..all.partition_point(|it| it.state <= state)]
}
