//! Writes the lexer's automaton and its keywords.

use slr_runtime::private::{KeywordHash, Outcome};

use super::reading::reading;
use super::sections::Sections;
use crate::lexer::{Dfa, DfaState};
use crate::util::hash::QuickMap;
use crate::util::index::Id;
use crate::values::grammar::Grammar;

/// Most names are no keyword, and an empty slot tells so at once.
const SLOTS_PER_KEYWORD: usize = 8;
const MULTIPLIERS_TRIED: u64 = 16;
/// 2⁶⁴ over the golden ratio, whose odd multiples spread their bits well.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The bytes of a `Dfa`.
pub fn dfa(grammar: &Grammar, dfa: &Dfa) -> Vec<u8> {
    let mut sections = Sections::default();
    sections.number(grammar.end.index());
    sections.number(dfa.is_bytes.into());
    sections.number(may_overshoot(dfa).into());
    sections.number(dfa.alphabet.class_count());
    let ascii_classes = ('\0'..='\x7f').map(|ascii| dfa.alphabet.class(ascii).index() as u8);
    sections.bytes(&Vec::from_iter(ascii_classes));
    let mut runs = dfa.alphabet.runs_beyond_ascii();
    runs.dedup_by_key(|run| run.1);
    sections.numbers(runs.iter().map(|run| *run.0.start() as usize));
    sections.numbers(runs.iter().map(|run| run.1.index()));

    transitions(&mut sections, dfa);
    outcomes(&mut sections, dfa);
    losers(&mut sections, dfa);
    keywords(&mut sections, dfa);
    sections.strings(dfa.skip_names.iter().map(String::as_str));
    sections.bytes(&reading(grammar, dfa));
    sections.finish()
}

/// Whether a scan can pass three states in a row in which no match is sure to end.
fn may_overshoot(dfa: &Dfa) -> bool {
    let is_open = |state: &DfaState| state.outcome.is_none() || !state.test.is_empty();
    let leads_to = |state: &DfaState, goal: &dyn Fn(&DfaState) -> bool| {
        is_open(state) && state.transitions.iter().any(|it| goal(&dfa.states[it.1]))
    };
    let mut states = dfa.states.iter();
    states.any(|first| leads_to(first, &|second| leads_to(second, &is_open)))
}

fn outcomes(sections: &mut Sections, dfa: &Dfa) {
    let encode = |outcome: &Option<Outcome>| outcome.map_or(0, Outcome::encode);
    let mut outcomes = Vec::from_iter(dfa.states.iter().map(|state| encode(&state.outcome)));
    let (mut tests, mut starts) = (Vec::new(), QuickMap::default());
    for (id, state) in dfa.states.entries().filter(|it| !it.1.test.is_empty()) {
        tests.resize(id.index(), 0);
        let test = Vec::from_iter(state.test.iter().map(encode));
        tests.push(*starts.get_or_insert(test, |test| {
            outcomes.extend(test);
            outcomes.len() - test.len()
        }));
    }
    sections.wide(&outcomes);
    sections.numbers(tests);
}

fn losers(sections: &mut Sections, dfa: &Dfa) {
    let mut pairs = Vec::new();
    for (id, state) in dfa.states.entries() {
        pairs.extend(state.losers.iter().flat_map(|it| [id.index(), it.index()]));
    }
    sections.numbers(pairs);
}

fn transitions(sections: &mut Sections, dfa: &Dfa) {
    let (mut rows, mut cells) = (vec![0; 4], Vec::new());
    for state in dfa.states.iter() {
        let first_class = state.transitions.first().map_or(0, |it| it.0.index());
        let start = cells.len();
        for (class, next) in &state.transitions {
            let next = u16::try_from(next.index()).expect("states are limited");
            cells.resize(start + 2 * (class.index() - first_class), 0);
            cells.extend(next.to_le_bytes());
        }
        rows.extend((first_class as u32).to_le_bytes());
        rows.extend((cells.len() as u32 / 2).to_le_bytes());
    }
    sections.bytes(&rows);
    sections.bytes(&cells);
}

fn keywords(sections: &mut Sections, dfa: &Dfa) {
    let slot_count = (dfa.keywords.len() * SLOTS_PER_KEYWORD)
        .next_power_of_two()
        .max(2);
    let hash = |attempt: u64| KeywordHash {
        ignore_case: dfa.ignore_case,
        multiplier: GOLDEN.wrapping_mul(2 * attempt + 1),
        bits: slot_count.ilog2() as usize,
    };
    let texts = || dfa.keywords.iter().map(|keyword| keyword.0.as_str());
    let heads = Vec::from_iter(texts().map(|text| hash(0).head(text.as_bytes(), 0, text.len())));
    let attempts = (0..MULTIPLIERS_TRIED).map(|attempt| Slots::fill(hash(attempt), &heads));
    let best = attempts
        .min_by_key(|slots| slots.collisions)
        .expect("one is tried");

    sections.number(best.hash.ignore_case.into());
    sections.wide(&[best.hash.multiplier]);
    sections.number(best.hash.bits);
    sections.wide(&best.slots);
    sections.wide(&heads);
    sections.numbers(dfa.keywords.iter().map(|keyword| keyword.1.index()));
    sections.strings(texts());
}

struct Slots {
    hash: KeywordHash,
    slots: Vec<u64>,
    collisions: usize,
}

impl Slots {
    fn fill(hash: KeywordHash, heads: &[u64]) -> Self {
        let (mut slots, mut collisions) = (vec![0; (1 << hash.bits) + 1], 0);
        for (number, &head) in (1..).zip(heads) {
            let first = hash.slot(head);
            let taken = slots[first..].iter().take_while(|&&slot| slot != 0).count();
            slots[first + taken] = number;
            collisions += taken;
            if first + taken == slots.len() - 1 {
                slots.push(0);
            }
        }
        Self {
            hash,
            slots,
            collisions,
        }
    }
}
