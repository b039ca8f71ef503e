//! `match` and `extern` blocks.

use std::collections::HashSet;

use slr_core::values::diagnostic::{Diagnostic, Span};

use super::attributes::only;
use super::cursor::Cursor;
use crate::lalrpop::Result;
use crate::lalrpop::scan::Kind;
use crate::lalrpop::syntax::{Conversion, Entry, Grammar, Lexer, Snippet, Symbol, SymbolKind};

impl Cursor<'_> {
    pub(super) fn match_block(&mut self, grammar: &mut Grammar) -> Result<()> {
        let span = self.next_span();
        self.advance();
        let (mut entries, mut catch_all) = (Vec::new(), None);
        for rank in 0.. {
            self.expect("{")?;
            self.list("}", |cursor| {
                match cursor.eat("_") {
                    true => catch_all = Some(rank),
                    false => entries.push(cursor.entry(rank)?),
                }
                Ok(())
            })?;
            if !self.eat("else") {
                break;
            }
        }
        set_lexer(grammar, Lexer::Match { entries, catch_all }, span)
    }

    fn entry(&mut self, rank: usize) -> Result<Entry> {
        let start = self.at;
        if !matches!(self.kind(), Some(Kind::String | Kind::RawString)) {
            return self.expected("a string, a regex or `_`");
        }
        let pattern = self.terminal()?;
        let terminal = if !self.eat_all(&["=", ">"]) {
            Some(pattern.clone())
        } else if self.eat_all(&["{", "}"]) {
            None
        } else {
            Some(self.terminal()?)
        };
        Ok(Entry {
            pattern,
            terminal,
            rank,
            comments: self.comments_of(start),
        })
    }

    fn terminal(&mut self) -> Result<Symbol> {
        let symbol = self.symbol()?;
        match symbol.kind {
            SymbolKind::Name(_) | SymbolKind::Literal(_) | SymbolKind::Regex(_) => Ok(symbol),
            _ => Err(Diagnostic::error(symbol.span, "expected one terminal").into()),
        }
    }

    pub(super) fn extern_block(&mut self, grammar: &mut Grammar) -> Result<()> {
        self.advance();
        self.expect("{")?;
        while !self.eat("}") {
            if self.eat("enum") {
                let token_type = self.type_snippet()?;
                let span = token_type.span;
                self.expect("{")?;
                let conversions = self.list("}", Self::conversion)?;
                let lexer = Lexer::Extern {
                    token_type,
                    conversions: self.last_of_each(conversions.into_iter().flatten()),
                };
                set_lexer(grammar, lexer, span)?;
                continue;
            }
            let setting = if self.eat_all(&["type", "Location", "="]) {
                &mut grammar.location_type
            } else if self.eat_all(&["type", "Error", "="]) {
                &mut grammar.error_type
            } else {
                return self.expected("`enum`, `type Location =` or `type Error =`");
            };
            *setting = Some(self.type_snippet()?);
            self.expect(";")?;
        }
        Ok(())
    }

    /// LALRPOP lets a terminal be declared again, and then forgets the earlier pattern.
    fn last_of_each(
        &mut self,
        all: impl DoubleEndedIterator<Item = Conversion>,
    ) -> Vec<Conversion> {
        let mut seen = HashSet::new();
        let (mut kept, hidden): (Vec<_>, Vec<_>) = all
            .rev()
            .partition(|it| seen.insert(it.terminal.to_string()));
        for Conversion { terminal, .. } in hidden {
            let message = format!(
                "`{terminal}` is declared again below, so this pattern is left out, as in LALRPOP"
            );
            self.warnings
                .push(Diagnostic::warning(terminal.span, message));
        }
        kept.reverse();
        kept
    }

    fn type_snippet(&mut self) -> Result<Snippet> {
        let start = self.at;
        let text = self.plain_type()?;
        let span = self.span_from(start);
        Ok(Snippet { text, span })
    }

    fn conversion(&mut self) -> Result<Option<Conversion>> {
        let start = self.at;
        let attributes = self.attributes()?;
        only(&attributes, &["cfg"])?;
        let terminal = self.terminal()?;
        if !self.eat_all(&["=", ">"]) {
            return self.expected("`=>`");
        }
        let (pattern, value_types) = self.pattern()?;
        let conversion = Conversion {
            terminal,
            pattern,
            value_types,
            comments: self.comments_of(start),
        };
        Ok(self.is_enabled(&attributes, "token").then_some(conversion))
    }

    /// A pattern on one line, and the types of its values.
    fn pattern(&mut self) -> Result<(String, Vec<String>)> {
        let (mut pattern, mut value_types) = (String::new(), Vec::new());
        let end = self.tokens.end_of_expression(self.at);
        while self.at < end {
            if !pattern.is_empty() && !self.touches() {
                pattern.push(' ');
            }
            if self.eat("<") {
                value_types.push(self.plain_type()?);
                self.expect(">")?;
                pattern += "$value";
            } else {
                pattern += self.advance();
            }
        }
        match pattern.is_empty() {
            true => self.expected("a pattern"),
            false => Ok((pattern, value_types)),
        }
    }
}

fn set_lexer(grammar: &mut Grammar, lexer: Lexer, span: Span) -> Result<()> {
    match std::mem::replace(&mut grammar.lexer, lexer) {
        Lexer::Implied => Ok(()),
        _ => Err(Diagnostic::error(span, "an earlier block has declared the tokens").into()),
    }
}
