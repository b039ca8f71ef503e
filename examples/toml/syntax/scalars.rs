//! The values of strings, numbers and dates, from tokens that the grammar's patterns have matched.

use std::borrow::Cow;
use std::num::ParseFloatError;

use super::tree::{Date, DateTime, Time};

/// What stands between a pair of quotes.
pub(super) fn unquoted(string: &str) -> Cow<'_, str> {
    string[1..string.len() - 1].into()
}

/// What stands between triple quotes, less a line break at the start. CRLF becomes LF.
pub(super) fn multiline(string: &str) -> Cow<'_, str> {
    let text = &string[3..string.len() - 3];
    let after_break = text.strip_prefix('\n').or(text.strip_prefix("\r\n"));
    match after_break.unwrap_or(text) {
        text if text.contains('\r') => text.replace('\r', "").into(),
        text => text.into(),
    }
}

pub(super) fn unescaped(text: Cow<'_, str>) -> Result<Cow<'_, str>, String> {
    if !text.contains('\\') {
        return Ok(text);
    }
    let (mut value, mut rest) = (String::with_capacity(text.len()), &*text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        value += plain;
        let letter;
        (letter, rest) = escape.split_at(1);
        match letter {
            "b" => value.push('\x08'),
            "f" => value.push('\x0c'),
            "n" => value.push('\n'),
            "r" => value.push('\r'),
            "t" => value.push('\t'),
            "\"" | "\\" => value += letter,
            "u" | "U" => {
                let digits;
                (digits, rest) = rest.split_at(if letter == "u" { 4 } else { 8 });
                let scalar = u32::from_str_radix(digits, 16)
                    .ok()
                    .and_then(char::from_u32);
                value.push(
                    scalar.ok_or_else(|| {
                        format!("`\\{letter}{digits}` is no Unicode scalar value")
                    })?,
                );
            }
            // A backslash at the end of a line takes all the white space after it.
            _ => rest = rest.trim_ascii_start(),
        }
    }
    Ok((value + rest).into())
}

pub(super) fn integer(text: &str) -> Result<i64, &'static str> {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        Some(("0b", digits)) => (digits, 2),
        _ => (text, 10),
    };
    let value = i64::from_str_radix(digits, radix);
    let value = value.or_else(|_| i64::from_str_radix(&digits.replace('_', ""), radix));
    value.or(Err("this integer does not fit in 64 bits"))
}

pub(super) fn float(text: &str) -> Result<f64, ParseFloatError> {
    text.parse().or_else(|_| text.replace('_', "").parse())
}

/// Holds each field to the range that RFC 3339 gives it.
pub(super) fn date_time(text: &str) -> Result<DateTime, String> {
    let (date, rest) = match text.as_bytes()[2] {
        b':' => (None, text),
        _ => (Some(date(text)?), text.get(11..).unwrap_or_default()),
    };
    let (clock, zone) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(rest.len()));
    let time = (!clock.is_empty()).then(|| time(clock)).transpose()?;
    let offset = (!zone.is_empty()).then(|| offset(zone)).transpose()?;
    Ok(DateTime { date, time, offset })
}

/// `1979-05-27`
fn date(text: &str) -> Result<Date, String> {
    let year = number(text[..4].bytes()) as u16;
    let month = field("month", &text[5..], 1, 12)?;
    let is_leap = year.is_multiple_of(4) && !year.is_multiple_of(100) || year.is_multiple_of(400);
    let days = match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    let day = field("day", &text[8..], 1, days)?;
    Ok(Date { year, month, day })
}

/// `07:32:00.5`. Digits beyond nanoseconds are dropped.
fn time(text: &str) -> Result<Time, String> {
    let fraction = text.bytes().skip(9).chain([b'0'; 9]).take(9);
    Ok(Time {
        hour: field("hour", text, 0, 23)?,
        minute: field("minute", &text[3..], 0, 59)?,
        second: field("second", &text[6..], 0, 60)?,
        nanosecond: number(fraction),
    })
}

/// `Z` or `-07:00`
fn offset(text: &str) -> Result<i16, String> {
    let sign = match &text[..1] {
        "+" => 1,
        "-" => -1,
        _ => return Ok(0),
    };
    let hours = field("offset's hour", &text[1..], 0, 23)?;
    let minutes = field("offset's minute", &text[4..], 0, 59)?;
    Ok(sign * (60 * i16::from(hours) + i16::from(minutes)))
}

/// The two digits that `text` starts with.
fn field(name: &str, text: &str, least: u8, most: u8) -> Result<u8, String> {
    match number(text[..2].bytes()) as u8 {
        value if (least..=most).contains(&value) => Ok(value),
        value => Err(format!(
            "the {name} must be from {least} to {most}, not {value}"
        )),
    }
}

fn number(digits: impl Iterator<Item = u8>) -> u32 {
    digits.fold(0, |value, digit| 10 * value + u32::from(digit - b'0'))
}
