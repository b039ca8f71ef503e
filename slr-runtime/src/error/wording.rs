//! Terminals, tokens and repairs in words.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Repair;
use crate::lexer::Lexeme;
use crate::printable::{Printable, quoted};
use crate::tables::{Terminal, TerminalKind, Vocabulary};

pub(super) const UNREADABLE: &str = "unreadable input";

/// A list of up to so many terminals is given whole. Of a longer one, so many are picked.
const WHOLE_LIST: usize = 8;
const PICKED: usize = 6;
/// How many tokens of one insertion or deletion are named.
const NAMED_TOKENS: usize = 5;

/// What ends a construct says more about the place than one of thirty operators does.
const DELIMITERS: [&str; 5] = [")", "]", "}", ",", ";"];

/// `` `a`, `b` or Name ``, or `None` for no terminals.
pub(super) fn one_of(vocabulary: &Vocabulary, terminals: &[Terminal]) -> Option<String> {
    let mut shown = terminals.to_vec();
    if shown.len() > WHOLE_LIST {
        let ranks = 0..=LEAST_TELLING;
        let of_rank = |rank| {
            terminals
                .iter()
                .filter(move |&&it| telling(vocabulary, it) == rank)
        };
        let picked: Vec<_> = ranks.flat_map(of_rank).take(PICKED).collect();
        shown.retain(|it| picked.contains(&it));
    }
    let mut words: Vec<String> = shown.iter().map(|&it| terminal(vocabulary, it)).collect();
    if shown.len() < terminals.len() {
        words.push(format!("{} more", terminals.len() - shown.len()));
    }
    let last = words.pop()?;
    Some(match words.is_empty() {
        true => last,
        false => format!("{} or {last}", words.join(", ")),
    })
}

const LEAST_TELLING: u8 = 3;

/// How early a terminal is picked from a long list.
fn telling(vocabulary: &Vocabulary, terminal: Terminal) -> u8 {
    match vocabulary.literal(terminal) {
        Some(text) if DELIMITERS.contains(&text) => 0,
        None => 1,
        Some(text) if text.starts_with(char::is_alphabetic) => 2,
        Some(_) => LEAST_TELLING,
    }
}

/// A literal in backticks, a token's name, or the end of the input.
pub(super) fn terminal(vocabulary: &Vocabulary, terminal: Terminal) -> String {
    if terminal == vocabulary.invalid() {
        "a token that the grammar does not use".into()
    } else if vocabulary.kind(terminal) == TerminalKind::End {
        "end of input".into()
    } else {
        text_or_name(vocabulary.literal(terminal), vocabulary.name(terminal))
    }
}

/// A token by its text, if the input is `text`, or else by its terminal.
pub(crate) fn token(vocabulary: &Vocabulary, text: Option<&str>, token: Lexeme) -> String {
    match text {
        Some(text) if token.terminal != vocabulary.end() => quoted(&text[token.span()]),
        _ => terminal(vocabulary, token.terminal),
    }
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
    if named < repairs.len() {
        words.push(format!("and {} more tokens", repairs.len() - named));
    }
    words.join(" ")
}
