//! What means nothing in a grammar's Rust code: `Self`, `self`, a lifetime that is not declared, a
//! type that is left to inference, and `$x`. rustc would explain most of them by the generated
//! items, which the user never sees.

use std::ops::Range;

use slr_core::lower::Lowered;
use slr_core::util::sort;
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

/// Reports the strays, and gives their tokens in increasing order.
pub(crate) fn find(
    source: &Source,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Range<usize>> {
    let semantics = &lowered.semantics;
    let generics = semantics.generics.map_or(0..0, range);
    let mut declared = vec![INPUT, "static", "_"];
    declared.extend(generics.filter_map(|at| source.lifetime(at)));

    let parameters = semantics.parameters.iter().map(|it| it.1);
    let actions = semantics.actions.iter().map(|it| it.body);
    let mut strays = Vec::new();
    for code in written_types(lowered).chain(parameters).chain(actions) {
        search(source, range(code), &declared, &mut strays);
    }
    sort::by_key(&mut strays, |it| it.start);
    strays.dedup();
    diagnostics.extend(strays.iter().map(|it| explain(source, it)));
    strays
}

/// Where it cannot be sure, it leaves a name to rustc.
fn search(source: &Source, code: Range<usize>, declared: &[&str], strays: &mut Vec<Range<usize>>) {
    let (mut own, mut is_type) = (Vec::new(), true);
    let mut at = code.start;
    while at < code.end {
        is_type &= source.opens(at) != Some(Bracket::Curly);
        let length = match (source.lifetime(at), source.word(at).unwrap_or_default()) {
            (Some(name), _) => {
                // A loop's label, or a lifetime of `for<'a>`.
                if is_in_binder(source, at) || source.punct(at + 2) == Some(':') {
                    own.push(name);
                }
                let is_label = matches!(source.word(at - 1), Some("break" | "continue"));
                if is_label || declared.contains(&name) || own.contains(&name) {
                    at += 2;
                    continue;
                }
                2
            }
            (_, "impl") if is_type => source.end_of_item(at..code.end) - at,
            (_, "_") if is_type && source.punct(at + 1) != Some(':') => 1,
            (_, "fn") if source.opens(at + 1) == Some(Bracket::Round) => 0,
            (_, word) if DECLARING_WORDS.contains(&word) => return,
            (_, "Self") => 1,
            (_, "self") if !source.is_path_separator(at + 1) => 1,
            _ if source.punct(at) == Some('$') && !source.closes(at + 1) => {
                source.after_tree(at + 1) - at
            }
            _ => 0,
        };
        if length > 0 {
            strays.push(at..at + length);
            at += length;
            continue;
        }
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

fn explain(source: &Source, &Range { start, end }: &Range<usize>) -> Diagnostic {
    let error = |message: &str| Diagnostic::error(Span { start, end }, message);
    match (source.lifetime(start), source.word(start)) {
        (Some(name), _) => error(&format!("the lifetime `'{name}` is not declared")).help(format!(
            "write `'input` for what borrows from the input, or add `%generics <'{name}>;`"
        )),
        (_, Some("Self")) => error("there is no `Self` in a grammar")
            .note("an action is a function of its own, even if the grammar stands in an `impl`")
            .help("name the type"),
        (_, Some("self")) => error("there is no `self` in a grammar")
            .help("pass what actions need as a parameter: `%param state: &mut State;`"),
        (_, Some("impl")) => error("a grammar's types cannot use `impl Trait`")
            .help("write `dyn Trait` behind `&` or `Box`, or add `%generics <T: Trait>;`"),
        (_, Some(_)) => error("a grammar's types are not inferred").help("write the type out"),
        _ => error("an action is plain Rust, which has no `$`")
            .help("bind a symbol as `$name:Symbol`, and write `name` in the action"),
    }
}
