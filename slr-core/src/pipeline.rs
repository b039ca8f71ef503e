//! The order of the passes, from tokens to bytes: [`read`], [`compile`], [`pack()`].
//!
//! The command runs the same checks one at a time, and needs no tuning.

use crate::lexer::plan::{Plan, plan};
use crate::lexer::{self, Dfa};
use crate::lower::{Lowered, lower};
use crate::lr::{self, Analysis};
use crate::pack::{self, Layout, PackedTuning};
use crate::tune::{self, Storage, Tuning};
use crate::values::diagnostic::{Diagnostic, has_errors, sort_by_place};
use crate::values::grammar::{Dialect, Grammar};
use crate::values::lexicon::Input;
use crate::values::semantics::Type;
use crate::values::syntax::File;
use crate::values::token::Token;
use crate::{explain, notation};

/// Reads the macro's notation. After an error, the result is as much as could be read.
pub fn read(tokens: &[Token], diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    let file = notation::read(tokens, Dialect::Rust, diagnostics);
    lower(&file, diagnostics)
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
    judge(&lowered.file, grammar, &analysis, dfa.as_ref(), diagnostics);
    (!has_errors(diagnostics)).then_some(Compiled { analysis, dfa })
}

/// Tunes the automata and writes them as bytes. Types that `spell` alike are the same type.
pub fn pack(lowered: &Lowered, compiled: Compiled, spell: &dyn Fn(&Type) -> String) -> Packed {
    let (grammar, semantics) = (&lowered.grammar, &lowered.semantics);
    let Compiled { analysis, dfa } = compiled;
    let (automaton, table) = (&analysis.automaton, &analysis.table);
    let storage = Storage::new(grammar, semantics, automaton, spell);
    let tuning = tune::tune(grammar, semantics, &analysis, &storage);
    Packed {
        vocabulary: pack::vocabulary(grammar),
        plain: pack::plain_table(grammar, table, &automaton.starts, &storage.keeps_value),
        tuned: pack::tuned_table(grammar, &tuning, Layout::of(grammar, &tuning)),
        lexer: dfa.map(|dfa| PackedLexer {
            plan: plan(&dfa),
            bytes: pack::dfa(grammar, &dfa),
            dfa,
        }),
        storage,
        tuning,
    }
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
pub fn judge(
    file: &File,
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Dfa>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    explain::diagnose(file, grammar, analysis, diagnostics);
    check(grammar, analysis, lexer, diagnostics);
}

/// Reports what is wrong with a table once its conflicts are resolved.
pub fn check(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Dfa>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    lr::check(grammar, analysis, diagnostics);
    let twins = lexer.map_or(&[][..], |it| &it.twins);
    lr::check_twins(grammar, analysis, twins, diagnostics);
}

/// The automata of a grammar that has no errors.
pub struct Compiled {
    /// The parser's.
    pub analysis: Analysis,
    /// The lexer's, as from [`own_lexer`].
    pub dfa: Option<Dfa>,
}

/// All that the macro needs to write a parser.
pub struct Packed {
    /// Where values are kept.
    pub storage: Storage,
    /// The operations to write code for.
    pub tuning: Tuning,
    /// The bytes of the runtime's `Vocabulary`.
    pub vocabulary: Vec<u8>,
    /// The bytes of its `PlainTable`.
    pub plain: Vec<u8>,
    /// Its `TunedTable`.
    pub tuned: PackedTuning,
    /// `None` with `%extern`.
    pub lexer: Option<PackedLexer>,
}

/// The built-in lexer, in each of its forms.
pub struct PackedLexer {
    /// The automaton.
    pub dfa: Dfa,
    /// The paths of it that are worth writing as code.
    pub plan: Plan,
    /// The bytes of the runtime's `Dfa`.
    pub bytes: Vec<u8>,
}
