//! An error with excerpts of its source, laid out as rustc does.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use super::{Report, wording};
use crate::printable::{Printable, quoted, width};
use crate::stand_ins::{ceil_char_boundary, floor_char_boundary};

/// An excerpt takes up to so many columns. If its line is longer, so many come before the span.
const COLUMNS: usize = 100;
const COLUMNS_BEFORE: usize = 60;
/// Some characters take no columns, so their number has a limit too.
const CHARACTERS: usize = 4 * COLUMNS;
const TAB: &str = "    ";
const CUT: &str = "…";

pub(super) fn render(report: &Report, message: &str, name: &str, source: &str) -> String {
    let lines = message.lines().map(|line| Printable(line).to_string());
    let mut message = lines.collect::<Vec<_>>().join("\n       ");
    // The user's lexer said nothing more, and only now is the text at hand.
    if report.message.is_bare()
        && message == wording::UNREADABLE
        && let Some(text) = source.get(report.span.clone()).filter(|it| !it.is_empty())
    {
        message = format!("{message} {}", quoted(text));
    }
    let mut parts = Vec::from([(format!("error: {message}"), Some(report.span.clone()))]);
    if let Some(bracket) = &report.unclosed {
        let note = format!("note: this `{}` is not closed", bracket.text);
        parts.push((note, Some(bracket.span.clone())));
    }
    if let Some(help) = &report.help {
        parts.push((format!("help: {}", help.message), help.earlier.clone()));
    }

    let mut lines = Vec::new();
    for (title, span) in parts {
        lines.push(title);
        if let Some(span) = span {
            Place::new(source, span).excerpt(name, &mut lines);
        }
    }
    lines.join("\n")
}

pub(super) fn render_bytes(report: &Report, message: &str, name: &str, source: &[u8]) -> String {
    let (mut text, mut replaced) = (String::new(), Vec::new());
    let mut at = 0;
    for chunk in source.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
        at += chunk.valid().len();
        replaced.extend(at..at + chunk.invalid().len());
        at += chunk.invalid().len();
    }
    let growth = char::REPLACEMENT_CHARACTER.len_utf8() - 1;
    let moved = |at: usize| at.saturating_add(growth * replaced.partition_point(|&it| it < at));
    let mut report = report.clone();
    let unclosed = report.unclosed.as_mut().map(|it| &mut it.span);
    let earlier = report.help.as_mut().and_then(|it| it.earlier.as_mut());
    for span in [Some(&mut report.span), unclosed, earlier]
        .into_iter()
        .flatten()
    {
        *span = moved(span.start)..moved(span.end);
    }
    render(&report, message, name, &text)
}

/// A span, on the line where it starts.
struct Place<'a> {
    /// The lines above.
    above: &'a str,
    before: &'a str,
    marked: &'a str,
    after: &'a str,
}

impl<'a> Place<'a> {
    /// The span may be of another text, or count tokens: it is moved to the nearest characters.
    fn new(source: &'a str, span: Range<usize>) -> Self {
        let (head, tail) = source.split_at(floor_char_boundary(source, span.start));
        let length = span.end.saturating_sub(head.len());
        let head = head.strip_prefix('\u{feff}').unwrap_or(head);
        let (above, mut before) = head.split_at(head.rfind('\n').map_or(0, |at| at + 1));
        if tail.starts_with('\n') {
            before = before.strip_suffix('\r').unwrap_or(before);
        }
        let tail = &tail[..ceil_char_boundary(tail, 4 * CHARACTERS + 1)];
        let tail = tail.lines().next().unwrap_or_default();
        let (marked, after) = tail.split_at(ceil_char_boundary(tail, length));
        Self {
            above,
            before,
            marked,
            after,
        }
    }

    fn excerpt(&self, name: &str, lines: &mut Vec<String>) {
        let number = 1 + line_breaks(self.above);
        let column = 1 + self.before.chars().count();
        let digits = number.to_string().len();
        let margin = " ".repeat(digits);
        let numbered = |number, text: &str| format!("{number:>digits$} | {text}").trim_end().into();
        lines.push(format!("{margin}--> {}:{number}:{column}", Printable(name)));
        lines.push(format!("{margin} |"));

        let (before, marked, after) = self.window();
        let line = format!("{before}{marked}{after}");
        // A blank line, as at the end of a file, shows nothing without the text that led to it.
        let written = self.above.trim_end();
        if line.trim().is_empty() && !written.is_empty() {
            let last = written.rsplit('\n').next().unwrap_or_default();
            lines.push(numbered(
                1 + line_breaks(written),
                &last_columns(last, COLUMNS),
            ));
        }
        lines.push(numbered(number, &line));
        let carets = "^".repeat(width(&marked).max(1));
        lines.push(format!("{margin} | {}{carets}", " ".repeat(width(&before))));
    }

    /// The three parts of the line, made printable and cut to fit.
    fn window(&self) -> (String, String, String) {
        let rest = width(&first_columns(self.marked, COLUMNS).0)
            + width(&first_columns(self.after, COLUMNS).0);
        let before = last_columns(
            self.before,
            COLUMNS.saturating_sub(rest).max(COLUMNS_BEFORE),
        );
        let room = COLUMNS.saturating_sub(width(&before));
        let (marked, is_whole) = first_columns(self.marked, room);
        if !is_whole {
            return (before, marked, CUT.into());
        }
        let (after, is_whole) = first_columns(self.after, room - width(&marked));
        (before, marked, after + if is_whole { "" } else { CUT })
    }
}

fn line_breaks(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

/// The start of `text` that fits in `columns`, and whether that is all of it.
fn first_columns(text: &str, columns: usize) -> (String, bool) {
    let (shown, is_whole) = fitting(text.chars(), columns);
    (shown.concat(), is_whole)
}

/// The end of `text` that fits in `columns`, marked if it is not all.
fn last_columns(text: &str, columns: usize) -> String {
    let (mut shown, is_whole) = fitting(text.chars().rev(), columns);
    shown.extend((!is_whole).then(|| CUT.into()));
    shown.reverse();
    shown.concat()
}

/// How each character is shown, for as many as fit, and whether all do.
fn fitting(characters: impl Iterator<Item = char>, mut columns: usize) -> (Vec<String>, bool) {
    let mut fitting = Vec::new();
    for character in characters {
        let shown = match character {
            '\t' => TAB.into(),
            _ => Printable(character.encode_utf8(&mut [0; 4])).to_string(),
        };
        match columns.checked_sub(width(&shown)) {
            Some(left) if fitting.len() < CHARACTERS => columns = left,
            _ => return (fitting, false),
        }
        fitting.push(shown);
    }
    (fitting, true)
}
