//! A grammar and its table in a few words.

use std::fmt;

use slr_core::lr::{Analysis, ConflictCounts};
use slr_core::values::diagnostic::counted;
use slr_core::values::grammar::{Algorithm, Grammar};

/// What the author wrote, without `S'` and `$`.
pub(crate) struct Size {
    pub productions: usize,
    pub rules: usize,
    pub terminals: usize,
}

impl Size {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        Self {
            productions: grammar.productions.len() - grammar.starts.len(),
            rules: grammar.rules.len() - grammar.starts.len(),
            terminals: grammar.terminals.len() - 1,
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let productions = counted(self.productions, "production");
        let (rules, terminals) = (
            counted(self.rules, "nonterminal"),
            counted(self.terminals, "terminal"),
        );
        write!(f, "{productions}, {rules}, {terminals}")
    }
}

/// `SLR(1): 12 states, no conflicts`
pub(crate) fn table(grammar: &Grammar, analysis: &Analysis) -> String {
    let counts = analysis.table.reachable_counts();
    let kinds = [
        (counts.shift_reduce, "shift/reduce conflict"),
        (counts.reduce_reduce, "reduce/reduce conflict"),
    ];
    let found: Vec<_> = kinds
        .iter()
        .filter(|it| it.0 > 0)
        .map(|it| counted(it.0, it.1))
        .collect();
    let conflicts = match found.join(" and ") {
        none if none.is_empty() => "no conflicts".into(),
        some if analysis.table.is_as_expected(grammar) => some + ", as expected",
        some => some,
    };
    let states = counted(analysis.automaton.states.len(), "state");
    let table = &analysis.table;
    let aside = match table.conflicts.len() - table.reachable_conflicts().count() {
        0 => String::new(),
        cells => format!(", apart from {cells} that precedence makes unreachable"),
    };
    format!("{}: {states}, {conflicts}{aside}", analysis.algorithm)
}

pub(crate) fn weakest(grammar: &Grammar, weakest: Option<Algorithm>) -> String {
    let expects_some = ConflictCounts::expected_by(grammar) != ConflictCounts::default();
    match weakest {
        Some(algorithm) => format!("the weakest algorithm that suits it is {algorithm}"),
        None if expects_some => "it does not have the conflicts that it expects".into(),
        None => "no algorithm removes every conflict".into(),
    }
}
