//! Grammars inside Rust source.

use crate::support::{EXPRESSION, Project};

const TWO_GRAMMARS: &str = r#"//! slr_grammar! { Doc -> x }
const TEXT: &str = "slr_grammar! { Text -> x }";
/* slr_grammar! { Comment -> x } */
mod first {
    slr::slr_grammar!(
        /// Ünïcode before the spans.
        pub r#type: &'input str -> "é" ':' := r"\" => { "}" };
    );
}
fn second() {
    slr_grammar![B -> b B | ε];
}
"#;

#[test]
fn a_rust_file_gives_the_same_table_as_its_rules() {
    let rust = Project::new(
        "main.rs",
        format!("slr::slr_grammar! {{\n{EXPRESSION}}}\nfn main() {{}}"),
    );
    assert_eq!(
        rust.json("table", &[]),
        Project::text(EXPRESSION).json("table", &[])
    );
}

#[test]
fn grammar_picks_one_of_several() {
    let project = Project::new("lib.rs", TWO_GRAMMARS);
    let (productions, said) = project.productions();
    assert_eq!(productions, ["type -> é : := \\"]);
    assert!(said.contains("--grammar 2"), "{said}");
    project
        .run("table", &["--grammar", "2"])
        .exited(0)
        .printed("B -> b B");
    for number in ["0", "3"] {
        project
            .run("table", &["--grammar", number])
            .exited(2)
            .said("holds 2 grammars");
    }
    Project::new("lib.rs", "fn f() {}")
        .run("check", &[])
        .exited(2)
        .said("no `slr_grammar!`");
}

#[test]
fn only_crlf_is_rewritten_in_a_literal() {
    let rules = "S -> \"a\u{2028}\" r\"b\u{85}\" \"c\r\n\"; // \u{2028} S -> d;\n";
    let project = Project::new("lib.rs", format!("slr_grammar! {{ {rules} }}"));
    assert_eq!(project.productions().0, ["S -> a\u{2028} b\u{85} c\n"]);
}

#[test]
fn faults_are_located_in_the_file() {
    for (rules, error, column) in [
        ("S -> \"é\" Exprr; Expr -> a;", "`Expr`", 10),
        ("S -> a Arg*; Arg -> a;", "$(Arg)*", 8),
        ("S → a;", "Rust cannot read", 3),
        ("%token T = r\"a*\"; S -> T;", "empty", 12),
    ] {
        let project = Project::new(
            "lib.rs",
            format!("// é\r\nslr_grammar! {{\r\n{rules}\r\n}}"),
        );
        project
            .run("check", &[])
            .exited(1)
            .said(error)
            .said(&format!("lib.rs:3:{column}"));
    }
}

#[test]
fn code_that_cannot_be_run_is_announced() {
    let external = r#"slr_grammar! { %extern Tok; %token "+" = Tok::Plus; %token N: i64 = Tok::N($value);
        S -> N + N; }"#;
    Project::new("lib.rs", external)
        .run("parse", &["N + N"])
        .exited(0)
        .said("names of terminals");
    let callback = r#"slr_grammar! { %token Raw = r"<" => rest_of_raw; S -> Raw; }"#;
    Project::new("lib.rs", callback)
        .run("parse", &["<"])
        .exited(0)
        .said("cannot run");
}

#[test]
fn an_operator_where_its_first_part_was_expected_leads_to_contextual() {
    let rules = "%left >>; S -> T : E; T -> a | a < T >; E -> a | E >> E;";
    let file = |head| Project::new("lib.rs", format!("slr_grammar! {{ {head} {rules} }}"));
    let directive = "%contextual \">>\";";
    let text = ["a<a<a>> : a >> a"];
    file("").run("parse", &text).printed(directive);
    file(directive).run("parse", &text).printed("Accept");
}
