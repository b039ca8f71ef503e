//! Every command on the textbook grammars: JSON against their known values, the rest as snapshots.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::{EXPRESSION, Project, strings, workspace};

fn each_grammar(test: impl Fn(&str, &Value, &Project)) {
    let files = std::fs::read_dir(workspace().join("tests/textbook")).unwrap();
    let files = files.map(|it| it.unwrap().path());
    let files: Vec<_> = files
        .filter(|it| it.extension().is_some_and(|it| it == "json"))
        .collect();
    assert!(files.len() >= 13);
    for path in files {
        let facts: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let project = Project::text(facts["grammar"].as_str().unwrap());
        test(
            path.file_stem().unwrap().to_str().unwrap(),
            &facts,
            &project,
        );
    }
}

fn inputs(facts: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let inputs = facts["inputs"].as_array().into_iter().flatten();
    inputs.map(|input| (input["text"].as_str().unwrap(), input))
}

fn transcript(project: &Project, runs: &[(&str, Vec<&str>)]) -> String {
    let runs = runs.iter().map(|(command, options)| {
        let outcome = project.run(command, options);
        format!(
            "$ slr {command} {options:?}\n{}[exit {}]\n\n",
            outcome.stdout, outcome.status
        )
    });
    runs.collect()
}

#[test]
fn sets_are_the_known_ones() {
    each_grammar(|name, facts, project| {
        let sets = project.json("sets", &[]);
        for key in ["nullable", "first", "follow"] {
            assert_eq!(sets[key], facts[key], "{key} of {name}");
        }
    });
}

#[test]
fn tables_and_conflicts_are_the_known_ones() {
    each_grammar(|name, facts, project| {
        for (algorithm, rows) in facts["tables"].as_object().unwrap() {
            let options = ["--algorithm", algorithm, "--format", "json"];
            let table = project.run("table", &options).exited(0).json();
            assert_eq!(table["productions"], facts["productions"], "{name}");
            assert_eq!(&table["states"], rows, "{name} under {algorithm}");

            let count = facts["conflicts"][algorithm].as_u64().unwrap();
            let check = project
                .run("check", &options)
                .exited(i32::from(count > 0))
                .json();
            assert_eq!(check["algorithm"], **algorithm);
            assert_eq!(check["states"], rows.as_array().unwrap().len());
            assert_eq!(check["conflicts"].as_array().unwrap().len() as u64, count);
        }
    });
}

#[test]
fn items_lead_where_the_known_tables_do() {
    each_grammar(|name, facts, project| {
        for algorithm in ["lalr", "lr1"] {
            let items = project.json("items", &["--algorithm", algorithm]);
            let rows = facts["tables"][algorithm].as_array().unwrap();
            assert_eq!(items["states"].as_array().unwrap().len(), rows.len());
            for (number, row) in rows.iter().enumerate() {
                let state = &items["states"][number];
                assert_eq!(&row_of(state, facts), row, "{name}, {algorithm}, {number}");
            }
        }
    });
}

/// The row of the table that an item set calls for.
fn row_of(state: &Value, facts: &Value) -> Value {
    let (mut action, mut goto) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::new());
    for (symbol, target) in state["goto"].as_object().unwrap() {
        if facts["first"].get(symbol).is_some() {
            goto.insert(symbol, target);
        } else {
            action.insert(symbol.clone(), vec![format!("s{target}")]);
        }
    }
    let items = state["items"].as_array().unwrap().iter();
    for item in items.filter(|it| it["text"].as_str().unwrap().ends_with('•')) {
        for terminal in strings(&item["lookahead"]) {
            action
                .entry(terminal)
                .or_default()
                .push(match &item["production"] {
                    start if start == 0 => "acc".into(),
                    production => format!("r{production}"),
                });
        }
    }
    json!({"action": action, "goto": goto})
}

#[test]
fn a_conflict_has_an_example_unless_told_not_to() {
    let project = Project::text("S -> S a S | b;");
    let conflict = &project.json("check", &[])["conflicts"][0];
    assert_eq!(conflict["state"], 4);
    assert_eq!(conflict["terminal"], "a");
    assert_eq!(conflict["kind"], "shift/reduce");
    assert_eq!(conflict["ambiguous"], true);
    assert_eq!(conflict["example"], json!(["b", "a", "b", "a", "b"]));
    let conflict = &project.json("check", &["--no-examples"])["conflicts"][0];
    assert_eq!(
        (&conflict["ambiguous"], &conflict["example"]),
        (&json!(false), &json!(null))
    );
}

#[test]
fn parses_are_the_known_ones() {
    each_grammar(|name, facts, project| {
        for (text, known) in inputs(facts) {
            let accepted = known["accepted"] == true;
            for command in ["parse", "trace"] {
                let outcome =
                    project.run(command, &[text, "--algorithm", "lr1", "--format", "json"]);
                let parse = outcome.exited(i32::from(!accepted)).json();
                assert_eq!(parse["accepted"], accepted);
                if accepted {
                    assert_eq!(parse["reductions"], known["reductions"], "{name}: {text}");
                    continue;
                }
                let mut expected = strings(&parse["expected"]);
                expected.sort();
                assert_eq!(json!(expected), known["expected"], "{name}: {text}");
                let before = &text[..parse["span"][0].as_u64().unwrap() as usize];
                assert_eq!(known["error_token"], before.split_whitespace().count());
            }
        }
    });
}

#[test]
fn text_output() {
    each_grammar(|name, facts, project| {
        let mut runs = ["check", "sets", "items", "table"]
            .map(|it| (it, vec![]))
            .to_vec();
        for (text, _) in inputs(facts).take(2) {
            runs.extend(["parse", "trace"].map(|it| (it, vec![text, "--algorithm", "lr1"])));
        }
        insta::assert_snapshot!(name, transcript(project, &runs));
    });
}

#[test]
fn items_with_lookaheads() {
    let runs = ["lalr", "lr1"].map(|algorithm| ("items", vec!["--algorithm", algorithm]));
    insta::assert_snapshot!(transcript(&Project::text("S -> C C; C -> c C | d;"), &runs));
}

#[test]
fn other_formats() {
    let mut runs = vec![
        ("items", vec!["--format", "dot"]),
        ("items", vec!["--format", "json", "-a", "lalr"]),
    ];
    for format in ["markdown", "csv", "latex", "json"] {
        runs.push(("table", vec!["--format", format]));
        runs.push(("trace", vec!["a b", "--format", format]));
    }
    insta::assert_snapshot!(transcript(&Project::text("S -> a S b | ε"), &runs));
}

#[test]
fn a_table_too_wide_for_a_grid_is_a_list() {
    let words: Vec<_> = (0..100).map(|number| format!("w{number}")).collect();
    let project = Project::text(format!("{EXPRESSION} F -> {};", words.join(" | ")));
    let table = project.run("table", &[]).exited(0);
    table.printed("State 1\n  ACTION  s106   on +\n  ACTION  acc    on $\n");
}
