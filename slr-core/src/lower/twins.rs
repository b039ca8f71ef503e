//! Finds the contextual tokens that are second names for one text.

use crate::values::grammar::TerminalId;
use crate::values::lexicon::{Lexicon, Matcher};
use crate::values::reading::{Reading, Twins};

/// Each pair of terminals of one text, of which the loser could win only by being contextual.
pub(super) fn find(lexicon: &Lexicon, reading: &Reading) -> Vec<Twins> {
    let mut twins = Vec::new();
    let mut earlier: Vec<(String, TerminalId)> = Vec::new();
    // Literals come first, so this is the order in which they win.
    for pattern in lexicon.patterns.iter().filter(|_| !reading.is_plain()) {
        let text = match &pattern.matcher {
            _ if pattern.callback.is_some() => None,
            Matcher::Literal(text) | Matcher::Placeholder(text) => Some(text.clone()),
            Matcher::Regex(regex) => only_text(regex),
        };
        let Some((text, loser)) = text.zip(pattern.terminal) else {
            continue;
        };
        let is_adjacent = |terminal| reading.adjacent.contains(&terminal);
        let winners = earlier.iter().filter(|it| it.0 == text).map(|it| it.1);
        let winners = winners.filter(|&it| is_adjacent(loser) || !is_adjacent(it));
        twins.extend(winners.map(|winner| Twins { winner, loser }));
        earlier.push((text, loser));
    }
    twins
}

/// The text of a regex that has no operators.
fn only_text(regex: &str) -> Option<String> {
    let (mut text, mut characters) = (String::new(), regex.chars());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => characters.next().filter(char::is_ascii_punctuation)?,
            _ if ".+*?()|[{^$".contains(character) => return None,
            _ => character,
        });
    }
    Some(text)
}
