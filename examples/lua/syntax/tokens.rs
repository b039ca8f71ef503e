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

/// Refuses what only starts as a numeral does, such as `3x`, `1..2` and `0x`.
pub(super) fn sound_numeral(numeral: &str, _: &str) -> Option<usize> {
    let (numeral, radix, marks) = match numeral.split_at_checked(2) {
        Some(("0x" | "0X", rest)) => (rest, 16, ['p', 'P']),
        _ => (numeral, 10, ['e', 'E']),
    };
    let (mantissa, exponent) = numeral.split_once(marks).unwrap_or((numeral, "0"));
    let exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let is_sound = match mantissa.split_once('.') {
        None => are_digits(mantissa, radix),
        Some(("", digits) | (digits, "")) => are_digits(digits, radix),
        Some((whole, fraction)) => are_digits(whole, radix) && are_digits(fraction, radix),
    };
    (is_sound && are_digits(exponent, 10)).then_some(0)
}

/// Refuses a short string that has an escape which Lua does not know.
pub(super) fn sound_escapes(mut string: &str, _: &str) -> Option<usize> {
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
        [b'x', ..] => are_digits(text.get(1..3)?, 16).then(|| &text[3..]),
        [b'u', b'{', ..] => {
            let (digits, rest) = text[2..].split_once('}')?;
            let fits = u32::from_str_radix(digits, 16).is_ok_and(|code| code < 1 << 31);
            (are_digits(digits, 16) && fits).then_some(rest)
        }
        _ => text.strip_prefix(|it| "abfnrtvz\\\"'\r\n".contains(it)),
    }
}

fn are_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_digit(radix))
}
