//! Chooses the start symbols.

use super::scope::{DefinitionId, Scope};
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::list::ToList;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::Dialect;
use crate::values::semantics::Entry;
use crate::values::syntax::{DirectiveKind, Name};

/// A start symbol, with the `pub` or the name that makes it one.
pub(super) type Chosen = (DefinitionId, Span);

/// The `pub` rules, a yacc file's `%start`s or the `S` of a written `S' -> S`, or else the first
/// rule that can be one.
pub(super) fn choose(scope: &Scope<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Chosen> {
    let mut starts = public_rules(scope, diagnostics);
    for directive in &scope.file.directives {
        if let DirectiveKind::Start(names) = &directive.kind {
            starts.extend(names.iter().filter_map(|it| named(scope, it, diagnostics)));
        }
    }
    if let Some((head, start)) = &scope.file.augmented {
        let chosen = named(scope, start, diagnostics);
        starts.extend(chosen.map(|(id, span)| (id, head.span.to(span))));
    }
    let mut seen = QuickSet::default();
    starts.retain(|(id, _)| seen.insert(*id));
    if scope.file.dialect == Dialect::Rust {
        drop_clashing_names(scope, &mut starts, diagnostics);
    }
    if starts.is_empty() {
        let first = scope.definitions.entries().find(|(_, it)| it.is_plain());
        starts.extend(first.map(|(id, definition)| (id, definition.name.span)));
    }
    if starts.is_empty() && diagnostics.is_empty() {
        diagnostics.push(no_start(scope));
    }
    starts
}

/// The parsers to emit.
pub(super) fn entries(scope: &Scope<'_>, starts: &[Chosen]) -> Vec<Entry> {
    let definitions = starts.iter().map(|&(id, _)| &scope.definitions[id]);
    let entries = definitions.map(|definition| Entry {
        name: definition.name.clone(),
        type_stem: type_stem(&definition.name.text),
        visibility: definition.visibility,
        value_type: definition.value_type(std::iter::empty()),
    });
    entries.to_list()
}

fn public_rules(scope: &Scope<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Chosen> {
    let mut starts = Vec::new();
    for rule in &scope.file.rules {
        let Some(visibility) = rule.visibility else {
            continue;
        };
        let id = scope.definition_of(rule);
        let definition = &scope.definitions[id];
        if definition.is_plain() {
            starts.push((id, visibility.0));
            continue;
        }
        let what = match definition.parameters {
            [] => "an `%inline` rule",
            _ => "a template",
        };
        let error = Diagnostic::error(visibility.0, format!("{what} cannot be a start symbol"));
        diagnostics.push(error.help(format!(
            "move `pub` to a rule that uses it: `pub Start -> {};`",
            definition.signature()
        )));
    }
    starts
}

fn named(scope: &Scope<'_>, name: &Name, diagnostics: &mut Vec<Diagnostic>) -> Option<Chosen> {
    let id = scope.definition(&name.text);
    let id = id.filter(|&id| scope.definitions[id].is_plain());
    if id.is_none() && !scope.file.damaged {
        let message = format!("the start symbol `{}` has no rules", name.text);
        diagnostics.push(Diagnostic::error(name.span, message));
    }
    Some((id?, name.span))
}

fn drop_clashing_names(
    scope: &Scope<'_>,
    starts: &mut Vec<Chosen>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut owners = QuickMap::default();
    starts.retain(|&(id, _)| {
        let name = scope.definitions[id].name;
        let stem = type_stem(&name.text);
        let owner = *owners.get_or_insert(stem.clone(), |_| &name.text);
        if *owner != name.text {
            let message = format!(
                "`{owner}` and `{}` would both make `{stem}Parser`",
                name.text
            );
            diagnostics.push(Diagnostic::error(name.span, message).help("rename one of them"));
        }
        *owner == name.text
    });
}

fn no_start(scope: &Scope<'_>) -> Diagnostic {
    if let Some(first) = scope.definitions.first() {
        return Diagnostic::error(first.name.span, "this grammar has no start symbol")
            .help("add a rule that is neither a template nor `%inline`");
    }
    let last = scope.file.directives.last();
    let span = last.map(|it| it.span).unwrap_or_default();
    Diagnostic::error(span, "this grammar has no rules").help("write one: `S -> a S b | c;`")
}

/// `expr_list` as `ExprList`.
pub fn type_stem(name: &str) -> String {
    let mut stem = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        stem.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        stem.extend(letters);
    }
    if !stem.starts_with(char::is_alphabetic) {
        stem.insert(0, '_');
    }
    stem
}
