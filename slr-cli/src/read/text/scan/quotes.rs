//! Literals, in any kind of quotes.

use slr_core::values::token::TokenKind;

use crate::read::rust;
use crate::read::text::piece::{Kind, Style, prefix, within_reach};

const UNCLOSED: Kind = Kind::Fault("this string is never closed");

/// How a file quotes.
pub(super) struct Quotes {
    style: Style,
    /// Whether a backslash escapes, as in Rust, or stands for itself, as in W3C's grammars.
    pub has_escapes: bool,
}

impl Quotes {
    pub(super) fn new(text: &str, style: Style) -> Self {
        let has_escapes = style == Style::Plain || !has_plain_backslash(text);
        Self { style, has_escapes }
    }

    /// The literal that `opener` starts at the front of `rest`, and its length.
    pub(super) fn read(&self, rest: &str, opener: char) -> Option<(Kind, usize)> {
        let is_ebnf = self.style == Style::Ebnf;
        // Word processors turn quotes whichever way the space before them suggests.
        let (closers, is_single): (&[char], _) = match opener {
            '"' => (&['"'], false),
            '“' | '”' | '„' => (&['”', '“'], false),
            '\'' => (&['\''], true),
            '‘' | '’' => (&['’', '‘'], true),
            '`' => (&['`', '´'], true),
            _ => return None,
        };
        if let Some(lone) = self.lone(rest) {
            return Some(lone);
        }
        let inside = &rest[opener.len_utf8()..];
        let reach = if is_single {
            within_reach(inside)
        } else {
            inside
        };
        let has_escapes = self.has_escapes && opener != '`';
        let mut escaped = false;
        let end = reach.char_indices().find(|&(_, it)| {
            // So a lifetime or an apostrophe opens nothing.
            let is_gap = is_single && it == ' ' && !is_ebnf;
            let ends = it == '\n' || is_gap || closers.contains(&it) && !escaped;
            escaped = has_escapes && it == '\\' && !escaped;
            ends
        });
        match end {
            Some((length, closer)) if closers.contains(&closer) => {
                let value = &inside[..length];
                let kind = if has_escapes {
                    unescape(value)
                } else {
                    Kind::literal(value)
                };
                Some((kind, opener.len_utf8() + length + closer.len_utf8()))
            }
            _ if is_single => None,
            _ => Some((UNCLOSED, prefix(rest, |it| it != '\n').len())),
        }
    }

    /// A quote between two of its own kind, or a space between single quotes.
    fn lone(&self, rest: &str) -> Option<(Kind, usize)> {
        let forms = ["'''", "' '", "\"\"\"\"", "\"\"\""];
        let form = forms.into_iter().find(|it| rest.starts_with(it))?;
        let is_read = self.style == Style::Ebnf || form.starts_with('\'');
        is_read.then(|| (Kind::literal(&form[1..2]), form.len()))
    }
}

/// Whether the text has a `"\"` that stands alone, and so can only be a backslash.
pub(in crate::read::text) fn has_plain_backslash(text: &str) -> bool {
    let mut found = ["\"\\\"", "'\\'"]
        .into_iter()
        .flat_map(|it| text.match_indices(it));
    found.any(|(at, literal)| {
        let is_border = |it: char| it.is_whitespace() || "|,;()[]{}=".contains(it);
        let mut after = text[at + literal.len()..].chars();
        // `"\" "` and `"\")"` go on to a quote of their own.
        let ends = after.next().is_none_or(is_border);
        let is_closed =
            after.next() == literal.chars().next() && after.next().is_none_or(char::is_whitespace);
        text[..at].ends_with(is_border) && ends && !is_closed
    })
}

pub(super) fn raw_string(rest: &str) -> Option<(Kind, usize)> {
    let after_prefix = rest.strip_prefix('r')?;
    let hashes = prefix(after_prefix, |it| it == '#');
    let inside = after_prefix[hashes.len()..].strip_prefix('"')?;
    Some(match inside.find(&format!("\"{hashes}")) {
        Some(length) => {
            let (value, suffix) = (inside[..length].into(), String::new());
            let kind = TokenKind::Quoted {
                value,
                suffix,
                is_raw: true,
            };
            (Kind::Token(kind), length + 2 * hashes.len() + 3)
        }
        None => (UNCLOSED, rest.len()),
    })
}

/// Resolves Rust's escapes.
fn unescape(inside: &str) -> Kind {
    if !inside.contains('\\') {
        return Kind::literal(inside);
    }
    match format!("\"{inside}\"").parse() {
        Ok(string) => Kind::Token(rust::literal(&string)),
        Err(_) => {
            Kind::Fault("this literal has an unknown escape: write `\\\\`, or use `r\"...\"`")
        }
    }
}
