//! The tuned engine, the plain table and a naive recogniser agree.

use slr::Node;
use slr_core::values::diagnostic::has_errors;
use slr_core::values::grammar::Algorithm;
use slr_core::values::lexicon::Input;
use slr_core::{lexer, lr, pack};

use crate::support::random::{Alternative, Random, RandomGrammar, Shape, Symbol};
use crate::{Trial, outcome, random, run, support};

const GRAMMARS: usize = 60;
const INPUTS: usize = 40;
const RULES: [&str; 8] = ["S", "A", "B", "C", "D", "E", "F", "G"];
/// The second is the first under another name, so it gets a stack of its own.
const TYPES: [Option<&str>; 4] = [Some("String"), Some("crate::Text"), Some("String"), None];

#[test]
fn tuned_plain_and_naive_parsers_agree() {
    let mut random = random();
    let mut trials = Vec::new();
    while trials.len() < GRAMMARS {
        // So many words make a table too large to be stored whole.
        let padding = if trials.len() % 6 == 0 { 200 } else { 0 };
        trials.extend(trial(&mut random, padding));
    }
    let cases = || trials.iter().flat_map(|trial| &trial.cases);
    let accepted = cases().filter(|case| case.1.starts_with("Ok")).count();
    assert!((cases().count() / 4..cases().count() * 3 / 4).contains(&accepted));
    run("random-grammars", &trials);
}

/// How an alternative gets its value.
enum Meaning {
    Nothing,
    /// It is that of the symbol at this position.
    Passed(usize),
    /// An action prints the values and spans of the symbols at these positions.
    Printed(Vec<usize>),
}

/// `None` if the grammar is trivial or has conflicts.
fn trial(random: &mut Random, padding: usize) -> Option<Trial> {
    let shape = Shape {
        rules: 6,
        terminals: 6,
        symbols: 2 + random.below(3),
        precedence: random.one_in(3),
        ..Shape::PLAIN
    };
    let rules = RandomGrammar::new(random, shape);
    if rules.rules.iter().flatten().count() < 6 {
        return None;
    }
    let (grammar, meanings) = write(&rules, random, padding);
    let plain = plain_parser(&grammar)?;
    let cases = (0..INPUTS).map(|_| {
        let words = rules.input(random);
        let spaced = words
            .iter()
            .map(|word| [*random.pick(&["", " ", "  \n"]), word].concat());
        let text: String = spaced.collect();
        let tree = plain.tree(&text);
        assert!(tree.is_ok() == rules.accepts(&words) || (shape.precedence && tree.is_err()));
        let value = tree.map(|tree| evaluate(tree.root(), &meanings));
        (
            text,
            outcome(value.map_err(|it| (it.span(), it.expected().to_vec()))),
        )
    });
    let cases = cases.collect();
    Some(Trial { grammar, cases })
}

/// The grammar with random types and actions, and the meaning of each production from 1.
fn write(rules: &RandomGrammar, random: &mut Random, padding: usize) -> (String, Vec<Meaning>) {
    let mut types: Vec<_> = rules.rules.iter().map(|_| *random.pick(&TYPES)).collect();
    types[0] = TYPES[0];
    let mut text = format!("%algorithm {};\n", random.pick(&Algorithm::ALL).keyword());
    for (directive, terminals) in &rules.precedence {
        text += &format!("{directive} {};\n", terminals.join(" "));
    }
    let mut meanings = Vec::new();
    for (rule, alternatives) in rules.rules.iter().enumerate() {
        let head = types[rule].map_or(String::new(), |it| format!(": {it}"));
        for alternative in alternatives {
            let meaning = match types[rule] {
                Some(_) => choose_meaning(alternative, &types, random),
                None => Meaning::Nothing,
            };
            let body = spell(alternative, &meaning, 1 + meanings.len());
            text += &format!("{}{head} -> {body};\n", RULES[rule]);
            meanings.push(meaning);
        }
    }
    if padding > 0 {
        let words: String = (0..padding).map(|number| format!("w{number} ")).collect();
        text += &format!("pub S -> {words} => {{ String::new() }};\n");
    }
    (text, meanings)
}

fn choose_meaning(
    alternative: &Alternative,
    types: &[Option<&str>],
    random: &mut Random,
) -> Meaning {
    let symbols = &alternative.symbols;
    let is_typed_rule =
        |at: &usize| matches!(symbols[*at], Symbol::Rule(it) if types[it].is_some());
    let typed: Vec<_> = (0..symbols.len()).filter(is_typed_rule).collect();
    if !typed.is_empty() && !random.one_in(symbols.len().max(2) + 2) && random.one_in(symbols.len())
    {
        return Meaning::Passed(*random.pick(&typed));
    }
    let is_valued = |at: &usize| is_typed_rule(at) || matches!(symbols[*at], Symbol::Terminal(_));
    Meaning::Printed(
        (0..symbols.len())
            .filter(is_valued)
            .filter(|_| !random.one_in(3))
            .collect(),
    )
}

fn spell(alternative: &Alternative, meaning: &Meaning, number: usize) -> String {
    let bound = match meaning {
        Meaning::Nothing => &[],
        Meaning::Passed(position) => std::slice::from_ref(position),
        Meaning::Printed(positions) => positions,
    };
    let mut text = String::new();
    for (position, symbol) in alternative.symbols.iter().enumerate() {
        if bound.contains(&position) {
            text += &format!("$x{position}:");
        }
        text += match *symbol {
            Symbol::Terminal(terminal) => terminal,
            Symbol::Rule(rule) => RULES[rule],
        };
        text += " ";
    }
    text.extend(alternative.precedence.map(|it| format!("%prec {it} ")));
    if let Meaning::Printed(_) = meaning {
        let holes = " {}@{:?}".repeat(bound.len());
        let parts: String = bound
            .iter()
            .map(|at| format!(", x{at}, span!(x{at})"))
            .collect();
        text += &format!("=> {{ format!(\"({number}@{{:?}}{holes})\", span!(){parts}) }}");
    }
    text
}

fn plain_parser(text: &str) -> Option<slr::Grammar> {
    let lowered = support::lowered(text);
    let (grammar, mut diagnostics) = (&lowered.grammar, Vec::new());
    let analysis = lr::analyse(grammar, grammar.algorithm.value).unwrap();
    lr::check(grammar, &analysis, &mut diagnostics);
    let Input::Text(lexicon) = &lowered.input else {
        unreachable!()
    };
    let dfa = lexer::build(lexicon, grammar, &mut diagnostics);
    let is_sound = analysis.table.conflicts.is_empty() && !has_errors(&diagnostics);
    is_sound.then(|| pack::leak(grammar, &analysis.table, dfa.as_ref()))
}

fn evaluate(node: Node, meanings: &[Meaning]) -> String {
    let Some(number) = node.production() else {
        return node.text().into();
    };
    let children: Vec<_> = node.children().collect();
    match &meanings[number - 1] {
        Meaning::Nothing => unreachable!("no action uses a rule without a type"),
        Meaning::Passed(position) => evaluate(children[*position], meanings),
        Meaning::Printed(positions) => {
            let parts = positions.iter().map(|&at| children[at]);
            let parts = parts.map(|it| format!(" {}@{:?}", evaluate(it, meanings), it.span()));
            format!("({number}@{:?}{})", node.span(), parts.collect::<String>())
        }
    }
}
