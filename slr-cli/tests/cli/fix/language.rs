//! A fix keeps the language that the grammar's author evidently means.

use super::fixed;
use super::parser::Parser;
use crate::support::Project;

/// After `slr fix`, each of `trees` is the parse of its own leaves.
#[track_caller]
fn assert_trees(grammar: &str, trees: &[&str]) {
    let after = fixed("grammar.txt", grammar);
    let parser = Parser::new("grammar.txt", &after);
    for &tree in trees {
        let input = tree.replace(['{', '}'], "");
        assert_eq!(parser.tree(&input).as_deref(), Some(tree), "{after}");
    }
    assert_eq!(fixed("grammar.txt", &after), after);
}

#[test]
fn the_arms_of_a_case_bind_loosest() {
    assert_trees(
        "E -> n | E - E | E * E | case E of $(Arm)+;\nArm -> \"|\" n \"=>\" E;",
        &[
            "{{n - n} - n}",
            "{n - {n * n}}",
            "{case n of {| n => {n - n}} {| n => n}}",
            "{case n of {| n => {case n of {| n => n} {| n => n}}}}",
        ],
    );
}

#[test]
fn application_keeps_its_declared_precedence() {
    let rules = "E -> E + E | E E %prec App | id;";
    assert_trees(
        &format!("%left +; %left App; {rules}"),
        &["{{id id} id}", "{id + {id id}}"],
    );
    assert_trees(
        &format!("%right App; %left +; {rules}"),
        &["{id {id id}}", "{{id + id} id}"],
    );
    assert_trees(
        &format!("%left +; %nonassoc App; {rules}"),
        &["{{id id} id}", "{id + {id id}}"],
    );
}

#[test]
fn an_optional_part_changes_no_precedence() {
    assert_trees(
        "%left + -; %left * /;\nE -> E + $(nl)? E | E - $(nl)? E | E * $(nl)? E | E / $(nl)? E | n;",
        &["{{n / nl n} * n}", "{n + nl {n * n}}"],
    );
}

#[test]
fn bounds_get_a_narrower_rule() {
    let rules = "E -> E or E | E and E | E between E and E | id";
    let trees = ["{{id and id} or id}", "{{id between id and id} and id}"];
    assert_trees(&format!("%algorithm lalr; {rules};"), &trees);
    assert_trees(
        &format!("%ignore_case; {};", rules.replace("n E and", "n E \"AND\"")),
        &trees,
    );
    let sums = "{id or {id between {id + id} and {id + id}}}";
    assert_trees(&format!("{rules} | E + E;"), &[sums]);
    assert_trees(
        &format!("{rules} | E + E | not E;"),
        &[sums, "{id + {not id}}"],
    );
}

#[test]
fn an_equals_sign_compares_beside_words_and_otherwise_assigns() {
    assert_trees("E -> E and E | E = E | id;", &["{{id = id} and {id = id}}"]);
    assert_trees("E -> E < E | E = E | E += E | id;", &["{id = {id < id}}"]);
    assert_trees("E -> E like E | E = E | id;", &["{{id = id} like id}"]);
    assert_trees("E -> E + E | E = E | id;", &["{id = {id = {id + id}}}"]);
    assert_trees(
        "E -> E and E | E = E | E == E | id;",
        &["{id = {id and {id == id}}}"],
    );
}

#[test]
fn a_minus_after_an_operand_subtracts() {
    assert_trees(
        "E -> E - E | - E | E E | id;",
        &["{{{id id} id} - id}", "{- {id id}}"],
    );
    assert_trees(
        "E -> id | ( E ) | - E | E E | E Op E; Op -> < | + | - | *;",
        &["{{id id} - {id * id}}"],
    );
    assert_trees(
        "E -> E - E | - E | return $(E)? | id;",
        &["{return {{- id} - id}}", "return"],
    );
}

#[test]
fn brackets_are_read_before_their_meaning_is_known() {
    assert_trees(
        "%left +; %right Cast;\nE -> E + E | ( id ) E %prec Cast | ( E ) | id;",
        &["{{( id ) id} + id}", "{{( id )} + id}"],
    );
    assert_trees(
        "E -> ( $(id),* ) \"=>\" E | Atom;\nAtom -> id | ( E );",
        &["{{( id , id )} => {( id )}}", "{{( )} => id}"],
    );
    assert_trees(
        "%token LParen RParen; E -> LParen id RParen E | LParen E RParen | id;",
        &["{LParen id RParen {LParen id RParen}}"],
    );
    assert_trees(
        "E -> ( Names ) \"=>\" E | E + E | id | ( E );\nNames -> id | Names , id;",
        &["{{( {id , id} )} => {id + {( id )}}}"],
    );
}

#[test]
fn an_operator_in_a_rule_of_its_own_keeps_its_associativity() {
    let trees = ["{{n - n} - n}", "{{n * n} - n}"];
    assert_trees("E -> E Tail | n; Tail -> - E | * E;", &trees);
    assert_trees("E -> E - Right | E * Right | n; Right -> E;", &trees);
    assert_trees("E -> E Op E | n; Op -> - | *;", &trees);
    for grammar in ["E -> T $(- E)*; T -> n;", "E -> n | n $(- E)+;"] {
        let project = Project::text(grammar);
        project.run("fix", &[]).exited(1).printed("is unchanged");
    }
}

#[test]
fn a_new_operator_does_not_take_on_an_unusual_associativity() {
    assert_trees(
        "%right +; E -> E + E | E - E | n;",
        &["{{n - n} - n}", "{n + {n + n}}"],
    );
    assert_trees("%nonassoc <; E -> E < E | E > E | n;", &["{{n > n} > n}"]);
}

#[test]
fn an_optional_tail_goes_to_the_innermost_operator() {
    assert_trees(
        "E -> E like E $(escape E)? | E and E | n;",
        &["{{n like n escape n} and n}", "{{n like n} like n}"],
    );
}

#[test]
fn the_innermost_statement_takes_a_list_of_clauses() {
    for (grammar, tree) in [
        (
            "S -> if S $(elif S)* $(else S)? | x;",
            "{if {if x elif x elif x else x} elif x}",
        ),
        (
            "S -> if S Elifs Else | x; Elifs -> | Elifs elif S; Else -> | else S;",
            "{if {if x {elif x} {else x}} {else x}}",
        ),
        (
            "S -> if S Rest | x; Rest -> | elif S Rest | else S;",
            "{if {if x {elif x {else x}}}}",
        ),
        (
            "S -> If | x; If -> Open | Open else S; Open -> if c S | Open elif c S;",
            "{if c {{{if c x} elif c x} else x}}",
        ),
    ] {
        assert_trees(grammar, &[tree]);
    }
}

#[test]
fn an_operand_that_may_be_left_out_is_taken() {
    assert_trees(
        "E -> E .. $(E)? | .. $(E)? | break $(E)? | E - E | - E | n;",
        &[
            "{n .. {{- n} - n}}",
            "{{n - n} ..}",
            "{.. {n - n}}",
            "{break {.. n}}",
        ],
    );
}

#[test]
fn a_minus_after_brackets_subtracts_beside_a_cast() {
    let rules = "E -> E - E | - E | ( id ) E | ( E ) | id;";
    let trees = ["{{( id )} - id}", "{{( id ) id} - id}"];
    assert_trees(rules, &trees);
    assert_trees(&format!("%left -; {rules}"), &trees);
    assert_trees(
        "E -> E - T | T; T -> ( id ) T | - T | F; F -> ( E ) | id;",
        &trees,
    );
}

#[test]
fn a_semicolon_ends_a_loop_but_not_a_let() {
    assert_trees(
        r#"E -> E ";" E | while E do E | let id = E in E | E + E | id;"#,
        &[
            "{{while id do {id + id}} ; id}",
            "{let id = id in {id ; id}}",
        ],
    );
}

#[test]
fn a_caret_is_a_power_unless_the_bit_operators_lack_an_xor() {
    let rules = "E -> E & E | E ^ E | E + E | ~ E | n";
    assert_trees(&format!("{rules};"), &["{{n ^ n} ^ {n + n}}"]);
    assert_trees(
        &format!("{rules} | E ~ E;"),
        &["{{n & n} ~ {{n ^ {n ^ n}} + n}}"],
    );
}

#[test]
fn two_bars_join_strings_in_sql() {
    assert_trees(
        "E -> E or E | E like E | E || E | id;",
        &["{id or {id like {id || id}}}"],
    );
}

#[test]
fn no_precedence_is_given_that_would_reject_a_sentence() {
    for (grammar, narrower) in [
        (
            "E -> E in E | let id = E in E | id;",
            "before `in` in `E -> let id = E in E`",
        ),
        (
            "E -> E > E | E && E | < E > | id;",
            "before `>` in `E -> < E >`",
        ),
        (
            "S -> try S Catches | x; Catches -> catch S | Catches catch S;",
            "mark where `S -> try S Catches` ends",
        ),
    ] {
        let project = Project::text(grammar);
        project.run("fix", &[]).exited(1).said(narrower);
    }
}

#[test]
fn expect_does_not_pass_from_a_dangling_else_to_another_conflict() {
    let undecided = "S -> a x y | A x z; A -> a | A a;";
    Project::text(format!("%expect 1; S -> if c S $(else S)?; {undecided}"))
        .run("fix", &[])
        .exited(1)
        .printed("remove `%expect`")
        .said("conflict on `x`");
    let after = fixed(
        "grammar.txt",
        &format!("%expect 1; S -> S + S; {undecided}"),
    );
    assert!(after.contains("%expect 1;"), "{after}");
}

#[test]
fn expect_is_lowered_but_never_added_or_raised() {
    let rules = "S -> if c then S | if c then S else S | E;\nE -> E + E | n;\n";
    let after = fixed("grammar.txt", &format!("%expect 1;\n{rules}"));
    assert_eq!(after, format!("%right then else;\n%left +;\n{rules}"));
    for (grammar, status) in [
        (format!("%expect 2;\n{rules}"), 0),
        (
            "%algorithm lalr; S -> a S a | b S b | a | b;\n".to_owned(),
            1,
        ),
        ("%expect_rr 1;\nS -> a | a | a;\n".to_owned(), 1),
    ] {
        Project::text(grammar)
            .run("fix", &[])
            .exited(status)
            .printed("is unchanged");
    }
}
