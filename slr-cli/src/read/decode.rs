//! Turns bytes into text, however an editor saved them.

use anyhow::{Context, Result, anyhow, ensure};
use slr_core::values::diagnostic::Span;

/// What Windows-1252 has at `0x80..0xA0`. Elsewhere it agrees with Latin-1 and with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// What is taken for the end of a line, beside LF and CRLF.
#[derive(Clone, Copy)]
pub(super) enum LineEnds {
    /// CR, U+0085 and U+2028.
    Any,
    /// Nothing, since rustc leaves those in a literal. A file with no LF still ends its lines in CR.
    AsInRust,
}

/// A grammar's text, with plain line ends and no byte-order mark, and the first character that was
/// not Unicode and is read as Windows-1252.
pub(super) fn decode(bytes: &[u8], line_ends: LineEnds) -> Result<(String, Option<Span>)> {
    let wide = decode_wide(bytes)?;
    let bytes = wide.as_ref().map_or(bytes, |text| text.as_bytes());
    ensure!(!bytes.contains(&0), "it is not a text file");
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    // DOS editors end a file with control-Z.
    let bytes = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
    let other_ends: &[char] = match line_ends {
        LineEnds::Any => &['\r', '\u{85}', '\u{2028}'],
        LineEnds::AsInRust if bytes.contains(&b'\n') => &[],
        LineEnds::AsInRust => &['\r'],
    };
    let (mut text, mut guessed) = (String::with_capacity(bytes.len()), None);
    for chunk in bytes.utf8_chunks() {
        text += &chunk
            .valid()
            .replace("\r\n", "\n")
            .replace(other_ends, "\n");
        for &byte in chunk.invalid() {
            let start = text.len();
            let special = WINDOWS_1252.chars().nth(usize::from(byte - 0x80));
            text.push(special.unwrap_or(char::from(byte)));
            let end = text.len();
            guessed.get_or_insert(Span { start, end });
        }
    }
    Ok((text, guessed))
}

/// A text to be parsed: nothing is guessed or tidied, so that spans in UTF-8 are the file's own.
pub(crate) fn decode_exactly(bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(bytes).or_else(|error| {
        let at = error.utf8_error().valid_up_to();
        decode_wide(error.as_bytes())?.ok_or_else(|| anyhow!("it is not UTF-8, at byte {at}"))
    })
}

/// The text, if it is UTF-16 or UTF-32.
fn decode_wide(bytes: &[u8]) -> Result<Option<String>> {
    let zeros_from = |first| {
        bytes
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&it| it == 0)
            .count()
    };
    // With no mark, UTF-16 shows in the zero bytes of its ASCII characters.
    let mostly_zero_from = |first| zeros_from(first) > bytes.len() / 4;
    // UTF-32 shows in the pairs of zero bytes above nearly all characters.
    let units = bytes.as_chunks::<4>().0;
    let mostly_zero_pairs_at = |first: usize| {
        let narrow = units.iter().filter(|it| it[first..first + 2] == [0, 0]);
        narrow.count() > units.len() / 2
    };
    let utf32 = |unit| utf32(bytes, unit).context("it is broken UTF-32");
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ if mostly_zero_pairs_at(2) => utf32(u32::from_le_bytes),
        _ if mostly_zero_pairs_at(0) => utf32(u32::from_be_bytes),
        _ if mostly_zero_from(1) => utf16(bytes, u16::from_le_bytes),
        _ if mostly_zero_from(0) => utf16(bytes, u16::from_be_bytes),
        _ => return Ok(None),
    };
    text.map(Some)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, odd) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>();
    text.ok()
        .filter(|_| odd.is_empty())
        .context("it is broken UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, odd) = bytes.as_chunks();
    let text = units.iter().map(|&it| char::from_u32(unit(it)));
    odd.is_empty().then(|| text.collect())?
}
