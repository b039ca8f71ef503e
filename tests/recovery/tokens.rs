//! Recovery with `%extern`.

use std::rc::Rc;

use slr::ErrorKind::{Lexical, UnexpectedToken};

use crate::repairs;

pub(crate) enum Token {
    Open,
    Close,
    Comma,
    Item(Rc<u8>),
    Unused,
}
use Token::{Close, Comma, Item, Open, Unused};

slr::slr_grammar! {
    %extern Token;
    %token "(" = Token::Open;
    %token ")" = Token::Close;
    %token "," = Token::Comma;
    %token Item: Rc<u8> = Token::Item($value);

    pub(crate) List: Vec<u8> -> ( $($items:Item),+ ) => { items.iter().map(|it| **it).collect() };
}

fn item(number: u8) -> Token {
    Item(Rc::new(number))
}

#[test]
fn valid_tokens_keep_their_values() {
    let (value, errors) = ListParser::new().recover([Open, item(1), Comma, item(2), Close]);
    assert_eq!((value, errors), (Some(vec![1, 2]), vec![]));
}

#[test]
fn bare_tokens_are_repaired_by_index() {
    let tokens = [
        Open,
        item(1),
        item(2),
        Comma,
        item(3),
        Unused,
        Comma,
        item(4),
        Comma,
        item(5),
    ];
    let (value, errors) = ListParser::new().recover(tokens);
    assert_eq!(value.unwrap(), [1, 2, 3, 4, 5]);
    assert_eq!(
        repairs(&errors),
        ["insert `,`", "delete the unexpected token", "insert `)`"]
    );
    assert_eq!(
        errors[0].to_string(),
        "expected `,` or `)`, found Item; help: insert `,`"
    );
    assert_eq!(
        (errors[1].kind(), errors[1].span()),
        (UnexpectedToken, 5..6)
    );
    assert_eq!(errors[2].unclosed(), Some(0..1));
}

#[test]
fn a_run_of_lexer_errors_is_one_error() {
    let tokens = || {
        let items = [Ok(Open), Err("odd"), Err("odder"), Ok(item(1)), Ok(Close)];
        items.into_iter().zip([0..1, 2..3, 3..5, 6..8, 8..9])
    };
    let (value, errors) = ListParser::new().recover(tokens());
    assert_eq!((value, errors.len()), (Some(vec![1]), 1));
    assert_eq!((errors[0].kind(), errors[0].span()), (Lexical, 2..3));
    assert_eq!(errors[0].repairs()[0].span(), 2..5);
    for error in [&errors[0], &parse(tokens()).unwrap_err()] {
        assert_eq!(error.to_string(), "unreadable input: \"odd\"");
    }
}

#[test]
fn a_lexer_error_without_words_is_rendered_with_its_text() {
    let error = parse([(Ok(Open), 0..1), (Err(()), 1..3)]).unwrap_err();
    let rendered = error.render("in", "(§)");
    assert_eq!(rendered.lines().next(), Some("error: unreadable input `§`"));
}

#[test]
fn tokens_are_dropped_when_the_value_is_lost() {
    let shared = Rc::new(1);
    let item = || Item(shared.clone());
    let (value, errors) = ListParser::new().recover([Open, item(), Comma, Close, item()]);
    assert_eq!((value.is_some(), errors.len()), (true, 1));
    let (value, _) = ListParser::new().recover([Open, item(), Comma, Close]);
    assert_eq!((value, Rc::strong_count(&shared)), (None, 1));
}
