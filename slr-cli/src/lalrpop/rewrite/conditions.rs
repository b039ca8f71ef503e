//! Makes a copy of a macro for each value of the parameters that its conditions depend on.
//!
//! Such a parameter is a *flag*: an `if` tests it, or it is handed on as another macro's flag.
//! `Atom<"all">` becomes `AtomAll`, and other parameters stay. The alternatives that no flag
//! touches go to one inline rule, so that their actions are not copied.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use slr_core::values::diagnostic::Diagnostic;

use crate::lalrpop::Result;
use crate::lalrpop::names::{Names, camel_case};
use crate::lalrpop::syntax::{Alternative, Grammar, Rule, Symbol, SymbolKind, Test};

const MAX_COPIES: usize = 1000;

/// The positions of each macro's flags, if it has any.
type Flags = HashMap<String, BTreeSet<usize>>;
/// What a macro's flags are given, in order.
type Values = Vec<String>;
/// The name of each copy of each macro.
type Copies = BTreeMap<String, BTreeMap<Values, String>>;

pub(super) fn specialise(
    grammar: &mut Grammar,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<()> {
    let flags = find_flags(grammar);
    let mut copies = find_copies(grammar, &flags)?;
    for (name, copies) in &mut copies {
        let is_alone = copies.len() == 1;
        for (values, copy) in copies {
            let suffix = String::from_iter(values.iter().map(|it| camel_case(it)));
            *copy = match is_alone {
                true => name.clone(),
                false => names.fresh(&format!("{name}{suffix}")),
            };
        }
    }
    for rule in std::mem::take(&mut grammar.rules) {
        let name = &rule.name.text;
        match (flags.get(name), copies.get(name)) {
            (None, _) => grammar.rules.push(rule),
            (Some(flags), Some(copies)) => grammar.rules.extend(copy(rule, flags, copies, names)),
            (Some(_), None) => {
                let message =
                    format!("`{name}` is left out: no rule uses it, to decide its conditions");
                diagnostics.push(Diagnostic::warning(rule.name.span, message));
            }
        }
    }
    for rule in &mut grammar.rules {
        rule.change_symbols(&mut |symbol| {
            if let Ok(Some((name, values))) = flag_values(symbol, &flags)
                && let Some(copy) = copies.get(&name).and_then(|it| it.get(&values))
                && let SymbolKind::Macro(_, arguments) = &mut symbol.kind
            {
                let arguments = without(std::mem::take(arguments), &flags[&name]);
                symbol.kind = SymbolKind::applied(copy.clone(), arguments);
            }
        });
    }
    Ok(())
}

fn find_flags(grammar: &Grammar) -> Flags {
    let mut flags = Flags::new();
    loop {
        let mut has_grown = false;
        for rule in grammar.rules.iter().filter(|it| !it.parameters.is_empty()) {
            let conditions = rule.alternatives.iter().flat_map(|it| &it.condition);
            let mut found: Vec<&str> = conditions.map(|it| &*it.parameter.text).collect();
            let arguments = rule.symbols().flat_map(|it| flag_arguments(it, &flags));
            found.extend(arguments.filter_map(Symbol::name));
            for (position, parameter) in rule.parameters.iter().enumerate() {
                if found.contains(&parameter.as_str()) {
                    has_grown |=
                        (flags.entry(rule.name.text.clone()).or_default()).insert(position);
                }
            }
        }
        if !has_grown {
            return flags;
        }
    }
}

fn flag_arguments<'a>(symbol: &'a Symbol, flags: &Flags) -> Vec<&'a Symbol> {
    let SymbolKind::Macro(name, arguments) = &symbol.kind else {
        return Vec::new();
    };
    let positions = flags.get(name).into_iter().flatten();
    positions.filter_map(|&at| arguments.get(at)).collect()
}

/// The copy that `symbol` uses, if it uses one.
fn flag_values(symbol: &Symbol, flags: &Flags) -> Result<Option<(String, Values)>> {
    let values = flag_arguments(symbol, flags)
        .into_iter()
        .map(|it| match &it.kind {
            SymbolKind::Literal(text) => Ok(text.clone()),
            _ => Err(
                Diagnostic::error(it.span, "a condition tests this, so it must be a string").into(),
            ),
        });
    let values: Values = values.collect::<Result<_>>()?;
    let name = symbol.name().filter(|_| !values.is_empty());
    Ok(name.map(|name| (name.into(), values)))
}

fn find_copies(grammar: &Grammar, flags: &Flags) -> Result<Copies> {
    let (macros, plain): (Vec<_>, Vec<_>) =
        (grammar.rules.iter()).partition(|it| flags.contains_key(&it.name.text));
    let mut pending: Vec<Rule> = plain.into_iter().cloned().collect();
    let (mut copies, mut count) = (Copies::new(), 0);
    while let Some(rule) = pending.pop() {
        for symbol in rule.symbols() {
            let Some((name, values)) = flag_values(symbol, flags)? else {
                continue;
            };
            let known = copies.entry(name.clone()).or_default();
            if known.insert(values.clone(), String::new()).is_some() {
                continue;
            }
            count += 1;
            if count > MAX_COPIES {
                let message = format!("conditions need more than {MAX_COPIES} copies of macros");
                return Err(Diagnostic::error(symbol.span, message).into());
            }
            let used = macros.iter().find(|it| it.name.text == name);
            pending.extend(used.map(|it| decided(it, &flags[&name], &values)));
        }
    }
    Ok(copies)
}

/// `rule` with these `values` in place of its flags.
fn decided(rule: &Rule, flags: &BTreeSet<usize>, values: &Values) -> Rule {
    let names = flags.iter().map(|&at| &rule.parameters[at]);
    let values: HashMap<_, _> = names.zip(values).collect();
    let mut copy = rule.clone();
    copy.parameters = without(copy.parameters, flags);
    copy.alternatives.retain_mut(|alternative| {
        alternative.condition.take().is_none_or(|condition| {
            let value = values[&condition.parameter.text];
            let holds = match &condition.test {
                Test::Equals(text) => text == value,
                Test::Matches(regex) => regex.is_match(value),
            };
            holds != condition.is_negated
        })
    });
    copy.change_symbols(&mut |symbol| {
        if let SymbolKind::Name(name) = &symbol.kind
            && let Some(&value) = values.get(name)
        {
            symbol.kind = SymbolKind::Literal(value.clone());
        }
    });
    copy
}

/// The copies of `rule`, and then any rule for what they share.
fn copy(
    mut rule: Rule,
    flags: &BTreeSet<usize>,
    copies: &BTreeMap<Values, String>,
    names: &mut Names,
) -> Vec<Rule> {
    let shared = (copies.len() > 1).then(|| take_shared(&mut rule, flags, names));
    let mut rules = Vec::new();
    for (values, name) in copies {
        let mut copy = decided(&rule, flags, values);
        copy.name.text.clone_from(name);
        rules.push(copy);
        rule.comments = Default::default();
    }
    rules.extend(shared.flatten());
    rules
}

fn take_shared(rule: &mut Rule, flags: &BTreeSet<usize>, names: &mut Names) -> Option<Rule> {
    let flag_names: Vec<_> = flags
        .iter()
        .map(|&at| rule.parameters[at].clone())
        .collect();
    let is_flag = |it: &Symbol| flag_names.iter().any(|name| it.name() == Some(name));
    if rule.value_type.is_none() || rule.type_symbols().any(is_flag) {
        return None;
    }
    let is_shared = |it: &Alternative| it.condition.is_none() && !it.symbols().any(is_flag);
    let first = (rule.alternatives.iter()).position(|it| is_shared(it) && it.action.is_some())?;
    let alternatives = rule
        .alternatives
        .extract_if(first.., |it| is_shared(it))
        .collect();
    let mut shared = rule.sibling(
        names.fresh(&format!("{}Shared", rule.name.text)),
        alternatives,
    );
    shared.is_inline = true;
    shared.parameters = without(shared.parameters, flags);
    rule.alternatives
        .insert(first, Alternative::of(shared.as_symbol()));
    Some(shared)
}

pub(super) fn without<T>(items: Vec<T>, positions: &BTreeSet<usize>) -> Vec<T> {
    let items = items.into_iter().enumerate();
    (items.filter(|it| !positions.contains(&it.0)).map(|it| it.1)).collect()
}
