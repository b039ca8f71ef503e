//! The limits of the lexer's automaton, and who is to blame when one is passed.

use regex_syntax::hir::{Hir, HirKind};

use super::patterns::{PatternId, Ranking, Shape};
use crate::util::index::IdVec;
use crate::values::diagnostic::Diagnostic;

/// How many parts the patterns may have, once counted repetitions are written out.
pub(super) const MAX_PARTS: usize = 200_000;
/// Placeholders for all of PostgreSQL's tokens take under 3,000.
pub(super) const MAX_STATES: usize = 30_000;
/// How many nodes may be visited in all, which bounds time and memory where states are large.
pub(super) const MAX_STEPS: usize = 10_000_000;

#[derive(Clone, Copy)]
pub(super) enum Limit {
    Parts,
    States,
    Steps,
}

/// The error for passing `limit`. `shares` says how much of it each pattern has used.
pub(super) fn too_large(
    ranking: &Ranking,
    limit: Limit,
    shares: &IdVec<PatternId, usize>,
) -> Diagnostic {
    let needs = match limit {
        Limit::Parts => format!("more than {MAX_PARTS} parts"),
        Limit::States => format!("more than {MAX_STATES} states"),
        Limit::Steps => format!("more than {MAX_STEPS} steps to build"),
    };
    let patterns = &ranking.patterns;
    let (regexes, texts): (Vec<_>, Vec<_>) =
        (shares.ids()).partition(|&it| matches!(patterns[it].shape, Shape::Regex(_)));
    let sum = |kind: &[PatternId]| kind.iter().map(|&it| shares[it]).sum::<usize>();
    let (kind, noun) = match sum(&texts) > sum(&regexes) {
        true => (texts, "literals"),
        false => (regexes, "regexes"),
    };
    let largest = kind.iter().max_by_key(|&&it| shares[it]);
    let largest = *largest.expect("only patterns make a lexer large");
    let pattern = &patterns[largest];
    let subject = match shares[largest] * 10 < sum(&kind) {
        true => format!("{} {noun} together make", kind.len()),
        false => format!("{} makes", pattern.name),
    };
    let message = format!("{subject} the lexer too large: it needs {needs}");
    let error = Diagnostic::error(pattern.source.span, message);
    match &pattern.shape {
        Shape::Regex(regex) if has_count(regex) => error.help(
            "replace long counted repetitions with `+` and check the length in an action, \
             or match the rest in a function: `=> path`",
        ),
        Shape::Regex(_) => error.help(
            "match a looser form and check it in an action, \
             or match the rest in a function: `=> path`",
        ),
        _ => error
            .note("a literal takes a state for each character, unless a token matches all of it")
            .help(
                "write a phrase as separate words and declare a token like `r\"[a-z]+\"`, \
                 or match phrases with one token and look them up in an action",
            ),
    }
}

fn has_count(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(it) if it.max.unwrap_or(it.min) > 1)
        || regex.kind().subs().iter().any(has_count)
}
