//! On random grammars, every example is true and every plan does what it says and loses no sentence.

use std::collections::{BTreeMap, BTreeSet};

use slr_core::explain::{
    Aim, Cause, Explanation, Fix, Plan, Rewrites, Verdict, plan, precedence_lines,
};
use slr_core::lower::lower;
use slr_core::lr::{Action, Analysis, Conflict, StateId, analyse};
use slr_core::values::grammar::{Algorithm, Associativity, Grammar, TerminalId};

use crate::support::random::{Random, RandomGrammar, Shape};
use crate::{analysed, errors, explained, file};

#[test]
fn plain_grammars() {
    let seen = check_all(70, 5, |random| Source::random(random, Shape::PLAIN));
    for what in [
        "Ambiguous",
        "Undecided",
        "Spurious(Slr)",
        "Spurious(Lalr)",
        "Inline",
    ] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

#[test]
fn grammars_with_precedence() {
    let seen = check_all(50, 5, |random| {
        Source::random(random, Shape::WITH_PRECEDENCE)
    });
    assert!(seen.contains_key("Ambiguous"), "{seen:?}");
}

#[test]
fn grammars_of_operators() {
    let seen = check_all(120, 5, Source::of_operators);
    for what in ["Declare", "Join", "Associate", "Prec"] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

#[test]
fn grammars_of_lists() {
    let seen = check_all(60, 5, Source::of_lists);
    for what in ["Replace", "Inline"] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

#[test]
fn grammars_of_optional_clauses() {
    let seen = check_all(40, 8, Source::of_clauses);
    for what in ["Declare", "Prec"] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

/// Checks random grammars on sentences of up to `longest` tokens, and counts the verdicts and
/// edits that came up. `SLR_CASES` multiplies the number of `cases`.
fn check_all(
    cases: u64,
    longest: usize,
    generate: fn(&mut Random) -> Source,
) -> BTreeMap<String, usize> {
    let mut seen = BTreeMap::new();
    let scale = std::env::var("SLR_CASES").map_or(1, |it| it.parse().unwrap());
    for seed in 0..cases * scale {
        let random = &mut Random::new(seed);
        let mut source = generate(random);
        source.algorithm = *random.pick(&Algorithm::ALL);
        let text = source.text();
        println!("{text}");
        let explanation = explained(&text);
        assert_eq!(explanation.diagnostics, errors(&text));
        let reachable = analysed(&text).1.table.reachable_conflicts().count();
        assert_eq!(explanation.diagnostics.is_empty(), reachable == 0);
        for cause in explanation.causes.iter() {
            check_verdict(&source, &explanation, cause);
            *seen.entry(format!("{:?}", cause.verdict)).or_default() += 1;
        }
        let (grammar, analysis) = analysed(&text);
        let plan = plan(&file(&text), &grammar, &analysis, Rewrites::All);
        check_plan(&grammar, &analysis, &plan, longest);
        for edit in plan.fixes.iter().flat_map(|it| &it.edits) {
            let name = format!("{edit:?}").split('(').next().unwrap().to_owned();
            *seen.entry(name).or_default() += 1;
        }
    }
    seen
}

/// A cure is the weakest algorithm without the conflict, and if there is none LR(1) has it.
fn check_verdict(source: &Source, explanation: &Explanation, cause: &Cause) {
    let (grammar, analysis) = analysed(&source.text());
    let witness = &explanation.cells[cause.witness];
    assert!(witness.readings.is_some() || cause.verdict == Verdict::Spurious(Algorithm::Slr));
    assert_eq!(witness.ambiguous, cause.verdict == Verdict::Ambiguous);
    let cell = identity(&grammar, &analysis, &witness.conflict);
    let mut stronger = Algorithm::ALL
        .into_iter()
        .filter(|&it| it > source.algorithm);
    let cure = stronger.find(|&algorithm| {
        let source = Source {
            algorithm,
            ..source.clone()
        };
        !identities(&source).contains(&cell)
    });
    match cause.verdict {
        Verdict::Spurious(algorithm) => assert_eq!(cure, Some(algorithm)),
        _ => assert_eq!(cure, None),
    }
}

fn check_plan(grammar: &Grammar, analysis: &Analysis, plan: &Plan, longest: usize) {
    let mended = lower(&plan.file, &mut Vec::new()).grammar;
    let after = analyse(&mended, mended.algorithm.value).unwrap();
    assert_eq!(after.table.reachable_counts(), plan.remaining);
    let narrows = |aim: &Aim| matches!(aim, Aim::Application(_) | Aim::Bounds(_));
    let is_exempt = |fix: &Fix| narrows(&fix.aim) || fix.aim == Aim::Algorithm;
    let rejects = precedence_lines(&plan.file)
        .iter()
        .any(|it| it.0 == Associativity::Nonassoc);
    // Those two fixes say what they rule out, another algorithm changes what a declaration does,
    // and `%nonassoc` is there to reject sentences.
    if !plan.fixes.is_empty() && !plan.fixes.iter().any(is_exempt) && !rejects {
        let (old, new) = (
            sentences(grammar, analysis, longest),
            sentences(&mended, &after, longest),
        );
        let lost = old.difference(&new).next();
        assert_eq!(lost, None);
    }
}

/// The short sentences that a table accepts if it may take any side of a conflict.
fn sentences(grammar: &Grammar, analysis: &Analysis, longest: usize) -> BTreeSet<String> {
    let table = &analysis.table;
    let actions = |state: StateId, terminal: TerminalId| {
        let mut conflicts = table.conflicts.iter();
        match conflicts.find(|it| (it.state, it.terminal) == (state, terminal)) {
            Some(it) => (it.shift.map(Action::Shift).into_iter())
                .chain(it.reductions.iter().copied().map(Action::Reduce))
                .collect(),
            None => Vec::from_iter(table.rows[state].action(terminal)),
        }
    };
    let (mut accepted, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut pending = vec![(vec![analysis.automaton.starts[0]], Vec::<&str>::new(), None)];
    while let Some((stack, read, lookahead)) = pending.pop() {
        let Some(terminal) = lookahead else {
            let next = grammar
                .terminals
                .ids()
                .filter(|&it| read.len() < longest || it == grammar.end);
            if seen.insert((stack.clone(), read.clone())) {
                pending.extend(next.map(|it| (stack.clone(), read.clone(), Some(it))));
            }
            continue;
        };
        for action in actions(stack[stack.len() - 1], terminal) {
            let (mut stack, mut read) = (stack.clone(), read.clone());
            match action {
                Action::Reduce(id) if grammar.accepts(id) => _ = accepted.insert(read.join(" ")),
                Action::Reduce(id) if stack.len() < 2 * longest - 2 => {
                    let production = &grammar.productions[id];
                    stack.truncate(stack.len() - production.symbols.len());
                    stack.extend(table.rows[stack[stack.len() - 1]].goto(production.rule));
                    pending.push((stack, read, lookahead));
                }
                Action::Reduce(_) => {}
                Action::Shift(state) => {
                    stack.push(state);
                    read.push(&grammar.terminals[terminal].name);
                    pending.push((stack, read, None));
                }
            }
        }
    }
    accepted
}

/// A cell by its lookahead and its state's kernel, which other tables have too.
fn identity(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> (String, Vec<String>) {
    let kernel = analysis.automaton.states[conflict.state].kernel.iter();
    let mut items: Vec<String> = kernel.map(|item| item.text(grammar)).collect();
    items.sort();
    (grammar.terminals[conflict.terminal].name.clone(), items)
}

fn identities(source: &Source) -> Vec<(String, Vec<String>)> {
    let (grammar, analysis) = analysed(&source.text());
    let conflicts = analysis.table.conflicts.iter();
    conflicts
        .map(|it| identity(&grammar, &analysis, it))
        .collect()
}

/// A grammar's text in pieces.
#[derive(Clone, Default)]
struct Source {
    algorithm: Algorithm,
    precedence: Vec<String>,
    alternatives: Vec<String>,
}

impl Source {
    fn random(random: &mut Random, shape: Shape) -> Self {
        let mut source = Self::default();
        for line in RandomGrammar::new(random, shape).text().lines() {
            let line = line.trim_end_matches(';');
            match line.split_once(" -> ") {
                Some((rule, body)) => source
                    .alternatives
                    .extend(body.split(" | ").map(|it| format!("{rule} -> {it}"))),
                None => source.precedence.push(line.to_owned()),
            }
        }
        source
    }

    fn of_operators(random: &mut Random) -> Self {
        let forms = [
            "E + E",
            "E - E",
            "E * E",
            "E ^ E",
            "E < E",
            "E = E",
            "E @ E",
            "E \"|\" E",
            "- E",
            "not E",
            "E !",
            "E ? E : E",
            "E [ E ]",
            "( E )",
            "E E",
            "if E then E",
            "if E then E else E",
            "return $(E)?",
            "E .. $(E)?",
            "( n ) E",
        ];
        let mut source = Self::default();
        let chosen = forms.iter().filter(|_| random.one_in(4)).chain(&["n"]);
        source
            .alternatives
            .extend(chosen.map(|form| format!("E -> {form}")));
        let mut lines = ["%left", "%right", "%nonassoc", "%precedence"].map(str::to_owned);
        for operator in ["+", "-", "*", "^", "<", "!", "then", "else"] {
            let is_used = source
                .alternatives
                .iter()
                .any(|it| it.split(' ').any(|word| word == operator));
            if is_used && random.one_in(3) {
                lines[random.below(4)] += &format!(" {operator}");
            }
        }
        source
            .precedence
            .extend(lines.into_iter().filter(|line| line.contains(' ')));
        source
    }

    fn of_lists(random: &mut Random) -> Self {
        let list = *random.pick(&[
            ["L -> X", "L -> X , L"],
            ["L -> X", "L -> X L"],
            ["L -> ", "L -> X , L"],
            ["L -> X", "L -> L , X"],
        ]);
        let uses = [
            "S -> L ,",
            "S -> L X",
            "S -> L , y",
            "S -> x , x y",
            "S -> x , z",
        ];
        let uses = uses.into_iter().filter(|_| random.one_in(3));
        let alternatives = ["S -> L"]
            .into_iter()
            .chain(uses)
            .chain(list)
            .chain(["X -> x"]);
        Self {
            alternatives: alternatives.map(str::to_owned).collect(),
            ..Self::default()
        }
    }

    /// Nested statements that compete for the clauses `l S` and `e S`.
    fn of_clauses(random: &mut Random) -> Self {
        let mut alternatives = vec!["S -> x".to_owned()];
        for keyword in &["i", "w"][..1 + random.below(2)] {
            let lists = ["", "$(l S)*", "$(l S)+", "$(l S | e S)*", "$(l)*", "L", "R"];
            let ends = ["", "", "$(e S)?", "e S", "e", "$(l)?"];
            let (list, end) = (random.pick(&lists), random.pick(&ends));
            alternatives.push(format!("S -> {keyword} S {list} {end}"));
        }
        let first = *random.pick(&["", "l S", "e S"]);
        for (name, longer) in [("L", "L l S"), ("R", "l S R")] {
            if alternatives.iter().any(|it| it.contains(name)) {
                alternatives.extend([first, longer].map(|it| format!("{name} -> {it}")));
            }
        }
        Self {
            alternatives,
            ..Self::default()
        }
    }

    fn text(&self) -> String {
        let algorithm = [format!("%algorithm {}", self.algorithm.keyword())];
        let lines = [&algorithm[..], &self.precedence, &self.alternatives].concat();
        lines.iter().map(|line| format!("{line};\n")).collect()
    }
}
