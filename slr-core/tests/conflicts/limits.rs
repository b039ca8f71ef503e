//! Grammars that could make the searches or the messages run away.

use slr_core::explain::Verdict;

use crate::{errors, explained};

#[test]
fn a_rule_with_an_exponentially_long_sentence_stays_a_rule() {
    let doubling = (0..80).map(|n| format!("A{n} -> A{0} A{0};", n + 1));
    let source = format!(
        "E -> E + E | A0; {} A80 -> a;",
        doubling.collect::<String>()
    );
    let errors = errors(&source);
    assert!(
        errors[0]
            .notes
            .contains(&"`E + E + E` has two parses".to_owned())
    );
}

#[test]
fn an_exponentially_large_empty_tree_is_not_built() {
    let doubling = (0..80).map(|n| format!("A{n} -> A{0} A{0};", n + 1));
    let source = format!(
        "E -> E + E A0 | a; {} A80 -> ;",
        doubling.collect::<String>()
    );
    let errors = errors(&format!("%algorithm lalr; {source}"));
    assert!(
        errors[0]
            .notes
            .contains(&"`a + a + a` has two parses".to_owned())
    );
}

#[test]
fn a_deep_derivation_needs_no_deep_stack() {
    let chain: String = (0..2000)
        .map(|n| format!("A{n} -> x A{};", n + 1))
        .collect();
    let source = format!("{chain} A2000 -> E; E -> E + E | a;");
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let errors = small_stack
        .spawn(move || errors(&source))
        .unwrap()
        .join()
        .unwrap();
    assert!(errors[0].message.ends_with("this grammar is ambiguous"));
    assert!(errors[0].notes.iter().all(|line| line.len() < 200));
}

#[test]
fn a_search_that_cannot_succeed_ends() {
    let explanation = explained("%algorithm lalr; S -> a S a | b S b | %empty;");
    assert_eq!(explanation.cells.len(), 2);
    assert!(
        explanation
            .causes
            .iter()
            .all(|it| it.verdict == Verdict::Undecided)
    );
}

#[test]
fn ten_thousand_operator_conflicts_are_one_error() {
    let operators: String = (0..100).map(|n| format!("E op{n} E | ")).collect();
    let errors = errors(&format!("E -> {operators} a;"));
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0].related.len(), 3);
    assert!(errors[0].text().contains("have 10000 such conflicts"));
    assert!(errors[0].text().contains("add `%left op0 op1 op2 "));
}

#[test]
fn many_causes_are_cut_short() {
    let rules: String = (0..20)
        .map(|n| format!("S -> k{n} E{n}; E{n} -> E{n} + E{n} | a;"))
        .collect();
    let errors = errors(&rules);
    assert_eq!(errors.len(), 8);
    assert!(
        errors[7]
            .message
            .starts_with("13 more conflicts with 13 causes are not shown")
    );
    assert_eq!(explained(&rules).causes.len(), 20);
}

#[test]
fn many_causes_with_one_cure_are_one_error() {
    let rules = (0..20).map(|n| format!("S -> k{n} A{n} x | k{n} a y | j{n} A{n} y; A{n} -> a;"));
    let errors = errors(&rules.collect::<String>());
    assert_eq!(errors.len(), 1);
    assert!(
        errors[0]
            .text()
            .contains("19 more conflicts at 19 other places")
    );
    assert_eq!(errors[0].help.as_deref(), Some("add `%algorithm lalr;`"));
}

#[test]
fn thousands_of_merged_lookaheads_are_blamed_on_lalr_unless_the_grammar_must_change() {
    let tails: Vec<String> = (0..1100).map(|n| format!("d{n}")).collect();
    let tails = tails.join(" | ");
    let source = format!(
        "%algorithm lalr; S -> a A D | b B D | a B E | b A E; A -> c; B -> c; D -> {tails}; E -> {};",
        tails.replace('d', "e")
    );
    let advises_ielr = |source: &str| errors(source).iter().any(|it| it.text().contains("ielr"));
    assert!(advises_ielr(&source));
    assert!(!advises_ielr(&format!("{source} S -> a B D x;")));
}

#[test]
fn a_very_long_ambiguous_alternative_is_explained_briefly() {
    let errors = errors(&format!("S -> a | {};", "S ".repeat(300)));
    assert!(
        errors[0]
            .message
            .starts_with("shift/reduce conflict on `a`")
    );
    assert!(errors[0].text().len() < 4000, "{}", errors[0].text());
}
