//! Spells the parts of a grammar as its author would write them.

use crate::notation::{quote, spell_literal};
use crate::util::list::ToList;
use crate::values::diagnostic::Span;
use crate::values::grammar::{Associativity, Dialect, Grammar, TerminalKind};
use crate::values::syntax::{Alternative, Element, File, Repetition, Symbol, SymbolKind};

/// The alternative that was written at `span`.
pub fn alternative_at(file: &File, span: Span) -> Option<&Alternative> {
    let mut alternatives = file.rules.iter().flat_map(|it| &it.alternatives);
    alternatives.find(|it| it.span == span)
}

/// Writes in the dialect of one grammar.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    /// The grammar, which knows how its terminals are spelled.
    pub grammar: &'a Grammar,
    /// Whether to write `$name:` before a bound symbol.
    pub with_bindings: bool,
}

impl Writer<'_> {
    /// `%left + -;`, with the `;` that the dialect needs.
    pub fn precedence_line(self, associativity: Associativity, symbols: &[Symbol]) -> String {
        self.directive(Self::keyword(associativity), &self.symbols(symbols))
    }

    /// The directive that declares an associativity.
    pub fn keyword(associativity: Associativity) -> &'static str {
        match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Undecided => "%precedence",
        }
    }

    /// A directive, with the `;` that the dialect needs.
    pub fn directive(self, keyword: &str, arguments: &str) -> String {
        match self.grammar.dialect {
            Dialect::Yacc => format!("{keyword} {arguments}"),
            _ => format!("{keyword} {arguments};"),
        }
    }

    /// Symbols, with spaces between them.
    pub fn symbols(self, symbols: &[Symbol]) -> String {
        let written: Vec<String> = symbols.iter().map(|it| self.symbol(it)).to_list();
        written.join(" ")
    }

    /// A symbol as it can stand anywhere.
    pub fn symbol(self, symbol: &Symbol) -> String {
        let is_yacc = self.grammar.dialect == Dialect::Yacc;
        match &symbol.kind {
            SymbolKind::Word(word) => word.clone(),
            SymbolKind::Literal(text) => {
                let mut terminals = self.grammar.terminals.iter();
                let known = terminals
                    .find(|it| matches!(&it.kind, TerminalKind::Literal(own) if own == text));
                known.map_or_else(|| spell_literal(text), |it| it.written.clone())
            }
            SymbolKind::Instance(template, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(|it| self.argument(it)).to_list();
                format!("{}<{}>", template.text, arguments.join(", "))
            }
            SymbolKind::Error if is_yacc => "error".to_owned(),
            SymbolKind::Error => "$error".to_owned(),
            _ => "YYEOF".to_owned(),
        }
    }

    /// A symbol where punctuation would run into its neighbours.
    fn argument(self, symbol: &Symbol) -> String {
        match &symbol.kind {
            SymbolKind::Literal(text) => quote(text),
            _ => self.symbol(symbol),
        }
    }

    /// An alternative with its `%prec`, but without its action.
    pub fn alternative(self, alternative: &Alternative) -> String {
        let elements = self.elements(&alternative.elements);
        match &alternative.precedence {
            Some(name) => format!("{elements} %prec {}", self.symbol(name)),
            None => elements,
        }
    }

    /// A run of elements. Brackets are bare if they balance.
    pub fn elements(self, elements: &[Element]) -> String {
        let (mut words, mut open) = (Vec::new(), Vec::new());
        for element in elements {
            words.push(match element {
                Element::Repetition(repetition) => self.repetition(repetition),
                Element::Symbol(Some(binding), symbol) if self.with_bindings => {
                    let mutable = if binding.mutable { "mut " } else { "" };
                    format!("${mutable}{}:{}", binding.name.text, self.argument(symbol))
                }
                Element::Symbol(_, symbol) => self.symbol(symbol),
            });
            let at = words.len() - 1;
            match (words[at].as_str(), open.last()) {
                ("\"(\"", _) => open.push((at, "(")),
                ("\"[\"", _) => open.push((at, "[")),
                ("\")\"", Some(&(start, bracket @ "(")))
                | ("\"]\"", Some(&(start, bracket @ "["))) => {
                    open.pop();
                    words[start] = bracket.to_owned();
                    words[at] = words[at].replace('"', "");
                }
                _ => {}
            }
        }
        match (words.is_empty(), self.grammar.dialect) {
            (true, Dialect::Text) => "ε".to_owned(),
            (true, _) => "%empty".to_owned(),
            (false, _) => words.join(" "),
        }
    }

    fn repetition(self, repetition: &Repetition) -> String {
        let alternatives = repetition.alternatives.iter();
        let alternatives: Vec<String> = alternatives.map(|it| self.elements(it)).to_list();
        let separator = repetition
            .separator
            .as_ref()
            .map(|it| match self.argument(it) {
                comma if comma == "\",\"" => ",".to_owned(),
                other => other,
            });
        let (separator, sign) = (separator.unwrap_or_default(), repetition.count.sign());
        format!("$({}){separator}{sign}", alternatives.join(" | "))
    }
}
