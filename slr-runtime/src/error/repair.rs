//! What recovery did to the input.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

use super::wording;

/// One edit that `recover` made to the input. It displays as ``insert `)` `` or ``delete `;` ``.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair {
    /// A token was put in.
    #[non_exhaustive]
    Insert {
        /// Its terminal, spelled as in [`Error::expected`](crate::Error::expected).
        terminal: &'static str,
        /// Its text, if it is a literal.
        text: Option<&'static str>,
        /// Its `%label`, unless other terminals share that.
        label: Option<&'static str>,
        /// The end of the token before it, or the start of what it replaces.
        at: usize,
    },
    /// A token, or a stretch of unreadable input, was left out.
    #[non_exhaustive]
    Delete {
        /// Its terminal, if it has one.
        terminal: Option<&'static str>,
        /// Its text. With `%extern`, only a literal's is known, and how a token that no pattern
        /// matches prints.
        text: Option<String>,
        /// What a message calls it if it has no text but white space, such as its `%label`.
        label: Option<&'static str>,
        /// Where it stands.
        span: Range<usize>,
    },
}

impl Repair {
    /// The part of the input that it changes, which is empty for an insertion.
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Insert { at, .. } => *at..*at,
            Self::Delete { span, .. } => span.clone(),
        }
    }

    /// The token, as a message names it.
    pub(super) fn object(&self) -> String {
        match self {
            Self::Insert {
                label: Some(label), ..
            } => wording::text_or_name(None, label),
            Self::Insert { terminal, text, .. } => wording::text_or_name(*text, terminal),
            Self::Delete {
                terminal,
                text,
                label,
                ..
            } => {
                let name = label.or(*terminal).unwrap_or(wording::UNREADABLE);
                let is_telling = |it: &&str| label.is_none() || !wording::is_blank(it);
                wording::text_or_name(text.as_deref().filter(is_telling), name)
            }
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert { .. } => write!(f, "insert {}", self.object()),
            Self::Delete { .. } => write!(f, "delete {}", self.object()),
        }
    }
}
