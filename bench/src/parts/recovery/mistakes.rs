//! Breaks valid Lua by one token.

use std::ops::Range;

use harness::random::Random;

use super::grammar::TERMINALS;

/// One broken file, as text and as indices into `TERMINALS`.
pub struct Broken {
    pub text: String,
    pub tokens: Vec<u8>,
}

/// `file` with one token deleted, with one inserted, and with one replaced. Each place, and each
/// terminal to put in, is as likely as any other.
pub fn break_three_ways(file: &str, random: &mut Random) -> Vec<Broken> {
    let (tokens, spans) = lex(file);
    if tokens.is_empty() {
        return Vec::new();
    }
    let mistake = |(deletes, inserts): (bool, bool)| {
        let at = random.within(0..tokens.len());
        let inserted = inserts.then(|| *random.pick(TERMINALS));
        let (mut text, mut tokens) = (file.to_owned(), tokens.clone());
        let Range { start, end } = spans[at];
        let gone = start..if deletes { end } else { start };
        text.replace_range(gone, &spaced(inserted.unwrap_or_default()));
        tokens.splice(at..at + usize::from(deletes), inserted.map(token));
        Broken { text, tokens }
    };
    Vec::from([(true, false), (false, true), (true, true)].map(mistake))
}

/// The tokens of a valid file, and their spans.
pub fn lex(file: &str) -> (Vec<u8>, Vec<Range<usize>>) {
    let lexed = peers::full_moon::tokens(file).into_iter();
    lexed.map(|(name, span)| (token(name), span)).unzip()
}

pub fn token(terminal: &str) -> u8 {
    let index = TERMINALS.iter().position(|it| *it == terminal);
    index.unwrap_or_else(|| panic!("`{terminal}` is no terminal of Lua")) as u8
}

/// Some text of `terminal`, which runs into neither of its neighbours.
pub fn spaced(terminal: &str) -> String {
    let text = match terminal {
        "Name" => "x",
        "Numeral" => "1",
        "String" => "'s'",
        "LongString" => "[[s]]",
        literal => literal,
    };
    format!(" {text} ")
}
