//! The grammars of `tests/textbook`, cell for cell.

use std::path::Path;

use serde_json::{Value, json};
use slr_core::lr::{Lookaheads, Sets, State, StateId};
use slr_core::util::index::Id;
use slr_core::values::grammar::{Algorithm, Grammar, RuleId, RuleKind, Symbol};

use crate::machine::{Machine, Verdict};
use crate::{analyse, names, support, terminals};

fn examples() -> Vec<(Grammar, Value)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/textbook");
    let paths = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let examples: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|it| it == "json"))
        .map(|path| {
            let facts: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
            (support::grammar(facts["grammar"].as_str().unwrap()), facts)
        })
        .collect();
    assert!(examples.len() >= 13);
    examples
}

#[test]
fn sets_match() {
    for (grammar, facts) in examples() {
        let sets = Sets::new(&grammar);
        let written = grammar
            .rules
            .entries()
            .filter(|it| it.1.kind == RuleKind::Written);
        for (id, rule) in written {
            let context = format!("{} in {}", rule.name, facts["grammar"]);
            let nullable = facts["nullable"]
                .as_array()
                .unwrap()
                .contains(&json!(rule.name));
            assert_eq!(sets.nullable.contains(id), nullable, "{context}");
            for (key, set) in [("first", &sets.first[id]), ("follow", &sets.follow[id])] {
                assert_eq!(
                    json!(names(&grammar, set)),
                    facts[key][&rule.name],
                    "{context}"
                );
            }
        }
    }
}

#[test]
fn tables_match() {
    for (grammar, facts) in examples() {
        for algorithm in [
            Algorithm::Lr0,
            Algorithm::Slr,
            Algorithm::Lalr,
            Algorithm::Lr1,
        ] {
            let (key, analysis) = (algorithm.keyword(), analyse(&grammar, algorithm));
            let context = format!("{algorithm} of {}", facts["grammar"]);
            let states = analysis.automaton.states.iter();
            let rows: Vec<_> = states.map(|state| row(&grammar, state)).collect();
            assert_eq!(json!(rows), facts["tables"][key], "{context}");
            assert_eq!(
                analysis.table.conflicts.len(),
                facts["conflicts"][key],
                "{context}"
            );
        }
    }
}

fn row(grammar: &Grammar, state: &State) -> Value {
    let mut row = json!({ "action": {}, "goto": {} });
    for &(symbol, target) in &state.transitions {
        let name = grammar.name(symbol);
        match symbol {
            Symbol::Rule(_) => row["goto"][name] = json!(target.index()),
            Symbol::Terminal(_) => row["action"][name] = json!([format!("s{target}")]),
        }
    }
    for reduction in &state.reductions {
        let action = match reduction.production.index() {
            0 => "acc".to_owned(),
            number => format!("r{number}"),
        };
        for name in names(grammar, &reduction.lookahead) {
            match &mut row["action"][name] {
                Value::Array(actions) => actions.push(json!(action)),
                empty => *empty = json!([action]),
            }
        }
    }
    row
}

#[test]
fn parses_match() {
    for (grammar, facts) in examples() {
        let analysis = analyse(&grammar, Algorithm::Ielr);
        assert_eq!(
            analysis.table.conflicts.is_empty(),
            facts["conflicts"]["lr1"] == 0
        );
        for input in facts["inputs"].as_array().into_iter().flatten() {
            let words: Vec<_> = input["text"].as_str().unwrap().split_whitespace().collect();
            match Machine::new(&grammar, &analysis, 0).parse(&terminals(&grammar, &words)) {
                Verdict::StoppedAt(at) => assert_eq!(at, input["error_token"], "{input}"),
                Verdict::Accepted(reductions) => {
                    let numbers: Vec<_> = reductions.iter().map(|it| it.index()).collect();
                    assert_eq!(json!(numbers), input["reductions"], "{input}");
                }
            }
        }
    }
}

#[test]
fn items_come_in_textbook_order() {
    let grammar = support::grammar("S -> L = R | R; L -> * R | id; R -> L;");
    let analysis = analyse(&grammar, Algorithm::Lalr);
    let items = Lookaheads::new(&grammar, &analysis).items(&grammar, &analysis, StateId::new(0));
    let lines = items.iter().map(|(item, lookaheads)| {
        format!(
            "{}, {}",
            item.text(&grammar),
            names(&grammar, lookaheads).join(" ")
        )
    });
    let expected = [
        "S' -> • S, $",
        "S -> • L = R, $",
        "S -> • R, $",
        "L -> • * R, $ =",
        "L -> • id, $ =",
        "R -> • L, $",
    ];
    assert_eq!(lines.collect::<Vec<_>>(), expected);
}

#[test]
fn follow_ignores_unreachable_rules() {
    let grammar = support::grammar("S -> A x; A -> a; Unused -> A y;");
    let sets = Sets::new(&grammar);
    let (a, unused) = (RuleId::new(2), RuleId::new(3));
    assert_eq!(names(&grammar, &sets.follow[a]), ["x"]);
    assert_eq!(names(&grammar, &sets.first[unused]), ["a"]);
    assert!(sets.follow[unused].is_empty() && !sets.reachable.contains(unused));
}

#[test]
fn a_further_start_symbol_is_numbered_after_the_first() {
    let grammar = support::grammar("pub S -> A x; pub A -> a;");
    for algorithm in Algorithm::ALL {
        let analysis = analyse(&grammar, algorithm);
        assert_eq!(
            analysis.automaton.starts,
            [StateId::new(0), StateId::new(5)]
        );
        let parse =
            |start| Machine::new(&grammar, &analysis, start).parse(&terminals(&grammar, &["a"]));
        assert_eq!(parse(0), Verdict::StoppedAt(1));
        assert!(matches!(parse(1), Verdict::Accepted(_)));
    }
}
