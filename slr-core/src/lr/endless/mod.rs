//! Finds out whether a table can run for ever without reading input.
//!
//! No rule derives itself, yet a table whose conflicts were resolved can loop. With
//! `S -> A S b | c; A -> ;`, a parser that prefers `A ->` to shifting `c` stacks up `A`s without
//! end. A yacc grammar can also shift `$`, which is never used up.
//!
//! A run without end comes to a *push* of one state on another, after which the lower is never
//! popped. `outcome` finds those pushes for each lookahead. Nearly every table has none. If it has,
//! `reach` finds out whether any input brings the parser to one, which precedence may prevent.

mod outcome;
mod reach;

use super::Analysis;
use crate::values::grammar::{Grammar, ProductionId, Symbol, TerminalId};

/// A way for a parser to run for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EndlessReduction {
    /// The symbols on the stack when it begins.
    pub stack: Vec<Symbol>,
    /// The lookahead that is never used up.
    pub terminal: TerminalId,
    /// A production that keeps it going: an empty one, or one that holds `$`.
    pub production: ProductionId,
}

/// A way in which some input makes the table run for ever, if there is one.
///
/// The answer is exact, unless the table has such a loop and is too large to show within a budget
/// that no input leads there. Then the loop is reported.
pub fn endless_reduction(grammar: &Grammar, analysis: &Analysis) -> Option<EndlessReduction> {
    let pushes = outcome::endless_pushes(grammar, analysis);
    if pushes.entries().is_empty() {
        return None;
    }
    reach::first_reached(grammar, analysis, &pushes)
}
