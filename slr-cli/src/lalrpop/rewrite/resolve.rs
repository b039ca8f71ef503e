//! Checks what each name refers to. The notation would take some of these faults for a grammar:
//! it reads an undeclared word as a literal, and joins the rules of one name.

use std::collections::HashMap;

use slr_core::values::diagnostic::{Diagnostic, Span, counted};

use crate::lalrpop::Result;
use crate::lalrpop::names::{Names, camel_case};
use crate::lalrpop::scan::is_word;
use crate::lalrpop::syntax::{Binding, Grammar, Lexer, Rule, Symbol, SymbolKind};

/// How many arguments each rule or named terminal takes.
type Arities<'a> = HashMap<&'a str, usize>;

pub(super) fn check_names(grammar: &Grammar) -> Result<()> {
    let terminals: Vec<_> = match &grammar.lexer {
        Lexer::Implied => Vec::new(),
        Lexer::Match { entries, .. } => entries.iter().flat_map(|it| &it.terminal).collect(),
        Lexer::Extern { conversions, .. } => conversions.iter().map(|it| &it.terminal).collect(),
    };
    let names = terminals.iter().filter_map(|it| it.name());
    let mut arities: Arities = names.map(|it| (it, 0)).collect();
    for Rule {
        name, parameters, ..
    } in &grammar.rules
    {
        if arities.insert(&name.text, parameters.len()).is_some() {
            return error(name.span, format!("`{}` is defined twice", name.text));
        }
    }
    for rule in &grammar.rules {
        for symbol in rule.type_symbols().chain(rule.symbols()) {
            check_symbol(symbol, rule, &arities)?;
        }
        let conditions = rule.alternatives.iter().flat_map(|it| &it.condition);
        let mut tested = conditions.map(|it| &it.parameter);
        if let Some(name) = tested.find(|it| !rule.parameters.contains(&it.text)) {
            return error(
                name.span,
                format!("this rule has no parameter `{}`", name.text),
            );
        }
    }
    Ok(())
}

fn check_symbol(symbol: &Symbol, rule: &Rule, arities: &Arities) -> Result<()> {
    let (name, given) = match &symbol.kind {
        SymbolKind::Name(name) if rule.parameters.contains(name) => return Ok(()),
        SymbolKind::Name(name) => (name, 0),
        SymbolKind::Macro(name, arguments) => (name, arguments.len()),
        SymbolKind::Group(items) => {
            let mut items = items.iter();
            return match items.find(|it| !matches!(it.binding, Binding::None | Binding::Chosen)) {
                Some(item) => error(
                    item.symbol.span,
                    "a symbol in a group cannot be named".into(),
                ),
                None => Ok(()),
            };
        }
        _ => return Ok(()),
    };
    match arities.get(name.as_str()) {
        None => error(symbol.span, format!("`{name}` is not defined")),
        Some(&wanted) if wanted != given => {
            let wanted = counted(wanted, "argument");
            error(
                symbol.span,
                format!("`{name}` takes {wanted}, but is given {given}"),
            )
        }
        Some(_) => Ok(()),
    }
}

fn error(span: Span, message: String) -> Result<()> {
    Err(Diagnostic::error(span, message).into())
}

/// Renames the rules whose names stood between backticks, and are no identifiers.
pub(super) fn respell_names(grammar: &mut Grammar, names: &mut Names) {
    let mut renamed = HashMap::new();
    for name in grammar.rules.iter_mut().map(|it| &mut it.name.text) {
        let bare = name.trim_start_matches("r#");
        if !bare.chars().all(is_word) || !bare.starts_with(|it: char| !it.is_numeric()) {
            let fresh = names.fresh(&camel_case(name));
            renamed.insert(std::mem::replace(name, fresh.clone()), fresh);
        }
    }
    for rule in &mut grammar.rules {
        rule.change_symbols(&mut |symbol| {
            if let SymbolKind::Name(name) | SymbolKind::Macro(name, _) = &mut symbol.kind
                && let Some(fresh) = renamed.get(name)
            {
                name.clone_from(fresh);
            }
        });
    }
}
