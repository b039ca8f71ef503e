//! Output that remembers where in the LALRPOP file each part came from.

use slr_core::values::diagnostic::Span;

use crate::lalrpop::syntax::Comments;

pub(super) const INDENT: &str = "    ";

#[derive(Clone, Default)]
pub(crate) struct Text {
    pub string: String,
    /// In order: from this byte on, the text comes from that span.
    origins: Vec<(usize, Span)>,
}

impl Text {
    pub(super) fn from(origin: Span, string: &str) -> Self {
        let mut text = Self::default();
        text.push_from(origin, string);
        text
    }

    /// Where the text at this byte came from.
    pub(crate) fn origin(&self, byte: usize) -> Span {
        let after = self.origins.partition_point(|it| it.0 <= byte);
        self.origins[..after]
            .last()
            .map(|it| it.1)
            .unwrap_or_default()
    }

    pub(super) fn push(&mut self, string: &str) {
        self.string += string;
    }

    pub(super) fn push_from(&mut self, origin: Span, string: &str) {
        self.origins.push((self.string.len(), origin));
        self.push(string);
    }

    pub(super) fn append(&mut self, other: &Self) {
        let moved = other
            .origins
            .iter()
            .map(|it| (it.0 + self.string.len(), it.1));
        self.origins.extend(moved);
        self.push(&other.string);
    }

    pub(super) fn append_all(&mut self, parts: &[Self], separator: &str) {
        for (number, part) in parts.iter().enumerate() {
            self.push(if number > 0 { separator } else { "" });
            self.append(part);
        }
    }

    /// The length of the last line.
    pub(super) fn column(&self) -> usize {
        self.string
            .chars()
            .rev()
            .take_while(|&it| it != '\n')
            .count()
    }

    /// A line of the macro's body, with its comments.
    pub(super) fn directive(&mut self, origin: Span, comments: &Comments, line: &str) {
        self.comments(INDENT, &comments.above);
        self.push_from(origin, &format!("{INDENT}{line};"));
        self.end_line(INDENT, comments);
    }

    pub(super) fn end_line(&mut self, indent: &str, comments: &Comments) {
        if let Some(comment) = &comments.beside {
            self.push(&format!(" {comment}"));
        }
        self.push("\n");
        self.comments(indent, &comments.below);
    }

    /// No blank line is put first, or after another.
    pub(super) fn comments(&mut self, indent: &str, lines: &[String]) {
        for line in lines {
            if !line.is_empty() {
                self.push(&format!("{indent}{line}\n"));
            } else if !self.string.is_empty() && !self.string.ends_with("\n\n") {
                self.push("\n");
            }
        }
    }
}
