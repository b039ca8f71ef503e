//! Gives lists back the names that their author wrote.
//!
//! `$(X)*` is lowered to nothing or `$(X)+`, so its rule has a name that is nowhere in the source.

use std::borrow::Cow;

use crate::util::hash::QuickSet;
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, RuleId, RuleKind, Symbol};

/// `grammar`, with `*` in the name of each list that may be left out wherever it is used.
pub(super) fn as_written(grammar: &Grammar) -> Cow<'_, Grammar> {
    let mut written = Cow::Borrowed(grammar);
    for list in optional_lists(grammar) {
        let name = &mut written.to_mut().rules[list].name;
        if let Some(sign) = name.rfind('+') {
            name.replace_range(sign..=sign, "*");
        }
    }
    written
}

fn optional_lists(grammar: &Grammar) -> Vec<RuleId> {
    let is_list = |&rule: &RuleId| grammar.rules[rule].kind == RuleKind::Repetition;
    let mut lists: Vec<RuleId> = grammar.rules.ids().filter(is_list).to_list();
    if lists.is_empty() {
        return lists;
    }
    let expansions: QuickSet<_> = (grammar.productions.iter())
        .map(|it| (it.rule, it.span, &it.symbols[..]))
        .collect();
    let mut required = QuickSet::default();
    for &(host, span, symbols) in expansions.iter() {
        for (at, &symbol) in symbols.iter().enumerate() {
            if let Symbol::Rule(list) = symbol
                && list != host
                && is_list(&list)
            {
                let without = [&symbols[..at], &symbols[at + 1..]].concat();
                if !expansions.contains(&(host, span, &without)) {
                    required.insert(list);
                }
            }
        }
    }
    lists.retain(|it| !required.contains(it));
    lists
}
