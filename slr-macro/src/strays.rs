//! Names in the user's code that mean nothing in a grammar: `Self`, `self`, and lifetimes that are
//! not declared. rustc would explain them by the generated items, which the user never sees.

use std::ops::Range;

use slr_core::lower::Lowered;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::Bracket;

use crate::source::{Source, range};
use crate::types::{INPUT, written_types};

/// After one of these an action may declare names of its own.
const DECLARING_WORDS: [&str; 11] = [
    "fn",
    "impl",
    "trait",
    "struct",
    "enum",
    "union",
    "type",
    "use",
    "mod",
    "pub",
    "macro_rules",
];

/// Reports the stray names, and gives their positions in increasing order.
pub(crate) fn find(
    source: &Source,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<usize> {
    let semantics = &lowered.semantics;
    let generics = semantics.generics.map_or(0..0, range);
    let mut declared = vec![INPUT, "static", "_"];
    declared.extend(generics.filter_map(|at| source.lifetime(at)));

    let parameters = semantics.parameters.iter().map(|it| it.1);
    let actions = semantics.actions.iter().map(|it| it.body);
    let mut is_stray = vec![false; source.tokens.len()];
    for code in written_types(lowered).chain(parameters).chain(actions) {
        mark(source, range(code), &declared, &mut is_stray);
    }
    let positions: Vec<_> = (0..is_stray.len()).filter(|&at| is_stray[at]).collect();
    diagnostics.extend(positions.iter().map(|&at| explain(source, at)));
    positions
}

/// Where it cannot be sure, it leaves a name to rustc.
fn mark(source: &Source, code: Range<usize>, declared: &[&str], is_stray: &mut [bool]) {
    let mut own = Vec::new();
    let mut at = code.start;
    while at < code.end {
        let word = source.word(at).unwrap_or_default();
        let is_function_type = word == "fn" && source.opens(at + 1) == Some(Bracket::Round);
        if DECLARING_WORDS.contains(&word) && !is_function_type {
            return;
        }
        if let Some(name) = source.lifetime(at) {
            // A loop's label, or a lifetime of `for<'a>`.
            if is_in_binder(source, at) || source.punct(at + 2) == Some(':') {
                own.push(name);
            }
            let is_label = matches!(source.word(at - 1), Some("break" | "continue"));
            is_stray[at] |= !is_label && !declared.contains(&name) && !own.contains(&name);
        }
        is_stray[at] |= word == "Self" || word == "self" && !source.is_path_separator(at + 1);
        // What a macro or an attribute does with its tokens is its own affair.
        let hides_next = match source.punct(at) {
            Some('!') => source.word(at - 1).is_some(),
            sign => sign == Some('#'),
        };
        at = match hides_next && source.opens(at + 1).is_some() {
            true => source.after_tree(at + 1),
            false => at + 1,
        };
    }
}

/// Whether only lifetimes and commas stand between `at` and a `for<`.
fn is_in_binder(source: &Source, mut at: usize) -> bool {
    while at >= 3 && source.punct(at - 1) == Some(',') && source.lifetime(at - 3).is_some() {
        at -= 3;
    }
    source.word(at.saturating_sub(2)) == Some("for")
}

fn explain(source: &Source, start: usize) -> Diagnostic {
    let error = |length: usize, message: String| {
        let end = start + length;
        Diagnostic::error(Span { start, end }, message)
    };
    match (source.lifetime(start), source.word(start)) {
        (Some(name), _) => {
            error(2, format!("the lifetime `'{name}` is not declared")).help(format!(
                "write `'input` for what borrows from the input, or add `%generics <'{name}>;`"
            ))
        }
        (_, Some("Self")) => error(1, "there is no `Self` in a grammar".into())
            .note("an action is a function of its own, even if the grammar stands in an `impl`")
            .help("name the type"),
        _ => error(1, "there is no `self` in a grammar".into())
            .help("pass what actions need as a parameter: `%param state: &mut State;`"),
    }
}
