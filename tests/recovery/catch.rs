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

#[test]
fn caught_has_the_error_that_it_took() {
    slr::slr_grammar! {
        pub Items: Vec<Option<slr::Error>> -> $(Item)*;
        Item: Option<slr::Error>
            -> a a ";" => { None }
             | [ $unit:$error ] => { let () = unit; None }
             | ( $(Bad)? )
             | $error:$caught ";" => { Some(error) };
        Bad: slr::Error -> $caught;
    }
    let (items, errors) = ItemsParser::new().recover("a ; [a] a a; (a) a ? a a;");
    let taken = |index: usize| Some(errors[index].clone());
    assert_eq!(
        items.unwrap(),
        [taken(0), None, None, taken(2), taken(4)],
        "{errors:#?}"
    );
}

#[test]
fn caught_copies_a_lexer_error_if_it_can() {
    macro_rules! recovered {
        ($error:ty, $value:expr) => {{
            slr::slr_grammar! {
                %extern char;
                %error $error;
                %lexer_error $error;
                %token ";" = ';';
                S: slr::Error<$error> -> $caught ";";
            }
            let (caught, mut errors) = SParser::new().recover([Err($value), Ok(';')]);
            assert!(errors.remove(0).into_action().is_some());
            caught.unwrap()
        }};
    }
    assert_eq!(recovered!(u8, 7).into_action(), Some(7));
    let unique = recovered!(std::io::Error, std::io::Error::other("no"));
    assert_eq!(unique.to_string(), "unreadable input");
}

#[test]
fn a_binding_may_still_be_named_caught() {
    slr::slr_grammar! { S: &'input str -> $caught : a => { caught }; }
    assert_eq!(parse("a"), Ok("a"));
}
