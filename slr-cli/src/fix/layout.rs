//! Finds the places for new lines in a grammar's text, and how its lines are laid out.

use slr_core::values::diagnostic::Span;
use slr_core::values::grammar::Dialect;

use super::splice::Splice;

#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub(super) text: &'a str,
    pub(super) dialect: Dialect,
}

impl<'a> Layout<'a> {
    pub(super) fn slice(self, span: Span) -> &'a str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    pub(super) fn line_start(self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |it| it + 1)
    }

    fn line_end(self, at: usize) -> usize {
        self.text[at..]
            .find('\n')
            .map_or(self.text.len(), |it| at + it)
    }

    /// The white space that starts the line of `at`.
    pub(super) fn indent(self, at: usize) -> &'a str {
        let line = &self.text[self.line_start(at)..self.line_end(at)];
        &line[..line.len() - line.trim_start().len()]
    }

    pub(super) fn starts_line(self, at: usize) -> bool {
        self.text[self.line_start(at)..at].trim().is_empty()
    }

    /// The first position from `at` on that is in no white space and no comment.
    pub(super) fn skip_blanks(self, at: usize) -> usize {
        let mut rest = self.text[at..].trim_start();
        loop {
            let closer = match rest.get(..2) {
                Some("//") => "\n",
                Some("/*") => "*/",
                _ => return self.text.len() - rest.len(),
            };
            rest = rest[2..]
                .split_once(closer)
                .map_or("", |it| it.1.trim_start());
        }
    }

    /// The `;` or `.` that ends the rule or the directive whose last symbol ends at `at`, and the
    /// position after it.
    pub(super) fn terminator(self, at: usize) -> Option<(&'a str, usize)> {
        let start = self.skip_blanks(at);
        let sign = self.text.get(start..start + 1)?;
        (sign == ";" || sign == "." && self.dialect == Dialect::Text).then_some((sign, start + 1))
    }

    /// Puts `item` on a line of its own above what starts at `at`, or else just before it.
    pub(super) fn before(self, at: usize, item: &str) -> Splice {
        let mut start = self.line_start(at);
        let follows_another = self.text[start..at].contains(';');
        // In a text file, a rule may have a label before it.
        if !self.starts_line(at) && (self.dialect != Dialect::Text || follows_another) {
            let space = if self.dialect == Dialect::Yacc {
                '\n'
            } else {
                ' '
            };
            return Splice::insert(at, format!("{item}{space}"));
        }
        // A comment stays with what it is about.
        while self.dialect == Dialect::Rust && start > 0 {
            let above = self.line_start(start - 1);
            if !self.text[above..start].trim_start().starts_with("//") {
                break;
            }
            start = above;
        }
        Splice::insert(start, format!("{}{item}\n", self.indent(at)))
    }

    /// Puts `item` on a line of its own below the rule or the directive at `span`, or else just
    /// after it.
    pub(super) fn after(self, span: Span, item: &str) -> Splice {
        let (indent, terminator) = (self.indent(span.start), self.terminator(span.end));
        let end = terminator.map_or(span.end, |it| it.1);
        let ends_line = self.skip_blanks(end) >= self.line_end(end)
            && self.skip_blanks(self.line_end(end)) == self.skip_blanks(end);
        match (self.dialect, terminator) {
            // The last `;` of a grammar may be left out.
            (Dialect::Rust, None) => {
                Splice::insert(end, format!("; {}", item.trim_end_matches(';')))
            }
            (Dialect::Text, None) => {
                Splice::insert(self.line_end(end), format!("\n{indent}{item}"))
            }
            _ if ends_line => Splice::insert(self.line_end(end), format!("\n{indent}{item}")),
            (Dialect::Yacc, _) => Splice::insert(end, format!("\n{item}\n")),
            _ => Splice::insert(end, format!(" {item}")),
        }
    }

    /// Takes out the directive at `span`, and its line if nothing else is on it.
    pub(super) fn remove(self, span: Span) -> Splice {
        let (mut start, mut end) = (span.start, span.end);
        let rest = &self.text[end..];
        if let Some(after) = rest.trim_start().strip_prefix(';') {
            end += rest.len() - after.len();
        }
        let line_end = self.line_end(end);
        if self.starts_line(start) && self.text[end..line_end].trim().is_empty() {
            (start, end) = (self.line_start(start), self.text.len().min(line_end + 1));
        } else if self.text[end..].starts_with(' ') {
            end += 1;
        }
        Splice::replace(Span { start, end }, "")
    }

    /// Writes `words` in place of `span`, with a space wherever they would run into a neighbour.
    pub(super) fn words(self, span: Span, words: &str) -> Splice {
        let space = |neighbour: Option<char>| match neighbour {
            Some(it) if it.is_alphanumeric() || it == '"' || it == '\'' => " ",
            _ => "",
        };
        let before = space(self.text[..span.start].chars().next_back());
        let after = space(self.text[span.end..].chars().next());
        Splice::replace(span, format!("{before}{words}{after}"))
    }
}
