//! The body of a rule: alternatives, their symbols, `%prec` and actions.

use super::Reader;
use super::outline::RuleOutline;
use super::source::Piece;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::Dialect;
use crate::values::syntax::{Alternative, Binding, Code, Element, Symbol, SymbolKind};
use crate::values::token::Bracket;

/// The words that Rust has no way to make variables of.
const RESERVED_NAMES: [&str; 4] = ["self", "Self", "super", "crate"];

/// The elements read so far between two `|`s.
#[derive(Default)]
pub(super) struct Sequence {
    pub(super) elements: Vec<Element>,
    /// How many literal brackets are open.
    open_brackets: usize,
    /// Where the symbol or bracketed group that has just ended began, unless it is punctuation.
    pub(super) operand: Option<usize>,
    /// Each `%empty` or `ε`.
    empty_marks: Vec<(Span, String)>,
}

impl Reader<'_> {
    pub(super) fn rule_body(&mut self, outline: RuleOutline) {
        let mut rule = outline.head;
        self.within(outline.body, |reader| {
            loop {
                reader.doubtful = outline.doubtful;
                rule.alternatives.push(reader.alternative());
                match reader.peek() {
                    Piece::End => break,
                    Piece::Bar => reader.at += 1,
                    // The error has been reported: what follows is most likely an alternative.
                    _ => {}
                }
            }
        });
        self.file.rules.push(rule);
    }

    fn alternative(&mut self) -> Alternative {
        let after_arrow = self.at >= 2 && self.source.spells(self.at - 2, "->");
        let opener = self.span_from(self.at - if after_arrow { 2 } else { 1 });
        self.docs();
        let start = self.at;
        let mut elements = self.sequence();
        let span = if self.at > start {
            self.span_from(start)
        } else {
            opener
        };
        let precedence = self.precedence();
        let action = self.action();
        self.end_of_alternative(action.is_some());
        if self.doubtful {
            elements.push(Element::Symbol(None, unreadable(span)));
        }
        Alternative {
            elements,
            precedence,
            action,
            span,
        }
    }

    /// Reads elements up to a `|`, or to whatever else ends an alternative's symbols.
    pub(super) fn sequence(&mut self) -> Vec<Element> {
        let mut sequence = Sequence::default();
        while !self.ends_sequence(&sequence) {
            self.element(&mut sequence);
        }
        if !sequence.elements.is_empty() {
            for (span, mark) in sequence.empty_marks {
                self.misplaced_empty_mark(span, &mark);
            }
        }
        sequence.elements
    }

    fn ends_sequence(&self, sequence: &Sequence) -> bool {
        let in_rule = self.depth == 0;
        match self.peek() {
            Piece::End => true,
            _ if sequence.open_brackets > 0 => false,
            Piece::Bar => !self.is_bar_operator(),
            Piece::FatArrow | Piece::Directive("prec") => in_rule,
            Piece::Open(Bracket::Curly) => in_rule && self.is_unmarked_action(&sequence.elements),
            _ => false,
        }
    }

    fn element(&mut self, sequence: &mut Sequence) {
        let start = self.at;
        let operand = sequence.operand.take();
        let piece = self.peek();
        if self.is_empty_mark(sequence) {
            let span = self.advance();
            sequence
                .empty_marks
                .push((span, self.source.text(start..self.at)));
            return;
        }
        let element = match piece {
            Piece::Dollar => self.dollar(),
            Piece::Open(_) if self.unreadable_class() => Some(Element::Symbol(
                None,
                unreadable(self.source.span(start..self.at)),
            )),
            Piece::Open(_) | Piece::Close(_) => Some(self.bracket(sequence)),
            Piece::Run if operand.is_some_and(|it| self.bare_repetition(it, sequence)) => None,
            Piece::Word(_) | Piece::Literal | Piece::Run => {
                self.symbol().map(|symbol| Element::Symbol(None, symbol))
            }
            _ => {
                self.misplaced_notation(sequence.open_brackets > 0);
                None
            }
        };
        if let Some(Element::Symbol(_, symbol)) = &element {
            let is_punctuation = self.source.punct(self.at - 1).is_some();
            sequence.operand = match piece {
                Piece::Open(_) => None,
                Piece::Close(_) => self.source.partner(start),
                _ if is_punctuation && !matches!(symbol.kind, SymbolKind::Instance(..)) => None,
                _ => Some(start),
            };
        }
        sequence.elements.extend(element);
    }

    fn bracket(&mut self, sequence: &mut Sequence) -> Element {
        match self.source.partner(self.at) {
            Some(partner) if partner > self.at => {
                self.check_class(self.at);
                sequence.open_brackets += 1;
            }
            Some(_) => sequence.open_brackets = sequence.open_brackets.saturating_sub(1),
            None => {}
        }
        Element::Symbol(None, self.bracket_symbol())
    }

    /// Whether the next piece stands for the empty string.
    fn is_empty_mark(&self, sequence: &Sequence) -> bool {
        let (piece, end) = self.peek_with_end();
        if matches!(piece, Piece::Directive("empty") | Piece::Word("ε")) {
            return true;
        }
        if self.file.dialect != Dialect::Text {
            return false;
        }
        let text = self.source.text(self.at..end);
        let is_alone = sequence.elements.is_empty() && self.ends_alternative(end);
        let is_mark = match text.to_lowercase().as_str() {
            "ε" | "ϵ" | "λ" | "epsilon" => true,
            // Among other symbols these are ordinary terminals.
            "ɛ" | "є" | "∊" | "∈" | "𝜀" | "𝜖" | "𝛆" | "eps" | "lambda" | "\"\"" => {
                is_alone
            }
            _ => false,
        };
        is_mark && !self.declared.names.contains(text.as_str())
    }

    /// Whether an alternative ends at `at`.
    pub(super) fn ends_alternative(&self, at: usize) -> bool {
        at >= self.limit || matches!(self.source.notation(at), Some((Piece::Bar | Piece::Doc, _)))
    }

    /// Reads a repetition, a binding or `$error`.
    fn dollar(&mut self) -> Option<Element> {
        let (source, start) = (&self.source, self.at);
        if let Some(inside) = source.group(start + 1, Bracket::Round) {
            return self.repetition(inside).map(Element::Repetition);
        }
        if self.is_error_symbol() {
            return self.symbol().map(|symbol| Element::Symbol(None, symbol));
        }
        let mutable = source.word(start + 1) == Some("mut") && source.word(start + 2).is_some();
        self.at += 1 + usize::from(mutable);
        let Some(name) = self.eat_word() else {
            self.lone_dollar(start);
            return None;
        };
        if !self.eat(':') {
            let message = format!("`${}` binds no symbol", name.text);
            let error = Diagnostic::error(self.span_from(start), message);
            self.report(error.help("write `$name:Symbol`, or `\"$\"` for the terminal"));
            let symbol = unreadable(name.span);
            return Some(Element::Symbol(
                self.binding(Binding { name, mutable }),
                symbol,
            ));
        }
        if self.is_at_choice() {
            let binding = self.binding(Binding { name, mutable });
            return self.bound_choice(binding);
        }
        let symbol = self.symbol().unwrap_or_else(|| {
            self.nothing_to_bind(start, &name.text);
            unreadable(name.span)
        });
        Some(Element::Symbol(
            self.binding(Binding { name, mutable }),
            symbol,
        ))
    }

    /// The binding, if it makes a variable.
    fn binding(&mut self, binding: Binding) -> Option<Binding> {
        let name = &binding.name;
        if RESERVED_NAMES.contains(&name.text.as_str()) {
            let message = format!("Rust allows no variable named `{}`", name.text);
            let help = format!("write `${}_`", name.text.to_lowercase());
            self.report(Diagnostic::error(name.span, message).help(help));
            return None;
        }
        (name.text != "_").then_some(binding)
    }

    fn precedence(&mut self) -> Option<Symbol> {
        if self.peek() != Piece::Directive("prec") {
            return None;
        }
        self.advance();
        let symbol = self.symbol();
        if symbol.is_none() {
            self.report(self.expected("a terminal or a precedence name"));
        } else if !self.ends_alternative(self.at) && !self.is_at_action() {
            let error = self.expected("`=>`, `|` or `;`");
            self.report(error.help("put `%prec` after the alternative's last symbol"));
        }
        while !self.ends_alternative(self.at) && !self.is_at_action() {
            self.skip_tree();
        }
        symbol
    }

    fn is_at_action(&self) -> bool {
        matches!(self.peek(), Piece::FatArrow | Piece::Open(Bracket::Curly))
    }

    fn action(&mut self) -> Option<Code> {
        if !self.is_at_action() {
            return None;
        }
        let arrow = (self.peek() == Piece::FatArrow).then(|| self.advance());
        let start = self.at;
        if self.peek() != Piece::Open(Bracket::Curly) || self.source.partner(start).is_none() {
            let error = Diagnostic::error(self.next_span(), "an action is a block");
            let error = error.help("write `=> { ... }`, or `\"=>\"` for the terminal");
            while !self.ends_alternative(self.at) {
                self.skip_tree();
            }
            let span = arrow.unwrap_or(error.span).to(self.span_from(start));
            self.report(Diagnostic { span, ..error });
            return None;
        }
        self.skip_tree();
        if arrow.is_none() {
            let help = format!("add `=>`: `=> {}`", self.source.text(start..self.at));
            let message = "these braces look like an action, but would be read as terminals";
            self.report(Diagnostic::error(self.span_from(start), message).help(help));
        }
        Some(self.source.code(start..self.at))
    }

    /// Checks that a `|` or the end of the rule comes next.
    fn end_of_alternative(&mut self, has_action: bool) {
        let docs = self.docs();
        match (self.peek(), docs) {
            (Piece::End, Some(docs)) => self.misplaced_doc(docs.0),
            (Piece::End | Piece::Bar, _) => {}
            (Piece::Directive("prec"), _) if has_action => {
                let error = Diagnostic::error(self.advance(), "`%prec` comes before the action");
                self.report(error.help("write `symbols %prec Name => { ... }`"));
                self.symbol();
            }
            _ => {
                let error = self.expected("`|` or `;`");
                self.report(error.help("put `|` between alternatives, and `;` after the last"));
                self.eat(',');
            }
        }
    }

    /// Passes the next piece, or all of the brackets that it opens.
    pub(super) fn skip_tree(&mut self) {
        let end = self.peek_with_end().1.max(self.source.tree_end(self.at));
        self.at = end.min(self.limit);
    }
}

/// A stand-in for a symbol that an error has been reported about.
pub(super) fn unreadable(span: Span) -> Symbol {
    let kind = SymbolKind::Unreadable;
    Symbol { kind, span }
}
