//! Writes what `%label` adds to the tables.

use super::sections::Sections;
use crate::lr::Sets;
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, LabelId};

/// The sections of a `Labels`.
pub(super) fn labels(sections: &mut Sections, grammar: &Grammar) {
    let of_terminals = grammar.terminals.iter().map(|it| it.label.as_deref());
    let mut texts: Vec<_> = of_terminals.map(Option::unwrap_or_default).to_list();
    texts.extend(grammar.labels.iter().map(String::as_str));
    if texts.iter().all(|it| it.is_empty()) {
        texts.clear();
    }
    sections.strings(texts);
    sections.bytes(&first_terminals(grammar));
}

fn first_terminals(grammar: &Grammar) -> Vec<u8> {
    if grammar.labels.is_empty() {
        return Vec::new();
    }
    let sets = Sets::new(grammar);
    let mut firsts = IdVec::filled(grammar.terminal_set(), grammar.labels.len());
    for production in grammar.productions.iter() {
        for part in &production.labelled {
            let symbols = &production.symbols[part.symbols.clone()];
            sets.add_first(symbols, &mut firsts[part.label]);
        }
    }
    let width = grammar.terminals.len();
    let mut bits = vec![0; (firsts.len() * width).div_ceil(8)];
    for (label, first) in firsts.entries() {
        for terminal in first.iter() {
            let bit = label.index() * width + terminal.index();
            bits[bit / 8] |= 1 << (bit % 8);
        }
    }
    bits
}

/// The sections of an `Openings`, from the labels of each state, by increasing state.
pub(super) fn openings(
    sections: &mut Sections,
    rows: &mut dyn Iterator<Item = (usize, &[LabelId])>,
) {
    let (mut states, mut labels) = (Vec::new(), Vec::new());
    for (state, begun) in rows {
        for label in begun {
            states.push(state as u64);
            labels.push(label.index() as u64);
        }
    }
    sections.wide(&states);
    sections.wide(&labels);
}
