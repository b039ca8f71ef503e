//! Shows a diagnostic beside the source that it is about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde_json::{Value, json};
use slr_core::values::diagnostic::{Diagnostic, Severity, Span};
use slr_runtime::private::floor_char_boundary;

use super::escape::visible;
use crate::read::Source;

/// Finds the places that diagnostics point at.
pub(crate) struct Locator<'a> {
    source: &'a Source,
    line_starts: Vec<usize>,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let after_breaks = source.text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        Self {
            source,
            line_starts,
        }
    }

    /// As the compiler would show the macro's error.
    pub(crate) fn render(&self, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let related = diagnostic.related.iter().map(|(span, label)| {
            let range = self.range(*span);
            AnnotationKind::Context.span(range).label(visible(label))
        });
        let snippet = Snippet::source(&self.source.text)
            .path(visible(&self.source.name))
            .annotation(AnnotationKind::Primary.span(self.range(diagnostic.span)))
            .annotations(related);
        let title = lines(diagnostic).join("\n");
        renderer.render(&[level.secondary_title(title).element(snippet)])
    }

    pub(crate) fn json(&self, diagnostic: &Diagnostic) -> Value {
        let severity = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
        };
        let (line, column) = self.position(diagnostic.span);
        json!({
            "severity": severity,
            "message": diagnostic.message,
            "line": line,
            "column": column,
            "notes": diagnostic.notes,
            "help": diagnostic.help,
        })
    }

    /// The line and the column, both from 1.
    pub(crate) fn position(&self, span: Span) -> (usize, usize) {
        self.place(self.range(span).start)
    }

    /// The same for a position in the text.
    pub(crate) fn place(&self, start: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&it| it <= start);
        let before = &self.source.text[self.line_starts[line - 1]..start];
        (line, before.chars().count() + 1)
    }

    /// The end of the file is shown on its last line that holds anything.
    fn range(&self, span: Span) -> Range<usize> {
        let text = self.source.text.trim_end();
        floor_char_boundary(text, span.start)..floor_char_boundary(text, span.end.max(span.start))
    }
}

/// The message, the notes and the help.
pub(crate) fn lines(diagnostic: &Diagnostic) -> Vec<String> {
    diagnostic.text().lines().map(visible).collect()
}
