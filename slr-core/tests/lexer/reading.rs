//! Patterns that would defeat `%layout` or `%contextual`.

use slr_core::pipeline;
use slr_core::values::diagnostic::Diagnostic;

use crate::support;

fn messages(source: &str) -> Vec<String> {
    let mut diagnostics = Vec::new();
    let lowered = pipeline::read(&support::tokens(source), &mut diagnostics);
    pipeline::compile(&lowered, &mut diagnostics);
    diagnostics.iter().map(Diagnostic::text).collect()
}

#[track_caller]
fn assert_says(source: &str, part: &str) {
    let messages = messages(source);
    assert!(
        matches!(&messages[..], [one] if one.contains(part)),
        "{messages:#?}"
    );
}

#[test]
fn nothing_may_take_the_line_breaks_of_a_layout() {
    let layout = |more: &str| format!("%layout N I D; S -> a N I a N D; {more}");
    let taken = "matches a line break, so `%layout` would not see it";
    assert_says(&layout(r#"%skip r"\s+";"#), taken);
    assert_says(&layout(r#"%skip r"[ \n]+";"#), taken);
    assert_says(&layout(r#"S -> "\n";"#), "write `N` in its place");
    assert_says(&layout(r##"%skip r"#[^\n]*\n";"##), "swallows `N`");
    assert_eq!(
        messages(&layout(r#"%skip r"\\\r?\n"; %skip r"[ \r]+";"#)),
        [""; 0]
    );
}

#[test]
fn a_second_name_for_a_text_must_be_able_to_win() {
    let calls = |more: &str| format!(r#"%token P = r"\("; S -> f P ")" | f ( a ); {more}"#);
    assert_says(&calls("%adjacent P;"), "swap the two");
    assert_says(&calls("%contextual P;"), "give `P` a `=> path`");
    assert_eq!(messages(&calls(r#"%adjacent "(";"#)), [""; 0]);
    let quotes = r#"%token Close = "'"; %adjacent Close; S -> "'" $(a)* Close $(S)?;"#;
    assert_eq!(messages(quotes), [""; 0]);
}

#[test]
fn a_token_that_a_wider_one_hides_is_told_to_come_first() {
    let grammar = |tokens: &str| format!("{tokens} %contextual Word Number; S -> Word | Number a;");
    let (word, number) = (r#"%token Word = r"\w+";"#, r#"%token Number = "[0-9]+";"#);
    let hidden = grammar(&format!("{word} {number}"));
    assert_says(&hidden, "declare `Number` before `Word`");
    assert_eq!(messages(&grammar(&format!("{number} {word}"))), [""; 0]);
}

#[test]
fn slips_with_patterns_and_layout_are_named() {
    let digit = r#"%pattern Digit = "[0-9]";"#;
    let in_class = format!(r#"{digit} %token Hex = "[a-f(?&Digit)]"; S -> Hex;"#);
    assert_says(&in_class, "cannot be used inside a class");
    let as_token = messages(&format!("{digit} S -> Digit;")).concat();
    assert!(as_token.contains("a `%pattern` is no token"), "{as_token}");
    let swapped = r#"%layout N I D except ")" "("; S -> ( a ) N I a N D;"#;
    assert_says(swapped, "are not a pair of brackets");
    assert_says("%layout N _I D; S -> a N;", "call it `_D`");
    assert_says(r#"S -> b"\xff";"#, "write `%bytes;`");
}

#[test]
fn every_opener_of_a_closing_bracket_must_be_listed() {
    let grammar =
        |more| format!(r#"%layout N _I _D except {{ }} {more}; S -> {{ }} "${{" "}}" N;"#);
    assert_says(&grammar(""), r#"add the pair `"${" "}"`"#);
    assert_eq!(messages(&grammar(r#""${" "}""#)), [""; 0]);
}
