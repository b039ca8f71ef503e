//! Random grammars with precedence, against the tables that Bison reports for them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use slr_core::lr::{Action, Analysis, ConflictCounts, StateId};
use slr_core::util::index::Id;
use slr_core::values::grammar::{Algorithm, Grammar, Symbol};

use crate::{CROWDED, Sample, analyse, samples};

#[test]
#[ignore = "needs Bison"]
fn tables_and_conflict_counts_are_bisons() {
    let mut resolved = 0;
    for sample in samples(40, CROWDED) {
        let Sample { text, grammar, .. } = &sample;
        for (algorithm, lr_type) in [(Algorithm::Lalr, "lalr"), (Algorithm::Lr1, "canonical-lr")] {
            let (ours, theirs) = (analyse(grammar, algorithm), report(&sample, lr_type, true));
            // Bison has one more state, after `$`.
            assert_eq!(ours.table.rows.len() + 1, theirs.states.len(), "{text}");
            assert_eq!(ours.table.conflict_counts(), theirs.counts, "{text}");
            assert_same_actions(grammar, &ours, &theirs, text);
            resolved += ours.table.contested.len() - ours.table.conflicts.len();
        }
    }
    assert!(resolved > 50, "{resolved}");
}

#[test]
#[ignore = "needs Bison"]
fn by_default_bison_counts_the_states_and_conflicts_that_can_be_reached() {
    let mut compared = 0;
    for sample in samples(1000, CROWDED) {
        let table = analyse(&sample.grammar, Algorithm::Lalr).table;
        if table.reachable.len() < table.rows.len() && compared < 10 {
            let (text, theirs) = (&sample.text, report(&sample, "lalr", false));
            assert_eq!(table.reachable.len() + 1, theirs.states.len(), "{text}");
            assert_eq!(table.reachable_counts(), theirs.counts, "{text}");
            compared += usize::from(table.conflict_counts() != theirs.counts);
        }
    }
    assert_eq!(compared, 10);
}

/// Walks both tables in step, since their states are numbered differently.
fn assert_same_actions(grammar: &Grammar, ours: &Analysis, theirs: &Report, text: &str) {
    let (mut pending, mut seen) = (vec![(StateId::new(0), 0)], BTreeSet::new());
    while let Some((state, number)) = pending.pop() {
        if !seen.insert((state, number)) {
            continue;
        }
        let row = &ours.table.rows[state];
        let actions = grammar.terminals.ids();
        let actions = actions.filter_map(|it| Some((Symbol::Terminal(it), row.action(it)?)));
        let gotos = row.gotos.iter();
        let gotos = gotos.map(|&(rule, target)| (Symbol::Rule(rule), Action::Shift(target)));
        let mut moves = theirs.states[number].clone();
        for (symbol, action) in actions.chain(gotos) {
            match (action, moves.remove(grammar.name(symbol))) {
                (Action::Shift(target), Some(Move::GoTo(to))) => pending.push((target, to)),
                (Action::Reduce(id), Some(Move::GoTo(_))) if grammar.accepts(id) => {}
                (Action::Reduce(id), Some(Move::Reduce(rule))) if id.index() == rule => {}
                pair => panic!("{text}state {state} on {symbol:?}: {pair:?}"),
            }
        }
        assert!(moves.is_empty(), "{text}state {state} lacks {moves:?}");
    }
}

#[derive(Default)]
struct Report {
    /// The move on each symbol, by its name.
    states: Vec<BTreeMap<String, Move>>,
    counts: ConflictCounts,
}

#[derive(Clone, Copy, Debug)]
enum Move {
    GoTo(usize),
    Reduce(usize),
}

fn report(sample: &Sample, lr_type: &str, keeps_unreachable: bool) -> Report {
    let name = format!("bison-{}-{keeps_unreachable}", std::process::id());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("random.y"), yacc(sample)).unwrap();
    let output = Command::new("bison")
        .args(["-Wnone", "--report=state", "random.y"])
        .arg(format!("-Dlr.type={lr_type}"))
        .arg("-Dlr.default-reduction=accepting")
        .arg(format!("-Dlr.keep-unreachable-state={keeps_unreachable}"))
        .env("LC_ALL", "C")
        .current_dir(&folder)
        .output()
        .expect("Bison is installed");
    assert!(output.status.success(), "{}{output:?}", sample.text);
    let text = std::fs::read_to_string(folder.join("random.output")).unwrap();
    std::fs::remove_dir_all(folder).unwrap();
    read_report(&text)
}

fn yacc(sample: &Sample) -> String {
    let tokens = sample.source.terminals.join(" ");
    let (precedence, rules) = sample.text.split_at(sample.text.find("S ->").unwrap());
    let rules = rules.replace(" ->", ":");
    format!("%token {tokens};\n{precedence}%%\n{rules}")
}

fn read_report(text: &str) -> Report {
    let mut report = Report::default();
    for line in text.lines() {
        let line = line.replace("$end", "$").replace(',', "");
        let mut add = |symbol: &str, step| {
            let moves = report.states.last_mut().unwrap();
            moves.insert(symbol.to_owned(), step);
        };
        match *line.split_whitespace().collect::<Vec<_>>() {
            [symbol, .., "go", "to", "state", to] => add(symbol, Move::GoTo(to.parse().unwrap())),
            [symbol, "reduce", "using", "rule", rule, _] => {
                add(symbol, Move::Reduce(rule.parse().unwrap()));
            }
            ["State", _] => report.states.push(BTreeMap::new()),
            ["State", _, "conflicts:", ref counts @ ..] => {
                for pair in counts.chunks(2) {
                    let total = match pair[1] {
                        "shift/reduce" => &mut report.counts.shift_reduce,
                        _ => &mut report.counts.reduce_reduce,
                    };
                    *total += pair[0].parse::<usize>().unwrap();
                }
            }
            _ => {}
        }
    }
    report
}
