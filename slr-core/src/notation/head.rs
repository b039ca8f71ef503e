//! The head of a rule: `pub %inline Name<Parameters>: Type ->`.

use std::ops::Range;

use super::Reader;
use super::outline::{Item, Owner, RuleOutline};
use super::source::Piece;
use crate::util::hash::QuickMap;
use crate::util::list::ToList;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::syntax::{Code, Name, Rule};
use crate::values::token::Bracket;

/// What other notations write for `->`, longest first.
const FOREIGN_ARROWS: [&str; 7] = ["::=", "-->", "==>", ":=", "=>", "<-", "="];

impl Reader<'_> {
    /// Reads a rule's head, and passes its body.
    pub(super) fn rule(&mut self, docs: Option<Code>) -> Option<RuleOutline> {
        let inline = self.inline();
        let visibility = self.visibility();
        let inline = inline.or_else(|| self.inline());
        let Piece::Word(word) = self.peek() else {
            self.skip_item(self.expected("a rule's name"));
            return None;
        };
        let name = self.eat_word()?;
        let parameters = self.parameters();
        self.declared.names.insert(word);
        if !parameters.is_empty() {
            self.declared.templates.insert(word);
        }
        let placeholders = parameters.iter().map(|it| it.text.clone());
        self.declared.placeholders.extend(placeholders);
        let value_type = self.type_and_arrow(&name);
        let is_unit = |range: &Range<usize>| {
            range.len() == 2 && self.source.group(range.start, Bracket::Round).is_some()
        };
        let valued = value_type.clone().filter(|range| !is_unit(range));
        let words = value_type.clone().into_iter().flatten();
        let words = words.filter_map(|at| self.source.word(at));
        let position = |word| parameters.iter().position(|it| it.text == word);
        let head = Rule {
            parameters_in_type: words.filter_map(position).to_list(),
            docs,
            visibility,
            inline,
            name,
            parameters,
            value_type: valued.map(|range| self.source.code(range)),
            alternatives: Vec::new(),
        };
        Some(self.with_body(head, value_type))
    }

    /// Reads `| alternatives` after a rule's `;` as more of that rule.
    pub(super) fn continuation(&mut self, previous: &RuleOutline) -> RuleOutline {
        let span = self.source.span(self.at..self.at);
        let error = Diagnostic::error(span, "this `;` ends the rule, but a `|` follows it");
        self.report(error.help("remove it, or write `\";\"` for the terminal"));
        self.advance();
        self.with_body(previous.head.clone(), None)
    }

    fn with_body(&mut self, head: Rule, value_type: Option<Range<usize>>) -> RuleOutline {
        RuleOutline {
            head,
            value_type,
            body: self.body(Owner::Rule),
            doubtful: self.doubtful,
        }
    }

    fn inline(&mut self) -> Option<Span> {
        (self.peek() == Piece::Directive("inline")).then(|| self.advance())
    }

    fn visibility(&mut self) -> Option<Code> {
        let start = self.at;
        let restriction = self.source.group(start + 1, Bracket::Round);
        let end = restriction.map_or(start + 1, |inside| inside.end + 1);
        // Otherwise `pub` is the rule's name.
        let name_follows = matches!(
            self.source.piece(end).0,
            Piece::Word(_) | Piece::Directive(_)
        );
        (self.peek() == Piece::Word("pub") && name_follows).then(|| {
            self.at = end;
            self.source.code(start..end)
        })
    }

    fn parameters(&mut self) -> Vec<Name> {
        let mut parameters = Vec::new();
        if self.source.spells(self.at, "<-") || !self.eat('<') {
            return parameters;
        }
        while let Some(parameter) = self.eat_word() {
            parameters.push(parameter);
            if !self.eat(',') {
                break;
            }
        }
        if parameters.is_empty() || !self.eat('>') {
            let error = self.expected("a template's parameters, as in `Pair<X, Y>`");
            self.report(error);
            self.file.damaged = true;
            let closes = |at| self.source.punct(at) == Some('>');
            self.at = self
                .source
                .scan_type(self.at..self.limit, closes)
                .unwrap_or(self.at);
            self.eat('>');
        }
        parameters
    }

    /// Takes `: Type ->` or `->`, and returns the tokens of the type.
    fn type_and_arrow(&mut self, name: &Name) -> Option<Range<usize>> {
        if self.peek() == Piece::Arrow {
            self.advance();
        } else if let Some(length) = self.foreign_arrow(self.at) {
            self.wrong_arrow(name, length);
        } else if self.source.punct(self.at) == Some(':') {
            return self.value_type(name);
        } else {
            let error = self.expected(&format!("`->` after `{}`", name.text));
            self.report(error.help(format!(
                "write `{} -> symbols;`, or quote the `;` before it if that is a terminal",
                name.text
            )));
            self.file.damaged = true;
        }
        None
    }

    /// Reads from the `:` after a rule's name.
    fn value_type(&mut self, name: &Name) -> Option<Range<usize>> {
        let (source, start) = (&self.source, self.at + 1);
        let ends_type = |at| {
            source.spells(at, "->")
                || self.foreign_arrow(at).is_some() && source.punct(at) != Some('<')
                || matches!(source.notation(at), Some((Piece::Doc | Piece::Bar, _)))
        };
        let end = match source.scan_type(start..self.limit, ends_type) {
            Ok(end) => end,
            Err(angle) => return self.unclosed_type(name, angle),
        };
        if source.spells(start, "->") {
            self.at = start;
            self.report(self.expected("a type"));
            self.advance();
            return None;
        }
        let colon = std::mem::replace(&mut self.at, end);
        self.docs();
        let is_type = self.source.could_be_type(start..end);
        if is_type && self.peek() == Piece::Arrow {
            return self.arrow_after_type(start..end);
        }
        // `S : L = R` is yacc's rule, but `Sum: i64 = A B => { .. }` has a type.
        let foreign_arrow = self.foreign_arrow(self.at).filter(|_| is_type);
        if let Some(length) = foreign_arrow.filter(|&it| it > 1 || self.action_follows()) {
            self.wrong_arrow(name, length);
            return Some(start..end);
        }
        self.file.damaged |= foreign_arrow.is_some();
        self.at = colon;
        self.wrong_arrow(name, 1);
        None
    }

    /// Takes the `->` after a type, unless it is that of a bare `fn` type.
    fn arrow_after_type(&mut self, value_type: Range<usize>) -> Option<Range<usize>> {
        let arrow = self.at;
        self.advance();
        let source = &self.source;
        if source.is_return_arrow(arrow)
            && let Ok(end) = source.scan_type(self.at..self.limit, |at| source.spells(at, "->"))
            && source.spells(end, "->")
            && source.could_be_type(self.at..end)
        {
            let whole = value_type.start..end;
            let help = format!("write `({})`", source.text(whole.clone()));
            let message = "a type ends at its first `->`, so this one needs parentheses";
            self.report(Diagnostic::error(source.span(whole.clone()), message).help(help));
            self.at = end + 2;
            return Some(whole);
        }
        Some(value_type)
    }

    /// Recovers from a `<` with no `>` after a rule's `:`.
    fn unclosed_type(&mut self, name: &Name, angle: usize) -> Option<Range<usize>> {
        let mut at = angle;
        while !matches!(
            self.source.piece(at).0,
            Piece::Arrow | Piece::Semicolon | Piece::End
        ) {
            at = self.source.piece(at).1.max(self.source.tree_end(at));
        }
        if self.source.spells(at, "->") {
            self.unclosed_angle(angle);
            self.at = at + 2;
        } else {
            self.wrong_arrow(name, 1);
        }
        None
    }

    pub(super) fn unclosed_angle(&mut self, angle: usize) {
        let span = self.source.span(angle..angle + 1);
        self.report(Diagnostic::error(span, "this `<` is never closed").help("add a `>`"));
    }

    fn action_follows(&self) -> bool {
        (self.at..self.body_end(self.at, Owner::Rule)).any(|at| self.source.spells(at, "=>"))
    }

    /// The length of another notation's arrow at `at`.
    fn foreign_arrow(&self, at: usize) -> Option<usize> {
        let mut arrows = FOREIGN_ARROWS.iter();
        Some(arrows.find(|arrow| self.source.spells(at, arrow))?.len())
    }

    fn wrong_arrow(&mut self, name: &Name, length: usize) {
        let arrow = self.at..self.at + length;
        self.at = arrow.end;
        let message = format!("rules use `->`, not `{}`", self.source.text(arrow.clone()));
        let error = Diagnostic::error(self.source.span(arrow), message);
        let name = &name.text;
        self.report(error.help(format!("write `{name} -> ...` or `{name}: Type -> ...`")));
    }

    /// Rules of one name may repeat their type, but not change it.
    pub(super) fn check_repeated_types(&mut self, items: &[Item<'_>]) {
        let mut types = QuickMap::default();
        for item in items {
            let Item::Rule(rule) = item else { continue };
            let Some(value_type) = rule.value_type.clone() else {
                continue;
            };
            let name = &rule.head.name.text;
            let first = types.get_or_insert(name, |_| value_type.clone()).clone();
            if !self.source.same_tokens(first.clone(), value_type.clone()) {
                let message = format!(
                    "`{name}` already has the type `{}`",
                    self.source.text(first)
                );
                let error = Diagnostic::error(self.source.span(value_type), message);
                self.report(error.help("give the type once, or the same each time"));
            }
        }
    }
}
