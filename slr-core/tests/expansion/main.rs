//! Expanding templates, `%inline` rules and repetitions changes neither a grammar's language, nor
//! its values and spans, nor its precedence.

mod generate;
mod plain;
#[path = "../support/mod.rs"]
mod support;
mod written;

use std::collections::BTreeSet;

use slr_core::lower::lower;
use slr_core::lr::analyse;
use slr_core::notation::read;
use slr_core::values::diagnostic::has_errors;
use slr_core::values::grammar::{Algorithm, Dialect, RuleKind};
use slr_core::values::semantics::{Type, Value};
use support::random::Random;
use support::{grammar, lowered, tokens};

/// What a parse computes, with the actions left symbolic.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Tree {
    Unit,
    /// The terminal at this position of the input.
    Token(usize),
    /// An action, named by where it is written, with its span and its arguments and theirs.
    Call(usize, Stretch, Vec<(Tree, Stretch)>),
    List(Vec<Tree>),
    Optional(Option<Box<Tree>>),
    Tuple(Vec<Tree>),
}

/// The start and end of a part of the input.
type Stretch = (usize, usize);

#[test]
fn expansion_keeps_the_language_the_values_and_the_spans() {
    let (mut grammars, mut accepted) = (0, 0);
    for seed in 0..400 {
        let source = generate::grammar(&mut Random::new(seed));
        let mut diagnostics = Vec::new();
        let file = read(&tokens(&source), Dialect::Rust, &mut diagnostics);
        let lowered = lower(&file, &mut diagnostics);
        if has_errors(&diagnostics) || lowered.grammar.productions.len() > 40 {
            continue;
        }
        grammars += 1;
        let analysis = analyse(&lowered.grammar, Algorithm::Lr0).unwrap();
        for input in inputs(4) {
            let Some(expected) = written::parses(&file, &input) else {
                break;
            };
            let found: BTreeSet<_> = plain::parses(&lowered, &analysis, &input)
                .into_iter()
                .collect();
            assert_eq!(found, expected, "{source}\non {input:?}");
            accepted += usize::from(!found.is_empty());
        }
    }
    assert!(
        grammars > 150 && accepted > 600,
        "{grammars} grammars accepted {accepted} inputs"
    );
}

/// Every string of `a` and `b` up to a length.
fn inputs(longest: usize) -> impl Iterator<Item = Vec<&'static str>> {
    (0..=longest).flat_map(|length| {
        (0..1 << length).map(move |bits| (0..length).map(|at| ["a", "b"][bits >> at & 1]).collect())
    })
}

#[test]
fn common_repetitions_have_no_conflict_under_slr() {
    for source in [
        "S -> [ $(S),* $(,)? ] | x",
        "S -> ( $($a:x),+ ) a => { } | ( $(x),* ) b",
        "S -> $($k:x = $v:y),+ a => { } | $(x = $v:y),+ b => { }",
        "S -> $($(x)+ \";\")* $(return $(x)?)?",
        "S -> $(public)? $(static)? fn | $(public)? struct",
    ] {
        let analysis = analyse(&grammar(source), Algorithm::Slr).unwrap();
        assert!(analysis.table.conflicts.is_empty(), "{source}");
    }
}

/// The type of each list rule, and the value of its production that appends.
fn lists(source: &str) -> Vec<(Type, Value)> {
    let lowered = lowered(source);
    let rules = lowered.grammar.rules.entries();
    let lists = rules
        .filter(|(_, it)| it.kind == RuleKind::Repetition)
        .map(|(id, rule)| {
            let recipe = &lowered.semantics.recipes[*rule.productions.last().unwrap()];
            (
                lowered.semantics.rule_types[id].clone(),
                recipe.value.clone(),
            )
        });
    lists.collect()
}

#[test]
fn a_list_builds_just_what_is_taken_from_it() {
    let texts = || Type::List(Box::new(Type::Text));
    let append = |list, item| Value::Append(Box::new(list), Box::new(Value::Symbol(item)));
    let field = |field| Value::Field { symbol: 0, field };
    assert_eq!(lists("S -> $(a),+"), [(Type::Unit, Value::Unit)]);
    assert_eq!(
        lists("S -> $($x:a),+ => { } | b $(a),* | c $($y:a),* => { }"),
        [(texts(), append(Value::Symbol(0), 2))]
    );
    assert_eq!(
        lists("S -> $(a $x:b)+ => { } | c $($x:a $y:b)+ => { }"),
        [(
            Type::Tuple(vec![texts(), texts()]),
            Value::Tuple(vec![append(field(0), 2), append(field(1), 1)])
        )]
    );
    // One `a` cannot go into two different lists.
    let crossed = "S -> $($x:a | $x:b c)+ => { } | d $($x:a | b $x:c)+ => { }";
    assert_eq!(lists(crossed).len(), 2);
}

#[test]
fn an_alternative_with_no_action_passes_on_its_one_value() {
    let list = |field| Value::Field { symbol: 1, field };
    for (alternative, expected) in [
        ("( N )", Value::Symbol(1)),
        ("U T", Value::Symbol(1)),
        ("T $x:+ N", Value::Symbol(1)),
        ("[ $(N),+ ]", Value::Symbol(1)),
        ("[ $(- N | T)N+ ]", Value::Symbol(1)),
        ("$(- N)?", Value::Present(Box::new(Value::Symbol(1)))),
        ("- Same<u>", Value::Symbol(1)),
        ("- $($x:N T)+ | + $(N $y:T)+", list(0)),
    ] {
        let source =
            format!("S: R -> {alternative}; %token N; U -> u; T: R -> N; Same<X>: X -> ( X )");
        assert_eq!(
            lowered(&source).semantics.recipes.get(1).unwrap().value,
            expected,
            "{source}"
        );
    }
}

#[test]
fn a_template_has_the_types_of_its_arguments() {
    let source =
        "S -> $x:Pair<a, U> => { }; U -> u; Pair<A, B> -> => { }; Pair<K, V>: (K, V) -> K V => { }";
    let semantics = lowered(source).semantics;
    let Type::Written(_, arguments) = &semantics.actions.first().unwrap().bindings[0].1 else {
        panic!();
    };
    assert_eq!(
        *arguments,
        [("K".to_owned(), Type::Text), ("V".to_owned(), Type::Unit)]
    );
}

#[test]
fn precedence_survives_templates_and_inlining() {
    let grammar = grammar(
        "%left +; %left *; %right Negate;
         E -> E Op E | Minus E | Minus * E %prec + | Postfix<E, *> | Ranked<+> | E + E ! | n;
         %inline Op -> + | *;
         %inline Minus -> - %prec Negate;
         Postfix<X, Sign> -> X Sign $(+)?;
         Ranked<Sign> -> ~ E %prec Sign;",
    );
    let levels = grammar
        .productions
        .entries()
        .filter_map(|(id, production)| {
            let level = production.precedence?.level.0;
            Some(format!("{} @{level}", grammar.production_text(id)))
        });
    let expected = [
        "E -> E + E @0",
        "E -> - E @2",
        "E -> - * E @0",
        "E -> E * E @1",
        "Postfix<E, *> -> E * + @0",
        "Postfix<E, *> -> E * @1",
        "Ranked<+> -> ~ E @0",
    ];
    assert_eq!(levels.collect::<Vec<_>>(), expected);
}

#[test]
fn inlined_actions_run_from_left_to_right_before_their_user() {
    let source = "S -> A B => { 4 }; %inline B -> C => { 3 }; %inline C -> => { 2 }; %inline A -> a => { 1 }";
    let semantics = lowered(source).semantics;
    let calls = semantics.recipes.get(1).unwrap().calls.iter();
    let bodies = calls.map(|it| semantics.actions[it.action].body.0);
    let order: String = bodies.map(|it| &source[it.start..it.end]).collect();
    assert_eq!(order, "{ 1 }{ 2 }{ 3 }{ 4 }");
}
