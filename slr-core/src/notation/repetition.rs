//! `$( a | b ),*`, and the choice `$( a | b )`.

use std::ops::Range;

use super::Reader;
use super::alternative::unreadable;
use super::source::{Piece, Source};
use super::spelling::quote;
use crate::values::diagnostic::Diagnostic;
use crate::values::limits::MAX_NESTING;
use crate::values::syntax::{Binding, Count, Element, Repetition, Symbol, SymbolKind};
use crate::values::token::Bracket;

impl Reader<'_> {
    /// Reads from a `$` whose parentheses hold `inside`.
    pub(super) fn repetition(&mut self, inside: Range<usize>) -> Option<Repetition> {
        let (start, close) = (self.at, inside.end);
        let alternatives = self.nested(|reader| reader.within(inside, Self::repeated_alternatives));
        self.at = close + 1;
        let is_choice = alternatives.as_ref().is_some_and(|it| it.len() > 1);
        let (separator, count) = self.separator_and_count(start, is_choice);
        let span = self.span_from(start);
        let alternatives = alternatives?;
        if alternatives.iter().all(Vec::is_empty) {
            if !self.doubtful {
                let error = Diagnostic::error(span, "this repetition holds no symbol");
                self.report(error.help("put the symbols between the parentheses: `$(Item)*`"));
            }
            return None;
        }
        Some(Repetition {
            alternatives,
            separator,
            count,
            span,
        })
    }

    /// Runs `read` one level deeper, unless that is too deep.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth == MAX_NESTING {
            let message = format!("the notation is nested more than {MAX_NESTING} deep");
            let error = Diagnostic::error(self.next_span(), message);
            self.report(error.help("move the inner part to a rule of its own"));
            self.file.damaged = true;
            return None;
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        Some(result)
    }

    fn repeated_alternatives(&mut self) -> Vec<Vec<Element>> {
        // `$(;)?` is to `$( ... );*` what `$(,)?` is to `$( ... ),*`.
        if self.at + 1 == self.limit && self.peek() == Piece::Semicolon {
            return vec![vec![Element::Symbol(None, self.punctuation(self.limit))]];
        }
        let mut alternatives = vec![self.sequence()];
        while self.eat('|') {
            alternatives.push(self.sequence());
        }
        alternatives
    }

    /// Reads what follows the `)` of the repetition that began at `start`. A choice needs no operator.
    fn separator_and_count(&mut self, start: usize, is_choice: bool) -> (Option<Symbol>, Count) {
        let operator = self.source.operator_after(self.at - 1);
        let Some(operator) = operator.filter(|&operator| operator < self.limit) else {
            if is_choice {
                return (None, Count::One);
            }
            let text = self.source.text(start..self.at);
            let message = "a repetition ends with `*`, `+` or `?`";
            let error = Diagnostic::error(self.span_from(start), message);
            self.report(error.help(format!("write `{text}*`, or `{text},*` with a separator")));
            return (None, Count::Any);
        };
        if is_choice && !self.source.touches(operator) {
            self.warn_of_distant_operator(operator);
        }
        let separator = if self.at == operator {
            None
        } else if self.source.punct(self.at).is_some() {
            Some(self.punctuation(operator))
        } else {
            self.within(self.at..operator, Self::symbol)
        };
        self.at = operator + 1;
        let count = self.source.count(operator).unwrap_or(Count::Any);
        if let (Some(separator), Count::AtMostOne) = (&separator, count) {
            let help = match &separator.kind {
                SymbolKind::Literal(text) => format!("remove it, or add `$({})?`", quote(text)),
                _ => "remove it".to_owned(),
            };
            let error = Diagnostic::error(separator.span, "a `?` repetition takes no separator");
            self.report(error.help(help));
            return (None, count);
        }
        (separator, count)
    }

    /// In `$(a | b) E + E` the `+` repeats, though it looks like a terminal after a choice.
    fn warn_of_distant_operator(&mut self, operator: usize) {
        let sign = self.source.punctuation(operator..operator + 1);
        let message = format!("this `{sign}` is read as the operator of the `$( ... )` before it");
        let help = format!("remove the space before it, or write `\"{sign}\"` for the terminal");
        let span = self.source.span(operator..operator + 1);
        self.diagnostics
            .push(Diagnostic::warning(span, message).help(help));
    }

    /// Reads the `$( + | - )` after a binding, which then goes to the one symbol of each alternative.
    pub(super) fn bound_choice(&mut self, binding: Option<Binding>) -> Option<Element> {
        let inside = self.source.group(self.at + 1, Bracket::Round)?;
        let mut choice = self.repetition(inside)?;
        let mut is_faulty = false;
        for alternative in &mut choice.alternatives {
            if let [Element::Symbol(unbound @ None, _)] = &mut alternative[..] {
                unbound.clone_from(&binding);
            } else {
                is_faulty = true;
                alternative.push(Element::Symbol(binding.clone(), unreadable(choice.span)));
            }
        }
        if let Some(Binding { name, .. }) = binding.filter(|_| is_faulty) {
            let message = format!("`${}:` binds no single symbol", name.text);
            let help = format!(
                "bind inside each alternative: `$(${0}:A b | c ${0}:A)`",
                name.text
            );
            self.report(Diagnostic::error(name.span, message).help(help));
        }
        Some(Element::Repetition(choice))
    }

    /// Whether a `$( ... )` with no operator comes next.
    pub(super) fn is_at_choice(&self) -> bool {
        let inside = self.source.group(self.at + 1, Bracket::Round);
        self.peek() == Piece::Dollar
            && inside.is_some_and(|it| self.source.operator_after(it.end).is_none())
    }
}

impl Source<'_> {
    /// The position of the `*`, `+` or `?` of the repetition whose `)` is at `close`.
    pub(super) fn operator_after(&self, close: usize) -> Option<usize> {
        let first = close + 1;
        let mut at = first;
        match self.kind(first)? {
            _ if self.count(first).is_some() => {}
            _ if self.punct(first).is_some_and(|it| it != '$') => {
                at += 1;
                while self.continues_run(at) && self.count(at).is_none() {
                    at += 1;
                }
            }
            _ if matches!(self.piece(first).0, Piece::Word(_) | Piece::Literal) => at += 1,
            _ => return None,
        }
        // `$(a) | * b` lacks its operator: it does not repeat with `|` between.
        let starts_alternative = self.punct(first) == Some('|') && !self.touches(at);
        self.count(at).filter(|_| !starts_alternative).map(|_| at)
    }

    pub(super) fn count(&self, at: usize) -> Option<Count> {
        match self.punct(at)? {
            '*' => Some(Count::Any),
            '+' => Some(Count::AtLeastOne),
            '?' => Some(Count::AtMostOne),
            _ => None,
        }
    }
}
