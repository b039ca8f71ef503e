//! Classic mistakes that no directive mends: how they are shown, and what is advised.

use crate::{assert_help, errors, helps};

#[track_caller]
fn assert_notes(source: &str, expected: &[&str]) {
    let notes = &errors(source)[0].notes;
    for line in expected {
        assert!(notes.iter().any(|it| it == line), "{notes:#?}");
    }
}

#[test]
fn a_right_recursive_list_is_turned_round() {
    for (uses, old, new) in [
        ("S -> L | L ,; L -> n;", "L -> n , L", "L -> L , n"),
        ("S -> L n; L -> %empty;", "L -> n . L", "L -> L n ."),
    ] {
        assert_help(
            &format!("{uses} {old};"),
            &format!("change `{old}` to `{new}`,"),
        );
        assert_eq!(errors(&format!("{uses} {new};")), []);
    }
}

#[test]
fn a_list_is_not_turned_round_in_vain() {
    let source = "S -> L | L , n !; L -> n | n , L; S -> n , n ?;";
    assert_ne!(errors(&source.replace("n , L", "L , n")), []);
    assert!(
        errors(source)
            .iter()
            .all(|it| !it.text().contains("change `L"))
    );
}

#[test]
fn a_chain_of_rules_is_inlined() {
    let uses = "S -> Type * id | id * n;";
    assert_help(
        &format!("{uses} Type -> Path; Path -> id;"),
        "write `%inline` before the rules `Type` and `Path`",
    );
    let mended = format!("{uses} %inline Type -> Path; %inline Path -> id;");
    assert_eq!(errors(&mended), []);
}

#[test]
fn items_that_run_together_need_a_mark() {
    for (source, list) in [
        ("S -> $(R)+; R -> id : $(id)*;", "$(R)+"),
        ("S -> $(P)*; P -> $(line)+;", "$(P)*"),
        ("L -> %empty | R L; R -> return | return n | n;", "L"),
    ] {
        assert_help(source, &format!("mark where each item of `{list}` ends"));
    }
    assert_help("L -> R | L , R; R -> n | n , n;", "rewrite the rules");
}

#[test]
fn operators_that_no_edit_can_rank_get_advice_in_words() {
    assert_help(
        "%left +; %left *; E -> E $(+ | *) $(nl)? E | n;",
        "write `E -> E $(+ | *) $(nl)? E` once for each operator",
    );
    let help = &helps("E -> Sub | Neg | App | id; Sub -> E - E; Neg -> - E; App -> E E;")[0];
    assert!(
        help.contains("a narrower rule that cannot start with `-`"),
        "{help}"
    );
}

#[test]
fn alternatives_with_the_same_symbols_are_to_be_merged() {
    assert_help(
        "E -> ( T ) id | ( E ) | id; T -> id | T *;",
        "let one rule stand for both `E` and `T` here",
    );
    assert_help("S -> a b | c | a b;", "remove one of the two alternatives");
}

#[test]
fn an_empty_item_is_pointed_out() {
    assert_help(
        "S -> ( $(A),* ); A -> $(n)?;",
        "rewrite the rules so that one parse is left; mind that `A` can be empty",
    );
}

#[test]
fn a_repetition_is_flat_and_named_as_written() {
    let rules = "R -> return $(n)? | n;";
    let parse = "reduce  $(R)*[ R[ return • ] R[ n ] ]";
    assert_notes(&format!("S -> $(R)*; {rules}"), &[parse]);
    let both = format!("S -> $(R)* | do $(R)+ end; {rules}");
    assert_notes(&both, &[&parse.replace('*', "+")]);
}

#[test]
fn an_abridged_tree_keeps_the_items_of_a_list() {
    assert_notes(
        "S -> $(Paragraph)+; Paragraph -> Sentences; Sentences -> $(Sentence)+; Sentence -> s;",
        &[
            "reduce  $(Paragraph)+[ Paragraph[ Sentences[ $(Sentence)+ • ] ] Paragraph[ Sentence[ s ] ] ]",
        ],
    );
}

#[test]
fn the_trees_of_two_inputs_hold_the_lookahead() {
    assert_notes(
        "S -> Label id = n; Label -> %empty | id :;",
        &[
            "  as    S[ Label[ • ] id = n ]",
            "  as    S[ Label[ • id : ] id = n ]",
        ],
    );
}

#[test]
fn the_way_to_a_conflict_is_one_on_which_the_lookahead_can_come() {
    assert_notes(
        "S -> P = n | E; P -> id | ( $(P),+ ); E -> id | ( $(E),+ );",
        &["after   ( id • ,"],
    );
}
