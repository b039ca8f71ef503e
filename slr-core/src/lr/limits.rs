//! Limits that turn a construction that would exhaust time or memory into a quick error.
//!
//! An LR automaton can be exponentially larger than its grammar. Each limit is many times what
//! PostgreSQL's grammar needs under LALR or IELR, and holds for each step of a construction.

use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::{Algorithm, Grammar};

/// States. PostgreSQL has 6,450. Ruby has 154,000 under canonical LR(1).
const MAX_STATES: usize = 300_000;
/// Items in all states together. PostgreSQL has 600,000.
const MAX_ITEMS: usize = 16_000_000;
/// An item counts once more for each this many terminals, since its lookaheads cost that much more.
const TERMINALS_PER_ITEM: usize = 1024;
/// Bytes in all sets of terminals together. PostgreSQL needs 3 MB.
const MAX_SET_BYTES: usize = 256 << 20;
/// Cells with several actions. PostgreSQL has 35,000 under SLR.
const MAX_CONTESTED_CELLS: usize = 2_000_000;
/// Steps of the work that the size of the automaton does not bound.
const MAX_STEPS: usize = 50_000_000;

/// What one step of a construction may still use.
pub(super) struct Budget {
    terminals: usize,
    /// What an item, or an operation on a set of terminals, counts for.
    weight: usize,
    states: usize,
    items: usize,
    set_bytes: usize,
    contested_cells: usize,
    steps: usize,
}

/// A limit that was passed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exceeded {
    limit: Limit,
    /// Whether splitting states passed it, so that a weaker algorithm would not.
    by_split: bool,
}

#[derive(Clone, Copy, Debug)]
enum Limit {
    States,
    Items,
    SetBytes,
    ContestedCells,
    Steps,
}

impl Budget {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self {
            terminals: grammar.terminals.len(),
            weight: 1 + grammar.terminals.len() / TERMINALS_PER_ITEM,
            states: MAX_STATES,
            items: MAX_ITEMS,
            set_bytes: MAX_SET_BYTES,
            contested_cells: MAX_CONTESTED_CELLS,
            steps: MAX_STEPS,
        }
    }

    pub(super) fn unlimited() -> Self {
        Self {
            terminals: 0,
            weight: 0,
            states: usize::MAX,
            items: usize::MAX,
            set_bytes: usize::MAX,
            contested_cells: usize::MAX,
            steps: usize::MAX,
        }
    }

    /// Pays for FIRST and FOLLOW.
    pub(super) fn add_grammar(&mut self, grammar: &Grammar) -> Result<(), Exceeded> {
        let items = grammar.productions.iter().map(|it| it.symbols.len() + 1);
        self.add_items(items.sum())?;
        self.add_sets(2 * grammar.rules.len(), self.terminals)
    }

    /// Pays for a state, and for the sets of terminals that its lookaheads will take.
    pub(super) fn add_state(&mut self, items: usize, sets: usize) -> Result<(), Exceeded> {
        spend(&mut self.states, 1, Limit::States)?;
        self.add_items(items)?;
        self.add_sets(sets, self.terminals)
    }

    /// Pays for `count` sets of ids below `bound`.
    pub(super) fn add_sets(&mut self, count: usize, bound: usize) -> Result<(), Exceeded> {
        let bytes = count.saturating_mul(bound.div_ceil(64) * 8);
        spend(&mut self.set_bytes, bytes, Limit::SetBytes)
    }

    /// Pays for a cell with several actions in a state that has so many reductions.
    pub(super) fn add_contested_cell(&mut self, reductions: usize) -> Result<(), Exceeded> {
        spend(&mut self.contested_cells, 1, Limit::ContestedCells)?;
        self.add_steps(reductions)
    }

    /// Pays for keeping one of IELR's annotations. The price bounds their memory too.
    pub(super) fn add_annotation(&mut self, cost: usize) -> Result<(), Exceeded> {
        self.add_steps(8 * cost)
    }

    /// Pays for so many operations on sets of terminals.
    pub(super) fn add_set_steps(&mut self, operations: usize) -> Result<(), Exceeded> {
        self.add_steps(operations.saturating_mul(self.weight))
    }

    pub(super) fn add_steps(&mut self, steps: usize) -> Result<(), Exceeded> {
        spend(&mut self.steps, steps, Limit::Steps)
    }

    fn add_items(&mut self, items: usize) -> Result<(), Exceeded> {
        spend(
            &mut self.items,
            items.saturating_mul(self.weight),
            Limit::Items,
        )
    }
}

fn spend(left: &mut usize, amount: usize, limit: Limit) -> Result<(), Exceeded> {
    if amount > *left {
        let by_split = false;
        return Err(Exceeded { limit, by_split });
    }
    *left -= amount;
    Ok(())
}

impl Exceeded {
    /// Lays the blame on the splitting of states.
    pub(super) fn by_split(self) -> Self {
        let by_split = true;
        Self { by_split, ..self }
    }

    /// The error, at the `%algorithm` directive or else at the start symbol.
    pub(super) fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let excess = match self.limit {
            Limit::States => format!("{MAX_STATES} states"),
            Limit::Items => format!("{MAX_ITEMS} items"),
            Limit::SetBytes => format!("{} MiB of lookahead sets", MAX_SET_BYTES >> 20),
            Limit::ContestedCells => format!("{MAX_CONTESTED_CELLS} cells with several actions"),
            Limit::Steps => format!("{MAX_STEPS} steps to build"),
        };
        let span = grammar.algorithm.span.unwrap_or(grammar.starts[0].span);
        let message = format!("the {algorithm} table is too large: it needs more than {excess}");
        Diagnostic::error(span, message).help(self.advice(algorithm))
    }

    fn advice(self, algorithm: Algorithm) -> &'static str {
        let conflicts = matches!(self.limit, Limit::ContestedCells | Limit::Steps);
        match algorithm {
            Algorithm::Lr1 if self.by_split || conflicts => {
                "use the `ielr` algorithm, which parses exactly as `lr1` does with far fewer states"
            }
            Algorithm::Ielr if self.by_split => {
                "use the `lalr` algorithm, and mend the conflicts that it reports"
            }
            Algorithm::Lr0 | Algorithm::Slr if conflicts => {
                "use the `lalr` algorithm, which reduces on fewer terminals"
            }
            _ if conflicts => "merge the alternatives that match the same text",
            _ => {
                "split the grammar, or let it accept more and check the rest in actions: \
                 a list in place of every order of some parts, one token in place of many words"
            }
        }
    }
}
