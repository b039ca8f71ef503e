//! What the reader has to say of a file: diagnostics, and what it assumed.

use std::collections::HashSet;

use slr_core::values::diagnostic::{Diagnostic, Span, has_errors};

/// How many names a note lists.
const MAX_LISTED: usize = 40;

pub(super) struct Findings<'a> {
    pub diagnostics: &'a mut Vec<Diagnostic>,
    conventions: Vec<String>,
    notes: Vec<String>,
    warned: HashSet<String>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            diagnostics,
            conventions: Vec::new(),
            notes: Vec::new(),
            warned: HashSet::new(),
        }
    }

    /// Adds to the line that names the file's conventions.
    pub(super) fn assume(&mut self, convention: impl Into<String>) {
        let convention = convention.into();
        if !self.conventions.contains(&convention) {
            self.conventions.push(convention);
        }
    }

    pub(super) fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    /// Warns at the first place only: the same doubt about a later one would say nothing new.
    pub(super) fn warn(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        let message = message.into();
        if self.warned.insert(message.clone()) {
            self.report(Diagnostic::warning(span, message).help(help));
        }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub(super) fn has_errors(&self) -> bool {
        has_errors(self.diagnostics)
    }

    pub(super) fn into_notes(self) -> impl Iterator<Item = String> + use<> {
        let conventions = self.conventions.join("; ");
        let line = (!conventions.is_empty()).then(|| format!("assumed: {conventions}"));
        line.into_iter().chain(self.notes)
    }
}

/// Names in backticks, between commas.
pub(super) fn listed(names: &[&str]) -> String {
    let shown = names[..names.len().min(MAX_LISTED)].join("`, `");
    match names.len().saturating_sub(MAX_LISTED) {
        0 => format!("`{shown}`"),
        more => format!("`{shown}` and {more} more"),
    }
}
