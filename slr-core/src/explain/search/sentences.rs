//! The shortest sentence of each rule, by Knuth's generalisation of Dijkstra's algorithm (1977).
//!
//! A rule is settled by the lightest production whose own rules are all settled, so following the
//! chosen productions never loops.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalKind};

/// A rule whose shortest sentence weighs more is left as it is: a sentence can be exponentially
/// longer than its grammar.
const HEAVIEST: usize = 200;

/// For each rule, the weight of its shortest sentence and the production that starts it.
pub(crate) struct Sentences(IdVec<RuleId, Option<(usize, ProductionId)>>);

impl Sentences {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut users = IdVec::filled(Vec::new(), grammar.rules.len());
        let mut weights = IdVec::filled(0usize, grammar.productions.len());
        let mut unsettled = IdVec::filled(0usize, grammar.productions.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions.entries() {
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Terminal(terminal) => weights[id] += weight(grammar, terminal),
                    Symbol::Rule(rule) => {
                        Vec::push(&mut users[rule], id);
                        unsettled[id] += 1;
                    }
                }
            }
            if unsettled[id] == 0 {
                ready.push(Reverse((weights[id], id)));
            }
        }
        let mut shortest = IdVec::filled(None, grammar.rules.len());
        while let Some(Reverse((weight, production))) = ready.pop() {
            let rule = grammar.productions[production].rule;
            if shortest[rule].is_some() {
                continue;
            }
            shortest[rule] = Some((weight, production));
            for &user in &users[rule] {
                weights[user] = weights[user].saturating_add(weight);
                unsettled[user] -= 1;
                if unsettled[user] == 0 {
                    ready.push(Reverse((weights[user], user)));
                }
            }
        }
        Self(shortest)
    }

    /// `symbols` with each rule replaced by its shortest sentence.
    pub(crate) fn spell(&self, grammar: &Grammar, symbols: &[Symbol]) -> Vec<Symbol> {
        let mut sentence = Vec::new();
        let mut stack: Vec<Symbol> = symbols.iter().rev().copied().to_list();
        while let Some(symbol) = stack.pop() {
            let shortest = match symbol {
                Symbol::Rule(rule) => self.0[rule],
                Symbol::Terminal(_) => None,
            };
            match shortest {
                Some((0, _)) => {}
                Some((..=HEAVIEST, production)) => {
                    stack.extend(grammar.productions[production].symbols.iter().rev());
                }
                _ => sentence.push(symbol),
            }
        }
        sentence
    }
}

/// Nobody can type `$error` or `$`, so an example avoids them.
fn weight(grammar: &Grammar, terminal: TerminalId) -> usize {
    match grammar.terminals[terminal].kind {
        TerminalKind::Literal(_) | TerminalKind::Named => 4,
        TerminalKind::Error | TerminalKind::End => 64,
    }
}
