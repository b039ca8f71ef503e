//! The lexer's automaton as data, for a page that lexes what the reader types.

use serde_json::{Value, json};
use slr_core::lexer::{Dfa, Outcome};
use slr_core::util::index::Id;
use slr_core::values::syntax::{DirectiveKind, File};

/// Whether the automaton alone decides the tokens, which is all that the page can follow. The list
/// is of what is known to be safe, so that a new directive cannot make the page disagree.
pub(super) fn is_plain(file: &File) -> bool {
    use DirectiveKind as Kind;
    file.directives.iter().all(|directive| {
        matches!(
            directive.kind,
            Kind::Algorithm(_)
                | Kind::Precedence(..)
                | Kind::Expect(_)
                | Kind::ExpectReduceReduce(_)
                | Kind::Token(_)
                | Kind::Pattern(..)
                | Kind::Skip(..)
                | Kind::SkipNone
                | Kind::IgnoreCase
                | Kind::Fallback(..)
                | Kind::Error(_)
                | Kind::Generics(_)
                | Kind::Param(..)
                | Kind::MaxDepth(_)
                | Kind::Label(..)
                | Kind::LexerError(_)
                | Kind::Start(_)
        )
    })
}

/// `classes` has the first code and the class of each run of characters. An outcome is a terminal,
/// or null for skipped text, and whether the text may be a keyword.
pub(super) fn json(dfa: &Dfa) -> Value {
    let ascii = ('\0'..='\x7f').map(|it| (it..=it, dfa.alphabet.class(it)));
    let runs = ascii.chain(dfa.alphabet.runs_beyond_ascii());
    let mut runs: Vec<_> = runs.map(|it| (u32::from(*it.0.start()), it.1)).collect();
    runs.dedup_by_key(|it| it.1);
    let outcome =
        |it: &Option<Outcome>| it.map(|it| json!([it.terminal.map(|it| it.0), it.may_be_keyword]));
    let states = dfa.states.iter().map(|state| {
        let transitions = state
            .transitions
            .iter()
            .map(|it| [it.0.index(), it.1.index()]);
        json!({
            "transitions": transitions.collect::<Value>(),
            "outcome": outcome(&state.outcome),
            "test": state.test.iter().map(outcome).collect::<Value>(),
        })
    });
    let keywords = dfa.keywords.iter().map(|it| json!([it.0, it.1.index()]));
    json!({
        "classes": runs.iter().map(|it| json!([it.0, it.1.index()])).collect::<Value>(),
        "states": states.collect::<Value>(),
        "keywords": keywords.collect::<Value>(),
        "ignoreCase": dfa.ignore_case,
    })
}
