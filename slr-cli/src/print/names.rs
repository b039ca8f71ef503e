//! How symbols, productions and items are shown to people.

use std::collections::HashSet;

use slr_core::lr::Item;
use slr_core::util::index::IdVec;
use slr_core::values::grammar::{
    Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, TerminalSet,
};

use super::escape::visible;

/// A grammar's names, with nothing invisible in them.
pub(crate) struct Names<'a> {
    grammar: &'a Grammar,
    pub terminals: IdVec<TerminalId, String>,
    pub rules: IdVec<RuleId, String>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        // In `print -> "print" expr` only the quotes tell the two apart.
        let rules: HashSet<&str> = grammar.rules.iter().map(|it| &*it.name).collect();
        let shown = |name: &str| match rules.contains(name) {
            true => format!("\"{}\"", visible(name)),
            false => terminal(name),
        };
        Self {
            grammar,
            terminals: grammar.terminals.iter().map(|it| shown(&it.name)).collect(),
            rules: grammar.rules.iter().map(|it| visible(&it.name)).collect(),
        }
    }

    pub(crate) fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Rule(rule) => &self.rules[rule],
        }
    }

    pub(crate) fn symbols(&self, symbols: &[Symbol]) -> Vec<&str> {
        symbols.iter().map(|&it| self.symbol(it)).collect()
    }

    pub(crate) fn set(&self, set: &TerminalSet) -> Vec<&str> {
        set.iter().map(|it| self.terminals[it].as_str()).collect()
    }

    /// `E -> E + T`, or `E -> ε`.
    pub(crate) fn production(&self, production: ProductionId) -> String {
        let production = &self.grammar.productions[production];
        let body = self.symbols(&production.symbols).join(" ");
        let body = if body.is_empty() { "ε" } else { &body };
        format!("{} -> {body}", self.rules[production.rule])
    }

    /// `E -> E • + T`
    pub(crate) fn item(&self, item: Item) -> String {
        let production = &self.grammar.productions[item.production];
        let mut body = self.symbols(&production.symbols);
        body.insert(item.dot as usize, "•");
        format!("{} -> {}", self.rules[production.rule], body.join(" "))
    }

    /// Every production after its number, a line each.
    pub(crate) fn numbered_productions(&self) -> String {
        let width = (self.grammar.productions.len() - 1).to_string().len();
        let line = |id| format!("{id:>width$}  {}\n", self.production(id));
        self.grammar.productions.ids().map(line).collect()
    }
}

/// A terminal's name, in quotes if it has spaces or could pass for the empty string or the dot.
pub(crate) fn terminal(name: &str) -> String {
    let shown = visible(name);
    let misleads = shown.contains(char::is_whitespace) || matches!(name, "ε" | "•");
    if misleads && !name.starts_with('"') {
        format!("\"{shown}\"")
    } else {
        shown
    }
}

/// The rules that the author wrote or caused: all but `S'`.
pub(crate) fn own_rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> + Clone {
    let rules = grammar.rules.entries();
    let own = rules.filter(|(_, rule)| rule.kind != RuleKind::Augmented);
    own.map(|(id, _)| id).collect::<Vec<_>>().into_iter()
}
