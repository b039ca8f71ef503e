//! Rules copied from the source of a LaTeX document.

use crate::read::text::piece::{Kind, is_word_part, prefix, within_reach};

const ARROWS: [&str; 5] = [
    "rightarrow",
    "longrightarrow",
    "Rightarrow",
    "to",
    "Coloneqq",
];
const UNKNOWN: Kind = Kind::Fault("this LaTeX is not read: write the name or the sign itself");

/// How a file that has a LaTeX arrow or `\mid` is marked up.
pub(super) struct Latex {
    /// Whether `$` opens and closes formulas, and so is not the end of input.
    has_formulas: bool,
    /// Whether `&` aligns, and so is not a terminal.
    is_aligned: bool,
}

impl Latex {
    pub(super) fn of(text: &str) -> Option<Self> {
        let is_arrow = |(at, _): &(usize, &str)| {
            let is_quoted = text[..*at].ends_with(['"', '\'', '\\']);
            let name = name(&text[*at..]);
            (ARROWS.contains(&name) || name == "mid") && !is_quoted
        };
        let (at, _) = text.match_indices('\\').find(is_arrow)?;
        let line = text[..at].rsplit('\n').next().unwrap_or_default();
        Some(Self {
            has_formulas: line.contains('$'),
            is_aligned: line.contains('&') || text.contains("\\\\"),
        })
    }

    /// The length of the markup that comes next, if it stands for no symbol.
    pub(super) fn markup(&self, rest: &str) -> Option<usize> {
        match rest.as_bytes() {
            [b'$', ..] if self.has_formulas => Some(1),
            [b'&', ..] if self.is_aligned => Some(1),
            [b'~', ..] => Some(1),
            [
                b'\\',
                b'\\' | b',' | b';' | b':' | b'!' | b' ' | b'[' | b']' | b'(' | b')',
                ..,
            ] => Some(2),
            [b'\\', ..] => match name(rest) {
                name @ ("quad" | "qquad" | "item" | "newline" | "left" | "right" | "big") => {
                    Some(1 + name.len())
                }
                "begin" | "end" => Some(within_reach(rest).len()),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The command at the front of `rest`. Outside LaTeX, only the empty string has one.
pub(super) fn command(rest: &str, is_latex: bool) -> Option<(Kind, usize)> {
    let name = name(rest);
    let kind = match name {
        "epsilon" | "varepsilon" | "lambda" | "Lambda" => Kind::word(name),
        _ if !is_latex => return None,
        "" => return Some(escaped_sign(rest)),
        "mid" | "vert" | "textbar" => Kind::sign('|'),
        "ast" => Kind::sign('*'),
        "times" => Kind::sign('×'),
        "cdot" => Kind::sign('·'),
        "land" | "wedge" => Kind::sign('∧'),
        "lor" | "vee" => Kind::sign('∨'),
        "lnot" | "neg" => Kind::sign('¬'),
        "dots" | "ldots" | "cdots" => Kind::sign('…'),
        _ if ARROWS.contains(&name) => Kind::Arrow,
        _ => return Some(styled(rest, name).unwrap_or((UNKNOWN, 1 + name.len()))),
    };
    Some((kind, 1 + name.len()))
}

fn escaped_sign(rest: &str) -> (Kind, usize) {
    match rest[1..].chars().next() {
        Some(sign @ ('$' | '|')) => (Kind::sign(sign), 2),
        Some('{' | '}' | '#' | '%' | '&' | '_') => (Kind::literal(&rest[1..2]), 2),
        _ => (UNKNOWN, 1),
    }
}

/// The one symbol in `\texttt{id}`.
fn styled(rest: &str, name: &str) -> Option<(Kind, usize)> {
    let argument = within_reach(&rest[1 + name.len()..]).strip_prefix('{')?;
    let (inside, _) = argument.split_once('}')?;
    let is_style = name.starts_with("text") || name.starts_with("math") || name == "emph";
    let kind = match inside.trim() {
        symbol if !is_style || symbol.contains([' ', '\\', '{']) => return None,
        word if word.starts_with(char::is_alphabetic) && word.chars().all(is_word_part) => {
            Kind::word(word)
        }
        signs => Kind::literal(signs),
    };
    Some((kind, name.len() + inside.len() + 3))
}

/// The length of the `{12}` of `S_{12}`, where `stem` is that of `S_`.
pub(super) fn subscript(rest: &str, stem: usize) -> Option<usize> {
    let inside = rest[stem..].strip_prefix('{')?;
    let index = prefix(inside, is_word_part);
    (rest[..stem].ends_with('_') && inside[index.len()..].starts_with('}'))
        .then_some(index.len() + 2)
}

/// Refuses any other `^{…}` or `_{…}`, whose braces would pass for terminals.
pub(super) fn script(rest: &str) -> Option<(Kind, usize)> {
    rest[1..].starts_with('{').then_some((UNKNOWN, 2))
}

/// The length of a prime after a name.
pub(super) fn prime(rest: &str) -> Option<usize> {
    let forms = ["^\\prime", "^{\\prime}", "^{'}"];
    forms
        .into_iter()
        .find(|it| rest.starts_with(it))
        .map(str::len)
}

/// The letters after the backslash at the front of `rest`.
fn name(rest: &str) -> &str {
    prefix(&rest[1..], |it| it.is_ascii_alphabetic())
}
