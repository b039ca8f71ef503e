//! Leaves out the terminals that LALRPOP never sees, since it expands macros before it makes a
//! lexer. In the notation they would be keywords, or take the text of other tokens.

use std::collections::{BTreeSet, HashMap, HashSet};

use slr_core::values::diagnostic::Diagnostic;

use super::conditions::without;
use crate::lalrpop::syntax::{Grammar, Lexer, Rule, Symbol, SymbolKind};

/// The positions of some parameters of each macro.
type Idle = HashMap<String, BTreeSet<usize>>;

/// Removes each parameter that is at most handed on to another of its kind, and its arguments.
pub(super) fn drop_idle_parameters(grammar: &mut Grammar) {
    let all = |it: &Rule| (it.name.text.clone(), (0..it.parameters.len()).collect());
    let mut idle: Idle = grammar.rules.iter().map(all).collect();
    while narrow(&mut idle, grammar) {}
    for rule in &mut grammar.rules {
        rule.parameters = without(std::mem::take(&mut rule.parameters), &idle[&rule.name.text]);
        drop_arguments(rule, &idle);
    }
}

/// Takes the parameters that are used out of `idle`, and says whether there were any.
fn narrow(idle: &mut Idle, grammar: &Grammar) -> bool {
    let mut has_shrunk = false;
    for rule in grammar.rules.iter().filter(|it| !it.parameters.is_empty()) {
        let mut rest = rule.clone();
        drop_arguments(&mut rest, idle);
        let symbols = rest.type_symbols().chain(rest.symbols());
        let conditions = rule.alternatives.iter().flat_map(|it| &it.condition);
        let tested = conditions.map(|it| &*it.parameter.text);
        let used: HashSet<_> = symbols.filter_map(Symbol::name).chain(tested).collect();
        let positions = idle.entry(rule.name.text.clone()).or_default();
        let count = positions.len();
        positions.retain(|&at| !used.contains(&*rule.parameters[at]));
        has_shrunk |= positions.len() < count;
    }
    has_shrunk
}

fn drop_arguments(rule: &mut Rule, idle: &Idle) {
    rule.change_symbols(&mut |symbol| {
        if let SymbolKind::Macro(name, arguments) = &mut symbol.kind
            && let Some(positions) = idle.get(name)
        {
            let arguments = without(std::mem::take(arguments), positions);
            symbol.kind = SymbolKind::applied(name.clone(), arguments);
        }
    });
}

/// Removes each macro that is never expanded, if it would add a terminal to the lexer.
pub(super) fn drop_unused_macros(grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
    if let Lexer::Extern { .. } = grammar.lexer {
        return;
    }
    let (macros, mut pending): (Vec<_>, Vec<_>) =
        (grammar.rules.iter()).partition(|it| !it.parameters.is_empty());
    let mut unused: HashMap<_, _> = macros.iter().map(|&it| (&*it.name.text, it)).collect();
    let mut seen = HashSet::new();
    while let Some(rule) = pending.pop() {
        for symbol in rule.type_symbols().chain(rule.symbols()) {
            pending.extend(symbol.name().and_then(|it| unused.remove(it)));
            seen.extend(symbol.is_pattern().then(|| symbol.to_string()));
        }
    }
    let mut dropped = HashSet::new();
    let is_new = |it: &Symbol| it.is_pattern() && !seen.contains(&it.to_string());
    while let Some(rule) = macros.iter().find(|rule| {
        let is_gone = |it: &Symbol| it.name().is_some_and(|name| dropped.contains(name));
        unused.contains_key(&*rule.name.text) && rule.symbols().any(|it| is_new(it) || is_gone(it))
    }) {
        let name = &rule.name.text;
        let message =
            format!("`{name}` is left out: no rule uses it, so its terminals are no tokens");
        diagnostics.push(Diagnostic::warning(rule.name.span, message));
        unused.remove(&**name);
        dropped.insert(name.clone());
    }
    grammar.rules.retain(|it| !dropped.contains(&it.name.text));
}
