//! What EBNF has beside names and literals: `[a-z]`, `#x20`, `/regex/` and `? prose ?`.

use std::collections::HashSet;

use crate::read::text::piece::{Kind, Piece, is_word_part, prefix, within_reach};

/// What is known of the file when a pattern is read.
pub(super) struct Patterns<'a> {
    pub is_head: &'a dyn Fn(&str) -> bool,
    /// Whether square brackets hold classes, as in W3C's grammars, and nowhere an option.
    pub has_only_classes: bool,
    pub has_escapes: bool,
}

impl Patterns<'_> {
    /// The pattern at the front of `rest`, and its length. `previous` is on the same line.
    pub(super) fn read(
        &self,
        rest: &str,
        previous: Option<&Piece>,
        is_spaced: bool,
    ) -> Option<(Kind, usize)> {
        let line = within_reach(rest);
        match line.as_bytes()[0] {
            b'[' => self.class(line, previous.is_none()),
            b'/' if is_spaced => regex(line),
            b'?' if is_spaced || previous.is_some_and(Piece::opens) => self.prose(line, previous),
            _ => code_point(line)
                .map(|(it, length)| (Kind::Class(format!("[{}]", escaped(it))), length)),
        }
    }

    fn class(&self, line: &str, starts_line: bool) -> Option<(Kind, usize)> {
        let end = self.class_end(line)?;
        let (inside, after) = (&line[1..end], &line[end + 1..]);
        let is_number = inside.starts_with(|it: char| it.is_ascii_digit()) && !inside.contains('-');
        let is_label = is_number
            && (starts_line || after.trim().is_empty() && !self.has_only_classes && inside != "01");
        let padded = inside.strip_prefix(' ').and_then(|it| it.strip_suffix(' '));
        let inside = padded.filter(|it| is_ranges(it)).unwrap_or(inside);
        // The bracket of `[[ ']' ]]` is a terminal.
        let is_quoted = !inside.starts_with('^')
            && ['"', '\'']
                .into_iter()
                .any(|it| inside.ends_with(it) && after.starts_with(it));
        let is_class =
            !is_label && !is_quoted && self.is_class(inside, after.starts_with(['*', '+']));
        is_class.then(|| (Kind::Class(self.class_regex(inside)), end + 1))
    }

    fn class_end(&self, line: &str) -> Option<usize> {
        let mut escaped = false;
        let mut characters = line
            .char_indices()
            .skip(1 + usize::from(line.starts_with("[^]]")) * 2);
        let end = characters.find(|&(_, it)| {
            let ends = it == ']' && !escaped;
            escaped = self.has_escapes && it == '\\' && !escaped;
            ends
        });
        end.map(|it| it.0)
    }

    /// Whether square brackets around `inside` are a class, and not an option.
    fn is_class(&self, inside: &str, is_repeated: bool) -> bool {
        let Some(first) = inside.chars().next() else {
            return false;
        };
        let is_quote = |it| "\"'`“‘".contains(it);
        let mut words = inside.split(|it| !is_word_part(it) && it != '-');
        if first == '^' || inside.starts_with("#x") || matches!(inside, "\"'" | "'\"") {
            return true;
        } else if inside.trim_start().starts_with(is_quote) {
            return self.has_only_classes && !inside[first.len_utf8()..].contains(first);
        } else if is_ranges(inside) {
            return !(self.is_head)(inside) && !inside.split('-').all(self.is_head);
        } else if words.any(self.is_head) && !inside.contains('\\') {
            return false;
        }
        let has_quotes = inside.matches('"').count() > 1 || inside.matches('\'').count() > 1;
        if inside.contains(' ') {
            return inside == " " && is_repeated || inside.contains('\\') && !has_quotes;
        }
        let has_both_cases = inside
            .chars()
            .all(|it| it.is_ascii_alphabetic() && inside.contains(char::from(it as u8 ^ b' ')));
        let is_signs = !inside.contains(is_word_part) && !inside.contains('|');
        let is_several = inside.chars().count() > 1 || is_repeated;
        !has_quotes
            && (self.has_only_classes && !inside.starts_with('<')
                || inside.contains('\\')
                || has_both_cases
                || is_several && (is_signs || inside.chars().all(|it| it.is_ascii_digit())))
    }

    fn class_regex(&self, inside: &str) -> String {
        let negated = inside.strip_prefix('^').filter(|it| !it.is_empty());
        let mut regex = String::from(if negated.is_some() { "[^" } else { "[" });
        let (mut rest, mut may_range) = (negated.unwrap_or(inside), false);
        while let Some(first) = rest.chars().next() {
            let second = rest[first.len_utf8()..].chars().next();
            let is_dash = first == '-' && may_range && second.is_some();
            let (item, length) = match (code_point(rest), first, second) {
                (Some((character, length)), ..) => (escaped(character), length),
                _ if is_dash => ("-".to_owned(), 1),
                (_, '\\', Some(second)) if self.has_escapes => {
                    (escape(rest, second), 1 + second.len_utf8())
                }
                _ => (escaped(first), first.len_utf8()),
            };
            may_range = !is_dash && !regex.ends_with('-');
            regex += &item;
            rest = &rest[length..];
        }
        regex + "]"
    }

    /// A `?` after a symbol makes it optional, unless words that name nothing come next.
    fn prose(&self, line: &str, previous: Option<&Piece>) -> Option<(Kind, usize)> {
        let (inside, _) = line[1..].split_once('?')?;
        let follows_symbol = previous.is_some_and(|it| it.is_symbol() || it.closes());
        let is_word = |it: &str| it.chars().all(char::is_alphabetic) && !(self.is_head)(it);
        let words = || inside.split_whitespace();
        let is_prose = !follows_symbol || words().count() > 1 && words().take(2).all(is_word);
        (is_prose && words().count() > 0).then_some((Kind::Prose, inside.len() + 2))
    }
}

/// Whether some square brackets of the first scan are a class, and none is surely an option.
pub(super) fn has_only_classes(pieces: &[Piece], heads: &HashSet<&str>) -> bool {
    let is_option = |three: &[Piece]| {
        let is_named = three[1].word().is_some_and(|it| heads.contains(it));
        let is_quoted = three[1].quoted().is_some_and(|it| !it.contains(']'));
        three[0].text == "{"
            || three[0].text == "[" && (is_named || is_quoted || !three[1].touches_previous)
    };
    pieces.iter().any(|it| matches!(it.kind, Kind::Class(_))) && !pieces.windows(3).any(is_option)
}

/// Whether `inside` is like `a-zA-Z_`, and not like `type-spec`.
fn is_ranges(inside: &str) -> bool {
    let characters: Vec<_> = inside.chars().collect();
    let (mut rest, mut ranges, mut letters) = (&characters[..], 0, 0);
    while let [first, after @ ..] = rest {
        rest = match after {
            ['-', last, after @ ..] if is_same_sort(*first, *last) && first < last => {
                ranges += 1;
                after
            }
            _ => {
                letters += usize::from(first.is_ascii_alphabetic());
                after
            }
        };
    }
    let is_spaced = inside.starts_with(' ') || inside.contains(" | ");
    ranges > 0 && (letters <= 1 || has_usual_range(inside)) && !is_spaced
}

pub(in crate::read::text) fn has_usual_range(text: &str) -> bool {
    let ranges = ["0-9", "1-9", "0-7", "a-z", "A-Z"];
    let is_whole = |(at, _): (usize, &str)| {
        !text[..at].ends_with(char::is_lowercase) || text[..at].contains('-')
    };
    ranges.iter().any(|it| text.match_indices(it).any(is_whole))
}

fn is_same_sort(a: char, b: char) -> bool {
    let sorts = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    sorts.iter().any(|is| is(a) && is(b)) || !a.is_ascii() && !b.is_ascii()
}

/// A character as it can stand anywhere in a regex.
pub(in crate::read::text) fn escaped(character: char) -> String {
    match character.is_alphanumeric() {
        true => character.into(),
        false => format!("\\x{{{:x}}}", u32::from(character)),
    }
}

/// An escape with a letter means what it does in a regex, and any other stands for its sign.
fn escape(rest: &str, second: char) -> String {
    match second.is_ascii_alphabetic() {
        true => rest[..2].to_owned(),
        false => escaped(second),
    }
}

/// The character of a `#x20`, and its length.
pub(super) fn code_point(rest: &str) -> Option<(char, usize)> {
    let digits = prefix(rest.strip_prefix("#x")?, |it| it.is_ascii_hexdigit());
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    Some((character, 2 + digits.len()))
}

/// A description that holds quotes or signs, and so is no name: `<any character except '"'>`.
pub(super) fn angled_prose(rest: &str) -> Option<(Kind, usize)> {
    let line = within_reach(rest);
    let is_closer = |&(at, _): &(usize, &str)| !line[at + 1..].starts_with(['"', '\'']);
    let (end, _) = line.match_indices('>').find(is_closer)?;
    let is_prose =
        line.to_lowercase().starts_with("<any ") && line[..end].contains(['"', '\'', '\\', ',']);
    is_prose.then_some((Kind::Prose, end + 1))
}

fn regex(line: &str) -> Option<(Kind, usize)> {
    let mut slashes = line.match_indices('/').skip(1);
    let (end, _) = slashes.find(|&(at, _)| !line[..at].ends_with('\\'))?;
    let inside = &line[1..end];
    let is_regex = inside.contains(['[', '\\']) && !inside.starts_with(' ');
    is_regex.then(|| (Kind::Regex(inside.into()), end + 1))
}

/// The length of a `[ WFC: ... ]`, with which W3C names a rule's constraint.
pub(super) fn constraint(rest: &str) -> Option<usize> {
    let inside = within_reach(rest.strip_prefix('[')?);
    let kind = prefix(inside.trim_start(), |it| it != ':').to_ascii_lowercase();
    let (inside, _) = inside.split_once(']')?;
    matches!(&*kind, "wfc" | "vc" | "nsc").then_some(inside.len() + 2)
}
