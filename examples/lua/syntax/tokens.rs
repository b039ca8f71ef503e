//! The parts of Lua's tokens that a regex cannot say, or not readably.
//!
//! The lexer calls each function with a match and the text after it. The answer is how many more
//! bytes belong to the token, or `None` if it is malformed.

/// Takes the rest of a long string or comment: `[==[` is closed by the first `]==]`.
pub(super) fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.trim_matches(['-', '[']);
    rest.match_indices(']').find_map(|(at, _)| {
        let after = rest[at + 1..].strip_prefix(level)?.strip_prefix(']')?;
        Some(rest.len() - after.len())
    })
}

/// Refuses a numeral that runs on, as in `3x` and `1..2`, which Lua does not split in two.
pub(super) fn whole_numeral(_: &str, rest: &str) -> Option<usize> {
    let runs_on = |next: char| next.is_ascii_alphanumeric() || next == '_' || next == '.';
    (!rest.starts_with(runs_on)).then_some(0)
}

/// Refuses a short string that has an escape which Lua does not know.
pub(super) fn known_escapes(mut string: &str, _: &str) -> Option<usize> {
    while let Some((_, escape)) = string.split_once('\\') {
        string = after_escape(escape)?;
    }
    Some(0)
}

/// What follows the escape that `text` starts with, its backslash aside.
fn after_escape(text: &str) -> Option<&str> {
    match text.as_bytes() {
        [b'0'..=b'9', ..] => {
            let length = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
            let (digits, rest) = text.split_at(length);
            digits.parse::<u8>().is_ok().then_some(rest)
        }
        [b'x', ..] => hexadecimal(text.get(1..3)?).map(|_| &text[3..]),
        [b'u', b'{', ..] => {
            let (digits, rest) = text[2..].split_once('}')?;
            (hexadecimal(digits)? < 1 << 31).then_some(rest)
        }
        _ => text.strip_prefix(|it| "abfnrtvz\\\"'\r\n".contains(it)),
    }
}

fn hexadecimal(digits: &str) -> Option<u32> {
    let value = u32::from_str_radix(digits, 16).ok();
    value.filter(|_| !digits.starts_with('+'))
}
