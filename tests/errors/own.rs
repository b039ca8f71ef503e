//! The errors of the user's lexer and actions.

use std::fmt;
use std::ops::Range;

use slr::{ErrorKind, slr_grammar};

/// It is neither `Debug` nor `Clone`.
struct LexError(char);

#[derive(Debug, PartialEq)]
enum Failure {
    Unreadable(char),
    Zero,
}

impl From<LexError> for Failure {
    fn from(error: LexError) -> Self {
        Self::Unreadable(error.0)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(character) => write!(f, "what is {character}?"),
            Self::Zero => f.write_str("zero"),
        }
    }
}

slr_grammar! {
    %extern char;
    %error Failure;
    %lexer_error LexError;
    %token "," = ',';
    %token Digit: char = $value @ '0'..='9';

    pub(self) List: usize -> $($items:Item),+ => { items.len() };
    Item -> $digit:Digit => { if digit == '0' { return Err(Failure::Zero) } };
}

fn lex(text: &str) -> impl Iterator<Item = (Result<char, LexError>, Range<usize>)> {
    let read = |it: char| {
        if it.is_alphabetic() {
            Err(LexError(it))
        } else {
            Ok(it)
        }
    };
    text.char_indices()
        .map(move |(at, it)| (read(it), at..at + 1))
}

#[test]
fn a_lexer_error_is_converted_and_kept() {
    let triples = lex("1,x").map(|(token, span)| token.map(|it| (span.start, it, span.end)));
    let mut pushed = ListParser::new().start();
    let errors = [
        parse(lex("1,x")).unwrap_err(),
        parse(triples).unwrap_err(),
        pushed.push((Err(LexError('x')), 2..3)).unwrap_err(),
    ];
    for error in errors {
        assert_eq!((error.kind(), error.span().start), (ErrorKind::Lexical, 2));
        assert_eq!(
            (error.expected(), &*error.to_string()),
            (&["Digit"][..], "what is x?")
        );
        assert!(error.render("in", "1,x").starts_with("error: what is x?\n"));
        assert_eq!(error.into_action(), Some(Failure::Unreadable('x')));
    }
    assert_eq!(parse("1,2".chars()), Ok(2));
}

#[test]
fn recovery_keeps_each_lexer_error_with_its_own_report() {
    let errors = ListParser::new().recover(lex("1ab,2,3,,4,5,c6,0")).1;
    let own: Vec<_> = errors.into_iter().map(slr::Error::into_action).collect();
    let [a, c] = ['a', 'c'].map(|it| Some(Failure::Unreadable(it)));
    assert_eq!(own, [a, None, c, Some(Failure::Zero)]);
}

#[test]
fn a_token_that_no_pattern_matches_is_named_as_well_as_its_type_allows() {
    let displayed = ListParser::new().recover("1,#2".chars()).1[0].to_string();
    assert_eq!(displayed, "expected Digit, found `#`; help: delete `#`");

    mod debugged {
        slr::slr_grammar! { %extern Option<u8>; %token "none" = None; S -> none; }
    }
    let message = debugged::parse([Some(1)]).unwrap_err().to_string();
    assert_eq!(message, "expected `none`, found `Some(1)`");

    mod mute {
        slr::slr_grammar! { %generics <T>; %extern Option<T>; %token "none" = None; S -> none; }
    }
    let message = mute::parse::<u8>([Some(1)]).unwrap_err().to_string();
    assert_eq!(message, "unexpected token, expected `none`");
}

#[test]
fn an_action_chooses_the_span_of_its_error() {
    slr_grammar! {
        %token Number = "[0-9]+";
        %token Word = r"\p{Alphabetic}+";
        %left /;
        Quotient: u8
            -> $a:Quotient / $b:Quotient => {
                    span!(Err) = span!(b);
                    a.checked_div(b).ok_or("division by zero")?
                }
             | # $n:Number => { if n.len() > 3 { span!(Err).start += 1; } n.parse()? }
             | $word:Word => {
                    u8::from_str_radix(word, 36).inspect_err(|_| span!(Err) = 1..99)?
                };
    }
    let span = |text| parse(text).unwrap_err().span();
    assert_eq!(parse("#6 / #3"), Ok(2));
    assert_eq!(
        [span("#6 / #0"), span("#999"), span("#9999")],
        [5..7, 0..4, 1..5]
    );
    let rendered = parse("éé").unwrap_err().render("in", "éé");
    assert!(rendered.ends_with("^^"), "{rendered}");
}
