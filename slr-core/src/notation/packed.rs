//! Warns of `ab` in `S -> a S b | ab`, which a textbook would mean as two terminals.

use super::Reader;
use super::spelling::quote;
use crate::util::hash::QuickSet;
use crate::util::list::ToList;
use crate::values::diagnostic::Diagnostic;
use crate::values::token::TokenKind;

impl Reader<'_> {
    /// Only a grammar whose rules are named by single letters may be packed.
    pub(super) fn warn_of_packed_symbols(&mut self) {
        let is_letter = |name: &str| name.trim_matches(['<', '>', '\'']).chars().count() == 1;
        if !self.file.rules.iter().all(|it| is_letter(&it.name.text)) {
            return;
        }
        let symbols = self.symbol_positions.iter();
        let symbols = symbols.filter_map(|&at| match self.source.kind(at)? {
            TokenKind::Word(text) | TokenKind::Number(text) => Some((at, text.as_str(), true)),
            TokenKind::Quoted { value, .. } => Some((at, value.as_str(), false)),
            _ => None,
        });
        let used: QuickSet<&str> = symbols.clone().map(|it| it.1).collect();
        let mut warned = QuickSet::default();
        for (at, text, is_bare) in symbols {
            let letters: Vec<_> = text.split_inclusive(|_| true).to_list();
            // A word with a capital is an error of its own.
            let is_terminal =
                !self.declared.names.contains(text) && !text.contains(char::is_uppercase);
            let is_packed = letters.len() > 1 && letters.iter().all(|it| used.contains(it));
            let span = self.source.span(at..at + 1);
            // The `z0` of `[a-z0-9]` has been warned of as part of a regex.
            let covers = |it: &Diagnostic| (it.span.start..it.span.end).contains(&span.start);
            if is_bare
                && is_terminal
                && is_packed
                && !self.diagnostics.iter().any(covers)
                && warned.insert(text)
            {
                let message = format!(
                    "`{text}` is read as one terminal, though each of its characters is one too"
                );
                let help = format!(
                    "write `{}` for several, or `{}` for one",
                    letters.join(" "),
                    quote(text)
                );
                let warning = Diagnostic::warning(span, message);
                self.diagnostics.push(warning.help(help));
            }
        }
    }
}
