//! What is reported, and where. The manual holds whole messages; these are the other cases.

use slr_core::explain::{Search, Verdict, explain};
use slr_core::lr::analyse;
use slr_core::values::diagnostic::Span;
use slr_core::values::grammar::{Algorithm, Dialect};

use crate::{analysed, assert_help, errors, explained, file, helps};

const ASSIGNMENT: &str = "S -> L = R | R; L -> * R | id; R -> L;";
const DANGLING: &str = "S -> if c then S | if c then S else S | other;";
const NOT_LALR: &str = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c;";

fn at(source: &str, span: Span) -> &str {
    &source[span.start..span.end]
}

#[test]
fn the_error_is_at_the_reduced_alternative_and_points_at_its_rival() {
    let [error] = &errors(DANGLING)[..] else {
        panic!()
    };
    assert_eq!(at(DANGLING, error.span), "if c then S");
    let [(rival, message)] = &error.related[..] else {
        panic!()
    };
    assert_eq!(at(DANGLING, *rival), "if c then S else S");
    assert!(message.starts_with("shift/reduce conflict: this alternative shifts `else`"));
}

#[test]
fn an_alternative_is_not_its_own_rival() {
    assert_eq!(errors("S -> S a S | b;")[0].related, []);
}

#[test]
fn of_two_reductions_the_spurious_one_is_blamed() {
    let source = "S -> A x | B y | z B x; A -> p q; B -> p  q;";
    assert_eq!(at(source, errors(source)[0].span), "p  q");
}

#[test]
fn a_further_pub_is_named() {
    let source = "pub S -> A x | B; pub A -> c; B -> c;";
    let [error] = &errors(source)[..] else {
        panic!()
    };
    assert!(error.text().contains("only because `pub A`"));
    assert_eq!(
        error.related.last().unwrap().0.start,
        source.rfind("pub").unwrap()
    );
    let innocent = "pub S -> A x | B | z A; pub A -> c; B -> c;";
    assert!(!errors(innocent)[0].text().contains("pub"));
}

#[test]
fn a_further_pub_is_named_among_other_conflicts() {
    let names_pub = |source: &str| errors(source)[0].text().contains("only because `pub A`");
    assert!(names_pub(
        "pub S -> A x | B y | B | z A y; pub A -> c; B -> c;"
    ));
    assert!(names_pub(&format!(
        "pub {ASSIGNMENT} {DANGLING} S -> k A x | k B; pub A -> c; B -> c;"
    )));
}

#[test]
fn an_ambiguity_that_only_a_further_start_has_names_it() {
    let error = &errors("pub S -> s; pub E -> E + E | a;")[0];
    assert!(error.text().contains("`a + a + a` has two parses as E"));
}

#[test]
fn the_weakest_cure_is_named() {
    assert_help(
        "%algorithm lr0; S -> a S b S | a;",
        "change to `%algorithm slr;`",
    );
    assert_help(
        &format!("%algorithm lr0; {ASSIGNMENT}"),
        "change to `%algorithm lalr;`",
    );
    assert_help(NOT_LALR, "add `%algorithm ielr;`");
}

#[test]
fn errors_agree_on_one_algorithm() {
    let helps = helps(&format!("{NOT_LALR} {ASSIGNMENT}"));
    let mention = "add `%algorithm ielr;`: LALR(1) would remove this conflict, but not others";
    assert_eq!(helps, ["add `%algorithm ielr;`", mention]);
}

#[test]
fn spurious_and_real_conflicts_are_told_apart() {
    let errors = errors(&format!("{ASSIGNMENT} {DANGLING}"));
    let [spurious, real] = &errors[..] else {
        panic!()
    };
    assert!(
        spurious
            .message
            .ends_with("LALR(1) can decide this, but SLR(1) cannot")
    );
    assert!(
        spurious
            .text()
            .ends_with("which leaves 1 of the 2 conflicts")
    );
    assert!(real.message.ends_with("this grammar is ambiguous"));
}

#[test]
fn palindromes_get_one_error_for_the_algorithm_and_one_for_each_middle() {
    let errors = errors("S -> a S a | b S b | a | b | %empty;");
    assert_eq!(errors.len(), 3);
    let advice = "add `%expect 4;` and `%expect_rr 2;` to accept the 6 conflicts that the other";
    assert!(errors[1].text().contains(advice));
    assert!(
        errors[1]
            .text()
            .ends_with("rejects any input that needs another move")
    );
}

#[test]
fn expect_accepts_exactly_its_count() {
    assert_eq!(errors(&format!("%expect 1; {DANGLING}")), []);
    assert_eq!(explained(&format!("%expect 1; {DANGLING}")).cells.len(), 1);
    let source = format!("%expect 2; {DANGLING}");
    let [error] = &errors(&source)[..] else {
        panic!()
    };
    assert_eq!(at(&source, error.span), "%expect 2");
    assert_eq!(
        error.message,
        "expected 2 shift/reduce conflicts, but SLR(1) has 1"
    );
    assert_help("%expect 1; S -> a;", "remove `%expect`");
    assert_eq!(explained("%expect 1; S -> a;").diagnostics.len(), 1);
}

#[test]
fn expect_counts_as_bison_does() {
    let rules = "S -> A x | B x | C x | a x; A -> a; B -> a; C -> a;";
    assert_eq!(errors(&format!("%expect 1; %expect_rr 2; {rules}")), []);
    assert!(helps(rules)[0].contains("add `%expect 1;` and `%expect_rr 2;` to"));
}

#[test]
fn expected_conflicts_of_one_kind_are_not_shown_with_the_other() {
    let errors = errors(&format!(
        "%expect 1; {DANGLING} S -> A | B; A -> x; B -> x;"
    ));
    assert!(
        errors
            .iter()
            .all(|it| it.message.starts_with("reduce/reduce"))
    );
    assert_eq!(errors.len(), 1);
}

#[test]
fn expect_is_not_blamed_for_spurious_conflicts() {
    assert_help(
        &format!("%expect 1; {ASSIGNMENT} {DANGLING}"),
        "add `%algorithm lalr;`",
    );
}

#[test]
fn new_operators_are_placed_among_the_old() {
    let rules = "E -> E + E | E * E | n;";
    assert_help(
        &format!("%left +; {rules}"),
        "add `%left *;` just after the line of `+`",
    );
    assert_help(
        &format!("%left *; {rules}"),
        "add `%left +;` just before the line of `*`",
    );
    assert_help(
        "%left +; E -> E + E | E - E | n;",
        "add `-` to the line of `+`",
    );
    assert_help(
        "%precedence +; E -> E + E | n;",
        "change the line of `+` from `%precedence` to `%left`",
    );
}

#[test]
fn prefix_postfix_and_adjacent_operands_get_a_precedence() {
    assert_help("E -> ~ E | E ! | n;", "add `%right ~;` and then `%left !;`");
    assert_help(
        "E -> E E | x;",
        "add `%left Apply x;` and end `E -> E E` with `%prec Apply`",
    );
    assert_help(
        "%left +; E -> E + E | - E | n;",
        "add `%right -;` just after the line of `+`",
    );
}

#[test]
fn a_prefix_operator_that_shares_its_terminal_gets_a_name() {
    for (source, prefix) in [
        ("E -> ++ E | E ++ | n;", "E -> ++ E"),
        ("%left +; E -> E + E | ( int ) E | n;", "E -> ( int ) E"),
    ] {
        assert!(helps(source)[0].contains(&format!("end `{prefix}` with `%prec Unary`")));
    }
}

#[test]
fn a_rule_of_operators_is_inlined() {
    let (head, tail) = ("E -> E Op E | n;", "Op -> + | *;");
    let help = &helps(&format!("{head} {tail}"))[0];
    assert!(help.contains("write `%inline` before the rule `Op`"));
    assert!(help.contains("also add `%left +;` and then `%left *;`"));
    assert_eq!(
        errors(&format!("%left +; %left *; {head} %inline {tail}")),
        []
    );
    assert_help(
        &format!("%left +; %left *; {head} {tail}"),
        "write `%inline` before the rule `Op`",
    );
}

#[test]
fn the_dangling_else_is_known_in_any_form() {
    assert_help(
        "S -> if ( c ) S $(else S)? | x;",
        "add `%right \")\" else;`",
    );
    assert_help(
        "S -> if c S Else | x; Else -> %empty | else S;",
        "add `%right else;` and end `Else -> %empty` with `%prec else`",
    );
    assert_help(
        &format!("%left else; {DANGLING}"),
        "add `%right then;` just before the line of `else`",
    );
    assert_help(
        &format!("%left then; {DANGLING}"),
        "add `%right else;` just after the line of `then`",
    );
    assert_help(
        "E -> match E with Cases | x; Cases -> p E | Cases or p E;",
        "add `%right with or;`",
    );
}

#[test]
fn a_fix_is_told_once_however_many_errors_it_settles() {
    let helps = helps(r#"E -> n | E - E | E * E | case E of $(Arm)+; Arm -> "|" n "=>" E;"#);
    assert!(helps[0].contains("%right of \"|\" \"=>\";\n    %left -;\n    %left *;"));
    assert_eq!(
        helps[1..],
        ["the help for the conflict on `-` above settles this too"; 2]
    );
}

#[test]
fn what_a_fix_decides_is_shown_in_short_whole_inputs() {
    for (source, decision) in [
        ("E -> E + E | let id = E in E | E E | id;", "id + [ id id ]"),
        ("E -> E - E | - E | return $(E)? | n;", "return [ - n ]"),
        (
            "E -> E - E | case $(Arm)+ | n; Arm -> on E;",
            "case on [ n - n ]",
        ),
        (
            "E -> E - E | case $(Arm)+ | n; Arm -> on E;",
            "case on [ case on n on n ]",
        ),
    ] {
        let help = &helps(source)[0];
        assert!(help.lines().any(|it| it.trim() == decision), "{help}");
    }
}

#[test]
fn a_prec_is_told_once_where_its_alternative_changes() {
    let help = helps("E -> E + E | ( id ) E | ( E ) | id;").join("\n");
    assert_eq!(help.matches("%prec").count(), 1, "{help}");
}

#[test]
fn only_an_order_that_is_not_declared_is_called_a_guess() {
    let is_guess = |source| helps(source)[0].contains("guess");
    assert!(is_guess("%left +; E -> E + E | E * E | n;"));
    assert!(!is_guess(
        "%left +; %left App; E -> E + E | E E %prec App | n;"
    ));
    assert!(!is_guess("%left +; E -> E + $(nl)? E | n;"));
    assert!(!is_guess(DANGLING));
}

#[test]
fn a_conflict_in_a_shared_list_is_at_the_alternative_that_takes_part() {
    let source = r#"%algorithm lalr; %right "=>"; %left "[";
        E -> E [ $(E),* ] | id | ( $(E),* ) "=>" E | ( E );"#;
    let (grammar, analysis) = analysed(source);
    for search in [Search::Examples, Search::Skip] {
        let error = &explain(&file(source), &grammar, &analysis, search).diagnostics[0];
        assert_eq!(at(source, error.span), r#"( $(E),* ) "=>" E"#);
        assert_eq!(at(source, error.related[0].0), "( E )");
    }
}

#[test]
fn a_list_without_separators_is_no_dangling_else() {
    assert_help(
        "L -> L S | S; S -> x | B | x B; B -> { };",
        "mark where each item of `L` ends",
    );
}

#[test]
fn a_template_is_inlined_by_its_own_name() {
    let source = "S -> Opt<a> x y | Opt<b> x z; Opt<T> -> %empty | T;";
    assert_help(source, "write `%inline` before the rule `Opt`,");
    assert_eq!(errors(&source.replace("Opt<T>", "%inline Opt<T>")), []);
}

#[test]
fn parses_that_look_alike_are_explained() {
    assert!(
        errors("S -> a | a;")[0]
            .text()
            .contains("two alternatives have the same symbols")
    );
    assert!(
        errors("S -> $(a)? $(a)? b;")[0]
            .text()
            .contains("matches these symbols in two ways")
    );
    assert!(
        errors("S -> A | B; A -> ; B -> ;")[0]
            .text()
            .contains("the empty input has two parses")
    );
}

#[test]
fn white_space_in_a_terminal_is_quoted() {
    let error = &errors(r#"E -> E "\n" E | a;"#)[0];
    assert!(error.text().contains(r#"`a "\n" a "\n" a` has two parses"#));
}

#[test]
fn fixes_are_spelled_in_the_dialect_and_mind_the_command_line() {
    let help = |source: &str, written, used| {
        let (mut grammar, _) = analysed(source);
        (grammar.dialect, grammar.algorithm.value) = (Dialect::Yacc, written);
        let analysis = analyse(&grammar, used).unwrap();
        let mut errors = explain(&file(source), &grammar, &analysis, Search::Examples).diagnostics;
        errors.remove(0).help.unwrap()
    };
    let (slr, lalr) = (Algorithm::Slr, Algorithm::Lalr);
    assert!(help(DANGLING, lalr, lalr).starts_with("add `%right then else` to"));
    assert!(help(NOT_LALR, lalr, lalr).starts_with("add `%define lr.type ielr`"));
    assert!(help(ASSIGNMENT, lalr, slr).starts_with("use `--algorithm lalr`"));
    assert!(help("S -> a | a;", lalr, lalr).contains("add `%expect-rr 1` to"));
}

#[test]
fn without_a_search_conflicts_are_still_classified_but_nothing_is_claimed() {
    let source = &format!("{ASSIGNMENT} S -> E; E -> E + E | n;");
    let (grammar, analysis) = analysed(source);
    let explanation = explain(&file(source), &grammar, &analysis, Search::Skip);
    let verdicts: Vec<Verdict> = explanation.causes.iter().map(|it| it.verdict).collect();
    assert_eq!(
        verdicts,
        [Verdict::Spurious(Algorithm::Lalr), Verdict::Undecided]
    );
    assert!(
        explanation
            .cells
            .iter()
            .all(|it| it.example.is_none() && !it.ambiguous)
    );
    assert!(explanation.diagnostics[1].text().contains("add `%left +;`"));
}
