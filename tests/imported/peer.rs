// Runs each imported grammar beside LALRPOP's parser for it, on every short text.

use lalrpop_util::{lalrpop_mod, ParseError};

mod calc;
mod groups;
mod markers;
mod recovery;
mod tokens;
mod words;

lalrpop_mod!(old_calc, "/calc.rs");
lalrpop_mod!(old_groups, "/groups.rs");
lalrpop_mod!(old_markers, "/markers.rs");
lalrpop_mod!(old_recovery, "/recovery.rs");
lalrpop_mod!(old_tokens, "/tokens.rs");
lalrpop_mod!(old_words, "/words.rs");

/// The value, or the error of an action or the lexer.
type Verdict<T, E> = Result<T, Option<E>>;

fn old<T, L, Token, E>(result: Result<T, ParseError<L, Token, E>>) -> Verdict<T, E> {
    result.map_err(|error| match error {
        ParseError::User { error } => Some(error),
        _ => None,
    })
}

fn new<T, E>(result: Result<T, slr::Error<E>>) -> Verdict<T, E> {
    result.map_err(slr::Error::into_action)
}

/// Tries each run of up to `length` of the `pieces`, after each of the `starts`.
fn compare<T: PartialEq + std::fmt::Debug, E: PartialEq + std::fmt::Debug>(
    starts: &[&str],
    pieces: &[&str],
    length: usize,
    both: impl Fn(&str) -> [Verdict<T, E>; 2],
) {
    let (mut texts, mut accepted) = (Vec::from_iter(starts.iter().map(|it| it.to_string())), 0);
    for _ in 0..=length {
        for text in &texts {
            match both(text) {
                // slr may run an action, which fails, before it looks at a bad token.
                [Err(None), Err(_)] => {}
                [old, new] => {
                    assert_eq!(old, new, "on {text:?}");
                    accepted += usize::from(old.is_ok());
                }
            }
        }
        let longer = texts.iter().flat_map(|text| pieces.iter().map(move |it| format!("{text}{it}")));
        texts = longer.collect();
    }
    assert!(accepted > 0);
}

fn main() {
    let parser = old_calc::LineParser::new();
    let pieces = ["1 ", "300\u{a0}", "-", "^", "*", "<", "not", "?", "!"];
    compare(&["", "1-2"], &pieces, 4, |it| [old(parser.parse("m", it)), new(calc::parse(it, "m"))]);

    let parser = old_words::WordsParser::new();
    let pieces = ["Begin", "plus", "if", "goto", "else", "a", "z", "7", " ", "\n", "\t", "#", "~", "%"];
    // No action of this grammar can fail, so its import has the default `%error`.
    let owned = |error: Option<&str>| error.map(String::from);
    compare(&[""], &pieces, 3, |it| [old(parser.parse(it)).map_err(owned), new(words::parse(it, it))]);

    let parser = old_groups::ItemParser::new();
    let starts = ["pairs", "table x=", "nested", "nested[1]", "tuple x:", "strict", "loose", "early", "maybe", "checked", "range", "text"];
    let pieces = [" x", " 1", " 2", " 12", "!", ",", "=", ":", "(", ")"];
    compare(&starts, &pieces, 3, |it| [old(parser.parse(it)), new(groups::parse(it))]);

    let pieces = ["+ ", "; ", "ab ", "self ", "3/4 ", "~ ", "? "];
    compare(&[""], &pieces, 5, |text| {
        let (mut before, mut after) = (Vec::<u8>::new(), Vec::<u8>::new());
        let locations = tokens::Locations::default();
        let numbered = lex(text).map(|it| it.map(|token| locations.number(token)));
        [
            old(old_tokens::StatementsParser::new().parse(&mut before, lex(text))).map(|it| (it, before)),
            new(tokens::parse(numbered, &mut after, &locations)).map(|it| (it, after)),
        ]
    });

    let (parser, mut accepted) = (old_markers::StartParser::new(), 0);
    for (rule, chosen) in SURE.iter().flat_map(|rule| (0..64).map(move |it| (rule, it))) {
        let letters = ["a", "b", "c", "d", "e", "!"].iter().enumerate();
        let letters: String = letters.filter(|it| chosen >> it.0 & 1 == 1).map(|it| format!("{} ", it.1)).collect();
        let text = format!("{rule} {letters};");
        let value = old(parser.parse(&text)).ok();
        accepted += usize::from(value.is_some());
        assert_eq!(value, markers::parse(&text).ok(), "on {text:?}");
    }
    assert!(accepted > SURE.len());

    let (text, mut before, mut after) = ("let x; let let; let y;", Vec::new(), Vec::new());
    let lines = old_recovery::LinesParser::new().parse(&mut before, text).unwrap();
    assert_eq!(recovery::LinesParser::new().recover(text, &mut after, text).0, Some(lines));
    let token = |errors: &[lalrpop_util::ErrorRecovery<usize, lalrpop_util::lexer::Token, &str>]| match errors {
        [only] => match &only.error {
            ParseError::UnrecognizedToken { token: (start, token, end), .. } => format!("{start} {token} {end}"),
            other => panic!("{other}"),
        },
        _ => panic!("{errors:?}"),
    };
    assert_eq!(token(&before), token(&after));
}
