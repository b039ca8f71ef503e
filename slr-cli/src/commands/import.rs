//! `slr import`

use std::collections::HashMap;
use std::io::Write;

use annotate_snippets::Level;
use anyhow::anyhow;
use slr_core::lr::{self, Analysis, ConflictCounts};
use slr_core::values::diagnostic::{Diagnostic, counted, sort_by_place};
use slr_core::values::grammar::{Algorithm, Dialect, Grammar, Production, Symbol};

use super::output;
use crate::arguments::OutputOptions;
use crate::import::Translation;
use crate::job::{self, Failure, Job, Result};
use crate::lalrpop::translate;
use crate::read::Source;
use crate::weakest::weakest_algorithm;

pub(super) fn run(job: &mut Job, options: &OutputOptions, out: &mut dyn Write) -> Result {
    match job.source.dialect {
        Dialect::Yacc => yacc(job, options, out),
        Dialect::Lalrpop => lalrpop(job, options, out),
        _ => Err(anyhow!(
            "{} is not a yacc file or a LALRPOP file: it has no `%%` line, and no `grammar;`",
            job.source.name
        )
        .into()),
    }
}

/// A grammar with conflicts or faulty rules is written all the same, to be mended in the notation.
fn lalrpop(job: &mut Job, options: &OutputOptions, out: &mut dyn Write) -> Result {
    let algorithm = match choose_algorithm(job) {
        Err(Failure::FaultyGrammar) => job.options.algorithm,
        outcome => outcome?,
    };
    // Loading has reported what a translation does.
    let source = &job.source;
    let translation = translate(&source.text, &source.features, algorithm, &mut Vec::new());
    let mut translation = translation.ok_or(Failure::FaultyGrammar)?;
    sort_by_place(&mut translation.remarks);
    job.diagnostics.append(&mut translation.remarks);
    job.print_diagnostics();
    let rust = &translation.rust.string;
    output::deliver(job, options, &[&job.options.file], rust, out)?;
    if let Some(call) = translation.call {
        job.console
            .message(Level::NOTE, &format!("call it as `{call}`"));
    }
    Ok(())
}

fn choose_algorithm(job: &mut Job) -> Result<Option<Algorithm>> {
    let loaded = job.load()?;
    let analysis = job.analyse(&loaded.grammar)?;
    job.diagnose(&loaded, &analysis);
    let weakest = || weakest_algorithm(&loaded.grammar, &analysis);
    let weakest = || job.console.during("trying the other algorithms", weakest);
    Ok(job.options.algorithm.or_else(weakest))
}

fn yacc(job: &mut Job, options: &OutputOptions, out: &mut dyn Write) -> Result {
    let loaded = job.load()?;
    let original = job.analyse(&loaded.grammar)?;
    let translation = Translation::new(&loaded, &job.source.name, original.algorithm);
    // `%expect` must hold of what is printed, so that is what gets counted.
    let (grammar, imported) = analyse_again(job, &translation.rust(ConflictCounts::default()))?;
    let counts = imported.table.conflict_counts();
    let mut accepted = loaded.grammar.clone();
    accepted.expected_shift_reduce.value = counts.shift_reduce;
    accepted.expected_reduce_reduce.value = counts.reduce_reduce;
    lr::check(&accepted, &original, &mut job.diagnostics);
    job.diagnostics.extend(end_token_warning(&loaded.grammar));
    let written = translation.productions();
    job.diagnostics
        .extend(lost_precedence_warnings(&written, &grammar));
    job.diagnostics
        .extend(reordering_warning(&written, &loaded.grammar, &original));
    job.print_diagnostics();
    if job.has_errors() {
        return Err(Failure::FaultyGrammar);
    }
    if counts != ConflictCounts::expected_by(&loaded.grammar) {
        let conflicts = counted(counts.shift_reduce + counts.reduce_reduce, "conflict");
        let note = format!("`%expect` accepts {conflicts}, resolved as in yacc: see `slr check`");
        job.console.message(Level::NOTE, &note);
    }
    output::deliver(
        job,
        options,
        &[&job.options.file],
        &translation.rust(counts),
        out,
    )
}

fn analyse_again(job: &mut Job, rust: &str) -> Result<(Grammar, Analysis)> {
    let mut faults = Vec::new();
    let file = Source::new("imported.rs", rust.as_bytes())?.read(None, &mut faults)?;
    let Some(loaded) = job::load(file, &mut faults) else {
        let error = Diagnostic::error(Default::default(), "the macro would not take this grammar");
        let reasons = faults.into_iter().map(|it| it.message);
        job.diagnostics.push(reasons.fold(error, Diagnostic::note));
        return Err(Failure::FaultyGrammar);
    };
    let analysis = job.analyse(&loaded.grammar)?;
    Ok((loaded.grammar, analysis))
}

fn end_token_warning(grammar: &Grammar) -> Option<Diagnostic> {
    let mut productions = grammar.productions.iter();
    let production = productions.find(|it| it.symbols.contains(&Symbol::Terminal(grammar.end)))?;
    let message = "the notation has no symbol for the end of input: it is imported as a token";
    let help = "remove it where it ends the start rule, or have your lexer yield it last";
    Some(Diagnostic::warning(production.span, message).help(help))
}

/// The earlier production wins a reduce/reduce conflict, so moving a start rule up can change one.
fn reordering_warning(
    written: &[&Production],
    grammar: &Grammar,
    analysis: &Analysis,
) -> Option<Diagnostic> {
    let spans = written.iter().map(|it| it.span);
    let places: HashMap<_, _> = spans.zip(0..).collect();
    let span = |&id| grammar.productions[id].span;
    let usurper = analysis.table.conflicts.iter().find_map(|conflict| {
        let winner = conflict
            .reductions
            .iter()
            .min_by_key(|it| places.get(&span(it)))?;
        (conflict.shift.is_none() && *winner != conflict.reductions[0]).then(|| span(winner))
    })?;
    let message = "this moves up with the first `%start`, and wins a conflict that it lost in yacc";
    let help = "move its rule back down, and call that rule's parser in place of `parse`";
    Some(Diagnostic::warning(usurper, message).help(help))
}

/// The notation has no way to take a production's precedence away.
fn lost_precedence_warnings(written: &[&Production], imported: &Grammar) -> Vec<Diagnostic> {
    let own = imported
        .productions
        .entries()
        .filter(|it| !imported.accepts(it.0));
    let pairs = written.iter().zip(own.map(|it| it.1));
    let changed = pairs.filter(|(old, new)| old.precedence.is_none() && new.precedence.is_some());
    let message = "this has no precedence in yacc, but is imported with that of its last terminal";
    changed
        .map(|(old, _)| Diagnostic::warning(old.span, message))
        .collect()
}
