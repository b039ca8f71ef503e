//! What an error may mean to the grammar's author. The users of a parser are not shown it.

use alloc::format;
use alloc::string::String;

use super::message::{Found, Message};
use super::{Error, Report};
use crate::tables::TerminalKind;

/// Advice on the grammar that `error` suggests.
pub fn advice<E>(error: &Error<E>) -> Option<String> {
    error.report().advice()
}

impl Report {
    pub(super) fn advice(&self) -> Option<String> {
        self.missing_newline().or_else(|| self.joined_operators())
    }

    /// Under `%layout`, a sentence that does not end a line cannot be written.
    fn missing_newline(&self) -> Option<String> {
        let Message::Rejected(Found::Terminal(found), expected) = &self.message else {
            return None;
        };
        let vocabulary = expected.vocabulary;
        let is_newline = vocabulary.kind_of_any(*found) == Some(TerminalKind::Newline);
        (is_newline && self.expected.contains(&"$")).then(|| {
            let name = vocabulary.name(*found);
            format!("`%layout` ends the last line too, so end the start symbol with `{name}`")
        })
    }

    /// A rejected operator that starts with an expected one was probably meant as several.
    fn joined_operators(&self) -> Option<String> {
        let Message::Rejected(Found::Text(text, _), expected) = &self.message else {
            return None;
        };
        let (text, vocabulary) = (text.spelled(), expected.vocabulary);
        let mut literals = vocabulary
            .terminals()
            .filter_map(|it| vocabulary.literal(it));
        literals.find(|it| *it == text && !it.contains(char::is_alphanumeric))?;
        let is_literal = |name| {
            vocabulary
                .terminals()
                .any(|it| vocabulary.literal(it) == Some(name))
        };
        let mut parts = self.expected.iter().filter(|it| it.len() < text.len());
        let part = parts.find(|it| text.starts_with(*it) && is_literal(**it))?;
        Some(format!(
            "if `{text}` should be read as `{part}` and the rest here, add `%contextual {text:?};`"
        ))
    }
}
