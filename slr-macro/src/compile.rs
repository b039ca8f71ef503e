//! Runs the passes of `slr-core` that come after lowering.

use slr_core::diagnostic::{Diagnostic, has_errors, sort_by_place};
use slr_core::explain;
use slr_core::lexer::{self, Dfa};
use slr_core::lexicon::Input;
use slr_core::lower::Lowered;
use slr_core::lr::{self, Analysis};

/// The automata of a grammar that has no errors.
pub(crate) struct Compiled {
    pub(crate) analysis: Analysis,
    /// `None` with `%extern`.
    pub(crate) dfa: Option<Dfa>,
}

/// The lexer and the table are judged apart, so that one build reports the faults of both.
pub(crate) fn compile(lowered: &Lowered, diagnostics: &mut Vec<Diagnostic>) -> Option<Compiled> {
    let grammar = &lowered.grammar;
    let rules_are_sound = !has_errors(diagnostics);
    let dfa = match &lowered.input {
        Input::Text(lexicon) => lexer::build(lexicon, grammar, diagnostics),
        Input::Extern(_) => None,
    };
    sort_by_place(diagnostics);
    if !rules_are_sound {
        return None;
    }
    let analysis = lr::analyse(grammar, grammar.algorithm.value)
        .map_err(|too_large| diagnostics.push(too_large))
        .ok()?;
    explain::diagnose(grammar, &analysis, diagnostics);
    lr::check(grammar, &analysis, diagnostics);
    (!has_errors(diagnostics)).then_some(Compiled { analysis, dfa })
}
