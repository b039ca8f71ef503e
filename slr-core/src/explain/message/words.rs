//! Spells symbols, items, trees and lists.

use crate::explain::Step;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::Item;

pub(super) const DOT: &str = "•";
/// How many words a line keeps on each side of its dot.
const MOST_WORDS: usize = 40;
/// How many characters a tree may take before it is abridged.
const WIDEST_TREE: usize = 72;

/// A symbol's name, or how it is written if the name would not be seen as one word.
pub(super) fn name(grammar: &Grammar, symbol: Symbol) -> &str {
    let name = grammar.name(symbol);
    let is_unclear = name == DOT || name.chars().any(|it| it.is_whitespace() || it.is_control());
    match symbol {
        Symbol::Terminal(terminal) if is_unclear => &grammar.terminals[terminal].written,
        _ => name,
    }
}

pub(super) fn terminal(grammar: &Grammar, terminal: TerminalId) -> String {
    format!("`{}`", name(grammar, Symbol::Terminal(terminal)))
}

pub(super) fn rule(grammar: &Grammar, production: ProductionId) -> &str {
    &grammar.rules[grammar.productions[production].rule].name
}

pub(super) fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    line(symbols.iter().map(|&it| name(grammar, it)).collect())
}

/// `a b • c`
pub(super) fn dotted(grammar: &Grammar, before: &[Symbol], after: &[Symbol]) -> String {
    let [before, after] = [before, after].map(|side| side.iter().map(|&it| name(grammar, it)));
    line(before.chain([DOT]).chain(after).collect())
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
    match &grammar.productions[production].symbols[..] {
        [] => format!("`{} -> ε`", rule(grammar, production)),
        body => format!(
            "`{} -> {}`",
            rule(grammar, production),
            symbols(grammar, body)
        ),
    }
}

/// Joins words, and leaves out those that are far from the dot, or else from the start.
fn line(mut words: Vec<&str>) -> String {
    let dot = words
        .iter()
        .position(|&word| word == DOT)
        .unwrap_or(MOST_WORDS);
    if words.len() > dot + MOST_WORDS + 1 {
        words.splice(dot + MOST_WORDS.., ["…"]);
    }
    if dot > MOST_WORDS {
        words.splice(..dot - MOST_WORDS, ["…"]);
    }
    words.join(" ")
}

/// Two trees in brackets: `[ [ E + E • ] + E ]`. The brackets name their rules unless all are of one.
/// Chains of unit productions are shown only if there is room.
pub(super) fn bracketed(grammar: &Grammar, trees: [&[Step]; 2]) -> [String; 2] {
    let outlines = trees.map(outline);
    let mut rules = outlines.iter().flatten().filter_map(|step| match step {
        Step::Open(production) => Some(grammar.productions[*production].rule),
        _ => None,
    });
    let first = rules.next();
    let is_labelled = rules.any(|rule| Some(rule) != first);
    let whole = trees.map(|tree| brackets(grammar, tree, true));
    match is_labelled && whole.iter().all(|it| it.chars().count() <= WIDEST_TREE) {
        true => whole,
        false => outlines.map(|tree| brackets(grammar, &tree, is_labelled)),
    }
}

fn brackets(grammar: &Grammar, tree: &[Step], is_labelled: bool) -> String {
    let word = |step: &Step| match *step {
        Step::Open(production) if is_labelled => Some(format!("{}[", rule(grammar, production))),
        Step::Open(_) => Some("[".to_owned()),
        Step::Close => Some("]".to_owned()),
        Step::Leaf(symbol) => Some(match name(grammar, symbol) {
            bracket @ ("[" | "]") => format!("'{bracket}'"),
            name => name.to_owned(),
        }),
        Step::Dot => Some(DOT.to_owned()),
        Step::Empty(_) => None,
    };
    let words: Vec<String> = tree.iter().filter_map(word).collect();
    line(words.iter().map(String::as_str).collect())
}

/// A tree without its empty rules, and without the nodes below the root that only wrap one child.
/// The node that holds the dot always stays.
fn outline(steps: &[Step]) -> Vec<Step> {
    let mut kept: Vec<Option<Step>> = Vec::new();
    // For each open node: where it starts, and how many children it has.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for &step in steps.iter().filter(|step| !matches!(step, Step::Empty(_))) {
        let mut is_kept = true;
        if step == Step::Close {
            if let Some((start, 0 | 1)) = open.pop()
                && start > 0
            {
                (kept[start], is_kept) = (None, false);
            }
        } else if let Some((_, children)) = open.last_mut() {
            *children += if step == Step::Dot { 2 } else { 1 };
        }
        if let Step::Open(_) = step {
            open.push((kept.len(), 0));
        }
        kept.push(is_kept.then_some(step));
    }
    kept.into_iter().flatten().collect()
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

/// `1 conflict`, `2 conflicts`
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
