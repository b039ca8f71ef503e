//! The values of numbers and strings.

use std::num::ParseFloatError;

use super::Arena;
use super::ast::{Constant, ExprKind, Piece};

type Outcome<T> = Result<T, &'static str>;

pub(super) fn integer(text: &str) -> Outcome<Constant<'_>> {
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'b' | b'B', digits @ ..] => (digits, 2),
        [b'0', b'o' | b'O', digits @ ..] => (digits, 8),
        [b'0', b'x' | b'X', digits @ ..] => (digits, 16),
        [b'0', rest @ ..] if rest.iter().any(|it| matches!(it, b'1'..=b'9')) => {
            return Err("a decimal integer cannot have leading zeros; an octal one starts `0o`");
        }
        digits => (digits, 10),
    };
    let mut digits = digits
        .iter()
        .filter_map(|&it| char::from(it).to_digit(radix));
    let value = digits.try_fold(0_u64, |value, digit| {
        value.checked_mul(radix.into())?.checked_add(digit.into())
    });
    Ok(value.map_or(Constant::BigInteger(text), Constant::Integer))
}

pub(super) fn float(text: &str) -> Result<f64, ParseFloatError> {
    text.parse().or_else(|_| text.replace('_', "").parse())
}

/// The value of a string, given with its prefix and its quotes.
pub(super) fn string<'a>(literal: &'a str, arena: &'a Arena) -> Outcome<&'a [Piece<'a>]> {
    match unquoted(literal) {
        (body, true) => Ok(verbatim(body, arena)),
        (body, false) => decoded(body, arena),
    }
}

/// The same for bytes.
pub(super) fn bytes<'a>(literal: &'a str, arena: &'a Arena) -> Outcome<&'a [u8]> {
    if !literal.is_ascii() {
        return Err("bytes can only contain ASCII characters");
    }
    let (body, is_raw) = unquoted(literal);
    let mut rest = with_line_feeds(body, arena);
    let mut value = Vec::with_capacity(rest.len());
    while !is_raw && let Some((plain, escape)) = rest.split_once('\\') {
        value.extend(plain.bytes());
        let code;
        (code, rest) = common_escape(escape)?;
        value.extend(code.map(|it| it as u8));
    }
    value.extend(rest.bytes());
    Ok(arena.list(value))
}

/// Strings that stand side by side are one. It is an f-string if any of them is.
pub(super) fn concatenated<'a>(
    first: ExprKind<'a>,
    rest: &[ExprKind<'a>],
    arena: &'a Arena,
) -> ExprKind<'a> {
    let mut strings = [&first].into_iter().chain(rest);
    let pieces = strings.clone().flat_map(|string| match *string {
        ExprKind::FString(pieces) | ExprKind::Constant(Constant::String(pieces)) => pieces,
        _ => &[],
    });
    let pieces = arena.list(Vec::from_iter(pieces.copied()));
    if strings.any(|it| matches!(it, ExprKind::FString(_))) {
        ExprKind::FString(pieces)
    } else {
        ExprKind::Constant(Constant::String(pieces))
    }
}

/// Text in which a backslash stands for itself.
pub(super) fn verbatim<'a>(text: &'a str, arena: &'a Arena) -> &'a [Piece<'a>] {
    arena.list([Piece::Text(with_line_feeds(text, arena))])
}

/// Text in which a backslash starts an escape.
pub(super) fn decoded<'a>(text: &'a str, arena: &'a Arena) -> Outcome<&'a [Piece<'a>]> {
    // With no early exit, the compiler can test many bytes at once.
    if !(text.bytes()).fold(false, |found, it| found | matches!(it, b'\\' | b'\r')) {
        return Ok(arena.list([Piece::Text(text)]));
    }
    let mut rest = with_line_feeds(text, arena);
    let (mut pieces, mut run) = (Vec::new(), String::with_capacity(rest.len()));
    while let Some((plain, escape)) = rest.split_once('\\') {
        run += plain;
        let piece;
        (piece, rest) = string_escape(escape, &mut run)?;
        if let Some(piece) = piece {
            pieces.extend([Piece::Text(arena.text(&run)), piece]);
            run.clear();
        }
    }
    pieces.push(Piece::Text(arena.text(&(run + rest))));
    Ok(arena.list(pieces))
}

/// Adds the character that `text` starts by escaping to `run`, or else gives it as a piece. Also
/// gives the rest of `text`.
fn string_escape<'a>(text: &'a str, run: &mut String) -> Outcome<(Option<Piece<'a>>, &'a str)> {
    let (code, rest) = match text.split_at_checked(1) {
        Some(("u", rest)) => hexadecimal(rest, 4).ok_or("truncated `\\uXXXX` escape")?,
        Some(("U", rest)) => hexadecimal(rest, 8).ok_or("truncated `\\UXXXXXXXX` escape")?,
        Some(("N", rest)) => {
            let braced = rest.strip_prefix('{').and_then(|it| it.split_once('}'));
            let braced = braced.filter(|(name, _)| !name.is_empty());
            let (name, rest) = braced.ok_or("malformed `\\N{...}` escape")?;
            return Ok((Some(Piece::Named(name)), rest));
        }
        _ => common_escape(text)?,
    };
    match code {
        Some(code @ 0xd800..0xe000) => return Ok((Some(Piece::Surrogate(code as u16)), rest)),
        Some(code) => run.push(char::from_u32(code).ok_or("an escape lies beyond Unicode")?),
        None => {}
    }
    Ok((None, rest))
}

/// The code of an escape that strings and bytes share, if it has one, and the rest of `text`.
fn common_escape(text: &str) -> Outcome<(Option<u32>, &str)> {
    let code = match text.bytes().next() {
        Some(b'\n') => return Ok((None, &text[1..])),
        Some(b'x') => return hexadecimal(&text[1..], 2).ok_or("truncated `\\xXX` escape"),
        Some(b'0'..=b'7') => {
            let digits = text.chars().take(3).map_while(|it| it.to_digit(8));
            let (code, length) = digits.fold((0, 0), |(code, n), it| (8 * code + it, n + 1));
            return Ok((Some(code), &text[length..]));
        }
        Some(same @ (b'\\' | b'\'' | b'"')) => same,
        Some(b'a') => 0x07,
        Some(b'b') => 0x08,
        Some(b'f') => 0x0c,
        Some(b'n') => b'\n',
        Some(b'r') => b'\r',
        Some(b't') => b'\t',
        Some(b'v') => 0x0b,
        // An unknown escape keeps its backslash.
        _ => return Ok((Some('\\'.into()), text)),
    };
    Ok((Some(code.into()), &text[1..]))
}

fn hexadecimal(text: &str, length: usize) -> Option<(Option<u32>, &str)> {
    let (digits, rest) = text.split_at_checked(length)?;
    let code = (digits.chars()).try_fold(0, |code, it| Some(16 * code + it.to_digit(16)?))?;
    Some((Some(code), rest))
}

/// What stands between the quotes, and whether it is raw.
fn unquoted(literal: &str) -> (&str, bool) {
    let prefix = literal.bytes().take_while(u8::is_ascii_alphabetic).count();
    let is_raw = literal
        .bytes()
        .take(prefix)
        .any(|it| matches!(it, b'r' | b'R'));
    let quotes = match literal.as_bytes()[prefix..] {
        [first, second, _, ..] if first == second => 3,
        _ => 1,
    };
    (&literal[prefix + quotes..literal.len() - quotes], is_raw)
}

/// A line break in a string is a line feed, however the file writes it.
fn with_line_feeds<'a>(text: &'a str, arena: &'a Arena) -> &'a str {
    if text.contains('\r') {
        arena.text(&text.replace("\r\n", "\n"))
    } else {
        text
    }
}
