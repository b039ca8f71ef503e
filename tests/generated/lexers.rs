//! The coded lexer finds the tokens that trying the `regex` crate on every prefix does.

use std::ops::Range;

use regex::Regex;
use slr_core::lexer;
use slr_core::values::lexicon::Input;

use crate::support::random::Random;
use crate::{Trial, outcome, random, run, support};

const LEXERS: usize = 70;
const INPUTS: usize = 50;
const CHARACTERS: [&str; 12] = [
    "a", "a", "b", "b", "c", "A", "0", "-", " ", "\n", "é", "\u{2003}",
];
const ATOMS: [&str; 14] = [
    "a", "b", "c", "0", "-", " ", "é", "[ab]", "[a-c0]", "[^a]", "[^-\n]", r"\s", r"\p{L}",
    "(?i:a)",
];

/// A test of the next character, and whether it passes between the last one and that.
type Test = (&'static str, fn(char, Option<char>) -> bool);
const NO_TEST: Test = ("", |_, _| true);
const TESTS: [Test; 8] = [
    ("(?=[ab])", |_, next| matches!(next, Some('a' | 'b'))),
    ("(?!a)", |_, next| next != Some('a')),
    ("(?!é)", |_, next| next != Some('é')),
    ("(?![^ ])", |_, next| next.is_none_or(|it| it == ' ')),
    ("(?=-|$)", |_, next| next.is_none_or(|it| it == '-')),
    (r"(?=\s)(?!\n)", |_, next| {
        matches!(next, Some(' ' | '\u{2003}'))
    }),
    (r"\b", |last, next| {
        last.is_alphanumeric() != next.is_some_and(char::is_alphanumeric)
    }),
    (r"(?-u:\b)", |last, next| {
        last.is_ascii_alphanumeric() != next.is_some_and(|it| it.is_ascii_alphanumeric())
    }),
];

#[test]
fn coded_lexers_take_the_longest_match() {
    let mut random = random();
    let trials = std::iter::repeat_with(|| trial(&mut random)).flatten();
    let trials: Vec<_> = trials.take(LEXERS).collect();
    let cases = trials.iter().flat_map(|trial| &trial.cases);
    assert!(cases.filter(|case| case.1.starts_with("Ok([(")).count() > LEXERS * INPUTS / 4);
    run("random-lexers", &trials);
}

/// The alternatives of a pattern, and its number unless it is skipped.
type Pattern = (Vec<(Regex, Test)>, Option<usize>);

/// `None` if some pattern matches the empty string or never wins.
fn trial(random: &mut Random) -> Option<Trial> {
    let (skips_space, ignores_case) = (!random.one_in(3), random.one_in(4));
    let mut grammar = String::from(if skips_space { "" } else { "%skip none;\n" });
    grammar += if ignores_case { "%ignore_case;\n" } else { "" };
    grammar += "S: Vec<(usize, std::ops::Range<usize>)> -> $($all:T)*;\n";
    let (mut patterns, mut names) = (Vec::new(), Vec::new());
    let (literals, has_tests) = (random.below(5), random.one_in(2));
    for number in 0..literals + 1 + random.below(4) {
        let (name, choices) = if number < literals {
            let text: String = (0..=random.below(3))
                .map(|_| *random.pick(&CHARACTERS))
                .collect();
            let any_case = |it: char| match ignores_case && it.is_ascii_alphabetic() {
                true => format!("(?i:{it})"),
                false => it.to_string(),
            };
            let source = text.chars().map(any_case).collect();
            (text, vec![(source, NO_TEST)])
        } else if has_tests {
            let choices = (0..=random.below(2)).map(|_| {
                let test = if random.one_in(3) {
                    NO_TEST
                } else {
                    *random.pick(&TESTS)
                };
                (regex(random, 2), test)
            });
            (format!("T{number}"), choices.collect())
        } else {
            (format!("T{number}"), vec![(regex(random, 3), NO_TEST)])
        };
        let mut written = Vec::new();
        for (place, (body, (test, _))) in choices.iter().enumerate() {
            if number >= literals && random.one_in(3) {
                grammar += &format!("%pattern P{number}_{place} = {body:?};\n");
                written.push(format!("(?&P{number}_{place}){test}"));
            } else {
                written.push(format!("{body}{test}"));
            }
        }
        let source = written.join("|");
        let is_skipped = number > literals && random.one_in(4);
        grammar += &match number < literals {
            true => format!("T -> {name:?} => {{ ({number}, span!()) }};\n"),
            false if is_skipped => format!("%skip {source:?};\n"),
            false => format!(
                "%token {name} = {source:?};\n\
                 T: (usize, std::ops::Range<usize>) -> {name} => {{ ({number}, span!()) }};\n"
            ),
        };
        if names
            .iter()
            .any(|it: &String| it.eq_ignore_ascii_case(&name))
        {
            return None;
        }
        names.extend((!is_skipped).then_some(name));
        let whole = |(body, test)| (Regex::new(&format!("^(?:{body})$")).unwrap(), test);
        let choices = choices.into_iter().map(whole).collect();
        patterns.push((choices, (!is_skipped).then_some(number)));
    }
    let lowered = support::lowered(&grammar);
    let Input::Text(lexicon) = &lowered.input else {
        unreachable!()
    };
    lexer::build(lexicon, &lowered.grammar, &mut Vec::new())?;

    let expected: Vec<_> = names.iter().map(String::as_str).chain(["$"]).collect();
    let cases = (0..INPUTS).map(|_| {
        let mut text = input(random);
        // Most random text has an error. Without the characters at fault it has many tokens.
        let keeps_errors = random.one_in(4);
        loop {
            match tokens(&patterns, skips_space, &text) {
                Err(span) if !keeps_errors => text.replace_range(span, ""),
                found => return (text, outcome(found.map_err(|it| (it, expected.clone())))),
            }
        }
    });
    let cases = cases.collect();
    Some(Trial { grammar, cases })
}

fn regex(random: &mut Random, depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { random.below(10) };
    let mut part = || regex(random, depth - 1);
    match choice {
        1 | 2 => format!("{}{}", part(), part()),
        3 => format!("({}|{})", part(), part()),
        4 | 5 => format!("({})+", part()),
        6 => format!("{}({})*{}", part(), part(), part()),
        7 => format!("{}({})?", part(), part()),
        8 => format!("{}({}|{})*", part(), part(), part()),
        _ => random.pick(&ATOMS).to_string(),
    }
}

/// Some runs are longer than a vector.
fn input(random: &mut Random) -> String {
    let runs = (0..random.below(10)).map(|_| {
        let length = *random.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 18, 35]);
        random.pick(&CHARACTERS).repeat(length)
    });
    runs.collect()
}

/// The tokens of `text`, or the character at which nothing matches.
fn tokens(
    patterns: &[Pattern],
    skips_space: bool,
    text: &str,
) -> Result<Vec<(usize, Range<usize>)>, Range<usize>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let mut ends = (start + 1..=text.len())
            .rev()
            .filter(|&end| text.is_char_boundary(end));
        let longest = ends.find_map(|end| {
            let (last, next) = (text[..end].chars().next_back()?, text[end..].chars().next());
            let matches = |(body, test): &(Regex, Test)| {
                test.1(last, next) && body.is_match(&text[start..end])
            };
            let winner = patterns.iter().find(|it| it.0.iter().any(matches))?;
            Some((winner.1, end))
        });
        let (number, end) = match longest {
            Some(found) => found,
            None if skips_space && first.is_whitespace() => (None, start + first.len_utf8()),
            None => return Err(start..start + first.len_utf8()),
        };
        tokens.extend(number.map(|number| (number, start..end)));
        start = end;
    }
    Ok(tokens)
}
