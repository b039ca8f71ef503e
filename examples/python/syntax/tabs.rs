//! Indentation that mixes tabs and spaces.
//!
//! `%layout` compares indentations character for character. CPython also takes those that compare
//! alike whether a tab is one column or up to eight. Such a file gets a space for each tab that
//! indents a statement, which moves no span.

use std::borrow::Cow;
use std::ops::Range;

use super::grammar::GRAMMAR;

/// `text` as `%layout` should see it. One that CPython refuses is left for `%layout` to refuse.
pub(super) fn evened_out(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_indented_by = |blank| text.lines().any(|it| it[..blanks(it)].contains(blank));
    if !(is_indented_by('\t') && is_indented_by(' ')) {
        return text;
    }
    let (mut even, mut open) = (text.to_string(), vec![(0, 0)]);
    for span in indentations(&text) {
        let column = |column, it| {
            if it == b'\t' {
                (column | 7) + 1
            } else {
                column + 1
            }
        };
        let widths = (span.len(), text[span.clone()].bytes().fold(0, column));
        while open
            .pop_if(|it| it.0 > widths.0 && it.1 > widths.1)
            .is_some()
        {}
        match open.last() {
            Some(&last) if last == widths => {}
            Some(&last) if last.0 < widths.0 && last.1 < widths.1 => open.push(widths),
            _ => return text,
        }
        even.replace_range(span, &" ".repeat(widths.0));
    }
    even.into()
}

/// The indentation of each line that starts a statement, and so is not inside a string.
fn indentations(text: &str) -> Vec<Range<usize>> {
    let spaced = text.replace('\t', " ");
    let (mut spans, mut starts_line) = (Vec::new(), true);
    for token in GRAMMAR.tokens(&spaced).filter(|it| !it.is_skipped()) {
        let Range { start, end } = token.span();
        if starts_line && start < end {
            spans.push(spaced[..start].trim_end_matches(' ').len()..start);
        }
        starts_line = token.name() == "Newline" || starts_line && start == end;
    }
    spans
}

fn blanks(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}
