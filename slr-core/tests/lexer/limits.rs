//! A lexer that is too large is one short error, at the pattern to blame.

use crate::build;

/// The text of the error for `regex`, which stands between two harmless patterns.
fn error(regex: &str) -> Option<String> {
    let source = format!(r#"%token A = "x+"; %token T = r"{regex}"; %token B = "y+"; S -> A T B"#);
    let mut diagnostics = build(&source, &[]).2;
    let error = diagnostics.pop()?;
    assert!(diagnostics.is_empty() && source[error.span.start..error.span.end].contains(regex));
    Some(error.text())
}

/// So many different characters, each between `before` and `after`.
fn distinct(count: usize, before: &str, after: &str) -> String {
    let characters = ('\u{4e00}'..).take(count);
    characters
        .map(|it| format!("{before}{it}{after}"))
        .collect()
}

#[test]
fn past_a_limit_there_is_one_short_error() {
    let nested = format!("{}a{}", "(".repeat(5000), ")".repeat(5000));
    for (regex, expected) in [
        ("[ab]*a[ab]{30}", "more than 30000 states"),
        ("((a{1000}){1000}){1000}", "more than 200000 parts"),
        (&distinct(4000, "[^", "]"), "more than 10000000 steps"),
        (&nested, "nested parentheses/brackets (100)"),
    ] {
        let error = error(regex).unwrap();
        assert!(error.contains(expected) && error.len() < 400, "{error}");
    }
}

#[test]
fn thousands_of_distinct_characters_are_within_the_limits() {
    assert_eq!(error(&distinct(10_000, "", "")), None);
}

#[test]
fn a_long_regex_is_quoted_around_its_fault() {
    let (before, after) = ("a".repeat(200), "b".repeat(200));
    let error = error(&format!("{before}){after}")).unwrap();
    let lines = Vec::from_iter(error.lines());
    assert_eq!(lines[1], format!("{}){}", &before[..60], &after[..59]));
    assert_eq!(lines[2].find('^'), Some(60));
}

#[test]
fn counted_repetitions_are_blamed_only_where_there_are_some() {
    assert!(error("[ab]*a[ab]{30}").unwrap().contains("counted"));
    let written_out = error(&format!("[ab]*a{}", "[ab]".repeat(30))).unwrap();
    assert!(!written_out.contains("counted"), "{written_out}");

    let phrases = (0..4000).map(|it| format!("\"{it} is the number\""));
    let rules = Vec::from_iter(phrases).join(" | ");
    let source = format!(r#"%token Hex = "[a-f]{{2,8}}"; S -> Hex | {rules}"#);
    let error = build(&source, &[]).2.pop().unwrap().text();
    assert!(error.starts_with("4000 literals together make the lexer too large"));
    assert!(error.contains("separate words") && !error.contains("counted"));
}

#[test]
fn patterns_cannot_grow_or_nest_without_bound() {
    for (body, count, expected) in [
        ("(?&P#)(?&P#)", 40, "more than 100000 bytes"),
        ("(?&P#)", 5000, "more than 100 deep"),
    ] {
        let piece = |it: usize| {
            format!(
                "%pattern P{} = {:?};",
                it + 1,
                body.replace('#', &it.to_string())
            )
        };
        let pieces = String::from_iter((0..count).map(piece));
        let source = format!(r#"%pattern P0 = "a"; {pieces} %token T = "(?&P{count})"; S -> T"#);
        assert!(build(&source, &[]).2[0].message.contains(expected));
    }
}
