//! Lowers a grammar as it was written to plain, indexed BNF.
//!
//! Each step reports its own errors and leaves a stand-in that later steps keep quiet about, so
//! one run finds every error, and every action survives for editors to work in.

mod assemble;
mod bindings;
mod draft;
mod endless;
mod expand;
mod groups;
mod input;
mod instantiate;
mod labels;
mod reading;
mod scope;
mod settings;
mod soundness;
mod starts;
mod terminals;
mod unused;
mod uses;

use self::scope::Scope;
use self::settings::Settings;
pub use self::starts::type_stem;
use self::terminals::Terminals;
use crate::util::hash::QuickSet;
use crate::util::index::Id;
use crate::util::list::ToList;
use crate::values::diagnostic::{Diagnostic, Severity, has_errors, sort_by_place};
use crate::values::grammar::{Dialect, Grammar, RuleId};
use crate::values::lexicon::Input;
use crate::values::semantics::Semantics;
use crate::values::syntax::File;

/// All that later passes need of a grammar.
#[derive(Clone, Debug)]
pub struct Lowered {
    /// The grammar as it was written, on which advice about conflicts is tried.
    pub file: File,
    /// Its rules.
    pub grammar: Grammar,
    /// Whether every rule derives a sentence, and none derives itself.
    pub is_sound: bool,
    /// Its types and actions.
    pub semantics: Semantics,
    /// Its tokens.
    pub input: Input,
}

/// Resolves names, and expands templates, `%inline` rules and repetitions.
///
/// `diagnostics` holds those of the reader, and ends up in source order. If any is an error, only
/// the actions, entries, references and directives of [`Lowered::semantics`] may be used.
pub fn lower(file: &File, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    lower_with(file, Severity::Error, diagnostics)
}

/// The same, where `unsound` is how grave it is that a rule derives itself or no sentence. Such a
/// grammar has sets and a table, but makes no parser.
pub fn lower_with(file: &File, unsound: Severity, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    let settings = Settings::read(file, diagnostics);
    let scope = Scope::new(file, diagnostics);
    let starts = starts::choose(&scope, diagnostics);

    let mut terminals = Terminals::new(&scope, &settings, diagnostics);
    let uses = uses::resolve(&scope, &mut terminals, diagnostics);
    terminals.finish(&scope, diagnostics);

    let endless = endless::find(&scope, diagnostics);
    let mut draft = instantiate::draft(&scope, &terminals, &endless, diagnostics);
    labels::attach(&scope, &mut terminals, &mut draft, diagnostics);
    let productions = expand::productions(&draft, diagnostics);
    // What was skipped or cut short may have been just the alternative that a rule needs.
    let is_whole = !file.damaged && !draft.budget.is_exhausted();

    let mut plain = assemble::assemble(draft, productions, &starts, &terminals, &settings);
    plain.grammar.reading = reading::resolve(&scope, &terminals, diagnostics);
    reading::warn_of_unlisted_openers(&plain.grammar, diagnostics);
    if let Some((head, _)) = &file.augmented {
        plain.grammar.rules[RuleId::new(0)]
            .name
            .clone_from(&head.text);
    }
    let is_sound =
        is_whole && !starts.is_empty() && soundness::check(&mut plain, unsound, diagnostics);
    if file.dialect != Dialect::Yacc && !has_errors(diagnostics) {
        unused::warn(&scope, &starts, &uses, &terminals, diagnostics);
    }
    tidy(diagnostics);

    let input = input::describe(&scope, &terminals, &settings, &plain.grammar.reading);

    let rules = file.rules.iter();
    let rule_docs = rules.filter_map(|rule| Some((rule.name.clone(), rule.docs?)));
    let semantics = Semantics {
        entries: starts::entries(&scope, &starts),
        error_type: settings.error_type,
        lexer_error_type: settings.lexer_error_type,
        generics: settings.generics,
        parameters: settings.parameters.clone(),
        rule_docs: rule_docs.to_list(),
        references: uses.references,
        ..plain.semantics
    };
    Lowered {
        file: file.clone(),
        input,
        grammar: plain.grammar,
        is_sound,
        semantics,
    }
}

/// Sorts by place, and drops what several instances of a template have each reported.
fn tidy(diagnostics: &mut Vec<Diagnostic>) {
    sort_by_place(diagnostics);
    let mut seen = QuickSet::default();
    diagnostics.retain(|it| seen.insert((it.span, it.message.clone())));
}
