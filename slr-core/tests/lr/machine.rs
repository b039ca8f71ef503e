//! The textbook's driver for a table.

use slr_core::lr::{Action, Analysis, StateId};
use slr_core::values::grammar::{Grammar, ProductionId, TerminalId};

/// More moves than any small grammar makes before its stack sinks lower, unless it never stops.
const PATIENCE: usize = 400;

#[derive(Clone)]
pub(crate) struct Machine<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    pub(crate) stack: Vec<StateId>,
    reductions: Vec<ProductionId>,
}

/// What came of one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fed {
    Shifted,
    Accepted,
    Rejected,
    Endless,
}

/// What came of a whole input.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// The reductions, which spell the tree.
    Accepted(Vec<ProductionId>),
    /// The index of the terminal that was never shifted.
    StoppedAt(usize),
}

impl<'a> Machine<'a> {
    pub(crate) fn new(grammar: &'a Grammar, analysis: &'a Analysis, start: usize) -> Self {
        let stack = vec![analysis.automaton.starts[start]];
        Self {
            grammar,
            analysis,
            stack,
            reductions: Vec::new(),
        }
    }

    pub(crate) fn parse(mut self, input: &[TerminalId]) -> Verdict {
        for (at, &terminal) in input.iter().enumerate() {
            if self.feed(terminal) != Fed::Shifted {
                return Verdict::StoppedAt(at);
            }
        }
        match self.feed(self.grammar.end) {
            Fed::Accepted => Verdict::Accepted(self.reductions),
            _ => Verdict::StoppedAt(input.len()),
        }
    }

    pub(crate) fn feed(&mut self, terminal: TerminalId) -> Fed {
        let rows = &self.analysis.table.rows;
        let (mut lowest, mut moves) = (self.stack.len(), 0);
        while moves < PATIENCE {
            moves += 1;
            if self.stack.len() < lowest {
                (lowest, moves) = (self.stack.len(), 0);
            }
            match rows[self.top()].action(terminal) {
                None => return Fed::Rejected,
                Some(Action::Shift(target)) => {
                    self.stack.push(target);
                    if terminal != self.grammar.end {
                        return Fed::Shifted;
                    }
                }
                Some(Action::Reduce(id)) if self.grammar.accepts(id) => return Fed::Accepted,
                Some(Action::Reduce(id)) => {
                    let production = &self.grammar.productions[id];
                    self.stack
                        .truncate(self.stack.len() - production.symbols.len());
                    self.stack
                        .push(rows[self.top()].goto(production.rule).unwrap());
                    self.reductions.push(id);
                }
            }
        }
        Fed::Endless
    }

    fn top(&self) -> StateId {
        *self.stack.last().unwrap()
    }
}
