//! Things that people write by habit, and that must not pass for another grammar.

use super::alternative::Sequence;
use super::source::Piece;
use super::spelling::quote;
use super::{Declared, Reader};
use crate::util::hash::QuickSet;
use crate::util::suggest::closest;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::syntax::{Element, Repetition};
use crate::values::token::{Bracket, TokenKind};

impl Reader<'_> {
    /// Reports and takes the sign of `Arg*` or `( a b ),+`, whose operand begins at `operand`.
    pub(super) fn bare_repetition(&mut self, operand: usize, sequence: &mut Sequence) -> bool {
        let (source, start, end) = (&self.source, self.at, self.peek_with_end().1);
        let is_sign = end - start == 1 + usize::from(source.punct(start) == Some(','));
        let Some(count) = source.count(end - 1).filter(|_| is_sign) else {
            return false;
        };
        if !source.touches(start) || self.touches_symbol(end) {
            return false;
        }
        let (written, sign) = (source.text(operand..start), source.punctuation(start..end));
        let inside = source.group(operand, Bracket::Round);
        let repeated = inside.map_or(written.clone(), |inside| source.text(inside));
        let span = source.span(operand..end);
        let message = format!("`{written}{sign}` would read `{sign}` as a terminal");
        let help = format!(
            "write `$({repeated}){sign}` to repeat, or `{written} {}` for the terminal",
            quote(&sign)
        );
        self.report(Diagnostic::error(span, message).help(help));
        self.at = end;
        // The action most likely takes a binding for a list.
        if let Some(item) = sequence.elements.pop() {
            sequence.elements.push(Element::Repetition(Repetition {
                alternatives: vec![vec![item]],
                separator: None,
                count,
                span,
            }));
        }
        true
    }

    /// Whether a symbol begins at `at`, touching the token before.
    pub(super) fn touches_symbol(&self, at: usize) -> bool {
        let is_symbol = matches!(
            self.source.piece(at).0,
            Piece::Word(_) | Piece::Literal | Piece::Run | Piece::Dollar | Piece::Open(_)
        );
        at < self.limit && self.source.touches(at) && is_symbol
    }

    /// Whether the next `|` begins a whole run `|=` or `|>`.
    pub(super) fn is_bar_operator(&self) -> bool {
        let (source, at) = (&self.source, self.at);
        (source.spells(at, "|=") || source.spells(at, "|>"))
            && !source.continues_run(at)
            && (!source.continues_run(at + 2) || matches!(source.punct(at + 2), Some(';' | '$')))
    }

    /// Whether the next braces end the alternative and use a name that `elements` or `%param` bind,
    /// or other Rust that is no run of symbols.
    pub(super) fn is_unmarked_action(&self, elements: &[Element]) -> bool {
        let source = &self.source;
        let Some(mut inside) = source.group(self.at, Bracket::Curly) else {
            return false;
        };
        if !self.ends_alternative(inside.end + 1) {
            return false;
        }
        let bindings = Element::bindings(elements).into_iter();
        let bound: QuickSet<_> = bindings.map(|it| it.name.text.as_str()).collect();
        let Declared {
            names, parameters, ..
        } = &self.declared;
        let is_bound =
            |word: &str| bound.contains(word) || parameters.contains(word) && !names.contains(word);
        inside.any(|at| match source.kind(at) {
            Some(TokenKind::Word(word)) => {
                (is_bound(word) || self.is_rust_word(word, at)) && source.punct(at - 1) != Some('$')
            }
            // As in `println!("{name}")`.
            Some(TokenKind::Quoted { value, .. }) => {
                let mut holes = value.split('{').skip(1);
                holes.any(|hole| hole.split_once(['}', ':']).is_some_and(|it| is_bound(it.0)))
            }
            _ => false,
        })
    }

    /// Whether `word`, at `at`, begins `span!(..)`, or is a name in a path such as `Node::Nil`
    /// that the grammar does not declare.
    fn is_rust_word(&self, word: &str, at: usize) -> bool {
        let source = &self.source;
        let is_followed_by = |sign| source.touches(at + 1) && source.spells(at + 1, sign);
        if word == "span" {
            return is_followed_by("!") && source.group(at + 2, Bracket::Round).is_some();
        }
        let in_path = is_followed_by("::") || source.touches(at) && source.spells(at - 2, "::");
        let is_declared =
            self.declared.names.contains(word) || self.declared.placeholders.contains(word);
        in_path && word.contains(char::is_uppercase) && !is_declared
    }

    /// Reports and takes notation that stands among symbols.
    pub(super) fn misplaced_notation(&mut self, in_brackets: bool) {
        let (piece, end) = self.peek_with_end();
        let is_operator = piece == Piece::Bar && self.is_bar_operator();
        let end = end + usize::from(is_operator);
        let (text, span) = (
            self.source.text(self.at..end),
            self.source.span(self.at..end),
        );
        let place = match (in_brackets, self.depth) {
            (true, _) => "between literal brackets",
            (false, 0) => "among symbols",
            (false, _) => "inside a repetition",
        };
        let quoted = quote(&text);
        let error = Diagnostic::error(span, format!("`{text}` {place}"));
        let error = match piece {
            Piece::Doc | Piece::Attribute => return self.doc_among_symbols(),
            Piece::Bar if is_operator => {
                let (bar, sign) = text.split_at(1);
                Diagnostic::error(
                    span,
                    format!("`{text}` would be read as `|` and then `{sign}`"),
                )
                .help(format!(
                    "quote it as `{quoted}`, or add a space: `{bar} {sign}`"
                ))
            }
            Piece::Bar => error.help(
                "brackets are terminals and do not group: write `$( a | b )` for a choice, \
                 or quote it as `\"|\"`",
            ),
            Piece::FatArrow if self.source.group(end, Bracket::Curly).is_some() => {
                self.at = end;
                self.skip_tree();
                let help = "an action ends an alternative: move this part to a rule of its own";
                return self.report(error.help(help));
            }
            Piece::Directive("prec") => {
                self.at = end;
                self.symbol();
                return self.report(error.help("put it after the alternative's last symbol"));
            }
            Piece::Directive(_) => error.help("add a space after the `%` if it is a terminal"),
            _ => error.help(format!("quote it as `{quoted}` if it is a terminal")),
        };
        self.at = end;
        self.report(error);
    }

    /// Takes doc comments, which are in place only before a `|`.
    fn doc_among_symbols(&mut self) {
        if let Some(docs) = self.docs()
            && self.peek() != Piece::Bar
        {
            self.misplaced_doc(docs.0);
        }
    }

    pub(super) fn misplaced_doc(&mut self, span: Span) {
        let message = "a doc comment belongs before a rule, a directive or an alternative";
        self.report(Diagnostic::error(span, message).help("write `//` for a plain comment"));
    }

    /// Reports and takes an attribute.
    pub(super) fn attribute(&mut self) {
        let message = "a grammar takes no attributes but `///` doc comments";
        let error = Diagnostic::error(self.advance(), message);
        self.report(error.help("remove it, or write `\"#\"` for the terminal"));
    }

    pub(super) fn misplaced_empty_mark(&mut self, span: Span, mark: &str) {
        let message = format!("`{mark}` marks an empty alternative, but this one has symbols");
        let help = if mark.starts_with('%') {
            "remove it".to_owned()
        } else {
            format!("remove it, or write `{}` for the terminal", quote(mark))
        };
        self.report(Diagnostic::error(span, message).help(help));
    }

    pub(super) fn lone_dollar(&mut self, start: usize) {
        let message = "`$` begins a binding `$name:Symbol`, a repetition `$( ... )*` or `$error`";
        let help = "write `\"$\"` for the terminal; the end of the input need not be written";
        self.report(Diagnostic::error(self.span_from(start), message).help(help));
    }

    /// Reports a `$name:` that no symbol follows.
    pub(super) fn nothing_to_bind(&mut self, start: usize, name: &str) {
        let help = match self.peek() {
            Piece::Dollar => format!("bind inside the repetition: `$(${name}:Item)*`"),
            Piece::Open(_) => format!("bind inside the brackets: `( ${name}:Item )`"),
            _ => format!("write `${name}:Symbol`, and quote the symbol if it is notation"),
        };
        let error = Diagnostic::error(self.span_from(start), format!("`${name}:` binds no symbol"));
        self.report(error.help(help));
    }

    /// Checks the run that ends at `end` for a lifetime or a mistyped `%prec` or `%empty`.
    pub(super) fn check_run(&mut self, end: usize) {
        let source = &self.source;
        let Some(word) = source.word(end).filter(|_| source.touches(end)) else {
            return;
        };
        let span = source.span(end - 1..end + 1);
        match source.punct(end - 1) {
            Some('\'') => {
                let error = Diagnostic::error(span, format!("`'{word}` is not a symbol"));
                self.report(error.help(format!("write `\"{word}\"`, or `\"'\"` for a quote")));
            }
            Some('%') if !source.touches(end - 1) => {
                if let Some(meant) = closest(word, ["prec", "empty"]) {
                    let message = format!("`%{word}` is read as two symbols, `%` and `{word}`");
                    let help = format!("did you mean `%{meant}`? If not, add a space");
                    self.diagnostics
                        .push(Diagnostic::warning(span, message).help(help));
                }
            }
            _ => {}
        }
    }
}
