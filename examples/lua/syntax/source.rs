//! From the bytes of a file to the text of a chunk.

use std::borrow::Cow;

/// The text to parse, to which spans refer. Lines and columns are those of the file.
///
/// Lua allows any byte in strings and comments, so what is not UTF-8 is read as Latin-1. A first
/// line that starts with `#` is for the shell, and is blanked.
pub(crate) fn source_text(file: &[u8]) -> Cow<'_, str> {
    let mut text = str::from_utf8(file).map_or_else(|_| with_latin1(file).into(), Cow::from);
    let after_mark = text.strip_prefix('\u{feff}').unwrap_or(&text);
    if after_mark.starts_with('#') {
        let end = text.find('\n').unwrap_or(text.len());
        text.to_mut().replace_range(..end, &" ".repeat(end));
    }
    text
}

fn with_latin1(file: &[u8]) -> String {
    let mut text = String::with_capacity(file.len());
    for chunk in file.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}
