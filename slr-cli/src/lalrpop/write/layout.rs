//! Lays out a rule as the manual does.

use slr_core::values::diagnostic::Span;

use super::text::{INDENT, Text};
use crate::lalrpop::scan::{Kind, Tokens};
use crate::lalrpop::syntax::Comments;

pub(super) const LINE_WIDTH: usize = 100;
/// Where the `|` of an alternative stands, and where its symbols do.
const AT_BAR: &str = "         ";
const AT_SYMBOLS: &str = "           ";

/// An alternative in the notation.
pub(super) struct Written<'a> {
    pub comments: &'a Comments,
    pub span: Span,
    pub symbols: Vec<Text>,
    /// The lines between its braces.
    pub action: Option<(Vec<String>, Span)>,
}

pub(super) fn rule(comments: &Comments, head: &Text, alternatives: &[Written]) -> Text {
    let mut text = Text::default();
    text.comments(INDENT, &comments.above);
    text.push(INDENT);
    if let [only] = alternatives {
        let mut line = head.clone();
        only.write(" ->", &mut line);
        if only.comments.above.iter().all(String::is_empty) && fits(INDENT.len() + 1, &line.string)
        {
            text.append(&line);
            text.push(";");
            text.end_line(INDENT, only.comments);
            return text;
        }
    }
    text.append(head);
    text.push("\n");
    for (number, alternative) in alternatives.iter().enumerate() {
        let above = &alternative.comments.above;
        let is_first = number == 0;
        let blank = above.iter().take_while(|it| is_first && it.is_empty());
        text.comments(AT_BAR, &above[blank.count()..]);
        alternative.write(
            if is_first { "        ->" } else { "         |" },
            &mut text,
        );
        text.push(if number + 1 == alternatives.len() {
            ";"
        } else {
            ""
        });
        text.end_line(AT_BAR, alternative.comments);
    }
    text
}

fn fits(column: usize, text: &str) -> bool {
    !text.contains('\n') && column + text.chars().count() <= LINE_WIDTH
}

pub(super) fn fits_in_action(line: &str) -> bool {
    fits(AT_SYMBOLS.len() + INDENT.len(), line)
}

impl Written<'_> {
    fn write(&self, sign: &str, text: &mut Text) {
        text.push_from(self.span, sign);
        if self.symbols.is_empty() {
            text.push(" %empty");
        }
        for (number, symbol) in self.symbols.iter().enumerate() {
            match number == 0 || fits(text.column() + 2, &symbol.string) {
                true => text.push(" "),
                false => text.push(&format!("\n{AT_SYMBOLS}")),
            }
            text.append(symbol);
        }
        let Some((lines, span)) = &self.action else {
            return;
        };
        let short = format!("=> {{ {} }}", lines.join("\n"));
        let is_short = !short.contains("//") && fits(AT_SYMBOLS.len() + 1, &short);
        let opener = if is_short { &short } else { "=> {" };
        match fits(text.column() + 2, opener) {
            true => text.push(" "),
            false => text.push(&format!("\n{AT_SYMBOLS}")),
        }
        text.push_from(*span, opener);
        if !is_short {
            for line in lines {
                text.push(format!("\n{AT_SYMBOLS}{INDENT}{line}").trim_end_matches(' '));
            }
            text.push(&format!("\n{AT_SYMBOLS}}}"));
        }
    }
}

/// The lines of some code. A string that spans several stays in one, so that nothing is put into it.
pub(super) fn split_lines(code: &str) -> Vec<String> {
    let tokens = Tokens::of(code).list;
    let is_in_string = |byte: usize| {
        let token = tokens.get(tokens.partition_point(|it| it.span.end <= byte));
        token.is_some_and(|it| {
            matches!(it.kind, Kind::String | Kind::RawString) && it.span.start < byte
        })
    };
    let breaks = code
        .match_indices('\n')
        .map(|it| it.0)
        .filter(|&it| !is_in_string(it));
    let mut start = 0;
    let lines = breaks
        .chain([code.len()])
        .map(|end| &code[std::mem::replace(&mut start, end + 1)..end]);
    lines.map(|it| it.trim_end().into()).collect()
}

/// Some code, moved to the margin.
pub(super) fn dedented(code: &str) -> String {
    let lines = split_lines(code);
    let lines = lines.iter().map(|line| {
        let text = line.trim_start();
        (
            line[..line.len() - text.len()].replace('\t', INDENT).len(),
            text,
        )
    });
    let lines: Vec<_> = lines.collect();
    // The first line has lost its indentation, so the others have to show where the margin was.
    let rest = || lines[1..].iter().filter(|it| !it.1.is_empty());
    let margin = rest().map(|it| it.0).min().unwrap_or(0);
    let tokens = Tokens::of(code);
    let has_statements = code.starts_with(['/', '#'])
        || (tokens.outermost(tokens.all())).any(|at| tokens.text(at) == ";");
    let is_flush =
        |text: &str| text.starts_with(['}', ')', ']']) || has_statements && !text.starts_with('.');
    let hanging = !rest().any(|it| it.0 == margin && is_flush(it.1));
    let moved = lines[1..].iter().map(|(indent, text)| {
        let indent = indent.saturating_sub(margin) + usize::from(hanging) * INDENT.len();
        format!("\n{}{text}", " ".repeat(indent))
    });
    lines[0].1.to_owned() + &String::from_iter(moved)
}

/// Comment lines that list `words`.
pub(super) fn listed(start: &str, words: &[String]) -> Vec<String> {
    let mut lines = vec![start.to_owned()];
    for word in words {
        match lines.last_mut() {
            Some(line) if fits(INDENT.len() + line.len() + 1, word) => line.extend([" ", word]),
            _ => lines.push(format!("// {word}")),
        }
    }
    lines
}
