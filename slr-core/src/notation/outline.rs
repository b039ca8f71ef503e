//! The first pass: where each rule and directive begins and ends.

use std::ops::Range;

use super::Reader;
use super::source::{DIRECTIVES, LEADING_DIRECTIVES, Piece};
use crate::util::suggest::closest;
use crate::values::diagnostic::Diagnostic;
use crate::values::syntax::{Code, Rule};
use crate::values::token::Bracket;

/// A rule or directive whose body is still to be read.
pub(super) enum Item<'t> {
    Rule(Box<RuleOutline>),
    Directive(DirectiveOutline<'t>),
}

pub(super) struct RuleOutline {
    /// The rule, with no alternatives yet.
    pub(super) head: Rule,
    /// The tokens of its type.
    pub(super) value_type: Option<Range<usize>>,
    pub(super) body: Range<usize>,
    /// Whether an error leaves it unsure where the body begins or ends.
    pub(super) doubtful: bool,
}

pub(super) struct DirectiveOutline<'t> {
    pub(super) word: &'t str,
    /// The position of the `%`.
    pub(super) start: usize,
    pub(super) body: Range<usize>,
}

/// What a body belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Rule,
    Directive,
}

impl<'t> Reader<'t> {
    pub(super) fn outline(&mut self) -> Vec<Item<'t>> {
        let mut items = Vec::new();
        while self.at < self.limit {
            let item = self.item(items.last());
            items.extend(item);
        }
        items
    }

    fn item(&mut self, previous: Option<&Item<'t>>) -> Option<Item<'t>> {
        let docs = self.docs();
        self.doubtful = self.follows_missing_semicolon();
        let word = self.source.word(self.at + 1);
        match (self.peek(), previous) {
            (Piece::Directive("inline") | Piece::Word(_), _) => {
                self.rule(docs).map(Box::new).map(Item::Rule)
            }
            (Piece::Directive(_) | Piece::Run, _) if self.source.punct(self.at) == Some('%') => {
                self.directive_outline(word).map(Item::Directive)
            }
            (Piece::Bar, Some(Item::Rule(rule))) => {
                Some(Item::Rule(self.continuation(rule).into()))
            }
            (Piece::End, _) => {
                self.misplaced_doc(docs?.0);
                None
            }
            (Piece::Semicolon, _) => {
                let error = Diagnostic::error(self.advance(), "this `;` ends nothing");
                self.report(error.help("remove it, or write `\";\"` for the terminal"));
                None
            }
            _ => {
                let error = self.expected("a rule or a directive");
                self.skip_item(error.help("a rule is written `Name -> symbols | symbols;`"));
                None
            }
        }
    }

    fn follows_missing_semicolon(&self) -> bool {
        let start = self.prefix_start(0, self.at);
        start > 0 && self.source.punct(start - 1) != Some(';')
    }

    /// Takes any doc comments, and reports any other attributes among them.
    pub(super) fn docs(&mut self) -> Option<Code> {
        let (mut docs, mut start) = (None, self.at);
        loop {
            match self.peek() {
                Piece::Doc => {
                    self.advance();
                    docs = Some(self.source.code(start..self.at));
                }
                Piece::Attribute => {
                    self.attribute();
                    start = self.at;
                }
                _ => return docs,
            }
        }
    }

    fn directive_outline(&mut self, word: Option<&'t str>) -> Option<DirectiveOutline<'t>> {
        let start = self.at;
        let Some(word) = word.filter(|word| directives().contains(word)) else {
            self.skip_item(self.unknown_directive(word));
            return None;
        };
        self.at += 2;
        let body = self.body(Owner::Directive);
        self.declared.has_extern |= word == "extern";
        let source = &self.source;
        match word {
            "token" => {
                let names = body.clone().map_while(|at| source.word(at));
                self.declared.names.extend(names);
            }
            "implied" | "layout" => {
                let names = body.clone().map_while(|at| source.word(at));
                let count = if word == "layout" { 3 } else { 1 };
                self.declared.names.extend(names.take(count));
            }
            "param" => {
                let has_type =
                    |&at: &usize| source.spells(at + 1, ":") && !source.spells(at + 1, "::");
                let names = body
                    .clone()
                    .filter(has_type)
                    .filter_map(|at| source.word(at));
                self.declared.parameters.extend(names);
            }
            _ => {}
        }
        Some(DirectiveOutline { word, start, body })
    }

    fn unknown_directive(&self, word: Option<&str>) -> Diagnostic {
        let Some(word) = word else {
            return self.expected("a rule or a directive");
        };
        let help = match (word, closest(word, directives())) {
            ("start", _) => "put `pub` before the rule that is to be the start symbol".to_owned(),
            ("type" | "nterm" | "union", _) => {
                "give each rule its type where it is defined: `Expr: i64 -> ...`".to_owned()
            }
            (_, Some(known)) => format!("did you mean `%{known}`?"),
            (_, None) => format!("the directives are %{}", directives().join(", %")),
        };
        let span = self.source.span(self.at..self.at + 2);
        Diagnostic::error(span, format!("unknown directive `%{word}`")).help(help)
    }

    /// Reports what cannot be read, and skips to the next rule or directive.
    pub(super) fn skip_item(&mut self, error: Diagnostic) {
        self.report(error);
        self.file.damaged = true;
        let start = if self.peek() == Piece::Semicolon {
            self.at
        } else {
            self.source.tree_end(self.at)
        };
        let end = self.body_end(start.min(self.limit), Owner::Directive);
        self.at = end;
        self.eat(';');
    }

    /// Takes a body and its `;`.
    pub(super) fn body(&mut self, owner: Owner) -> Range<usize> {
        let body = self.at..self.body_end(self.at, owner);
        self.at = body.end;
        if !self.eat(';') && self.at < self.limit {
            self.missing_semicolon(owner);
        }
        body
    }

    fn missing_semicolon(&mut self, owner: Owner) {
        let what = match owner {
            Owner::Rule => "rule",
            Owner::Directive => "directive",
        };
        let span = self.source.span(self.at..self.at);
        let error = Diagnostic::error(span, format!("missing `;` at the end of this {what}"));
        self.report(error.help(match self.peek() {
            Piece::Word(word) if self.source.spells(self.at + 1, "->") => format!(
                "add `;` here, before `{word} ->`, or write `\"->\"` if the arrow is a terminal"
            ),
            _ => "add `;` here".to_owned(),
        }));
    }

    /// The position of a body's `;` or, if that is missing, of the next rule or directive.
    pub(super) fn body_end(&self, start: usize, owner: Owner) -> usize {
        // No rule's head begins before `floor`, so no token is searched twice.
        let (mut at, mut floor) = (start, start);
        loop {
            let (piece, end) = self.source.piece(at);
            match piece {
                Piece::End | Piece::Semicolon => return at,
                Piece::Directive("prec" | "empty") => {}
                Piece::Directive(_) => return self.prefix_start(floor, at),
                Piece::Arrow if owner == Owner::Directive && self.source.is_return_arrow(at) => {}
                Piece::Arrow => match self.head_start(floor, at) {
                    Some(head) => return head,
                    None => floor = end,
                },
                Piece::Bar | Piece::FatArrow => floor = end,
                _ => {}
            }
            at = match (piece, self.source.group(end, Bracket::Round)) {
                // The separator of `$( ... );*` does not end the rule.
                (Piece::Dollar, Some(inside)) => {
                    let close = inside.end;
                    floor = self.source.operator_after(close).unwrap_or(close) + 1;
                    floor
                }
                _ => end.max(self.source.tree_end(at)),
            };
        }
    }

    /// Where the head of a rule begins, if the `->` at `arrow` can belong to one.
    fn head_start(&self, floor: usize, arrow: usize) -> Option<usize> {
        let source = &self.source;
        let is_lone_colon = |at: usize| {
            let is_colon = |at| source.punct(at) == Some(':');
            is_colon(at) && !is_colon(at + 1) && !is_colon(at - 1)
        };
        let mut colon = arrow;
        while colon > floor && !is_lone_colon(colon) {
            colon = source.tree_start(colon);
        }
        let typed = self.name_start(floor, colon);
        let typed = typed.filter(|_| source.could_be_type(colon + 1..arrow));
        let name = typed.or_else(|| self.name_start(floor, arrow))?;
        Some(self.prefix_start(floor, name))
    }

    /// Where the `Name` or `Name<Parameters>` that ends at `end` begins.
    fn name_start(&self, floor: usize, end: usize) -> Option<usize> {
        let source = &self.source;
        let mut before = (floor..end).rev();
        let mut name = before.next()?;
        if source.punct(name) == Some('>') {
            let is_parameter = |at| source.word(at).is_some() || source.punct(at) == Some(',');
            let open = before.find(|&at| !is_parameter(at))?;
            name = before.next().filter(|_| source.punct(open) == Some('<'))?;
        }
        let is_binding = before.next().and_then(|at| source.punct(at)) == Some('$');
        (source.word(name).is_some() && !is_binding).then_some(name)
    }

    /// Goes back from `at` over a visibility, and then over doc comments.
    fn prefix_start(&self, floor: usize, mut at: usize) -> usize {
        let source = &self.source;
        // The token before the brackets that end at `end`.
        let before_group = |end: usize, bracket| {
            let open = source.tree_start(Some(end).filter(|&end| end > floor)?);
            (open > floor && source.group(open, bracket).is_some()).then(|| open - 1)
        };
        let word = before_group(at, Bracket::Round).or((floor..at).next_back());
        at = word
            .filter(|&it| source.word(it) == Some("pub"))
            .unwrap_or(at);
        while let Some(hash) = before_group(at, Bracket::Square)
            && source.notation(hash) == Some((Piece::Doc, at))
        {
            at = hash;
        }
        at
    }
}

/// Every word that may follow the `%` of a directive.
fn directives() -> Vec<&'static str> {
    [&DIRECTIVES, LEADING_DIRECTIVES].concat()
}
