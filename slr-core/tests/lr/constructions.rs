//! The constructions on random grammars, against the naive ones and against each other.

use std::collections::{BTreeMap, BTreeSet};

use slr_core::lr::{Action, Analysis, Lookaheads, Sets};
use slr_core::util::index::Id;
use slr_core::values::grammar::{Algorithm, Grammar, Symbol};

use crate::machine::{Machine, Verdict};
use crate::support::random::Shape;
use crate::{CROWDED, Sample, analyse, naive, samples, support, terminals, use_as_end};

/// Grammars, a third of them with two start symbols and a third with `$` in their rules.
fn varied_grammars(count: u64, shape: Shape) -> impl Iterator<Item = (String, Grammar)> {
    samples(count, shape)
        .enumerate()
        .map(|(index, mut sample)| {
            if index % 3 == 1 {
                sample.text = sample
                    .text
                    .replace("S ->", "pub S ->")
                    .replace("A ->", "pub A ->");
                sample.grammar = support::grammar(&sample.text);
            } else if index % 3 == 2 {
                use_as_end(&mut sample.grammar, sample.source.terminals[0]);
            }
            (sample.text, sample.grammar)
        })
}

/// The items of each state in the naive form, once it is checked that the reductions agree.
fn naive_items(grammar: &Grammar, analysis: &Analysis) -> Vec<BTreeSet<naive::Item>> {
    let lookaheads = Lookaheads::new(grammar, analysis);
    let states = analysis.automaton.states.entries().map(|(id, state)| {
        let mut items = BTreeSet::new();
        for (item, set) in lookaheads.items(grammar, analysis, id) {
            items.extend(
                set.iter()
                    .map(|it| (item.production, item.dot as usize, it)),
            );
        }
        let complete = items
            .iter()
            .filter(|&&it| naive::next(grammar, it).is_none());
        let reduced = state.reductions.iter();
        let reduced = reduced.flat_map(|it| it.lookahead.iter().map(|on| (it.production, on)));
        assert!(complete.map(|it| (it.0, it.2)).eq(reduced));
        items
    });
    states.collect()
}

#[test]
fn canonical_lr1_equals_its_definition() {
    for (text, grammar) in varied_grammars(400, Shape::PLAIN) {
        let (expected, analysis) = (
            naive::canonical(&grammar),
            analyse(&grammar, Algorithm::Lr1),
        );
        let items = naive_items(&grammar, &analysis);
        assert!(
            items.iter().eq(expected.iter().map(|it| &it.items)),
            "{text}"
        );
        for (ours, theirs) in analysis.automaton.states.iter().zip(expected) {
            let transitions = ours.transitions.iter().map(|it| (it.0, it.1.index()));
            assert!(transitions.eq(theirs.transitions), "{text}");
        }
    }
}

#[test]
fn lalr_equals_merged_canonical_lr1() {
    for (text, grammar) in varied_grammars(400, Shape::PLAIN) {
        let mut merged = BTreeMap::<BTreeSet<_>, BTreeSet<naive::Item>>::new();
        for state in naive::canonical(&grammar) {
            let core = state.items.iter().map(|it| (it.0, it.1)).collect();
            merged.entry(core).or_default().extend(state.items);
        }
        let mut expected: Vec<_> = merged.into_values().collect();
        let mut found = naive_items(&grammar, &analyse(&grammar, Algorithm::Lalr));
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn first_and_follow_equal_their_definitions() {
    for (text, grammar) in varied_grammars(300, Shape::PLAIN) {
        let sets = Sets::new(&grammar);
        let states = naive::canonical(&grammar);
        for (rule, expected) in naive::first(&grammar) {
            let empty = sets.nullable.contains(rule).then_some(None);
            let first = empty.into_iter().chain(sets.first[rule].iter().map(Some));
            assert!(first.eq(expected), "{text}");
            let items = states.iter().flat_map(|it| &it.items);
            let items = items.filter(|it| grammar.productions[it.0].rule == rule);
            let follow: BTreeSet<_> = items.map(|it| it.2).collect();
            assert!(sets.follow[rule].iter().eq(follow), "{text}");
        }
    }
}

#[test]
fn a_table_without_conflicts_accepts_the_language_and_stops_at_the_first_error() {
    let mut tables = 0;
    for Sample {
        mut random,
        source,
        text,
        grammar,
    } in samples(300, Shape::PLAIN)
    {
        let mut analyses = Algorithm::ALL.map(|it| analyse(&grammar, it)).to_vec();
        analyses.retain(|it| it.table.conflicts.is_empty());
        tables += analyses.len();
        for _ in 0..analyses.len() {
            let input = source.input(&mut random);
            let fault = (0..input.len()).find(|&at| !source.is_prefix(&input[..=at]));
            for analysis in &analyses {
                match Machine::new(&grammar, analysis, 0).parse(&terminals(&grammar, &input)) {
                    Verdict::Accepted(_) => assert_eq!(source.parses(&input), 1, "{text}{input:?}"),
                    Verdict::StoppedAt(at) => {
                        assert!(!source.accepts(&input), "{text}{input:?}");
                        assert_eq!(at, fault.unwrap_or(input.len()), "{text}{input:?}");
                    }
                }
            }
        }
    }
    assert!(tables > 500, "{tables}");
}

/// Walks both automata in step. Wherever `canonical` has any action before precedence, the two
/// must end up doing the same; `other` may only add reductions on terminals that are errors.
fn acts_alike(grammar: &Grammar, canonical: &Analysis, other: &Analysis) -> bool {
    let starts = canonical.automaton.starts.iter().copied();
    let mut pending: Vec<_> = starts.zip(other.automaton.starts.clone()).collect();
    let mut seen = BTreeSet::new();
    while let Some((left, right)) = pending.pop() {
        let state = &canonical.automaton.states[left];
        for terminal in grammar.terminals.ids() {
            let viable = state.target(Symbol::Terminal(terminal)).is_some()
                || state
                    .reductions
                    .iter()
                    .any(|it| it.lookahead.contains(terminal));
            let wanted = canonical.table.rows[left].action(terminal);
            match (wanted, other.table.rows[right].action(terminal)) {
                (Some(Action::Shift(_)), Some(Action::Shift(_))) => {}
                (_, found) if viable && found != wanted => return false,
                _ => {}
            }
        }
        for &(symbol, target) in &state.transitions {
            let pair = (
                target,
                other.automaton.states[right].target(symbol).unwrap(),
            );
            pending.extend(seen.insert(pair).then_some(pair));
        }
    }
    true
}

#[test]
fn ielr_acts_as_canonical_lr1_in_every_cell() {
    let mut lalr_differs = 0;
    let roomy = Shape {
        rules: 8,
        terminals: 6,
        symbols: 4,
        ..CROWDED
    };
    for (text, grammar) in varied_grammars(1200, CROWDED).chain(varied_grammars(200, roomy)) {
        let [lalr, ielr, lr1] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|it| analyse(&grammar, it));
        assert!(acts_alike(&grammar, &lr1, &ielr), "{text}");
        assert_eq!(
            ielr.table.conflicts.is_empty(),
            lr1.table.conflicts.is_empty(),
            "{text}"
        );
        assert!(ielr.table.rows.len() <= lr1.table.rows.len(), "{text}");
        lalr_differs += usize::from(!acts_alike(&grammar, &lr1, &lalr));
    }
    assert!(lalr_differs > 100, "{lalr_differs}");
}

#[test]
fn ielr_and_canonical_lr1_build_the_same_trees() {
    let (mut accepted, mut lalr_differs) = (0, 0);
    for Sample {
        mut random,
        source,
        text,
        grammar,
    } in samples(600, CROWDED)
    {
        let analyses =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|it| analyse(&grammar, it));
        for _ in 0..20 {
            let words = source.input(&mut random);
            let input = terminals(&grammar, &words);
            let [lalr, ielr, lr1] = analyses
                .each_ref()
                .map(|it| Machine::new(&grammar, it, 0).parse(&input));
            assert_eq!(ielr, lr1, "{text}{words:?}");
            accepted += usize::from(matches!(lr1, Verdict::Accepted(_)));
            lalr_differs += usize::from(lalr != lr1);
        }
    }
    assert!(
        accepted > 3000 && lalr_differs > 50,
        "{accepted} {lalr_differs}"
    );
}

#[test]
fn ielr_splits_only_what_it_must() {
    let states = |text| {
        let grammar = support::grammar(text);
        [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1]
            .map(|it| analyse(&grammar, it).table.rows.len())
    };
    assert_eq!(states("S -> C C; C -> c C | d;"), [7, 7, 10]);
    assert_eq!(
        states("S -> a A d | b B d | a B e | b A e; A -> c; B -> c;"),
        [13, 14, 14]
    );
    // Denny and Malloy's first example: merged, `%left` would also reduce `A -> a` after `b a`.
    assert_eq!(
        states("%left a; S -> a A a | b A b; A -> a | a a;"),
        [10, 11, 12]
    );
}

#[test]
fn reusing_the_states_gives_the_same_analysis() {
    for Sample { text, grammar, .. } in samples(30, Shape::WITH_PRECEDENCE) {
        let analyses = Algorithm::ALL.map(|it| analyse(&grammar, it));
        for (from, expected) in analyses
            .iter()
            .flat_map(|from| analyses.iter().map(move |to| (from, to)))
        {
            let found = from.with_algorithm(&grammar, expected.algorithm).unwrap();
            assert_eq!(
                format!("{:?}", found.table),
                format!("{:?}", expected.table),
                "{text}"
            );
        }
    }
}
