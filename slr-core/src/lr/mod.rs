//! From a grammar to its LR automaton and its ACTION and GOTO table.
//!
//! Every algorithm takes the same steps:
//!
//! 1. `collection` finds the LR(0) states.
//! 2. `canonical` or `ielr` may split them, after which `collection` numbers them afresh.
//! 3. Each reduction gets its terminals: all of them, a FOLLOW set from `sets`, or what
//!    `lookaheads` finds along the paths of the automaton.
//! 4. `table` lays out the rows, and `conflict` settles the cells that have several actions.

mod automaton;
mod canonical;
mod check;
mod collection;
mod conflict;
mod dense;
mod digraph;
mod endless;
mod ielr;
mod labels;
mod limits;
mod lookaheads;
mod relations;
mod sets;
mod split;
mod table;

pub use automaton::{Automaton, Item, Reduction, State, StateId};
pub use check::{check, check_twins};
pub use conflict::{Conflict, ConflictCounts};
pub use endless::{EndlessReduction, endless_reduction};
pub use lookaheads::Lookaheads;
pub use sets::Sets;
pub use table::{Action, Row, Table};

use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::{Algorithm, Grammar, TerminalSet};
use limits::{Budget, Exceeded};

/// All that one algorithm makes of a grammar.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Nullable, FIRST and FOLLOW.
    pub sets: Sets,
    /// The states, with every action that they allow.
    pub automaton: Automaton,
    /// The actions that are taken, and the conflicts.
    pub table: Table,
}

/// Builds the automaton and table of a grammar that lowering has passed.
///
/// # Errors
///
/// If the automaton would be too large. Conflicts are not errors here: the table lists them.
pub fn analyse(grammar: &Grammar, algorithm: Algorithm) -> Result<Analysis, Diagnostic> {
    let build = || {
        Budget::new(grammar).add_grammar(grammar)?;
        let lr0 = collection::lr0(grammar)?;
        complete(grammar, algorithm, Sets::new(grammar), lr0)
    };
    build().map_err(|exceeded| exceeded.diagnostic(grammar, algorithm))
}

impl Analysis {
    /// The same as [`analyse`], but reuses the states if they are those of LR(0), which SLR and
    /// LALR share. Only the precedence in `grammar` may have changed.
    pub fn with_algorithm(
        &self,
        grammar: &Grammar,
        algorithm: Algorithm,
    ) -> Result<Analysis, Diagnostic> {
        if self.algorithm > Algorithm::Lalr {
            return analyse(grammar, algorithm);
        }
        complete(
            grammar,
            algorithm,
            self.sets.clone(),
            self.automaton.clone(),
        )
        .map_err(|exceeded| exceeded.diagnostic(grammar, algorithm))
    }
}

/// Takes the steps that follow the LR(0) collection, replacing any lookaheads that it has.
fn complete(
    grammar: &Grammar,
    algorithm: Algorithm,
    sets: Sets,
    mut automaton: Automaton,
) -> Result<Analysis, Exceeded> {
    match algorithm {
        Algorithm::Lr0 => reduce_on_everything(grammar, &mut automaton),
        Algorithm::Slr => reduce_on_follow(grammar, &sets, &mut automaton),
        Algorithm::Lalr => drop(lookaheads::assign(grammar, &sets, &mut automaton)),
        Algorithm::Ielr | Algorithm::Lr1 => {
            split_states(grammar, algorithm, &sets, &mut automaton).map_err(Exceeded::by_split)?;
        }
    }
    let table = Table::within(grammar, &automaton, Budget::new(grammar))?;
    Ok(Analysis {
        algorithm,
        sets,
        automaton,
        table,
    })
}

/// Turns the LR(0) automaton into that of IELR or canonical LR(1), with its lookaheads.
fn split_states(
    grammar: &Grammar,
    algorithm: Algorithm,
    sets: &Sets,
    automaton: &mut Automaton,
) -> Result<(), Exceeded> {
    let split = if algorithm == Algorithm::Ielr {
        let lalr = lookaheads::assign(grammar, sets, automaton);
        ielr::split(grammar, sets, automaton, &lalr)?
    } else {
        Some(canonical::split(grammar, sets, automaton)?)
    };
    if let Some(split) = split {
        *automaton = split.number(grammar, automaton)?;
        lookaheads::assign(grammar, sets, automaton);
    }
    Ok(())
}

fn reduce_on_everything(grammar: &Grammar, automaton: &mut Automaton) {
    let everything = TerminalSet::full(grammar.terminals.len());
    for reduction in automaton
        .states
        .iter_mut()
        .flat_map(|it| &mut it.reductions)
    {
        if grammar.accepts(reduction.production) {
            reduction.lookahead.clear();
            reduction.lookahead.insert(grammar.end);
        } else {
            reduction.lookahead.clone_from(&everything);
        }
    }
}

fn reduce_on_follow(grammar: &Grammar, sets: &Sets, automaton: &mut Automaton) {
    for reduction in automaton
        .states
        .iter_mut()
        .flat_map(|it| &mut it.reductions)
    {
        let rule = grammar.productions[reduction.production].rule;
        reduction.lookahead.clone_from(&sets.follow[rule]);
    }
}
