//! One symbol: a word, a literal, a template's instance or `$error`.

use super::Reader;
use super::source::Piece;
use super::spelling::quote;
use crate::util::suggest::spaced_out;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::syntax::{Name, Symbol, SymbolKind};
use crate::values::token::TokenKind;

impl Reader<'_> {
    /// Takes a symbol, if one comes next.
    pub(super) fn symbol(&mut self) -> Option<Symbol> {
        let start = self.at;
        let kind = match self.peek_with_end() {
            (Piece::Run, end) => {
                self.check_run(end);
                return Some(self.punctuation(end));
            }
            (Piece::Word(word), _) => self.word(word),
            (Piece::Literal, _) => self.literal(),
            (Piece::Dollar, _) if self.is_error_symbol() => {
                self.at += 2;
                match self.source.word(start + 1) {
                    Some("caught") => SymbolKind::Caught,
                    _ => SymbolKind::Error,
                }
            }
            _ => return None,
        };
        self.symbol_positions.push(start);
        let span = self.span_from(start);
        Some(Symbol { kind, span })
    }

    /// Whether `$error` or `$caught` comes next, rather than a binding of that name.
    pub(super) fn is_error_symbol(&self) -> bool {
        let (source, word) = (&self.source, self.at + 1);
        let has_colon = source.punct(word + 1) == Some(':');
        match source.word(word).filter(|_| word < self.limit) {
            Some("error") => !(has_colon && source.touches(word + 1)),
            Some("caught") => !has_colon,
            _ => false,
        }
    }

    /// Takes the punctuation up to `end` as a literal.
    pub(super) fn punctuation(&mut self, end: usize) -> Symbol {
        let start = std::mem::replace(&mut self.at, end);
        Symbol {
            kind: SymbolKind::Literal(self.source.punctuation(start..end)),
            span: self.span_from(start),
        }
    }

    /// Takes a bracket as a literal.
    pub(super) fn bracket_symbol(&mut self) -> Symbol {
        let kind = SymbolKind::Literal(self.source.text(self.at..self.at + 1));
        let span = self.advance();
        Symbol { kind, span }
    }

    fn word(&mut self, word: &str) -> SymbolKind {
        let (text, span) = (word.to_owned(), self.advance());
        if self.declared.templates.contains(word) && self.eat('<') {
            let Some(arguments) = self.nested(Self::arguments).flatten() else {
                self.skip_arguments();
                return SymbolKind::Unreadable;
            };
            return SymbolKind::Instance(Name { text, span }, arguments);
        }
        if matches!(word, "epsilon" | "ϵ" | "λ" | "ε") && !self.declared.names.contains(word) {
            let error = Diagnostic::error(span, format!("`{word}` would be read as a terminal"));
            let help = format!(
                "write `%empty` for nothing, or `{}` for the terminal",
                quote(word)
            );
            self.report(error.help(help));
            return SymbolKind::Unreadable;
        }
        SymbolKind::Word(text)
    }

    /// Reads a template's arguments and their `>`.
    fn arguments(&mut self) -> Option<Vec<Symbol>> {
        let mut arguments = Vec::new();
        while !self.eat('>') {
            let Some(argument) = self.argument() else {
                let error = self.expected("a symbol or `>`");
                self.report(error.help("an argument is one symbol: give anything more a rule"));
                return None;
            };
            let failed = matches!(argument.kind, SymbolKind::Unreadable);
            arguments.push(argument);
            if !self.eat(',') && self.source.punct(self.at) != Some('>') {
                if !failed {
                    let error = self.expected("`,` or `>`");
                    self.report(error.help("an argument is one symbol: give anything more a rule"));
                }
                return None;
            }
        }
        Some(arguments)
    }

    fn argument(&mut self) -> Option<Symbol> {
        let source = &self.source;
        if self.at >= self.limit || source.punct(self.at).is_none() {
            return self.symbol();
        }
        if source.notation(self.at).is_some() {
            return self.symbol();
        }
        let mut end = self.at + 1;
        while source.continues_run(end)
            && source.notation(end).is_none()
            && !matches!(source.punct(end), Some(',' | '>'))
        {
            end += 1;
        }
        Some(self.punctuation(end.min(self.limit)))
    }

    /// Passes what is left of arguments that could not be read.
    fn skip_arguments(&mut self) {
        let source = &self.source;
        let ends = |at| source.spells(at, "=>") || matches!(source.punct(at), Some('>' | '|'));
        let end = source.scan_type(self.at..self.limit, ends);
        self.at = end.unwrap_or(self.limit);
        self.eat('>');
    }

    fn literal(&mut self) -> SymbolKind {
        let (kind, text) = (
            self.source.kind(self.at),
            self.source.text(self.at..self.at + 1),
        );
        let span = self.advance();
        let error = match kind {
            Some(TokenKind::Quoted { value, suffix, .. }) if !suffix.is_empty() => {
                self.suffix_error(span, &text, &quote(value), suffix)
            }
            Some(TokenKind::Quoted { value, .. }) if value.is_empty() => {
                Diagnostic::error(span, "a terminal cannot be empty")
                    .help("write `%empty` for an empty alternative")
            }
            Some(TokenKind::Quoted { value, is_raw, .. }) => {
                if *is_raw {
                    self.check_raw_literal(value, span);
                }
                return SymbolKind::Literal(value.clone());
            }
            Some(TokenKind::Number(number)) => match split_suffix(number) {
                (_, "") => return SymbolKind::Literal(text),
                (digits, suffix) => self.suffix_error(span, &text, digits, suffix),
            },
            _ => {
                Diagnostic::error(span, format!("`{text}` is not text")).help(not_text_help(&text))
            }
        };
        self.report(error);
        SymbolKind::Unreadable
    }

    fn suffix_error(&self, span: Span, text: &str, literal: &str, suffix: &str) -> Diagnostic {
        let spaced = spaced_out(suffix, |word| self.declared.names.contains(word));
        let mut help = format!(
            "did you mean `{literal} {}`?",
            spaced.as_deref().unwrap_or(suffix)
        );
        if !literal.starts_with('"') {
            help += &format!(" For one terminal, write `{}`", quote(text));
        }
        Diagnostic::error(span, format!("`{text}` is a literal with a suffix")).help(help)
    }
}

/// No string can spell a byte beyond ASCII, but a regex can.
fn not_text_help(literal: &str) -> &'static str {
    let mut escapes = literal.split("\\x").skip(1);
    match escapes.any(|it| it.starts_with(|digit| digit > '7')) {
        true => r#"for bytes that are not UTF-8, write `%bytes;` and `%token Name = r"\xff";`"#,
        false => "write a terminal as a plain string, such as `\"while\"`",
    }
}

/// Splits a number from the letters after it. `1E1` has a suffix, though Rust reads it as a float.
fn split_suffix(number: &str) -> (&str, &str) {
    let all_digits = |text: &str, radix| {
        !text.is_empty() && text.chars().all(|it| it.is_digit(radix) || it == '_')
    };
    let end = number.find(|it: char| !it.is_ascii_digit() && !"._".contains(it));
    let (digits, rest) = number.split_at(end.unwrap_or(number.len()));
    let is_whole = match (digits, rest.split_at_checked(1)) {
        ("0", Some(("x", rest))) => all_digits(rest, 16),
        ("0", Some(("o", rest))) => all_digits(rest, 8),
        ("0", Some(("b", rest))) => all_digits(rest, 2),
        (_, Some(("e", rest))) => all_digits(rest.trim_start_matches(['+', '-']), 10),
        _ => false,
    };
    if is_whole {
        (number, "")
    } else {
        (digits, rest)
    }
}
