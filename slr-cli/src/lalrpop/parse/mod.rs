//! From the text of a LALRPOP file to its syntax. Like LALRPOP, it stops at the first error.

mod attributes;
mod cursor;
mod lexer;
mod rules;

use slr_core::values::diagnostic::Diagnostic;

use self::attributes::only;
use self::cursor::Cursor;
use super::Result;
use super::syntax::{Grammar, Snippet};

/// The grammar that `text` holds when these `features` are enabled.
pub(super) fn parse(
    text: &str,
    features: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Grammar> {
    let (mut cursor, mut grammar) = (Cursor::new(text, features)?, Grammar::default());
    while cursor.module_item(&mut grammar)? {}
    cursor.declaration(&mut grammar)?;
    while cursor.kind().is_some() {
        match cursor.peek() {
            "match" => cursor.match_block(&mut grammar)?,
            "extern" => cursor.extern_block(&mut grammar)?,
            _ if cursor.module_item(&mut grammar)? => {}
            _ => {
                let (start, attributes) = (cursor.at, cursor.attributes()?);
                grammar.rules.extend(cursor.rule(start, &attributes)?);
            }
        }
    }
    grammar.closing_comments.above = cursor.comment_lines(text.len());
    diagnostics.append(&mut cursor.warnings);
    Ok(grammar)
}

impl Cursor<'_> {
    /// Takes a `use` or a `#![..]`, if one comes next.
    fn module_item(&mut self, grammar: &mut Grammar) -> Result<bool> {
        let start = self.at;
        if self.eat_all(&["#", "!", "["]) {
            self.at = self.tokens.partner(self.at - 1) + 1;
        } else if self.eat("use") {
            self.code();
            self.expect(";")?;
        } else {
            return Ok(false);
        }
        let item = Snippet {
            text: self.tokens.slice(start..self.at).into(),
            span: self.span_from(start),
        };
        grammar.preamble.push((item, self.comments_of(start)));
        Ok(true)
    }

    /// `grammar<'a, T>(name: Type) where T: Trait;`
    fn declaration(&mut self, grammar: &mut Grammar) -> Result<()> {
        let (start, attributes) = (self.at, self.attributes()?);
        // None of these changes the language. LALRPOP takes any LR(1) grammar under `#[LALR]` too.
        let known = ["LALR", "table_driven", "recursive_ascent", "test_all"];
        only(&attributes, &known)?;
        grammar.span = self.next_span();
        self.expect("grammar")?;
        if self.eat("<") {
            grammar.generics = self.list(">", Self::plain_type)?;
        }
        if self.eat("(") {
            grammar.parameters = self.list(")", |cursor| {
                let name = cursor.name()?;
                cursor.expect(":")?;
                Ok((name, cursor.plain_type()?))
            })?;
        }
        match self.eat("where") {
            true => grammar.where_clause = Some(self.list(";", Self::plain_type)?.join(", ")),
            false => self.expect(";")?,
        }
        grammar.comments = self.comments_of(start);
        Ok(())
    }
}
