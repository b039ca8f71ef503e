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
