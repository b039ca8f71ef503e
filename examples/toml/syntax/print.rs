//! Prints a tree as one inline table, with one spelling for each value.

use std::fmt::{Display, Formatter, Result, Write};

use super::tree::{Date, DateTime, Entry, Kind, Table, Time};

impl Display for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        list(f, ['{', '}'], &self.entries)
    }
}

impl Display for Entry<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        quoted(f, &self.key.name)?;
        write!(f, " = {}", self.value.kind)
    }
}

impl Display for Kind<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::String(text) => quoted(f, text),
            Self::Integer(value) => value.fmt(f),
            Self::Float(value) if value.is_nan() => f.write_str("nan"),
            Self::Float(value) => write!(f, "{value:?}"),
            Self::Boolean(value) => value.fmt(f),
            Self::DateTime(value) => value.fmt(f),
            Self::Array(items) => list(f, ['[', ']'], items.iter().map(|it| &it.kind)),
            Self::Table(table) => table.fmt(f),
            Self::Tables(tables) => list(f, ['[', ']'], tables),
        }
    }
}

impl Display for DateTime {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if let Some(Date { year, month, day }) = self.date {
            let joint = if self.time.is_some() { "T" } else { "" };
            write!(f, "{year:04}-{month:02}-{day:02}{joint}")?;
        }
        if let Some(Time {
            hour,
            minute,
            second,
            nanosecond,
        }) = self.time
        {
            write!(f, "{hour:02}:{minute:02}:{second:02}")?;
            f.write_str(
                format!(".{nanosecond:09}")
                    .trim_end_matches('0')
                    .trim_end_matches('.'),
            )?;
        }
        if let Some(offset) = self.offset {
            let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs());
            write!(f, "{sign}{:02}:{:02}", minutes / 60, minutes % 60)?;
        }
        Ok(())
    }
}

fn list(
    f: &mut Formatter<'_>,
    [open, close]: [char; 2],
    items: impl IntoIterator<Item: Display>,
) -> Result {
    f.write_char(open)?;
    for (index, item) in items.into_iter().enumerate() {
        write!(f, "{}{item}", if index > 0 { ", " } else { "" })?;
    }
    f.write_char(close)
}

fn quoted(f: &mut Formatter<'_>, text: &str) -> Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}")?,
            _ if character.is_control() => write!(f, "\\u{:04X}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}
