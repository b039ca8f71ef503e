//! Spells symbols, items and lists.

use crate::lr::Item;
use crate::util::list::ToList;
use crate::values::grammar::{Dialect, Grammar, ProductionId, Symbol, TerminalId};

pub(super) const DOT: &str = "•";
/// How many words a line keeps on each side of its dot.
const MAX_WORDS: usize = 40;

/// A symbol's name, or how it is written if the name would not be seen as one word.
pub(super) fn name(grammar: &Grammar, symbol: Symbol) -> &str {
    let name = grammar.name(symbol);
    let is_unclear = name == DOT || name.chars().any(|it| it.is_whitespace() || it.is_control());
    match symbol {
        Symbol::Terminal(terminal) if is_unclear => &grammar.terminals[terminal].written,
        _ => name,
    }
}

/// The same, where square brackets would be taken for those of a tree.
pub(super) fn leaf(grammar: &Grammar, symbol: Symbol) -> &str {
    match name(grammar, symbol) {
        "[" => "'['",
        "]" => "']'",
        name => name,
    }
}

pub(super) fn terminal(grammar: &Grammar, terminal: TerminalId) -> String {
    format!("`{}`", name(grammar, Symbol::Terminal(terminal)))
}

pub(super) fn rule(grammar: &Grammar, production: ProductionId) -> &str {
    &grammar.rules[grammar.productions[production].rule].name
}

pub(super) fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    line(symbols.iter().map(|&it| name(grammar, it)).to_list())
}

/// `a b • c`
pub(super) fn dotted(grammar: &Grammar, before: &[Symbol], after: &[Symbol]) -> String {
    let [before, after] = [before, after].map(|side| side.iter().map(|&it| name(grammar, it)));
    line(before.chain([DOT]).chain(after).to_list())
}

/// `E -> E • + E`
pub(super) fn item(grammar: &Grammar, item: Item) -> String {
    let symbols = &grammar.productions[item.production].symbols;
    let (before, after) = symbols.split_at(item.dot as usize);
    format!(
        "{} -> {}",
        rule(grammar, item.production),
        dotted(grammar, before, after)
    )
}

/// `` `E -> E + E` ``
pub(super) fn production(grammar: &Grammar, production: ProductionId) -> String {
    let body = &grammar.productions[production].symbols[..];
    let body = match (body, grammar.dialect) {
        ([], Dialect::Text) => "ε".to_owned(),
        ([], _) => "%empty".to_owned(),
        _ => symbols(grammar, body),
    };
    format!("`{} -> {body}`", rule(grammar, production))
}

/// Joins words, and leaves out those that are far from the dot, or else from the start.
pub(super) fn line(mut words: Vec<&str>) -> String {
    let dot = words
        .iter()
        .position(|&word| word == DOT)
        .unwrap_or(MAX_WORDS);
    if words.len() > dot + MAX_WORDS + 1 {
        words.splice(dot + MAX_WORDS.., ["…"]);
    }
    if dot > MAX_WORDS {
        words.splice(..dot - MAX_WORDS, ["…"]);
    }
    words.join(" ")
}

/// `a, b and c`, or `a, b and 5 more` if there are over `most`.
pub(super) fn list(mut items: Vec<String>, most: usize) -> String {
    if items.len() > most {
        let hidden = items.len() - (most - 1);
        items.splice(most - 1.., [format!("{hidden} more")]);
    }
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
        None => String::new(),
    }
}
