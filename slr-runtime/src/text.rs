//! What the built-in lexer reads: a `str`, or with `%bytes` any bytes.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

use crate::stand_ins::cold_path;

/// What a grammar with the built-in lexer reads: `str`, or `[u8]` if it has `%bytes`.
///
/// No other type can implement it.
pub trait Input: ToOwned + 'static {
    #[doc(hidden)]
    fn as_text(&self) -> Text<'_>;

    /// The part at `span`, or nothing if that ends before it starts.
    #[doc(hidden)]
    fn part(&self, span: Range<usize>) -> &Self;
}

impl Input for str {
    #[inline(always)]
    fn as_text(&self) -> Text<'_> {
        Text::Utf8(self)
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> &Self {
        // After these four tests the optimiser makes none of its own, which are twice as many.
        let starts_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        if span.end < self.len()
            && span.start < span.end
            && starts_character(span.start)
            && starts_character(span.end)
        {
            return &self[span];
        }
        cold_path();
        self.get(span).unwrap_or_default()
    }
}

impl Input for [u8] {
    #[inline(always)]
    fn as_text(&self) -> Text<'_> {
        Text::Bytes(self)
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> &Self {
        self.get(span).unwrap_or_default()
    }
}

/// An [`Input`] of either kind, so that only the engine is compiled for each.
#[derive(Clone, Copy)]
pub enum Text<'a> {
    Utf8(&'a str),
    /// Each byte is read as the character of the same number.
    Bytes(&'a [u8]),
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub(crate) fn as_bytes(self) -> &'a [u8] {
        match self {
            Self::Utf8(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.as_bytes().len()
    }

    #[inline]
    pub(crate) fn slice(self, span: Range<usize>) -> Self {
        match self {
            Self::Utf8(text) => Self::Utf8(&text[span]),
            Self::Bytes(bytes) => Self::Bytes(&bytes[span]),
        }
    }

    /// All from `start` on.
    #[inline]
    pub(crate) fn rest(self, start: usize) -> Self {
        self.slice(start..self.len())
    }

    /// The character at `at`, and its end.
    #[inline]
    pub(crate) fn character(self, at: usize) -> Option<(char, usize)> {
        match (*self.as_bytes().get(at)?, self) {
            (0x80.., Self::Utf8(text)) => beyond_ascii(text, at),
            (byte, _) => Some((byte.into(), at + 1)),
        }
    }

    /// The characters from `at` on, each with its end.
    #[inline]
    pub(crate) fn characters(self, mut at: usize) -> impl Iterator<Item = (char, usize)> + use<'a> {
        core::iter::from_fn(move || self.character(at).inspect(|it| at = it.1))
    }

    /// Whether `character`, which was read from it, is what it seems. A byte beyond ASCII is
    /// neither a letter nor a space.
    #[inline]
    pub(crate) fn is_character(self, character: char) -> bool {
        character.is_ascii() || matches!(self, Self::Utf8(_))
    }

    /// Where it starts, after any byte-order mark.
    #[inline]
    pub(crate) fn first_offset(self) -> usize {
        const MARK: &str = "\u{feff}";
        usize::from(matches!(self, Self::Utf8(text) if text.starts_with(MARK))) * MARK.len()
    }

    /// Its characters, with a byte that is no text as `\xe9`.
    pub(crate) fn spelled(self) -> String {
        let spell = |&byte: &u8| match matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r') {
            true => String::from(char::from(byte)),
            false => format!("\\x{byte:02x}"),
        };
        match self {
            Self::Utf8(text) => text.into(),
            Self::Bytes(bytes) => bytes.iter().map(spell).collect(),
        }
    }
}

#[cold]
#[inline]
fn beyond_ascii(text: &str, at: usize) -> Option<(char, usize)> {
    let character = text.get(at..)?.chars().next()?;
    Some((character, at + character.len_utf8()))
}
