//! Warns of what a grammar declares but never uses.

use super::scope::{Key, Scope, declared_empty};
use super::starts::Chosen;
use super::terminals::{Terminals, key};
use super::uses::Uses;
use crate::util::graph::reachable;
use crate::values::diagnostic::Diagnostic;
use crate::values::syntax::DirectiveKind;

pub(super) fn warn<'f>(
    scope: &Scope<'f>,
    starts: &[Chosen],
    uses: &Uses<'f>,
    terminals: &Terminals<'f>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let reached = reachable(&uses.definitions, starts.iter().map(|it| it.0));
    for (_, definition) in scope.definitions.entries().filter(|it| !reached[it.0]) {
        let name = definition.name;
        let message = format!("`{}` is unreachable from any start symbol", name.text);
        let help = if definition.is_plain() {
            "use it in a rule, make it `pub`, or remove it"
        } else {
            "use it in a rule, or remove it"
        };
        diagnostics.push(Diagnostic::warning(name.span, message).help(help));
    }
    let is_unused = |key: &Key<'f>| {
        let is_reserved = matches!(key, Key::Named(name) if name.starts_with('_'));
        !is_reserved
            && !terminals.is_used(key)
            && !uses.precedences.contains(&terminals.folded(key))
    };
    for directive in &scope.file.directives {
        let (what, symbols) = match &directive.kind {
            DirectiveKind::Token(token) => ("token", std::slice::from_ref(&token.symbol)),
            DirectiveKind::Precedence(_, symbols) => ("precedence of", &symbols[..]),
            DirectiveKind::Fallback(_, symbols) => ("keyword", &symbols[..]),
            DirectiveKind::Contextual(symbols) | DirectiveKind::Adjacent(symbols) => {
                ("contextual terminal", &symbols[..])
            }
            other => ("token", declared_empty(other)),
        };
        for symbol in symbols {
            if let Some(key) = key(scope, symbol).filter(is_unused) {
                let name = key.spelling();
                let message = format!("the {what} `{name}` is unused");
                // `%layout` makes all three of its tokens, so none can be removed.
                let help = match &directive.kind {
                    DirectiveKind::Layout(tokens, _) if tokens[0].span == symbol.span => {
                        "end each line with it in the rules: every line gives one".to_owned()
                    }
                    DirectiveKind::Layout(..) => {
                        format!("use it in a rule, or call it `_{name}` if no line may be indented")
                    }
                    _ => "use it in a rule, or remove it".to_owned(),
                };
                diagnostics.push(Diagnostic::warning(symbol.span, message).help(help));
            }
        }
    }
}
