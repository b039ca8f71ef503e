//! Carries changes to a decoded text over to the bytes that it was decoded from.
//!
//! The file is never encoded afresh. Bytes outside the changes are copied, so its byte-order mark,
//! its line ends and anything that was not Unicode stay as they were.

use std::collections::HashMap;

use super::splice::Splice;

/// What a `\n` of the text may have been, longest first.
const LINE_ENDS: [&str; 5] = ["\r\n", "\n", "\r", "\u{85}", "\u{2028}"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Utf8,
    Utf16Little,
    Utf16Big,
    Utf32Little,
    Utf32Big,
}

/// How a text lies in its file.
pub(super) struct Encoding {
    unit: Unit,
    /// For each byte of the text, and for its end, where its character starts in the file.
    offsets: Vec<usize>,
    /// Where each line of the text ends, and how.
    line_ends: Vec<(usize, &'static str)>,
    /// The characters that were read as Windows-1252.
    guessed: HashMap<char, u8>,
}

impl Encoding {
    pub(super) fn of(bytes: &[u8], text: &str) -> Option<Self> {
        use Unit::{Utf8, Utf16Big, Utf16Little, Utf32Big, Utf32Little};
        let mut units = [Utf32Little, Utf32Big, Utf16Little, Utf16Big, Utf8].into_iter();
        units.find_map(|unit| Self::aligned(unit, bytes, text))
    }

    /// `None` unless `bytes` spell `text` in `unit`.
    fn aligned(unit: Unit, bytes: &[u8], text: &str) -> Option<Self> {
        let mut encoding = Self {
            unit,
            offsets: Vec::with_capacity(text.len() + 1),
            line_ends: Vec::new(),
            guessed: HashMap::new(),
        };
        let mut rest = unit.after(bytes, "\u{feff}").unwrap_or(bytes);
        for (at, character) in text.char_indices() {
            let end = at + character.len_utf8();
            encoding.offsets.resize(end, bytes.len() - rest.len());
            rest = if character == '\n' {
                let mut ends = LINE_ENDS.into_iter();
                let (line_end, rest) = ends.find_map(|it| Some((it, unit.after(rest, it)?)))?;
                encoding.line_ends.push((at, line_end));
                rest
            } else if let Some(rest) = unit.after(rest, &text[at..end]) {
                rest
            } else {
                let (&byte, rest) = rest.split_first()?;
                if unit != Unit::Utf8 || byte.is_ascii() {
                    return None;
                }
                encoding.guessed.insert(character, byte);
                rest
            };
        }
        encoding.offsets.push(bytes.len() - rest.len());
        Some(encoding)
    }

    /// Where a position of the text is in the file.
    pub(super) fn offset(&self, at: usize) -> usize {
        self.offsets[at]
    }

    /// How the line that holds a position ends, or else the one before it.
    pub(super) fn line_end(&self, at: usize) -> &'static str {
        let line = self.line_ends.partition_point(|it| it.0 < at);
        let nearest = self.line_ends.get(line).or(self.line_ends.last());
        nearest.map_or("\n", |it| it.1)
    }

    /// `bytes` with `splices`, which are in order, made to their text.
    pub(super) fn spliced(&self, bytes: &[u8], splices: &[&Splice]) -> Vec<u8> {
        let (mut result, mut copied) = (Vec::new(), 0);
        for splice in splices {
            result.extend(&bytes[copied..self.offset(splice.span.start)]);
            let line_end = self.line_end(splice.span.start);
            for character in splice.text.replace('\n', line_end).chars() {
                match self.guessed.get(&character) {
                    Some(&byte) => result.push(byte),
                    None => result.extend(self.unit.encode(&character.to_string())),
                }
            }
            copied = self.offset(splice.span.end);
        }
        result.extend(&bytes[copied..]);
        result
    }
}

impl Unit {
    fn encode(self, text: &str) -> Vec<u8> {
        let scalars = text.chars().map(u32::from);
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf32Little => scalars.flat_map(u32::to_le_bytes).collect(),
            Self::Utf32Big => scalars.flat_map(u32::to_be_bytes).collect(),
        }
    }

    /// What follows `text`, if `bytes` start with it.
    fn after<'a>(self, bytes: &'a [u8], text: &str) -> Option<&'a [u8]> {
        bytes.strip_prefix(&self.encode(text)[..])
    }
}
