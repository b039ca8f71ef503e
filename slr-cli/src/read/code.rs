//! Finds the end of the code in a grammar file, without being fooled by its strings and comments.
//!
//! The code may be C, C++, Java, D, Go or Rust, and nothing says which. Their ways of quoting
//! hardly overlap, so one scanner knows them all.

/// A language's way to step over one string, comment, word or byte, as [`step`] does.
pub(super) type Step = fn(&[u8], usize) -> Option<usize>;

/// The position after the `}` that closes the `{` at `open`.
pub(super) fn end_of_block(text: &[u8], open: usize) -> Option<usize> {
    end_of_block_by(step, text, open)
}

pub(super) fn end_of_block_by(step: Step, text: &[u8], open: usize) -> Option<usize> {
    let (mut at, mut depth) = (open + 1, 1usize);
    while at < text.len() {
        let next = step(text, at)?;
        match &text[at..next.min(text.len())] {
            b"{" => depth += 1,
            b"}" if depth == 1 => return Some(next),
            b"}" => depth -= 1,
            _ => {}
        }
        at = next;
    }
    None
}

/// The position after the `%}` that closes the `%{` at `open`.
pub(super) fn end_of_prologue(step: Step, text: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 2;
    while !text.get(at..)?.starts_with(b"%}") {
        at = step(text, at)?;
    }
    Some(at + 2)
}

/// The position after the next `needle` at or past `from`.
pub(super) fn after(text: &[u8], from: usize, needle: &[u8]) -> Option<usize> {
    let mut windows = text.get(from..)?.windows(needle.len());
    Some(from + windows.position(|it| it == needle)? + needle.len())
}

/// Steps over one string, comment, word or byte. `None` if it never ends.
pub(super) fn step(text: &[u8], at: usize) -> Option<usize> {
    match &text[at..] {
        [] => None,
        [b'/', b'*', ..] => after(text, at + 2, b"*/"),
        [b'/', b'/', ..] => Some(end_of_line_comment(text, at)),
        [b'\\', ..] => Some(at + 2),
        [b'`', ..] => Some(end_of_backquoted(text, at).unwrap_or(at + 1)),
        [b'\'', ..] if is_lifetime(text, at) => Some(at + 1),
        [b'"' | b'\'', ..] => Some(end_of_quoted(text, at).unwrap_or(at + 1)),
        [b'0'..=b'9', ..] => Some(end_of_number(text, at)),
        [first, ..] if is_word(*first) => end_of_word_or_raw_string(text, at),
        _ => Some(at + 1),
    }
}

pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub(super) fn end_of_word(text: &[u8], at: usize) -> usize {
    at + text[at..].iter().take_while(|&&it| is_word(it)).count()
}

/// A backslash at the end of the line carries the comment on.
fn end_of_line_comment(text: &[u8], at: usize) -> usize {
    let ends = |&end: &usize| text[end] == b'\n' && text[end - 1] != b'\\';
    (at + 2..text.len()).find(ends).unwrap_or(text.len())
}

/// Takes in digit separators, as in `1'000`.
fn end_of_number(text: &[u8], at: usize) -> usize {
    let mut end = end_of_word(text, at);
    while matches!(text[end..], [b'\'', digit, ..] if digit.is_ascii_hexdigit()) {
        end = end_of_word(text, end + 1);
    }
    end
}

/// Whether the quote at `at` is that of `&'a str` or `Node<'a>`.
fn is_lifetime(text: &[u8], at: usize) -> bool {
    let end = end_of_word(text, at + 1);
    matches!(text[..at], [.., b'&' | b'<']) && end > at + 1 && text.get(end) != Some(&b'\'')
}

/// A raw string of Go or D. C has a backtick only in prose, as on a `#warning` line, so one that
/// stands where no value could is stray.
fn end_of_backquoted(text: &[u8], open: usize) -> Option<usize> {
    let before = text[..open].trim_ascii_end();
    let is_value = before.last().is_some_and(|it| b"=(,+:[{".contains(it))
        || before.ends_with(b"return")
        || before.ends_with(b"case");
    let line = || text[..open].rsplit(|&it| it == b'\n').next();
    if !is_value || line()?.trim_ascii_start().starts_with(b"#") {
        return None;
    }
    let end = after(text, open + 1, b"`")?;
    let opens_another = text.get(end).is_some_and(|&it| is_word(it) || it == b'\'');
    (!opens_another).then_some(end)
}

/// `None` if the line ends first, as it does after the apostrophe in `#error don't`.
fn end_of_quoted(text: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        match *text.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == text[open] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// Takes in C++'s `R"x( )x"` and Rust's `r#" "#`.
fn end_of_word_or_raw_string(text: &[u8], at: usize) -> Option<usize> {
    const LONGEST_DELIMITER: usize = 16;
    let end = end_of_word(text, at);
    let rest = &text[end..text.len().min(end + LONGEST_DELIMITER + 2)];
    let closer = match (&text[at..end], rest) {
        (b"R" | b"LR" | b"uR" | b"UR" | b"u8R", [b'"', rest @ ..]) => {
            let length = rest.iter().position(|&it| it == b'(');
            length.map(|length| [b")", &rest[..length], b"\""].concat())
        }
        (b"r" | b"br", [b'#', ..]) => {
            let hashes = rest.iter().take_while(|&&it| it == b'#').count();
            (rest.get(hashes) == Some(&b'"')).then(|| [b"\"", &rest[..hashes]].concat())
        }
        _ => None,
    };
    match closer {
        Some(closer) => after(text, end + closer.len(), &closer),
        None => Some(end),
    }
}
