//! The order of the passes, for the macro and the command alike.

use crate::explain;
use crate::lexer::{self, Dfa};
use crate::lower::Lowered;
use crate::lr::{self, Analysis};
use crate::values::diagnostic::{Diagnostic, has_errors, sort_by_place};
use crate::values::grammar::{Dialect, Grammar};
use crate::values::lexicon::Input;

/// The automata of a grammar that has no errors.
pub struct Compiled {
    /// The parser's.
    pub analysis: Analysis,
    /// The lexer's, as from [`own_lexer`].
    pub dfa: Option<Dfa>,
}

/// Runs the passes that follow lowering. `None` after an error.
///
/// The lexer and the table are judged apart, so that one run reports the faults of both.
pub fn compile(lowered: &Lowered, diagnostics: &mut Vec<Diagnostic>) -> Option<Compiled> {
    let grammar = &lowered.grammar;
    let rules_are_sound = !has_errors(diagnostics);
    let dfa = own_lexer(lowered, diagnostics);
    if !rules_are_sound {
        return None;
    }
    let analysis = lr::analyse(grammar, grammar.algorithm.value)
        .map_err(|too_large| diagnostics.push(too_large))
        .ok()?;
    judge(grammar, &analysis, diagnostics);
    (!has_errors(diagnostics)).then_some(Compiled { analysis, dfa })
}

/// Builds the lexer, and leaves `diagnostics` in source order. `None` after an error, and with
/// `%extern` or a yacc file, whose tokens come from the user's lexer.
pub fn own_lexer(lowered: &Lowered, diagnostics: &mut Vec<Diagnostic>) -> Option<Dfa> {
    let dfa = match &lowered.input {
        Input::Text(lexicon) if lowered.grammar.dialect != Dialect::Yacc => {
            lexer::build(lexicon, &lowered.grammar, diagnostics)
        }
        _ => None,
    };
    sort_by_place(diagnostics);
    dfa
}

/// Reports all that is wrong with a table, its conflicts first.
pub fn judge(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    explain::diagnose(grammar, analysis, diagnostics);
    lr::check(grammar, analysis, diagnostics);
}
