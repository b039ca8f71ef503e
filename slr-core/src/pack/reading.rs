//! Writes what the runtime's reader needs of contextual and empty tokens.

use slr_runtime::private::CandidateKind;

use super::sections::Sections;
use crate::lexer::{Candidate, Dfa, Form};
use crate::lr::Sets;
use crate::util::index::{Id, IdVec};
use crate::values::grammar::{Grammar, Symbol, TerminalId, TerminalKind};
use crate::values::reading::Layout;

/// The bytes of a `Reading`, of which a plain grammar has none.
pub(super) fn reading(grammar: &Grammar, dfa: &Dfa) -> Vec<u8> {
    let reading = &grammar.reading;
    if reading.is_plain() {
        return Vec::new();
    }
    let mut sections = Sections::default();
    sections.number(dfa.ignore_case.into());
    candidates(&mut sections, grammar, dfa);

    sections.numbers(reading.implied.iter().map(|it| it.terminal.index()));
    let mut before = vec![0; grammar.terminals.len() + 1];
    for (number, implied) in reading.implied.iter().enumerate() {
        for terminal in implied.before.iter().chain([&grammar.end]) {
            before[terminal.index()] |= 1 << number;
        }
    }
    sections.wide(&before);

    sections.number(reading.layout.is_some().into());
    if let Some(layout) = &reading.layout {
        self::layout(&mut sections, grammar, dfa, layout);
    }
    sections.finish()
}

fn candidates(sections: &mut Sections, grammar: &Grammar, dfa: &Dfa) {
    let reading = &grammar.reading;
    let ranked = dfa.candidates.iter().enumerate();
    let (mut all, others): (Vec<_>, Vec<_>) =
        ranked.partition(|it| reading.contextual.contains(&it.1.terminal));
    let count = all.len();
    all.extend(others);
    let candidates = || all.iter().map(|it| it.1);

    sections.number(count);
    sections.numbers(candidates().map(|it| it.terminal.index()));
    sections.numbers(all.iter().map(|it| it.0));
    sections.numbers(candidates().map(|it| {
        2 * kind(grammar, it) as usize + usize::from(reading.adjacent.contains(&it.terminal))
    }));
    sections.numbers(candidates().map(|it| match it.form {
        Form::Regex(start) => start.index(),
        Form::Text { .. } => 0,
    }));
    sections.strings(candidates().map(|it| match &it.form {
        Form::Regex(_) => "",
        Form::Text { text, .. } => text,
    }));

    let (mut starting, mut bits) = ([0; 256], IdVec::filled(0, grammar.terminals.len()));
    for (number, candidate) in candidates().take(count).enumerate() {
        bits[candidate.terminal] = 1 << (number % 64);
        for byte in (0..256).filter(|&byte| candidate.first_bytes[byte]) {
            starting[byte] |= bits[candidate.terminal];
        }
    }
    sections.wide(&starting);
    sections.wide(&following(grammar, &bits));

    let (mut lists, mut rivals) = (vec![0], Vec::new());
    for byte in 0..256 {
        rivals.extend((count..all.len()).filter(|&number| all[number].1.first_bytes[byte]));
        lists.push(rivals.len());
    }
    sections.numbers(lists);
    sections.numbers(rivals);
}

fn kind(grammar: &Grammar, candidate: &Candidate) -> CandidateKind {
    match (&candidate.form, &grammar.terminals[candidate.terminal].kind) {
        (Form::Regex(_), _) => CandidateKind::Regex,
        (_, TerminalKind::Named) => CandidateKind::Placeholder,
        _ => CandidateKind::Literal,
    }
}

/// For each terminal, the `bits` of those that can come next. That of `$` is for the first.
fn following(grammar: &Grammar, bits: &IdVec<TerminalId, u64>) -> Vec<u64> {
    let mut following = vec![0; bits.len()];
    if grammar.reading.contextual.is_empty() {
        return following;
    }
    let (sets, mut next) = (Sets::new(grammar), grammar.terminal_set());
    let contextual = || grammar.reading.contextual.iter();
    for production in grammar.productions.iter() {
        for (at, &symbol) in production.symbols.iter().enumerate() {
            let Symbol::Terminal(terminal) = symbol else {
                continue;
            };
            next.clear();
            if sets.add_first(&production.symbols[at + 1..], &mut next) {
                next.union_with(&sets.follow[production.rule]);
            }
            for &it in contextual().filter(|&&it| next.contains(it)) {
                following[terminal.index()] |= bits[it];
            }
        }
    }
    for start in &grammar.starts {
        for &it in contextual().filter(|&&it| sets.first[start.rule].contains(it)) {
            following[grammar.end.index()] |= bits[it];
        }
    }
    following
}

fn layout(sections: &mut Sections, grammar: &Grammar, dfa: &Dfa, layout: &Layout) {
    for terminal in [layout.newline, layout.indent, layout.dedent] {
        sections.number(terminal.index());
    }
    let mut brackets = vec![0; grammar.terminals.len()];
    for (open, close) in &layout.brackets {
        (brackets[open.index()], brackets[close.index()]) = (1, 2);
    }
    sections.numbers(brackets);
    sections.numbers(dfa.blank_starts(layout.newline).map(usize::from));
}
