//! `$error`.

use std::ops::Range;

use crate::repairs;

#[derive(Debug, PartialEq)]
pub(crate) enum Statement {
    Let(String),
    Block(Vec<Statement>),
    Bad(Range<usize>),
}
use Statement::{Bad, Block, Let};

slr::slr_grammar! {
    %token Name = "[a-z]+";

    pub(crate) Program: Vec<Statement> -> $($all:Line)* => { all };
    Line: Statement
        -> let $name:Word = Value ";" => { Let(name) }
         | { Program } => { Block(Vec::new()) }
         | [ $error ] => { Block(vec![Bad(span!())]) }
         | $error ";" => { Bad(span!()) };
    Word: String -> $name:Name => { name.into() };
    Value -> Word => {} | Value + Word => {};
    pub(crate) Function -> fn { Program } => {};
}

#[track_caller]
fn check(text: &str, value: &[Statement], starts: &[usize]) {
    let (found, errors) = ProgramParser::new().recover(text);
    assert_eq!(found.as_deref(), Some(value));
    assert_eq!(
        Vec::from_iter(errors.iter().map(|it| it.span().start)),
        starts
    );
    assert!(errors.iter().all(|it| !it.expected().contains(&"$error")));
}

#[test]
fn it_stands_for_what_is_popped_and_what_is_dropped() {
    let (a, d) = (|| Let("a".into()), || Let("d".into()));
    check(
        "let a = b; let b = c + + c c ; let d = a;",
        &[a(), Bad(11..30), d()],
        &[23],
    );
    check(
        "let a = b; = = ; let d = a;",
        &[a(), Bad(11..16), d()],
        &[11],
    );
    check("let a = b;  ; let d = a;", &[a(), Bad(12..13), d()], &[12]);
    check("let a = b; @ ; let d = a;", &[a(), Bad(11..14), d()], &[11]);
    check(
        "x; y; let = ;",
        &[Bad(0..2), Bad(3..5), Bad(6..13)],
        &[0, 3, 10],
    );
}

#[test]
fn the_innermost_alternative_is_used() {
    check(
        "[ a ; b ] x;",
        &[Block(vec![Bad(0..9)]), Bad(10..12)],
        &[2, 10],
    );
    check(
        "{ let a ; } let b ;",
        &[Block(vec![]), Bad(12..19)],
        &[8, 18],
    );
}

#[test]
fn parse_ignores_it() {
    assert_eq!(parse("let a;").unwrap_err().expected(), ["="]);
    assert_eq!(GRAMMAR.expected(""), ["let", "{", "[", "$"]);
}

#[test]
fn where_it_does_not_apply_the_input_is_repaired() {
    let (value, errors) = ProgramParser::new().recover("let a = b");
    assert_eq!(value.unwrap(), [Let("a".into())]);
    assert_eq!(repairs(&errors), ["insert `;`"]);

    // The block is complete, and is not opened again for the sake of the `;`.
    let (value, errors) = FunctionParser::new().recover("fn { let a = b; } ;");
    assert_eq!(
        (value, repairs(&errors)),
        (Some(()), vec!["delete `;`".into()])
    );
}

#[test]
fn without_a_token_to_wait_for_echoes_are_not_reported() {
    mod bare {
        slr::slr_grammar! {
            pub Program -> $(Line)*;
            Line -> a = b ";" | $error;
        }
    }
    let (value, errors) = bare::ProgramParser::new().recover("a = a a b ; a = b ; a = b ; b");
    assert_eq!(value, Some(()));
    assert_eq!(
        Vec::from_iter(errors.iter().map(|it| it.span().start)),
        [4, 28]
    );
}
