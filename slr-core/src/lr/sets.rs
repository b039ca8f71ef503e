//! Nullable, FIRST and FOLLOW, each in one pass over the grammar.

use super::digraph::Digraph;
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::set::{IdSet, SetTable};
use crate::values::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

/// What the rules can derive, and what can follow them.
#[derive(Clone, Debug)]
pub struct Sets {
    /// The rules that derive the empty string.
    pub nullable: IdSet<RuleId>,
    /// The rules that a start symbol uses, directly or not.
    pub reachable: IdSet<RuleId>,
    /// The terminals with which each rule can begin.
    pub first: IdVec<RuleId, TerminalSet>,
    /// The terminals that can follow each rule in what a start symbol derives. An unreachable
    /// rule adds nothing to any of these.
    pub follow: IdVec<RuleId, TerminalSet>,
}

impl Sets {
    /// Computes them all.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let mut sets = Self {
            first: first(grammar, &nullable),
            follow: IdVec::default(),
            reachable: reachable(grammar),
            nullable,
        };
        sets.follow = follow(grammar, &sets);
        sets
    }

    /// Whether `symbol` derives the empty string.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable.contains(rule))
    }

    /// Adds FIRST of `symbols` to `set`, and returns whether they derive the empty string.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Rule(rule) => set.union_with(&self.first[rule]),
            };
            self.is_nullable(symbol)
        })
    }
}

/// Counts down, for each production, the symbols not yet known to be nullable.
fn nullable(grammar: &Grammar) -> IdSet<RuleId> {
    let mut uses = IdVec::<RuleId, Vec<ProductionId>>::filled(Vec::new(), grammar.rules.len());
    let mut unknown = IdVec::<ProductionId, usize>::default();
    let mut found = Vec::new();
    for (id, production) in grammar.productions.entries() {
        unknown.push(production.symbols.len());
        if production.symbols.is_empty() {
            found.push(production.rule);
        }
        for &symbol in &production.symbols {
            if let Symbol::Rule(rule) = symbol {
                uses[rule].push(id);
            }
        }
    }
    let mut nullable = IdSet::new(grammar.rules.len());
    while let Some(rule) = found.pop() {
        if nullable.insert(rule) {
            for &production in &uses[rule] {
                unknown[production] -= 1;
                if unknown[production] == 0 {
                    found.push(grammar.productions[production].rule);
                }
            }
        }
    }
    nullable
}

fn reachable(grammar: &Grammar) -> IdSet<RuleId> {
    let mut reachable = IdSet::new(grammar.rules.len());
    let mut pending: Vec<_> = grammar.starts.iter().map(|it| it.production).to_list();
    for &production in &pending {
        reachable.insert(grammar.productions[production].rule);
    }
    while let Some(production) = pending.pop() {
        for &symbol in &grammar.productions[production].symbols {
            if let Symbol::Rule(rule) = symbol
                && reachable.insert(rule)
            {
                pending.extend(&grammar.rules[rule].productions);
            }
        }
    }
    reachable
}

fn first(grammar: &Grammar, nullable: &IdSet<RuleId>) -> IdVec<RuleId, TerminalSet> {
    let mut equations = Equations::new(grammar);
    for production in grammar.productions.iter() {
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Terminal(terminal) => equations.sets.insert(production.rule, terminal),
                Symbol::Rule(rule) => equations.graph.include(production.rule, rule),
            }
            if !matches!(symbol, Symbol::Rule(rule) if nullable.contains(rule)) {
                break;
            }
        }
    }
    equations.solve(grammar)
}

fn follow(grammar: &Grammar, sets: &Sets) -> IdVec<RuleId, TerminalSet> {
    let mut equations = Equations::new(grammar);
    for start in &grammar.starts {
        let augmented = grammar.productions[start.production].rule;
        equations.sets.insert(augmented, grammar.end);
    }
    let mut first_of_rest = grammar.terminal_set();
    let productions = grammar.productions.iter();
    for production in productions.filter(|it| sets.reachable.contains(it.rule)) {
        first_of_rest.clear();
        let mut rest_is_nullable = true;
        for &symbol in production.symbols.iter().rev() {
            if let Symbol::Rule(rule) = symbol {
                equations.sets.insert_all(rule, &first_of_rest);
                if rest_is_nullable {
                    equations.graph.include(rule, production.rule);
                }
            }
            if !sets.is_nullable(symbol) {
                first_of_rest.clear();
                rest_is_nullable = false;
            }
            sets.add_first(&[symbol], &mut first_of_rest);
        }
    }
    equations.solve(grammar)
}

/// A set of terminals for each rule: what it holds outright, and which others it includes.
struct Equations {
    sets: SetTable<RuleId, TerminalId>,
    graph: Digraph<RuleId>,
}

impl Equations {
    fn new(grammar: &Grammar) -> Self {
        Self {
            sets: SetTable::new(grammar.rules.len(), grammar.terminals.len()),
            graph: Digraph::new(grammar.rules.len()),
        }
    }

    fn solve(mut self, grammar: &Grammar) -> IdVec<RuleId, TerminalSet> {
        self.graph.solve(&mut self.sets);
        grammar.rules.ids().map(|it| self.sets.get(it)).collect()
    }
}
