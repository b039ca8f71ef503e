//! `GRAMMAR`: trees, traces, completion and the table.

#[path = "support/built.rs"]
mod built;

use std::{fs, thread};

use built::{Algorithm, for_each_deterministic, naive_expected, offset, sorted};
use serde_json::Value;
use slr::{Action, ErrorKind};

mod sums {
    slr::slr_grammar! {
        %token Number = r"[0-9]+";
        %skip r"#[^\n]*";
        %max_depth 300000;
        Sum -> Sum + Term | Term;
        Term -> Sign Number | ( Sum );
        Sign -> - | %empty;
    }
}

#[test]
fn textbook_parses_have_their_reductions_and_expected_sets() {
    let mut checked = 0;
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/textbook")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        let case: Value = serde_json::from_str(&text).unwrap();
        let source = case["grammar"].as_str().unwrap();
        let grammars = Algorithm::ALL.map(|it| built::deterministic(source, it));
        for grammar in grammars.iter().flatten() {
            for input in case["inputs"].as_array().unwrap() {
                check_textbook_parse(grammar, input);
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "only {checked}");
}

fn check_textbook_parse(grammar: &slr::Grammar, input: &Value) {
    let text = input["text"].as_str().unwrap();
    let trace = grammar.trace(text);
    assert_eq!(input["accepted"], trace.accepted(), "{grammar}\n{text}");
    match grammar.tree(text) {
        Ok(tree) => {
            assert_eq!(input["reductions"], Value::from(tree.reductions()));
            assert_eq!(trace.reductions(), tree.reductions());
        }
        Err(error) => {
            let words: Vec<_> = text.split_whitespace().collect();
            let start = offset(&words, input["error_token"].as_u64().unwrap() as usize);
            assert_eq!(error.span().start, start, "{grammar}\n{text}");
            assert_eq!(input["expected"], Value::from(sorted(error.expected())));
            assert_eq!(grammar.expected(&text[..start]), error.expected());
            assert_eq!(trace.error(), Some(&error));
        }
    }
}

#[test]
fn random_grammars_expect_what_a_naive_parser_does() {
    for_each_deterministic(0..150, |rules, grammar, random| {
        for _ in 0..4 {
            let words = rules.input(random);
            let text = words.join(" ");
            let (viable, expected) = naive_expected(rules, &words);
            let prefix = &text[..offset(&words, viable)];
            assert_eq!(
                sorted(&grammar.expected(prefix)),
                expected,
                "{grammar}\n{text}"
            );
            match grammar.tree(&text) {
                Ok(tree) => {
                    assert!(rules.accepts(&words), "{grammar}\n{text}");
                    check_derivation(grammar, &tree, &words);
                }
                Err(error) => {
                    assert!(!rules.accepts(&words), "{grammar}\n{text}");
                    assert_eq!(error.span().start, prefix.len());
                    assert_eq!(sorted(error.expected()), expected);
                    assert_eq!(error.is_incomplete(), viable == words.len());
                    assert_eq!(grammar.expected(&text).is_empty(), viable < words.len());
                }
            }
        }
    });
}

fn check_derivation(grammar: &slr::Grammar, tree: &slr::Tree, words: &[&str]) {
    assert!(tree.tokens().map(|it| it.text()).eq(words.iter().copied()));
    for node in tree.nodes().filter(|it| !it.is_token()) {
        let production = grammar.production(node.production().unwrap()).unwrap();
        assert_eq!(node.name(), production.rule());
        assert!(node.children().map(|it| it.name()).eq(production.symbols()));
        assert!(node.children().all(|it| it.parent() == Some(node)));
        let tokens = node.descendants().filter(slr::Node::is_token);
        let tokens: Vec<_> = tokens.map(|it| it.text()).collect();
        assert_eq!(node.text(), tokens.join(" "));
    }
}

#[test]
fn a_tree_displays_as_an_outline_and_spans_no_skipped_text() {
    let tree = sums::GRAMMAR.tree(" 1 + # two\n 22 ").unwrap();
    let outline = "\
Sum
├─ Sum
│  └─ Term
│     ├─ Sign ε
│     └─ Number \"1\"
├─ +
└─ Term
   ├─ Sign ε
   └─ Number \"22\"";
    assert_eq!(tree.to_string(), outline);
    assert_eq!(tree.root().span(), 1..14);
    let term = tree.root().children().next_back().unwrap();
    assert_eq!(term.text(), "22");
    assert_eq!(term.children().next().unwrap().span(), 4..4);
}

#[test]
fn a_trace_has_a_step_for_each_move() {
    let trace = sums::GRAMMAR.trace("-1 2");
    let actions: Vec<_> = trace.steps().map(|step| step.action()).collect();
    use Action::{Reduce, Reject, Shift};
    assert!(matches!(
        actions[..],
        [Shift(_), Reduce(5), Shift(_), Reject]
    ));
    let last = trace.steps().next_back().unwrap();
    assert_eq!(last.symbols(), ["Sign", "Number"]);
    assert_eq!(last.states().len(), 3);
    assert_eq!(last.input().collect::<Vec<_>>(), ["2", "$"]);
    assert_eq!((last.span(), last.reductions()), (3..4, &[5][..]));
    let shown = trace.to_string();
    assert!(shown.contains("reduce 5: Sign -> -"), "{shown}");
    assert!(shown.ends_with("error: expected `+` or end of input, found `2`"));
}

#[test]
fn deep_trees_and_traces_need_no_deep_stack() {
    const DEPTH: usize = 20_000;
    let work = || {
        let text = format!("{}1{}", "(".repeat(DEPTH), ")".repeat(DEPTH));
        let tree = sums::GRAMMAR.tree(&text).unwrap();
        assert_eq!(tree.nodes().count(), 4 * DEPTH + 4);
        assert_eq!(tree.to_string().lines().count(), 4 * DEPTH + 4);
        assert!(format!("{tree:?}").len() < 100 * DEPTH);
        assert!(tree.clone() == tree);
        let trace = sums::GRAMMAR.trace(&text);
        assert_eq!(trace.reductions(), tree.reductions());
        assert_eq!(trace.steps().nth(DEPTH).unwrap().symbols().len(), DEPTH);
    };
    let small = thread::Builder::new().stack_size(128 << 10);
    small.spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_interpreter_reports_what_parse_does() {
    let deep = "(".repeat(300_001);
    for text in ["", "1 +", "(1 2", "(1", "1 ? 2", "é", ")", &deep] {
        assert_eq!(sums::GRAMMAR.tree(text).err(), sums::parse(text).err());
    }
    assert_eq!(sums::parse(&deep).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn with_extern_tokens_it_reads_their_names() {
    mod tokens {
        pub(crate) enum Token {
            Plus,
            Number,
        }
        slr::slr_grammar! {
            %extern Token;
            %token "+" = Token::Plus;
            %token Number = Token::Number;
            pub(crate) Sum -> Sum + Number | Number;
        }
    }
    use tokens::Token::{Number, Plus};
    assert_eq!(tokens::parse([Number, Plus, Number]), Ok(()));
    let tree = tokens::GRAMMAR.tree("Number + Number").unwrap();
    assert_eq!(tree.reductions(), [2, 1]);
    assert_eq!(tokens::GRAMMAR.expected("Number"), ["+", "$"]);
    let error = tokens::GRAMMAR.tree("Number + 12").unwrap_err();
    assert_eq!(error.to_string(), "unknown terminal `12`, expected Number");
}
