//! Showing the input on a terminal: safely, and in known columns.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Write};

use crate::text::Text;

/// How many characters of one token a message quotes.
const QUOTED_CHARACTERS: usize = 32;
const EXCERPT_BYTES: usize = 4 * (QUOTED_CHARACTERS + 1);

/// Displays text with an escape for each character that a terminal would obey or hide: controls,
/// bidirectional overrides, odd spaces and unassigned code points.
pub(crate) struct Printable<'a>(pub(crate) &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| {
            if is_printable(character) {
                f.write_char(character)
            } else {
                write!(f, "{}", character.escape_default())
            }
        })
    }
}

/// As much of a text as a message quotes, and enough more to tell whether it goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Excerpt {
    bytes: [u8; EXCERPT_BYTES],
    len: usize,
    is_utf8: bool,
}

impl Excerpt {
    #[inline]
    pub(crate) fn of(text: Text<'_>) -> Self {
        let (mut bytes, len) = ([0; EXCERPT_BYTES], text.len().min(EXCERPT_BYTES));
        bytes[..len].copy_from_slice(&text.as_bytes()[..len]);
        let is_utf8 = matches!(text, Text::Utf8(_));
        Self {
            bytes,
            len,
            is_utf8,
        }
    }

    pub(crate) fn spelled(&self) -> String {
        let bytes = &self.bytes[..self.len];
        match bytes.utf8_chunks().next() {
            Some(whole) if self.is_utf8 => whole.valid().into(),
            _ => Text::Bytes(bytes).spelled(),
        }
    }

    pub(crate) fn quoted(&self) -> String {
        quoted(&self.spelled())
    }
}

/// The start of `text`, made printable.
pub(crate) fn abridged(text: &str) -> String {
    abridged_to(text, QUOTED_CHARACTERS)
}

pub(crate) fn abridged_to(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}…", Printable(&text[..cut])),
        None => Printable(text).to_string(),
    }
}

/// The start of `text`, made printable, in backticks.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", abridged(text))
}

/// How many columns printable text takes.
pub(crate) fn width(text: &str) -> usize {
    text.chars().map(columns).sum()
}

// The standard library's Unicode tables are reached through `escape_debug`. It escapes what is
// not printable and, at the start of a string only, combining marks too.

fn is_printable(character: char) -> bool {
    if character.is_ascii() {
        return !character.is_ascii_control();
    }
    let mut pair = [b' '; 5];
    let length = 1 + character.encode_utf8(&mut pair[1..]).len();
    str::from_utf8(&pair[..length]).is_ok_and(|pair| pair.escape_debug().count() == 2)
}

fn columns(character: char) -> usize {
    let code = u32::from(character);
    // The vowels and finals of a decomposed Hangul syllable join its first letter.
    let joins = || character.escape_debug().len() > 1 || (0x1160..=0x11ff).contains(&code);
    if character.is_ascii() {
        1
    } else if joins() {
        0
    } else {
        let run = WIDE.get(WIDE.partition_point(|&(_, last)| last < code));
        1 + usize::from(run.is_some_and(|&(first, _)| first <= code))
    }
}

/// The first and last of each run of characters that Unicode's `East_Asian_Width` calls wide or
/// full-width, joined across unassigned and combining ones.
#[rustfmt::skip]
const WIDE: &[(u32, u32)] = &[
    (0x1100, 0x115f), (0x231a, 0x231b), (0x2329, 0x232a), (0x23e9, 0x23ec),
    (0x23f0, 0x23f0), (0x23f3, 0x23f3), (0x25fd, 0x25fe), (0x2614, 0x2615),
    (0x2648, 0x2653), (0x267f, 0x267f), (0x2693, 0x2693), (0x26a1, 0x26a1),
    (0x26aa, 0x26ab), (0x26bd, 0x26be), (0x26c4, 0x26c5), (0x26ce, 0x26ce),
    (0x26d4, 0x26d4), (0x26ea, 0x26ea), (0x26f2, 0x26f3), (0x26f5, 0x26f5),
    (0x26fa, 0x26fa), (0x26fd, 0x26fd), (0x2705, 0x2705), (0x270a, 0x270b),
    (0x2728, 0x2728), (0x274c, 0x274c), (0x274e, 0x274e), (0x2753, 0x2755),
    (0x2757, 0x2757), (0x2795, 0x2797), (0x27b0, 0x27b0), (0x27bf, 0x27bf),
    (0x2b1b, 0x2b1c), (0x2b50, 0x2b50), (0x2b55, 0x2b55), (0x2e80, 0x303e),
    (0x3041, 0x3247), (0x3250, 0x4dbf), (0x4e00, 0xa4c6), (0xa960, 0xa97c),
    (0xac00, 0xd7a3), (0xf900, 0xfad9), (0xfe10, 0xfe6b), (0xff01, 0xff60),
    (0xffe0, 0xffe6), (0x16fe0, 0x1b2fb), (0x1f004, 0x1f004), (0x1f0cf, 0x1f0cf),
    (0x1f18e, 0x1f18e), (0x1f191, 0x1f19a), (0x1f200, 0x1f320), (0x1f32d, 0x1f335),
    (0x1f337, 0x1f37c), (0x1f37e, 0x1f393), (0x1f3a0, 0x1f3ca), (0x1f3cf, 0x1f3d3),
    (0x1f3e0, 0x1f3f0), (0x1f3f4, 0x1f3f4), (0x1f3f8, 0x1f43e), (0x1f440, 0x1f440),
    (0x1f442, 0x1f4fc), (0x1f4ff, 0x1f53d), (0x1f54b, 0x1f54e), (0x1f550, 0x1f567),
    (0x1f57a, 0x1f57a), (0x1f595, 0x1f596), (0x1f5a4, 0x1f5a4), (0x1f5fb, 0x1f64f),
    (0x1f680, 0x1f6c5), (0x1f6cc, 0x1f6cc), (0x1f6d0, 0x1f6d2), (0x1f6d5, 0x1f6df),
    (0x1f6eb, 0x1f6ec), (0x1f6f4, 0x1f6fc), (0x1f7e0, 0x1f7f0), (0x1f90c, 0x1f93a),
    (0x1f93c, 0x1f945), (0x1f947, 0x1f9ff), (0x1fa70, 0x1faff), (0x20000, 0x3fffd),
];
