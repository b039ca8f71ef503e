//! How short a derivation can be, if precedence is left out of account.

use slr_core::util::index::IdVec;
use slr_core::values::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalSet};

use super::distance::{Edges, NEVER, distances};

/// The fewest terminals that each part of a grammar derives.
pub(super) struct Lengths {
    usable: TerminalSet,
    rules: IdVec<RuleId, usize>,
    pub productions: IdVec<ProductionId, usize>,
    /// From each rule to those that use it, with the length of what they put around it.
    users: Edges<RuleId>,
    /// How many terminals a sentence has around each rule.
    pub contexts: IdVec<RuleId, usize>,
}

impl Lengths {
    /// Only the `usable` terminals may be derived.
    pub(super) fn new(grammar: &Grammar, usable: TerminalSet) -> Self {
        let mut lengths = Self {
            usable,
            rules: IdVec::filled(NEVER, grammar.rules.len()),
            productions: IdVec::filled(NEVER, grammar.productions.len()),
            users: IdVec::filled(Vec::new(), grammar.rules.len()),
            contexts: IdVec::default(),
        };
        while lengths.shorten(grammar) {}
        let mut parts: Edges<RuleId> = IdVec::filled(Vec::new(), grammar.rules.len());
        for (id, production) in grammar.productions.entries() {
            for (_, part, around) in lengths.parts(grammar, id).collect::<Vec<_>>() {
                lengths.users[part].push((production.rule, around));
                parts[production.rule].push((part, around));
            }
        }
        let root = grammar.productions[grammar.starts[0].production].rule;
        lengths.contexts = distances(&parts, [root]);
        lengths
    }

    /// Says whether any rule became shorter. Grammars are written from the top, so it goes backwards.
    fn shorten(&mut self, grammar: &Grammar) -> bool {
        let mut changed = false;
        for (id, production) in grammar.productions.entries().rev() {
            let symbols = production.symbols.iter().map(|&it| self.of(it));
            self.productions[id] = symbols.fold(0, usize::saturating_add);
            if self.productions[id] < self.rules[production.rule] {
                self.rules[production.rule] = self.productions[id];
                changed = true;
            }
        }
        changed
    }

    pub(super) fn of(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) if self.usable.contains(terminal) => 1,
            Symbol::Terminal(_) => NEVER,
            Symbol::Rule(rule) => self.rules[rule],
        }
    }

    /// The position of each rule in a production, that rule, and the length of all the rest.
    pub(super) fn parts<'a>(
        &'a self,
        grammar: &'a Grammar,
        production: ProductionId,
    ) -> impl Iterator<Item = (usize, RuleId, usize)> + 'a {
        let whole = self.productions[production];
        let symbols = grammar.productions[production].symbols.iter().enumerate();
        symbols.filter_map(move |(at, &symbol)| match symbol {
            Symbol::Rule(rule) if whole != NEVER => Some((at, rule, whole - self.rules[rule])),
            _ => None,
        })
    }

    /// How many terminals each rule derives around a use of `rule`.
    pub(super) fn around(&self, rule: RuleId) -> IdVec<RuleId, usize> {
        distances(&self.users, [rule])
    }
}
