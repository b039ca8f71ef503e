//! With a contextual terminal, each terminal can be matched alone.

use slr_core::lexer::{Dfa, Form};

use crate::{build, longest_match};

const SOURCE: &str = r#"
    %ignore_case;
    %token Name = r"[a-z]+";
    %token Key = r"[a-zé]+(?!\()" => check;
    %token Hole;
    %skip r"//.*";
    S -> Name Key Hole match if > >>;
"#;

#[test]
fn the_main_automaton_leaves_contextual_terminals_out() {
    let (grammar, dfa, diagnostics) = build(SOURCE, &["Key", "match", ">>"]);
    assert_eq!(diagnostics, []);
    let dfa = dfa.unwrap();
    let read = |text| {
        let (outcome, length) = longest_match(&dfa, Dfa::start(), text).unwrap();
        let mut terminals = grammar.terminals.iter();
        let terminal = terminals.nth(outcome.terminal.unwrap().0 as usize);
        (terminal.unwrap().name.as_str(), length)
    };
    assert_eq!([read(">>"), read("match")], [(">", 1), ("Name", 5)]);
}

#[test]
fn candidates_come_in_order_with_their_first_bytes() {
    let (grammar, dfa, _) = build(SOURCE, &["Key", "match", ">>"]);
    let dfa = dfa.unwrap();
    let shown = dfa.candidates.iter().map(|candidate| {
        let bytes = Vec::from_iter((0..=255).filter(|&it| candidate.first_bytes[usize::from(it)]));
        let form = match candidate.form {
            Form::Text { ref text, any_case } => format!("{text} {any_case}"),
            Form::Regex(start) => {
                let (outcome, length) = longest_match(&dfa, start, "if(").unwrap();
                assert!(!outcome.may_be_keyword);
                format!("{length} {:?}", outcome.callback)
            }
        };
        let name = &grammar.terminals[candidate.terminal].name;
        format!("{name}: {form} {}", <[u8]>::escape_ascii(&bytes))
    });
    let expected = [
        "match: match true Mm",
        "if: if true Ii",
        ">: > true >",
        ">>: >> true >",
        "Hole: Hole false H",
        "Name: 2 None abcdefghijklmnopqrstuvwxyz",
        r"Key: 1 Some(0) abcdefghijklmnopqrstuvwxyz\xc3",
    ];
    assert_eq!(Vec::from_iter(shown), expected);
}

#[test]
fn a_token_may_always_lose_if_it_or_its_rival_is_contextual() {
    let source = r#"%token A = "[a-z]+"; %token B = "[a-f]+"; S -> A B"#;
    for contextual in [&["A"][..], &["B"], &["A", "B"]] {
        assert_eq!(build(source, contextual).2, []);
    }
    assert!(build(source, &[]).2[0].text().contains("`%contextual B;`"));
}
