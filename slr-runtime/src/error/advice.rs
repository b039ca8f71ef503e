//! What an error may mean to the grammar's author. The users of a parser are not shown it.

use alloc::format;
use alloc::string::String;

use super::message::{Found, Message};
use super::{Error, Report};

/// Advice on the grammar that `error` suggests.
pub fn advice<E>(error: &Error<E>) -> Option<String> {
    error.report().advice()
}

impl Report {
    /// A rejected operator that starts with an expected one was probably meant as several.
    pub(super) fn advice(&self) -> Option<String> {
        let Message::Rejected(Found::Text(text, _), expected) = &self.message else {
            return None;
        };
        let (text, vocabulary) = (text.spelled(), expected.vocabulary);
        let mut literals = vocabulary
            .terminals()
            .filter_map(|it| vocabulary.literal(it));
        literals.find(|it| *it == text && !it.contains(char::is_alphanumeric))?;
        let mut parts = self.expected.iter().filter(|it| it.len() < text.len());
        let part = parts.find(|it| text.starts_with(*it))?;
        Some(format!(
            "if `{text}` should be read as `{part}` and the rest here, add `%contextual {text:?};`"
        ))
    }
}
