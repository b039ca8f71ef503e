//! Terminals, tokens and repairs in words.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Repair;
use crate::lexer::Lexeme;
use crate::printable::{Excerpt, Printable, quoted};
use crate::tables::{Mention, Terminal, TerminalKind, Vocabulary};
use crate::text::Text;

pub(super) const UNREADABLE: &str = "unreadable input";
/// A user's token that no pattern matches, and that cannot be printed.
pub(crate) const UNDECLARED: &str = "the unexpected token";

/// A list of up to so many terminals is given whole. Of a longer one, so many are picked.
const WHOLE_LIST: usize = 8;
const PICKED: usize = 6;
/// How many tokens of one insertion or deletion are named.
const NAMED_TOKENS: usize = 5;

/// What ends a construct says more about the place than one of thirty operators does.
const DELIMITERS: [&str; 5] = [")", "]", "}", ",", ";"];

/// `` `a`, Name or an expression ``, or `None` for no mentions.
pub(super) fn one_of(vocabulary: &Vocabulary, mentions: &[Mention]) -> Option<String> {
    let mut all: Vec<(u8, String)> = Vec::new();
    for &mention in mentions {
        match vocabulary
            .labels
            .of(mention)
            .map(|it| Printable(it).to_string())
        {
            Some(label) if all.iter().any(|it| it.1 == label) => {}
            Some(label) => all.push((0, label)),
            None => {
                let it = mention.terminal();
                all.push((telling(vocabulary, it), terminal(vocabulary, it)));
            }
        }
    }
    let mut shown: Vec<_> = all.iter().collect();
    if shown.len() > WHOLE_LIST {
        let of_rank = |rank| all.iter().filter(move |it| it.0 == rank);
        let picked: Vec<_> = (0..=LEAST_TELLING).flat_map(of_rank).take(PICKED).collect();
        shown.retain(|it| picked.contains(it));
    }
    let rest = format!("{} more", all.len() - shown.len());
    let mut words: Vec<&str> = shown.iter().map(|it| it.1.as_str()).collect();
    if shown.len() < all.len() {
        words.push(&rest);
    }
    let last = words.pop()?;
    Some(match words.is_empty() {
        true => last.into(),
        false => format!("{} or {last}", words.join(", ")),
    })
}

const LEAST_TELLING: u8 = 3;

/// How early a terminal is picked from a long list. Labels rank with the first.
fn telling(vocabulary: &Vocabulary, terminal: Terminal) -> u8 {
    match vocabulary.literal(terminal) {
        Some(text) if DELIMITERS.contains(&text) => 0,
        None => 1,
        Some(text) if text.starts_with(char::is_alphabetic) => 2,
        Some(_) => LEAST_TELLING,
    }
}

/// A label, a literal in backticks, a token's name, or the end of the input.
pub(super) fn terminal(vocabulary: &Vocabulary, terminal: Terminal) -> String {
    if terminal == vocabulary.invalid() {
        UNDECLARED.into()
    } else if vocabulary.kind(terminal) == TerminalKind::End {
        "end of input".into()
    } else if let Some(label) = vocabulary.labels.own(terminal) {
        Printable(label).to_string()
    } else {
        text_or_name(vocabulary.literal(terminal), vocabulary.name(terminal))
    }
}

/// What a named token is called after an adjective, as in "unfinished string".
pub(super) fn noun(vocabulary: &Vocabulary, terminal: Terminal) -> &'static str {
    let Some(label) = vocabulary.labels.of(terminal.into()) else {
        return vocabulary.name(terminal);
    };
    let mut articles = ["a ", "an ", "the "].into_iter();
    articles
        .find_map(|it| label.strip_prefix(it))
        .unwrap_or(label)
}

/// A token by its text, if the input is `text`, or else by its terminal.
pub(crate) fn token(vocabulary: &Vocabulary, text: Option<Text<'_>>, token: Lexeme) -> String {
    match text {
        Some(text) if !token.span().is_empty() => found(
            vocabulary,
            &Excerpt::of(text.slice(token.span())),
            token.terminal,
        ),
        _ => terminal(vocabulary, token.terminal),
    }
}

/// A token by its text, unless that is only white space and it has a label.
pub(super) fn found(vocabulary: &Vocabulary, text: &Excerpt, terminal: Terminal) -> String {
    let is_named = terminal != vocabulary.invalid() && is_blank(&text.spelled());
    match vocabulary.labels.of(terminal.into()).filter(|_| is_named) {
        Some(label) => Printable(label).to_string(),
        None => text.quoted(),
    }
}

pub(super) fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}

pub(super) fn text_or_name(text: Option<&str>, name: &str) -> String {
    text.map_or_else(|| Printable(name).to_string(), quoted)
}

/// What to do at one place: insertions, then deletions. `next` names the token after them, for a
/// place that is not plain from the error.
pub(crate) fn edit(repairs: &[Repair], next: Option<String>) -> String {
    let is_insertion = |it: &Repair| matches!(it, Repair::Insert { .. });
    let words = match repairs.split_at(repairs.partition_point(is_insertion)) {
        (inserted, []) => format!("insert {}", run(inserted)),
        ([], deleted) => format!("delete {}", run(deleted)),
        (inserted, deleted) => format!("replace {} with {}", run(deleted), run(inserted)),
    };
    match next {
        Some(next) => format!("{words} before {next}"),
        None => words,
    }
}

fn run(repairs: &[Repair]) -> String {
    let named = match repairs.len() {
        length @ ..=NAMED_TOKENS => length,
        _ => NAMED_TOKENS - 1,
    };
    let mut words: Vec<String> = repairs[..named].iter().map(Repair::object).collect();
    // With only spaces between them, labels of several words would run together.
    let is_phrase = |it: &String| !it.starts_with('`') && it.contains(' ');
    let has_phrase = words.iter().any(is_phrase);
    let last = match repairs.len() - named {
        0 => words.pop_if(|_| has_phrase && named > 1),
        rest => Some(format!("{rest} more tokens")),
    };
    let words = words.join(if has_phrase { ", " } else { " " });
    match last {
        Some(last) => format!("{words} and {last}"),
        None => words,
    }
}
