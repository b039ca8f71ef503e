//! `%extern`, and the push parser.

use std::ops::Range;

use slr::{ErrorKind, slr_grammar};

use crate::failure;

/// Neither it nor its values are `Clone`, `Debug` or `Default`.
enum Tok<'a> {
    Plus,
    Open,
    Close,
    Number(i64),
    Name { text: Name<'a> },
    Undeclared,
}

struct Name<'a>(&'a str);

slr_grammar! {
    %extern Tok<'input>;
    %token "+" = Tok::Plus;
    %token "(" = Tok::Open;
    %token ")" = Tok::Close;
    %token Zero = Tok::Number(0);
    %token Number: i64 = Tok::Number($value);
    %token Name: Name<'input> = Tok::Name { text: $value };

    pub(self) Sum: i64 -> $a:Sum + $b:Term => { a.checked_add(b).ok_or("overflow")? } | Term;
    Term: i64 -> Number | Zero => { 100 } | $name:Name => { name.0.len().try_into()? } | ( Sum );
    pub(self) Place: Range<usize> -> ( $sum:Sum ) => { let _ = sum; span!(sum) };
}

fn tokens(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, char>, Range<usize>)> + Clone {
    text.char_indices()
        .filter(|it| it.1 != ' ')
        .map(|(at, character)| {
            let token = match character {
                '+' => Ok(Tok::Plus),
                '(' => Ok(Tok::Open),
                ')' => Ok(Tok::Close),
                '_' => Ok(Tok::Undeclared),
                '0'..='9' => Ok(Tok::Number(character as i64 - '0' as i64)),
                'a'..='z' => Ok(Tok::Name {
                    text: Name(&text[at..]),
                }),
                _ => Err(character),
            };
            (token, at..at + 1)
        })
}

#[test]
fn every_kind_of_input_parses() {
    let (text, parser) = ("( 1 + 0 )", PlaceParser::new());
    let bare = tokens(text).map(|(token, _)| token.unwrap());
    let spanned = tokens(text).map(|(token, span)| (token.unwrap(), span));
    let triples = tokens(text).map(|(token, span)| token.map(|it| (span.start, it, span.end)));
    assert_eq!(parser.parse(triples.clone().flatten()), Ok(2..7));
    assert_eq!(parser.parse(tokens(text).map(|it| it.0)), Ok(1..4));
    assert_eq!(parser.parse(bare), Ok(1..4));
    assert_eq!(parser.parse(spanned), Ok(2..7));
    assert_eq!(parser.parse(tokens(text)), Ok(2..7));
    assert_eq!(parser.parse(triples), Ok(2..7));
    assert_eq!(parse(tokens("(1 + 0) + x")), Ok(102));
    assert_eq!(parse(vec![Tok::Number(3)]), Ok(3));
}

#[test]
fn errors_are_placed_by_the_spans_given() {
    assert_eq!(failure(parse(tokens("1 + ?"))), (ErrorKind::Lexical, 4..5));
    assert_eq!(
        failure(parse(tokens("1 + _"))),
        (ErrorKind::UnexpectedToken, 4..5)
    );
    assert_eq!(
        failure(parse(tokens("1 +"))),
        (ErrorKind::UnexpectedEnd, 3..3)
    );
    assert_eq!(
        failure(parse([Tok::Open, Tok::Close])),
        (ErrorKind::UnexpectedToken, 1..2)
    );
    assert_eq!(parse(tokens("(1 1")).unwrap_err().expected(), ["+", ")"]);
    assert_eq!(GRAMMAR.expected("( Number"), ["+", ")"]);
}

#[test]
fn a_push_parser_goes_on_after_a_rejected_token() {
    let mut parser: SumPush<'_> = SumParser::new().start();
    assert_eq!(parser.expected(), ["Number", "Zero", "Name", "("]);
    parser.push(Tok::Number(1)).unwrap();
    assert_eq!(parser.push(Tok::Close).unwrap_err().expected(), ["+", "$"]);
    parser.push(Tok::Plus).unwrap();
    parser.push((Tok::Number(2), 8..9)).unwrap();
    assert_eq!(parser.finish(), Ok(3));
    assert_eq!(
        failure(SumParser::new().start().finish()).0,
        ErrorKind::UnexpectedEnd
    );
}

#[test]
fn a_push_parser_stays_failed_after_an_action_fails() {
    let mut parser = SumParser::new().start();
    for token in [Tok::Number(i64::MAX), Tok::Plus, Tok::Number(1)] {
        parser.push(token).unwrap();
    }
    assert_eq!(failure(parser.push(Tok::Plus)), (ErrorKind::Action, 0..3));
    assert!(parser.push(Tok::Number(1)).is_err());
    assert!(parser.finish().is_err());
}

#[test]
fn a_push_parser_holds_only_what_nests() {
    let mut parser = SumParser::new().max_depth(3).start();
    for _ in 0..100_000 {
        parser.push(Tok::Number(1)).unwrap();
        parser.push(Tok::Plus).unwrap();
    }
    parser.push(Tok::Number(1)).unwrap();
    assert_eq!(parser.finish(), Ok(100_001));
}

#[test]
fn patterns_may_have_ranges_choices_constants_and_guards() {
    const COMMA: char = ',';
    slr_grammar! {
        %extern char;
        %param base: u32;
        %param count: &mut usize;
        %token "," = COMMA;
        %token Sign = '+' | '-';
        %token Digit: char = $value @ '0'..='9';
        %token Letter: char = $value if $value.is_alphabetic();
        %token Space = other if other.is_whitespace();

        All: Vec<u32> -> $(One),*;
        One: u32 -> $(Sign | Space)? $it:Character => { *count += 1; it.to_digit(base).ok_or("no digit")? };
        Character: char -> Digit | Letter;
    }
    let mut count = 0;
    assert_eq!(parse("-7, f".chars(), 16, &mut count), Ok(vec![7, 15]));
    let mut parser = AllParser::new().start(2, &mut count);
    parser.push('1').unwrap();
    assert_eq!(parser.finish(), Ok(vec![1]));
    assert_eq!(count, 3);
}

#[test]
fn tokens_may_be_generic_borrowed_or_imported() {
    #[derive(Debug)]
    enum Token<T> {
        Comma,
        Item(T),
    }
    use Token::*;
    slr_grammar! {
        %generics <T: 'input>;
        %extern &Token<T>;
        %token "," = Comma;
        %token Item: &T = Item($value);
        Items: Vec<&T> -> $(Item),+;
    }
    assert_eq!(parse(&[Item(1), Comma, Item(2)]), Ok(vec![&1, &2]));
}

#[test]
fn tokens_that_borrow_nothing_give_a_push_parser_no_lifetime() {
    slr_grammar! { %extern u8; %token a = 1; S -> a a; }
    struct Connection(SPush);
    let mut connection = Connection(SParser::new().start());
    connection.0.push(1).unwrap();
    assert_eq!(format!("{:?}", connection.0), "SPush { .. }");
    assert_eq!(
        failure(connection.0.finish()),
        (ErrorKind::UnexpectedEnd, 1..1)
    );
}

#[test]
fn several_values_make_a_tuple() {
    enum Token<'a> {
        Int(u8, &'a str),
        Hex { digits: &'a str, radix: u8 },
        Pair(String, Result<u8, u8>),
    }
    slr_grammar! {
        %extern Token<'input>;
        %token Int: (u8, &str) = Token::Int($value, $value) | Token::Hex { radix: $value, digits: $value };
        %token Long: (String, u8) = Token::Pair($value, Ok($value) | Err($value)) if $value.0.len() > 1;
        Both: ((u8, &str), (String, u8)) -> $a:Int $b:Long => { (a, b) };
    }
    let pair = |text: &str| Token::Pair(text.into(), Err(7));
    let hex = Token::Hex {
        digits: "ff",
        radix: 16,
    };
    assert_eq!(parse([hex, pair("ab")]), Ok(((16, "ff"), ("ab".into(), 7))));
    assert_eq!(failure(parse([Token::Int(2, "1"), pair("a")])).1, 1..2);
}

#[test]
fn a_guard_may_read_a_value_that_cannot_be_copied() {
    enum Token {
        Word(String),
        Two(u8, u8),
    }
    slr_grammar! {
        %extern Token;
        %token "print" = Token::Word(word) if word == "print" || word == "say";
        %token "stop" = Token::Word(ref word) if word == "stop";
        %token Short: String = Token::Word($value) if $value.len() < 3;
        %token Other = Token::Word(_unused);
        %token Large = Token::Two(n, _) | Token::Two(_, n) if n > 9;
        S: String -> print Short stop Other Large;
    }
    let words = ["say", "hi", "stop", "more"].map(|it| Token::Word(it.into()));
    assert_eq!(
        parse(words.into_iter().chain([Token::Two(0, 10)])),
        Ok("hi".into())
    );
}
