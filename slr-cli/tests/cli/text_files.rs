//! Text files as people type and save them.

use crate::support::{EXPRESSION, Project, utf16};

const TYPED: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id\n";

#[track_caller]
fn reads_as(text: &str, productions: &[&str]) -> String {
    let (read, said) = Project::text(text).productions();
    assert_eq!(read, productions, "{text}");
    said
}

#[track_caller]
fn reads_quietly_as(text: &str, productions: &[&str]) {
    assert_eq!(reads_as(text, productions), "");
}

fn assert_all_clean(files: impl IntoIterator<Item = Vec<u8>>) {
    let clean = Project::text(EXPRESSION).run("table", &[]).exited(0).stdout;
    for file in files {
        let outcome = Project::text(&file).run("table", &[]);
        let shown = String::from_utf8_lossy(&file);
        assert_eq!((&*outcome.stderr, &outcome.stdout), ("", &clean), "{shown}");
    }
}

#[test]
fn any_encoding_and_line_end() {
    let marked = format!("\u{feff}{}", TYPED.replace('\n', "\r\n"));
    assert_all_clean([
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TYPED, u16::to_le_bytes),
        utf16(TYPED, u16::to_be_bytes),
        marked
            .chars()
            .flat_map(|it| u32::from(it).to_le_bytes())
            .collect(),
        TYPED.replace('\n', "\r").into(),
        TYPED.replace(' ', "\u{a0}").into(),
        TYPED.replace(' ', "\t\u{200b}").into(),
        TYPED.replace('\n', "  \n\n\n").into(),
        TYPED.trim_end().into(),
        format!("{TYPED}\x1a").into(),
    ]);
}

#[test]
fn any_layout() {
    let titled = [
        "Expression grammar",
        "Grammar:",
        "Bob's \"grammar (4.1)\n=====",
        "# E -> x",
        "Exercise 3",
        "E is for expression",
    ];
    let arrows = ["->", "::=", "⟶", "-->", "–>", "=>"];
    let labels = [
        "N)", "N.", "(N)", "[N]", "N:", "N", "rN:", "PN.", "4.N", "-", "•",
    ];
    let numbered = |label: &str| {
        let line =
            |(at, line): (usize, _)| format!("{} {line}\n", label.replace('N', &at.to_string()));
        TYPED.lines().enumerate().map(line).collect::<String>()
    };
    let others = [
        "E->E+T|T\nT->T*F|F\nF->(E)|id",
        "E -> E + T\nE -> T\nT -> T * F\nT -> F\nF -> ( E )\nF -> id",
        "E -> E + T\n  | T\nT -> T * F |\n F\nF -> ( E )\n  -> id",
        "1 E -> E + T\n2 | T\n3 T -> T * F\n4 | F\n5 F -> ( E )\n6 | id",
        "E\n  -> E + T\n  | T\nT -> T * F ∣ F // product\nF -> ( E ) /* group */ | id  # name",
        "```\nE -> E '+' T | T\nT -> T ‘*’ F | F\nF -> “(” E \")\" | 'id'\n```",
        "E -> E +\nT | T; T -> T * F | F;\nF -> ( E ) | id",
    ];
    let files = (titled.iter().map(|title| format!("{title}\n{TYPED}")))
        .chain(arrows.map(|arrow| TYPED.replace('→', arrow)))
        .chain(labels.map(numbered))
        .chain(others.map(String::from));
    assert_all_clean(files.map(String::into_bytes));
}

#[test]
fn primes_and_epsilons() {
    for epsilon in [
        "",
        "ε",
        "ϵ",
        "λ",
        "Λ",
        "∈",
        "epsilon",
        "EPS",
        "\\varepsilon",
        "%empty",
        "\"\"",
        "''",
    ] {
        let text = format!("E -> t E’\nE' -> + t E′ | {epsilon}\n");
        reads_quietly_as(&text, &["E -> t E'", "E' -> + t E'", "E' ->"]);
    }
    reads_quietly_as("T -> λ x . T | x", &["T -> λ x . T", "T -> x"]);
    reads_quietly_as("S -> S'+'a | a", &["S -> S + a", "S -> a"]);
}

#[test]
fn names_in_angle_brackets_or_with_hyphens() {
    reads_quietly_as(
        "<if-stmt> ::= IF <a b>\n<a b> ::= <a b> < x | a<a b>> | <empty>",
        &[
            "<if-stmt> -> IF <a b>",
            "<a b> -> <a b> < x",
            "<a b> -> a <a b> >",
            "<a b> ->",
        ],
    );
    reads_quietly_as("S -> a<b>c", &["S -> a < b > c"]);
    reads_quietly_as(
        "S -> id-list\nid-list -> a-b",
        &["S -> id-list", "id-list -> a - b"],
    );
    let said = reads_as("<s> ::= <number>", &["<s> -> number"]);
    assert!(said.contains("`<number>` has no rule"), "{said}");
}

#[test]
fn the_whole_notation_works_in_a_text_file() {
    let project = Project::text(
        r#"%token Number = r"[0-9]+";
        %left + -
        /// A sum.
        pub Sum: Result<i64,
                        &'input str>
            -> $a:Sum + $b:Sum => { let f = |x| -> char { '}' };
        a + b }
             | Sum - Sum => { panic!("}") }
             | [ List<Number> ] => { 0 };
        List<X>: Vec<X> -> $($x:X);+ => { x };"#,
    );
    let outcome = project.run("parse", &["[1; 22] + [3]"]).exited(0);
    assert_eq!(outcome.stderr, "");
}

#[test]
fn a_terminal_that_is_spelled_as_a_rule_is_shown_in_quotes() {
    let outcome = Project::text("print -> 'print' x").run("check", &[]);
    outcome.exited(0).printed("print -> \"print\" x");
}

#[test]
fn a_semicolon_in_a_textbook_file() {
    reads_quietly_as(
        "L -> L ; S | S\nS -> a",
        &["L -> L ; S", "L -> S", "S -> a"],
    );
    let said = reads_as("P -> S\nS -> a ;\n", &["P -> S", "S -> a ;"]);
    assert!(said.contains("read as a terminal"), "{said}");
    let said = reads_as("P -> S\nS -> a;\n", &["P -> S", "S -> a"]);
    assert!(said.contains("read as the end of the rule"), "{said}");
}

#[test]
fn doubtful_readings_are_announced() {
    for (text, warning) in [
        ("S -> a;\n;", "another one ends the rule"),
        ("S A A\nA -> a", "taken for a title"),
        ("S = A A\nA -> a", "taken for a title"),
    ] {
        Project::text(text).run("sets", &[]).exited(0).said(warning);
    }
    let legacy = Project::text(b"S -> caf\xe9\xa0S | x");
    legacy
        .run("check", &[])
        .exited(0)
        .said("Windows-1252")
        .printed("S -> café S");
    Project::text("S -> ab | c")
        .run("check", &[])
        .exited(0)
        .printed("terminals: ab c\n");
}

#[test]
fn slips_are_errors_that_name_the_cause() {
    for (text, error) in [
        ("E : E + T | T\nT -> id", "another arrow"),
        ("E -> T\nT id", "not a rule"),
        ("a B -> c\nS -> a", "not a rule"),
        ("S -> \"a", "never closed"),
        ("S -> a /* b", "never closed"),
        ("S -> a => { b", "never closed"),
        ("S -> \"\\q\"", "unknown escape"),
        ("S -> a \x07", "control character"),
        ("| 1 | S → a |", "not a rule"),
        ("S > a", "write `->` after the name"),
        ("", "no rule"),
        ("Just a title", "no rule"),
    ] {
        Project::text(text).run("check", &[]).exited(1).said(error);
    }
}
