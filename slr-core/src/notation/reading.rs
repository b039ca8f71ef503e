//! The bodies of `%implied` and `%layout`.

use super::Reader;
use super::source::Piece;
use crate::values::syntax::{DirectiveKind, Symbol, SymbolKind};

impl Reader<'_> {
    /// Reads `Semi before "}"`.
    pub(super) fn implied(&mut self) -> Option<DirectiveKind> {
        let help = "write `%implied Semi;` or `%implied Semi before \"}\";`";
        let token = self.empty_token("before", "the name of a new token", help)?;
        let before = self.terminals_after("before", help);
        Some(DirectiveKind::Implied(token, before))
    }

    /// Reads `Newline Indent Dedent except ( )`.
    pub(super) fn layout(&mut self) -> Option<DirectiveKind> {
        let help = "write `%layout Newline Indent Dedent except ( ) [ ] { };`";
        let tokens = [
            self.empty_token("except", "a name for the end of a line", help)?,
            self.empty_token("except", "a name for the start of a block", help)?,
            self.empty_token("except", "a name for the end of a block", help)?,
        ];
        let brackets = self.terminals_after("except", help);
        Some(DirectiveKind::Layout(Box::new(tokens), brackets))
    }

    fn empty_token(&mut self, keyword: &str, what: &str, help: &str) -> Option<Symbol> {
        let is_name = matches!(self.peek(), Piece::Word(word) if word != keyword);
        if !is_name {
            self.report(self.expected(what).help(help));
            self.file.damaged = true;
            return None;
        }
        let name = self.eat_word()?;
        Some(Symbol {
            kind: SymbolKind::Word(name.text),
            span: name.span,
        })
    }

    /// Reads `keyword` and its terminals, or the end of the directive.
    fn terminals_after(&mut self, keyword: &str, help: &str) -> Vec<Symbol> {
        if self.peek() == Piece::Word(keyword) {
            self.advance();
            return self.terminals();
        }
        if self.peek() != Piece::End {
            let error = self.expected(&format!("`{keyword}` or `;`"));
            self.report(error.help(help));
        }
        Vec::new()
    }
}
