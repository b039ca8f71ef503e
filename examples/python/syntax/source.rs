//! From the bytes of a file to its text, as PEP 263 describes it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, mem};

use super::tabs;

/// Why a file has no text.
#[derive(Debug)]
pub(crate) struct Unreadable {
    pub(crate) reason: String,
    /// The text before the fault.
    pub(crate) before: String,
}

/// The text to parse, to which spans refer. Lines and columns are those of the file.
pub(crate) fn source_text(file: &[u8]) -> Result<Cow<'_, str>, Unreadable> {
    let unmarked = file.strip_prefix("\u{feff}".as_bytes());
    let file = unmarked.unwrap_or(file);
    let label = declared_encoding(file).unwrap_or_else(|| "utf-8".into());
    let is = |name: &str| label == name || label.starts_with(&format!("{name}-"));
    let text = if is("utf-8") {
        decoded(file, UTF_8)?
    } else if unmarked.is_some() {
        return Err(fault(
            "",
            format!("a file in {label} has UTF-8's byte-order mark"),
        ));
    } else if [
        "latin-1",
        "latin1",
        "iso-8859-1",
        "iso8859-1",
        "iso-latin-1",
    ]
    .into_iter()
    .any(is)
    {
        // On the web, and so in `encoding_rs`, these name Windows-1252. So does `ascii`.
        mem::decode_latin1(file)
    } else if ["ascii", "us-ascii"].into_iter().any(is) {
        let (ascii, rest) = file.split_at(Encoding::ascii_valid_up_to(file));
        let text = mem::decode_latin1(ascii);
        if !rest.is_empty() {
            return Err(fault(&text, "invalid ASCII"));
        }
        text
    } else {
        let known = encoding(&label).ok_or_else(|| fault("", format!("unknown encoding {label}")));
        decoded(file, known?)?
    };
    if let Some((before, _)) = text.split_once('\0') {
        return Err(fault(before, "source code cannot contain null bytes"));
    }
    if u32::try_from(text.len()).is_err() {
        return Err(fault("", "the text is longer than 4 GiB"));
    }
    Ok(tabs::evened_out(without_bare_returns(text)))
}

/// The name after `coding:` in a comment on the first line, or on the second if no code is before.
fn declared_encoding(file: &[u8]) -> Option<String> {
    let lines = file
        .split(|&it| it == b'\n')
        .take(2)
        .map(<[u8]>::trim_ascii);
    let mut comments = lines.take_while(|line| matches!(line, [] | [b'#', ..]));
    comments.find_map(|comment| {
        let comment = String::from_utf8_lossy(comment);
        comment.split("coding").skip(1).find_map(|after| {
            let after = after.strip_prefix([':', '='])?.trim_start();
            let is_outside = |it: char| !it.is_ascii_alphanumeric() && !"-_.".contains(it);
            let name = after.split(is_outside).next().filter(|it| !it.is_empty())?;
            Some(name.to_ascii_lowercase().replace('_', "-"))
        })
    })
}

/// Python knows a few more encodings than the web does, and spells some in other ways.
fn encoding(label: &str) -> Option<&'static Encoding> {
    let label = match label {
        "cp932" => "shift-jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "mac-roman" => "macintosh",
        same => same,
    };
    Encoding::for_label(label.as_bytes()).filter(|it| it.is_ascii_compatible())
}

fn decoded<'a>(file: &'a [u8], encoding: &'static Encoding) -> Result<Cow<'a, str>, Unreadable> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(file);
    text.ok_or_else(|| {
        let mut before = String::with_capacity(3 * file.len() + 4);
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let _ = decoder.decode_to_string_without_replacement(file, &mut before, true);
        fault(&before, format!("invalid {}", encoding.name()))
    })
}

/// A carriage return alone ends a line, as it did on the first Macs.
fn without_bare_returns(text: Cow<'_, str>) -> Cow<'_, str> {
    if text
        .split('\r')
        .skip(1)
        .all(|after| after.starts_with('\n'))
    {
        return text;
    }
    text.replace("\r\n", "\n").replace('\r', "\n").into()
}

fn fault(before: &str, reason: impl Into<String>) -> Unreadable {
    let (before, reason) = (before.to_owned(), reason.into());
    Unreadable { reason, before }
}
