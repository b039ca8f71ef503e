//! Finds the weakest algorithm that suits a grammar.

use slr_core::lr::{Analysis, Conflict, ConflictCounts, Reduction, StateId};
use slr_core::values::grammar::{Algorithm, Grammar, Symbol, TerminalSet};

/// The weakest algorithm whose conflicts are exactly those that the grammar expects.
///
/// One that is weaker than both LALR and the algorithm of `analysis` must also make the same moves
/// as LALR on every sentence: precedence can hide a spurious conflict by taking a shift away.
pub(crate) fn weakest_algorithm(grammar: &Grammar, analysis: &Analysis) -> Option<Algorithm> {
    let suits = |it: &Analysis| it.table.is_as_expected(grammar);
    let current = suits(analysis).then_some(analysis.algorithm);
    let rebuilt = match analysis.algorithm {
        Algorithm::Lalr => None,
        _ => analysis.with_algorithm(grammar, Algorithm::Lalr).ok(),
    };
    let lalr = rebuilt.as_ref().unwrap_or(analysis);
    if lalr.algorithm == Algorithm::Lalr && suits(lalr) {
        let mut weaker = [Algorithm::Lr0, Algorithm::Slr].into_iter();
        let weakest = weaker.find(|&it| Some(it) == current || agrees(grammar, lalr, it));
        return weakest.or(Some(Algorithm::Lalr));
    }
    // Splitting states removes only reduce/reduce conflicts, and LR(1) no more than IELR(1).
    let (found, expected) = (
        lalr.table.reachable_counts(),
        ConflictCounts::expected_by(grammar),
    );
    let could_gain = found.reduce_reduce > 0 && found.shift_reduce <= expected.shift_reduce;
    let ielr_suits = || {
        let ielr = analysis.with_algorithm(grammar, Algorithm::Ielr);
        ielr.is_ok_and(|ielr| suits(&ielr))
    };
    match current {
        Some(algorithm) if algorithm <= Algorithm::Ielr => current,
        _ if could_gain && ielr_suits() => Some(Algorithm::Ielr),
        _ => current,
    }
}

/// Whether the further lookaheads of LR(0) or SLR change no action of `lalr` and add no conflict.
/// Most large grammars fail within a few states, which is far quicker than making the table.
fn agrees(grammar: &Grammar, lalr: &Analysis, weaker: Algorithm) -> bool {
    let everything = TerminalSet::full(grammar.terminals.len());
    let widened = |reduction: &Reduction| {
        let rule = grammar.productions[reduction.production].rule;
        let lookahead = match weaker {
            Algorithm::Lr0 if !grammar.accepts(reduction.production) => &everything,
            _ => &lalr.sets.follow[rule],
        };
        Reduction {
            production: reduction.production,
            lookahead: lookahead.clone(),
        }
    };
    lalr.automaton.states.entries().all(|(id, state)| {
        let wide: Vec<Reduction> = state.reductions.iter().map(widened).collect();
        let has_choice = wide.len() > 1 || wide.len() == 1 && !state.transitions.is_empty();
        !has_choice || state_agrees(grammar, lalr, id, &wide)
    })
}

fn state_agrees(grammar: &Grammar, lalr: &Analysis, id: StateId, wide: &[Reduction]) -> bool {
    let state = &lalr.automaton.states[id];
    grammar.terminals.ids().all(|terminal| {
        let shift = state.target(Symbol::Terminal(terminal));
        let [weak, strong] = [wide, &state.reductions].map(|reductions| {
            let reductions = reductions
                .iter()
                .filter(|it| it.lookahead.contains(terminal));
            Conflict {
                state: id,
                terminal,
                shift,
                reductions: reductions.map(|it| it.production).collect(),
            }
        });
        let is_error = shift.is_none() && strong.reductions.is_empty();
        weak.under(grammar) == strong.under(grammar)
            && (is_error || weak.action_under(grammar) == strong.action_under(grammar))
    })
}
