//! Yacc files as projects have them.

use serde_json::json;

use crate::support::{Project, utf16};

/// Bison 3.8.2 takes this file.
pub(crate) const DECORATED: &str = r#"/* A comment with %% and { in it. */
%{
#include <stdio.h>
static const char *closer = "%}"; /* %} */
%}
%require "3.0"
%define api.pure full
%define api.prefix {calc}
%code requires { struct node { int kind; }; }
%union value { int number; struct { char *text; } name; }
%parse-param { int *result } { char brace }
%destructor { free($$); } <name> <*> <>
%initial-action { if (1) { puts("}"); } };
%token <number> NUMBER 300 "number" <name> NAME 0x12D
%token LESS_EQUAL "<=" IF _("if")
%token END 0 "end of file"
%type <std::map<int, decltype(a->b)>> expr
%left "<="
%left '+' '-'
%precedence NEGATE
%start program
%%
line.item: expr '\n' { printf("%d }\n", $1); // }
  }
  | IF { enter('{'); } expr[condition] <number>{ $$ = 1'0'0; } '\x3b' { /* { */ }
  | error '\012'
program: %empty | program line.item ;
expr[result]
  : expr[left] '+' expr { auto s = R"x(a)x"; }
  | expr "<=" expr
  | '-' expr %prec NEGATE
  | "number" ;
  | '\'' NAME '\\'
%%
int main(void) { return '; }
"#;

const DECORATED_PRODUCTIONS: [&str; 12] = [
    "line.item -> expr \n",
    "$@1 ->",
    "$@2 ->",
    "line.item -> IF $@1 expr $@2 ;",
    "line.item -> $error \n",
    "program ->",
    "program -> program line.item",
    "expr -> expr + expr",
    "expr -> expr LESS_EQUAL expr",
    "expr -> - expr",
    "expr -> NUMBER",
    "expr -> ' NAME \\",
];

#[test]
fn code_is_stepped_over_however_the_file_was_saved() {
    let latin1 = [b"/* caf\xe9 \xa9 */", DECORATED.as_bytes()].concat();
    let windows = format!("\u{feff}{}", DECORATED.replace('\n', "\r\n"));
    for file in [
        DECORATED.into(),
        latin1,
        utf16(&windows, u16::to_le_bytes),
        DECORATED
            .chars()
            .flat_map(|it| u32::from(it).to_le_bytes())
            .collect(),
        DECORATED
            .chars()
            .flat_map(|it| u32::from(it).to_be_bytes())
            .collect(),
        windows.into(),
    ] {
        let (productions, said) = Project::yacc(file).productions();
        assert_eq!(productions, DECORATED_PRODUCTIONS);
        assert_eq!(said, "");
    }
}

#[test]
fn code_in_other_languages() {
    for action in [
        r#"{ s = R"x(")}{)x"; }"#,
        "{ s := `}` }",
        r##"{ let s: &'a str = r#"}""#; if c == '}' { f::<'a>() } }"##,
        "{\n#error don't\n}",
        "{ // goes on \\\n } \n }",
        "{ n = 1'000; }",
        "= { old(); }",
    ] {
        let project = Project::yacc(format!("%%\ns: 'a' {action} | 'b' ;"));
        assert_eq!(project.productions().0, ["s -> a", "s -> b"], "{action}");
    }
    let typed = Project::yacc("%%\nS -> Result<a::B, ()>:\n 'a' { Ok(1) } ;");
    assert_eq!(typed.productions().0, ["S -> a"]);
}

#[test]
fn a_stray_backtick_swallows_no_rule() {
    for stray in [
        "\n#warning use `x\n",
        "\n#error try: `\n",
        "\n#if 0\nsee, `x'\n#endif\n",
    ] {
        let project = Project::yacc(format!("%%\ns: 'a' {{{stray}}}\n | 'b' {{ y = '`'; }} ;"));
        assert_eq!(project.productions().0, ["s -> a", "s -> b"], "{stray}");
    }
}

#[test]
fn an_ocamlyacc_rule_may_start_with_a_bar() {
    let file = r#"%{ let brace = '}' (* %} "*)" *) %}
%token <[> `A ] list> A
%token B (* a comment *)
%start s
%type <unit> s
%%
s:
  | A t { (`Left, fun x' -> x', '"', '{') }
  | B { a // b (* } (* } *) *) ^ "}
" ^ {x|}|x} ^ `Right }
;
t: | { {a = 1} } | B { () }
"#;
    let (productions, said) = Project::new("parser.mly", file).productions();
    assert_eq!(productions, ["s -> A t", "s -> B", "t ->", "t -> B"]);
    assert_eq!(said, "");

    let plain = "%token A\n%start s\n%type <unit> s\n%%\ns: | A { () };";
    let (productions, said) = Project::yacc(plain).productions();
    assert_eq!(productions, ["s ->", "s -> A"]);
    assert!(said.contains("`.mly`"), "{said}");
    assert_eq!(
        Project::yacc(plain.replace("()", "f();")).productions().1,
        ""
    );

    for menhir in ["s: x = A { x }", "s: A* { () }", "%inline s: A { () }"] {
        let project = Project::new("parser.mly", format!("%token A\n%%\n{menhir}"));
        project.run("check", &[]).exited(1).said("Menhir");
    }
}

#[test]
fn grmtools_takes_rust_types_and_any_quotes() {
    for directive in [
        "%parse-param p: &mut Vec<u8>",
        "%actiontype Result<(u64, [u8; 2]), Box<dyn Error + 'static>>",
        "%parse-generics 'a, T: Into<u8>",
    ] {
        let rules = "%token N\n%left '+'\n%%\nE: E \"+\" E { } | N { } | 'N' '+' { };";
        let (productions, said) = Project::yacc(format!("{directive}\n{rules}")).productions();
        assert_eq!(productions, ["E -> E + E", "E -> N", "E -> N +"]);
        assert_eq!(said, "");
    }
}

#[test]
fn other_generators_are_refused_by_name() {
    let racc = "class Calc\nrule\n  exp: exp '+' exp | NUMBER\nend\n";
    let jison = "%lex\n%%\n[0-9]+ return 'N'\n/lex\n%%\ne: 'N';";
    for (file, text, name) in [
        ("calc.y", racc, "racc"),
        ("calc.txt", racc, "racc"),
        ("calc.y", jison, "jison"),
        ("calc.y", "%tokentype { Token }\n%%\nE : n { 1 }", "Happy"),
        ("calc.y", "%token_type {int}\ne(A) ::= N(B).", "Lemon"),
        ("calc.jison", "%%\ne: N -> 1;", "jison"),
    ] {
        let outcome = Project::new(file, text).run("table", &[]);
        outcome.exited(1).said(&format!("is a {name} grammar"));
    }
}

#[test]
fn the_algorithm_is_lalr_unless_defined() {
    for (define, algorithm) in [
        ("", "lalr"),
        ("%define lr.type ielr", "ielr"),
        ("%define lr.type \"canonical-lr\"", "lr1"),
    ] {
        let project = Project::yacc(format!("{define}\n%%\ns: 'a';"));
        assert_eq!(project.json("check", &[])["algorithm"], algorithm);
    }
}

#[test]
fn expect_decides_the_status_but_not_the_list() {
    for (expect, status) in [("", 1), ("%expect 1", 0), ("%expect 2", 1)] {
        let project = Project::yacc(format!("{expect}\n%%\ns: s 'a' s | 'b';"));
        let check = project
            .run("check", &["--format", "json"])
            .exited(status)
            .json();
        assert_eq!(check["conflicts"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn no_default_prec_leaves_a_conflict() {
    let rules = "%left '+'\n%%\ne: e '+' e | 'a';";
    Project::yacc(rules).run("check", &[]).exited(0);
    Project::yacc(format!("%no-default-prec\n{rules}"))
        .run("check", &[])
        .exited(1);
}

#[test]
fn a_token_numbered_zero_is_the_end_of_input() {
    for end in ["END", "\"the end\"", "YYEOF"] {
        let project = Project::yacc(format!("%token END 0 \"the end\"\n%%\ns: 'a' {end};"));
        assert_eq!(project.productions().0, ["s -> a $"]);
        project.run("parse", &["a"]).exited(0);
    }
}

#[test]
fn a_string_is_not_the_character_in_it() {
    let project = Project::yacc("%token a\n%%\ns: 'a' | \"a\" | a | \"ab\";");
    assert_eq!(
        project.run("check", &["--format", "json"]).exited(0).json()["terminals"],
        4
    );
}

#[test]
fn useless_rules_are_dropped_with_a_warning() {
    let (productions, said) =
        Project::yacc("%%\ns: 'a' | loop; loop: loop 'b'; lost: 'c';").productions();
    assert_eq!(productions, ["s -> a"]);
    assert!(said.contains("`loop`") && said.contains("`lost`"), "{said}");
}

#[test]
fn tokens_are_typed_by_name() {
    let parse = Project::yacc(DECORATED).json("parse", &["NUMBER+NUMBER\n"]);
    assert_eq!(parse["reductions"], json!([6, 11, 11, 8, 1, 7]));
}

#[test]
fn faults_are_located() {
    for (text, error, place) in [
        ("%%\ns: t;", "`t` is neither a token nor a rule", "2:4"),
        ("%token s\n%%\ns: 'a';", "cannot have rules", "3:1"),
        ("%%\ns: 'a' { if (x) { };", "`{` is never closed", "2:8"),
        ("%{\n%%\ns: 'a';", "`%{` is never closed", "1:1"),
        ("%%\ns: 'a;", "`'` is never closed", "2:4"),
        ("%%\ns: s + s;", "quote it", "2:6"),
        ("%%\ns: '\\q';", "no C escape", "2:5"),
        ("%%\ns -> 'a';", "use `:`", "2:3"),
        ("%%\ns: 'a' %empty;", "not empty", "2:8"),
        ("%%\ns: 'a' %prec ;", "expected a token", "2:14"),
        ("%define lr.type glr\n%%\ns: 'a';", "`canonical-lr`", "1:17"),
        ("%token A\n%%\n", "expected a rule", "2:3"),
        ("%start t\n%%\ns: 'a';", "`t`", "1:8"),
    ] {
        let outcome = Project::yacc(text).run("check", &[]);
        outcome
            .exited(1)
            .said(error)
            .said(&format!("grammar.y:{place}"));
    }
    Project::yacc("%lfet '+'\n%%\ns: 'a';")
        .run("check", &[])
        .exited(0)
        .said("unknown directive");
}

#[test]
fn a_conflict_that_precedence_makes_unreachable_is_no_error() {
    let rules = "%left 'a'\n%%\ns: x 'a';\nx: 'a' y | %empty %prec 'a';\ny: 'b' | 'b';\n";
    for expect in ["", "%expect 0\n", "%expect-rr 1\n"] {
        let project = Project::yacc(format!("{expect}{rules}"));
        let summary = "7 states, no conflicts, apart from 1 that precedence makes unreachable";
        project.run("check", &[]).exited(0).printed(summary);
        project.run("parse", &["a"]).exited(0);
        let conflicts = &project.json("check", &[])["conflicts"];
        assert_eq!(conflicts[0]["unreachable"], true);
    }
    let miscounted = Project::yacc(format!("%expect-rr 2\n{rules}"));
    miscounted.run("check", &[]).exited(1).said("has 0");
}
