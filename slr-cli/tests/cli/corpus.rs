//! Real grammars, against Bison's figures.

use std::collections::HashMap;

use crate::support::{Project, corpus_file};

/// The rows of `expected.tsv`, by column name.
pub(crate) fn figures() -> Vec<HashMap<String, String>> {
    let table = corpus_file("expected.tsv");
    let mut lines = table.lines().map(|line| line.split('\t').map(String::from));
    let header = lines.next().unwrap();
    let rows: Vec<_> = lines
        .map(|cells| header.clone().zip(cells).collect())
        .collect();
    assert_eq!(rows.len(), 12);
    rows
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn states_and_conflicts_are_bisons() {
    for row in figures() {
        let name = &row["name"];
        let project = Project::yacc(corpus_file(&format!("{name}.y")));
        let figure = |column: &str| row[column].parse::<usize>().ok();
        let check = |algorithm| {
            let check = project.json("check", &["--algorithm", algorithm, "--no-examples"]);
            let states = check["states"].as_u64().unwrap() as usize;
            (states, check["conflicts"].as_array().unwrap().len(), check)
        };
        let lr0_states = figure("lr0_states").unwrap();
        assert_eq!(check("lr0").0, lr0_states, "{name}");
        let [_, lalr] = ["slr", "lalr"].map(|algorithm| {
            let (states, cells, check) = check(algorithm);
            assert_eq!(states, lr0_states, "{name}");
            assert_eq!(
                Some(cells),
                figure(&format!("{algorithm}_conflict_cells")),
                "{name}"
            );
            check
        });
        assert_eq!(lalr["productions"], figure("rules").unwrap(), "{name}");
        assert_eq!(
            lalr["nonterminals"],
            figure("nonterminals").unwrap(),
            "{name}"
        );
        assert_eq!(
            lalr["shift_reduce"],
            figure("lalr_shift_reduce").unwrap(),
            "{name}"
        );
        assert_eq!(
            lalr["reduce_reduce"],
            figure("lalr_reduce_reduce").unwrap(),
            "{name}"
        );

        let ((states, cells, _), bisons) = (check("ielr"), figure("ielr_states").unwrap());
        assert!(
            states.abs_diff(bisons) * 20 <= bisons,
            "{name} has {states} IELR states"
        );
        assert_eq!(Some(cells), figure("ielr_conflict_cells"), "{name}");
        if let Some(bisons) = figure("lr1_states") {
            assert_eq!(check("lr1").0, bisons, "{name}");
        }
    }
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn postgres_is_too_large_for_canonical_lr() {
    let check = Project::yacc(corpus_file("postgres.y")).run("check", &["--algorithm", "lr1"]);
    check.exited(1).said("too large").said("`ielr`");
}
