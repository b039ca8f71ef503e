//! Whether a parser would shift a terminal, found without touching its stack.
//!
//! Every table but the canonical one may reduce on a terminal that it then rejects, so a state's
//! row does not say what is expected. Trying the reductions on the side does (Denny and Malloy's
//! lookahead correction).

use alloc::vec::Vec;

use crate::tables::{Rule, State, Terminal, TerminalKind, Vocabulary};

/// A table that can be followed without running actions.
pub(crate) trait Walk {
    fn foresee(&self, state: State, terminal: Terminal) -> Foresight;

    /// The goto of the state that a reduction to `rule` uncovered.
    fn after_reducing(&self, state: State, rule: Rule) -> State;

    fn state_count(&self) -> usize;
}

/// What a state does with a terminal.
pub(crate) enum Foresight {
    Reject,
    /// It shifts or accepts.
    Take,
    /// It reduces this many symbols to this rule.
    Reduce(usize, Rule),
}

/// Whether a stack of `top` over `below` would shift or accept `terminal`, after any reductions.
#[inline]
pub(crate) fn would_shift(
    table: &impl Walk,
    mut below: &[impl Copy + Into<State>],
    mut top: State,
    terminal: Terminal,
) -> bool {
    // What empty productions have put between `below` and `top`.
    let mut pushed = Vec::new();
    loop {
        let uncovered = match table.foresee(top, terminal) {
            Foresight::Reject => return false,
            Foresight::Take => return true,
            // A state has come back above itself with no input read, and would do so for ever.
            Foresight::Reduce(0, _) if pushed.len() > table.state_count() => return false,
            Foresight::Reduce(0, rule) => {
                pushed.push(top);
                (top, rule)
            }
            Foresight::Reduce(length, rule) => {
                let from_pushed = pushed.len().min(length - 1);
                pushed.truncate(pushed.len() - from_pushed);
                below = &below[..below.len() - (length - 1 - from_pushed)];
                let state = pushed.last().copied();
                (state.unwrap_or_else(|| below[below.len() - 1].into()), rule)
            }
        };
        top = table.after_reducing(uncovered.0, uncovered.1);
    }
}

/// The terminal that the parser reads `terminal` as, given `%fallback`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn with_fallback(
    table: &impl Walk,
    vocabulary: &Vocabulary,
    below: &[impl Copy + Into<State>],
    top: State,
    terminal: Terminal,
) -> Terminal {
    match vocabulary.fallback(terminal) {
        Some(fallback) if !would_shift(table, below, top, terminal) => fallback,
        _ => terminal,
    }
}

/// Every terminal but `$error` that the stack would shift or accept.
pub(crate) fn expected(
    table: &impl Walk,
    vocabulary: &Vocabulary,
    below: &[impl Copy + Into<State>],
    top: State,
) -> Vec<Terminal> {
    let terminals = vocabulary.terminals();
    terminals
        .filter(|&terminal| vocabulary.kind(terminal) != TerminalKind::Error)
        .filter(|&terminal| would_shift(table, below, top, terminal))
        .collect()
}
