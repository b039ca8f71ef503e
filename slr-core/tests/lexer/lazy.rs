//! A lazy repetition stops as early as it can, and everything else takes the most.

use slr_core::lexer::Dfa;

use crate::support::random::Random;
use crate::{build, longest_match};

fn lexer(regex: &str) -> Option<Dfa> {
    build(&format!("%skip none; %token T = {regex:?}; S -> T"), &[]).1
}

fn length(dfa: &Dfa, text: &str) -> Option<usize> {
    longest_match(dfa, Dfa::start(), text).map(|it| it.1)
}

#[test]
fn only_the_lazy_repetition_stops_early() {
    // Each text has a `|` where the token ends.
    for (regex, marked) in [
        (r"a|ab", "ab|"),
        (r"[0-9]+|[0-9]+\.[0-9]+|<.*?>", "1.5|"),
        (r"[0-9]+|[0-9]+\.[0-9]+|<.*?>", "<a>|<b>"),
        (r#""[^"]*"|""".*?""""#, r#""""a"""| """"#),
        (r"<.*?>(a|ab)", "<>ab|<>ab"),
        (r"(a|ab)b?<.*?>", "abb<>|>"),
        (r"(<.*?>)+", "<a><b>|c>"),
        (r"<.*?>x|<.*?>y", "<a>x<b>y|"),
        (r#""(\\.|.)*?""#, r#""a\"b"| ""#),
        (r#""(\\.|.)*?""#, r#""a\\"| "b""#),
        (r"<.*?>(?!>)", "<a>>>| >"),
        (r"#.*?(?=;|$)", "#ab|;c;"),
        (r"-.+?\b", "-ab| c"),
        (r"(a*?a*?)*b", "aab|b"),
        (r"ab??", "a|b"),
    ] {
        let found = length(&lexer(regex).unwrap(), &marked.replace('|', ""));
        assert_eq!(found, marked.find('|'), "{regex} on {marked}");
    }
}

#[test]
fn a_comment_takes_no_more_states_than_it_must() {
    let states = |regex| lexer(regex).unwrap().states.len();
    assert_eq!(states(r"(?s)/\*.*?\*/"), 6);
}

enum Regex {
    Class(&'static str),
    Both(Box<Regex>, Box<Regex>),
    Either(Box<Regex>, Box<Regex>),
    Repeat {
        body: Box<Regex>,
        is_optional: bool,
        is_lazy: bool,
    },
}

type Rest<'a> = &'a dyn Fn(usize) -> Option<usize>;

impl Regex {
    fn random(random: &mut Random, depth: usize) -> Self {
        let (choice, is_optional, is_lazy) = (random.below(8), random.one_in(4), !random.one_in(3));
        if depth == 0 || choice == 0 {
            return Self::Class(["a", "b", "c", "ab", "abc", "abc"][random.below(6)]);
        }
        let mut part = || Box::new(Self::random(random, depth - 1));
        match choice {
            1..=3 => Self::Both(part(), part()),
            4 => Self::Either(part(), part()),
            _ => Self::Repeat {
                body: part(),
                is_optional,
                is_lazy,
            },
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Class(letters) => format!("[{letters}]"),
            Self::Both(first, second) => first.text() + &second.text(),
            Self::Either(first, second) => format!("({}|{})", first.text(), second.text()),
            Self::Repeat {
                body,
                is_optional,
                is_lazy,
            } => {
                let sign = if *is_optional { "?" } else { "*" };
                format!("({}){sign}{}", body.text(), if *is_lazy { "?" } else { "" })
            }
        }
    }

    /// Where the token ends if this is tried at `at`, by backtracking. Choices are `ordered` in a
    /// lazy repetition, and elsewhere the longest wins.
    fn end(&self, text: &str, at: usize, ordered: bool, rest: Rest) -> Option<usize> {
        let choose = |ordered, first: Option<usize>, second| match ordered {
            true => first.or(second),
            false => first.max(second),
        };
        match self {
            Self::Class(letters) => {
                let fits = text[at..].starts_with(|it| letters.contains(it));
                fits.then(|| rest(at + 1))?
            }
            Self::Both(first, second) => {
                first.end(text, at, ordered, &|at| second.end(text, at, ordered, rest))
            }
            Self::Either(first, second) => {
                let [first, second] = [first, second].map(|it| it.end(text, at, ordered, rest));
                choose(ordered, first, second)
            }
            Self::Repeat {
                body,
                is_optional,
                is_lazy,
            } => {
                let more = body.end(text, at, ordered || *is_lazy, &|end| match is_optional {
                    true => rest(end),
                    false => (end > at).then(|| self.end(text, end, ordered, rest))?,
                });
                match is_lazy {
                    true => rest(at).or(more),
                    false => choose(ordered, more, rest(at)),
                }
            }
        }
    }
}

#[test]
fn random_regexes_end_where_backtracking_does() {
    let (mut random, mut matches) = (Random::new(1), 0);
    for _ in 0..1500 {
        let regex = Regex::random(&mut random, 4);
        let (test, refused) = *random.pick(&[("", ""), ("", ""), ("(?!a)", "a")]);
        let Some(dfa) = lexer(&(regex.text() + test)) else {
            continue;
        };
        for _ in 0..30 {
            let letters = (0..=random.below(6)).map(|_| *random.pick(&['a', 'b', 'c']));
            let text = String::from_iter(letters);
            let passes = |end: usize| !text[end..].starts_with(|it| refused.contains(it));
            let expected = regex.end(&text, 0, false, &|end| passes(end).then_some(end));
            assert_eq!(
                length(&dfa, &text),
                expected,
                "{}{test} on {text}",
                regex.text()
            );
            matches += usize::from(expected.is_some());
        }
    }
    assert!(matches > 5000, "{matches}");
}
