//! A literal that looks like a regex, and a regex that looks like a literal. Most are a sound
//! grammar that reads other text than its author expects, and get a warning.

use std::ops::Range;

use regex_syntax::ast::{Ast, parse::Parser};

use super::Reader;
use super::spelling::quote;
use crate::util::samples::samples;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::Dialect;
use crate::values::lexicon::{INTENDED, if_intended};
use crate::values::syntax::Name;
use crate::values::token::Bracket;

/// Parts of the names of tokens that stand for a full stop.
const DOT_NAMES: [&str; 4] = ["dot", "period", "point", "stop"];

impl Reader<'_> {
    /// Checks a raw string that stands for a terminal.
    pub(super) fn check_raw_literal(&mut self, text: &str, span: Span) {
        if is_plainly_regex(text) && !self.declared.has_extern {
            self.warn_of_regex(text, span, &quote(text));
        }
    }

    /// Checks the brackets that open at `at`.
    pub(super) fn check_class(&mut self, at: usize) {
        let end = self.source.tree_end(at);
        if let Some(class) = self.class(at..end) {
            let spaced = Vec::from_iter((at..end).map(|it| self.source.text(it..it + 1)));
            self.warn_of_regex(&class, self.source.span(at..end), &spaced.join(" "));
        }
    }

    /// Reports and takes a class that is no row of terminals either, such as `[A-Z]` or `[a-z]+`.
    pub(super) fn unreadable_class(&mut self) -> bool {
        let (source, start) = (&self.source, self.at);
        let mut end = source.tree_end(start);
        let Some(mut regex) = self.class(start..end) else {
            return false;
        };
        let has_suffix = |it: &[u8]| it[0].is_ascii_digit() && it[1].is_ascii_alphabetic();
        let is_misread = |at: usize| {
            let text = source.text(at..at + 1);
            text.contains(char::is_uppercase) || text.as_bytes().get(..2).is_some_and(has_suffix)
        };
        if source.touches(end) && source.count(end).is_some() && !self.touches_symbol(end + 1) {
            regex.extend(source.punct(end));
            end += 1;
        } else if !(start..end).any(is_misread) {
            return false;
        }
        let error = Diagnostic::error(source.span(start..end), "a rule holds no regex");
        let help = format!("declare `%token Name = {};` and use `Name`", raw(&regex));
        self.report(error.help(help));
        self.at = end;
        true
    }

    /// The text of some tokens, if they are written as a class with a range, such as `[a-z_]`.
    fn class(&self, tokens: Range<usize>) -> Option<String> {
        let source = &self.source;
        let mut inside = source.group(tokens.start, Bracket::Square)?;
        let is_declared = |at| {
            source
                .word(at)
                .is_some_and(|it| self.declared.names.contains(it))
        };
        let is_one_run = (tokens.start + 1..tokens.end).all(|at| source.touches(at));
        if self.file.dialect != Dialect::Rust || !is_one_run || inside.any(is_declared) {
            return None;
        }
        Some(source.text(tokens)).filter(|text| has_range(text) && !text.contains(['"', '$']))
    }

    fn warn_of_regex(&mut self, regex: &str, span: Span, plain: &str) {
        let parsed = regex_syntax::parse(regex).into_iter();
        let mut texts = parsed.flat_map(|it| samples(&it, |_| false));
        let Some(text) = texts.find(|it| !it.is_empty() && it != regex) else {
            return;
        };
        let message =
            format!("a rule holds no regex: this matches the text `{regex}`, and not {text:?}");
        let help = format!(
            "declare `%token Name = {};` and use `Name`, or write `{plain}` if that text is meant",
            raw(regex)
        );
        self.diagnostics
            .push(Diagnostic::warning(span, message).help(help));
    }

    /// Checks the regex of the token or `%pattern` called `name` for a sign that was meant as text.
    pub(super) fn check_signs(&mut self, name: &str, regex: &Name, is_raw: bool) {
        let text = regex.text.as_str();
        let is_named_dot = DOT_NAMES.iter().any(|it| name.to_lowercase().contains(it));
        let is_plain = |it: char| !r#"\[](){}|*+?^$'""#.contains(it);
        let (message, escaped) = if text.contains(INTENDED)
            || text == "." && is_raw && !is_named_dot
        {
            return;
        } else if text.contains('.') && text.chars().all(is_plain) && (!is_raw || is_dotted(text)) {
            let wrong = text.replace('.', "?");
            let message =
                format!("`.` is any character in a regex, so `{name}` also matches {wrong:?}");
            (message, text.replace('.', r"\."))
        } else if let Some(dot) = decimal_point(text) {
            let message = format!(
                "`.` is any character in a regex, so `{name}` takes the `+` of \"1+1\" for a point"
            );
            (message, format!(r"{}\{}", &text[..dot], &text[dot..]))
        } else if !is_raw && is_operator_with_sign(text) {
            let message = format!("`{name}` is a regex, so it does not match the text {text:?}");
            (message, regex_syntax::escape(text))
        } else {
            return;
        };
        let help = format!("write `{}`. {}", raw(&escaped), if_intended());
        self.diagnostics
            .push(Diagnostic::warning(regex.span, message).help(help));
    }
}

/// `text` as a raw string.
fn raw(text: &str) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}

/// Whether `text` has what only a regex would. `\section` and `\(` may well be TeX.
fn is_plainly_regex(text: &str) -> bool {
    let is_class_escape = |escaped: &str| {
        let rest = escaped.strip_prefix(['d', 'w', 's', 'S', 'W', 'D']);
        rest.is_some_and(|it| !it.starts_with(char::is_alphabetic)) || escaped.starts_with("p{")
    };
    let is_class = |(inside, _): (&str, &str)| inside.len() > 1 && !inside.ends_with('\\');
    let is_word = |it: &str| !it.is_empty() && it.chars().all(char::is_alphanumeric);
    let repeated = text.strip_suffix(['+', '*', '?']);
    text.split('\\').skip(1).any(is_class_escape)
        || text
            .split('[')
            .skip(1)
            .filter_map(|it| it.split_once(']'))
            .any(is_class)
        || ["(?", ".*", ".+", ")*", ")+", r"\+", r"\*", r"\."]
            .iter()
            .any(|it| text.contains(it))
        || repeated.is_some_and(|it| is_word(it) && it.len() == 1)
        || text.contains('|') && text.split('|').all(is_word)
}

/// Whether `text` has something like `a-z` or `0-9`.
fn has_range(text: &str) -> bool {
    let kinds = [
        u8::is_ascii_lowercase,
        u8::is_ascii_uppercase,
        u8::is_ascii_digit,
    ];
    text.as_bytes()
        .windows(3)
        .any(|it| it[1] == b'-' && it[0] < it[2] && kinds.iter().any(|is| is(&it[0]) && is(&it[2])))
}

/// Whether `text` is like `.`, `..=`, `.text` or `1.0`, and not like `#.`.
fn is_dotted(text: &str) -> bool {
    text == "." || text.contains("..") || !text.ends_with('.')
}

/// Whether `text` is like `<*>`.
fn is_operator_with_sign(text: &str) -> bool {
    let is_plain = |it: &u8| b"<>=-~!:/%&@#".contains(it);
    matches!(text.as_bytes(), [first, b'*' | b'+' | b'?', last] if is_plain(first) && is_plain(last))
        || text == "<|>"
}

/// The offset of a bare `.` before a class of digits.
fn decimal_point(text: &str) -> Option<usize> {
    let mut dots = [".[0-9]", r".\d"]
        .iter()
        .flat_map(|it| text.match_indices(it));
    let (dot, _) = dots.find(|&(at, _)| !text[..at].ends_with('\\'))?;
    let mut pending = vec![Parser::new().parse(text).ok()?];
    while let Some(mut tree) = pending.pop() {
        match &mut tree {
            Ast::Dot(span) if span.start.offset == dot => return Some(dot),
            Ast::Concat(concat) => pending.append(&mut concat.asts),
            Ast::Alternation(alternation) => pending.append(&mut alternation.asts),
            Ast::Group(group) => pending.push((*group.ast).clone()),
            Ast::Repetition(repetition) => pending.push((*repetition.ast).clone()),
            _ => {}
        }
    }
    None
}
