//! Rewrites what the notation has no word for into plain rules, just as LALRPOP expands it.

mod conditions;
mod precedence;
mod resolve;
mod unused;

use std::collections::HashSet;

use slr_core::values::diagnostic::Diagnostic;

use super::Result;
use super::names::Names;
use super::syntax::{Grammar, Item};

/// Afterwards each name is declared once, each macro has its arguments, and no alternative has a
/// precedence or a condition.
pub(super) fn rewrite(grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) -> Result<()> {
    let mut names = Names::of(grammar);
    precedence::split_levels(grammar, &mut names)?;
    resolve::check_names(grammar)?;
    resolve::respell_names(grammar, &mut names);
    unused::drop_unused_macros(grammar, diagnostics);
    unused::drop_idle_parameters(grammar);
    conditions::specialise(grammar, &mut names, diagnostics)?;
    drop_empty_rules(grammar, diagnostics);
    Ok(())
}

/// `#[cfg]` or conditions may leave a rule with no alternatives, which matches nothing.
fn drop_empty_rules(grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
    loop {
        let empty = grammar
            .rules
            .extract_if(.., |it| it.alternatives.is_empty());
        let mut names = HashSet::new();
        for name in empty.map(|it| it.name) {
            let message = format!(
                "`{}` has no alternatives, and is left out with its uses",
                name.text
            );
            diagnostics.push(Diagnostic::warning(name.span, message));
            names.insert(name.text);
        }
        if names.is_empty() {
            return;
        }
        for rule in &mut grammar.rules {
            let is_empty =
                |name: &str| names.contains(name) && !rule.parameters.iter().any(|it| it == name);
            let is_dead = |item: &Item| item.symbol.name().is_some_and(is_empty);
            rule.alternatives.retain(|it| !it.items.iter().any(is_dead));
        }
    }
}
