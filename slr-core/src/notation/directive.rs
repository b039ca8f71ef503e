//! The body of a directive.

use std::ops::Range;

use super::Reader;
use super::outline::DirectiveOutline;
use super::source::Piece;
use crate::util::list::ToList;
use crate::util::suggest::closest;
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::{Algorithm, Associativity};
use crate::values::syntax::{
    Code, Directive, DirectiveKind, Name, Regex, Symbol, SymbolKind, TokenDeclaration,
    TokenDefinition,
};
use crate::values::token::TokenKind;

impl Reader<'_> {
    pub(super) fn directive(&mut self, outline: &DirectiveOutline<'_>) {
        let span = self.source.span(outline.start..outline.body.end);
        self.doubtful = false;
        let kinds = self.within(outline.body.clone(), |reader| {
            let kinds = reader.directive_kinds(outline);
            if reader.peek() != Piece::End && !reader.doubtful {
                reader.report(reader.expected("`;`"));
                reader.file.damaged = true;
            }
            kinds
        });
        let directives = kinds.into_iter().map(|kind| Directive { kind, span });
        self.file.directives.extend(directives);
    }

    /// What a directive declares: nothing after an error, several things for a list.
    fn directive_kinds(&mut self, outline: &DirectiveOutline<'_>) -> Vec<DirectiveKind> {
        let kind = match outline.word {
            "token" => return self.tokens(),
            "param" => return self.extra_arguments(),
            "algorithm" => self.algorithm().map(DirectiveKind::Algorithm),
            "left" => Some(self.precedence_line(Associativity::Left)),
            "right" => Some(self.precedence_line(Associativity::Right)),
            "nonassoc" => Some(self.precedence_line(Associativity::Nonassoc)),
            "precedence" => Some(self.precedence_line(Associativity::Undecided)),
            "expect" if self.source.text(self.at..self.at + 2) == "-rr" => {
                let span = self.source.span(outline.start..self.at + 2);
                let error = Diagnostic::error(span, "unknown directive `%expect-rr`");
                self.fail(error.help("did you mean `%expect_rr`?"))
            }
            "expect" => self.number().map(DirectiveKind::Expect),
            "expect_rr" => self.number().map(DirectiveKind::ExpectReduceReduce),
            "max_depth" => self.number().map(DirectiveKind::MaxDepth),
            "skip" => self.skip(),
            "pattern" => self.named_pattern(),
            "bytes" => Some(DirectiveKind::Bytes),
            "ignore_case" => Some(DirectiveKind::IgnoreCase),
            "fallback" => self.fallback(),
            "extern" => {
                let token_type = self.type_until(None);
                self.file.damaged |= token_type.is_none();
                token_type.map(DirectiveKind::Extern)
            }
            "error" => self.type_until(None).map(DirectiveKind::Error),
            "lexer_error" => self.type_until(None).map(DirectiveKind::LexerError),
            "contextual" => Some(DirectiveKind::Contextual(self.terminals())),
            "adjacent" => Some(DirectiveKind::Adjacent(self.terminals())),
            "implied" => self.implied(),
            "layout" => self.layout(),
            "label" => self.label(),
            "generics" => self.generics().map(DirectiveKind::Generics),
            word => {
                let message = format!("`%{word}` belongs in an alternative");
                let error = Diagnostic::error(self.span_from(outline.start), message);
                self.fail(error.help("remove the `;` before it"))
            }
        };
        kind.into_iter().to_list()
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    fn algorithm(&mut self) -> Option<Algorithm> {
        let word = self.source.word(self.at).filter(|_| self.at < self.limit);
        let mut algorithms = Algorithm::ALL.into_iter();
        if let Some(algorithm) = algorithms.find(|it| Some(it.keyword()) == word) {
            self.advance();
            return Some(algorithm);
        }
        let error = self.expected("`lr0`, `slr`, `lalr`, `ielr` or `lr1`");
        let keywords = Algorithm::ALL.map(Algorithm::keyword);
        self.fail(match word.and_then(|word| closest(word, keywords)) {
            Some(meant) => error.help(format!("did you mean `%algorithm {meant};`?")),
            None => error,
        })
    }

    fn number(&mut self) -> Option<usize> {
        let number = match (self.peek(), self.source.kind(self.at)) {
            (Piece::Literal, Some(TokenKind::Number(text))) => text.replace('_', ""),
            _ => String::new(),
        };
        if number.is_empty() || !number.chars().all(|it| it.is_ascii_digit()) {
            return self.fail(self.expected("a whole number"));
        }
        let span = self.advance();
        let too_large = || Diagnostic::error(span, "this number is too large");
        number.parse().ok().or_else(|| self.fail(too_large()))
    }

    fn precedence_line(&mut self, associativity: Associativity) -> DirectiveKind {
        DirectiveKind::Precedence(associativity, self.terminals())
    }

    /// Reads one or more symbols, up to the end of the directive.
    pub(super) fn terminals(&mut self) -> Vec<Symbol> {
        if self.peek() == Piece::End {
            self.report(self.expected("a terminal"));
        }
        let mut symbols = Vec::new();
        loop {
            match self.peek() {
                Piece::End => return symbols,
                Piece::Open(_) | Piece::Close(_) => symbols.push(self.bracket_symbol()),
                Piece::Bar if !self.is_bar_operator() => {
                    let error = Diagnostic::error(self.advance(), "`|` among terminals");
                    self.report(error.help("quote it as `\"|\"`, or remove it"));
                }
                _ => match self.symbol() {
                    Some(symbol) => symbols.push(symbol),
                    None => self.misplaced_notation(false),
                },
            }
        }
    }

    fn fallback(&mut self) -> Option<DirectiveKind> {
        let help = "write `%fallback Ident = get set;`";
        let Some(token) = self.eat_word() else {
            return self.fail(self.expected("a token's name").help(help));
        };
        if !self.eat('=') {
            return self.fail(self.expected("`=`").help(help));
        }
        Some(DirectiveKind::Fallback(token, self.terminals()))
    }

    /// Reads symbols, `=` and quoted text. The `=` is found from the end, as it may be a symbol too.
    fn label(&mut self) -> Option<DirectiveKind> {
        let (start, end) = (self.at, self.limit);
        let has_sign = end >= start + 3 && self.source.punct(end - 2) == Some('=');
        match self.source.kind(end - 1) {
            Some(TokenKind::Quoted { value, suffix, .. }) if has_sign && suffix.is_empty() => {
                let symbols = self.within(start..end - 2, Self::terminals);
                let (text, span) = (value.clone(), self.source.span(end - 1..end));
                self.at = end;
                Some(DirectiveKind::Label(symbols, Name { text, span }))
            }
            _ => {
                let message = "expected a rule or a terminal, `=` and a name in quotes";
                let error = Diagnostic::error(self.source.span(start..end), message);
                self.fail(error.help("write `%label Expr = \"an expression\";`"))
            }
        }
    }

    /// Reads a type, up to `stop` or the end of the directive.
    fn type_until(&mut self, stop: Option<char>) -> Option<Code> {
        let (source, start) = (&self.source, self.at);
        let stops = |at| stop.is_some() && source.punct(at) == stop;
        match source.scan_type(start..self.limit, stops) {
            Ok(end) if end == start => self.fail(self.expected("a type")),
            Ok(end) => {
                self.at = end;
                Some(source.code(start..end))
            }
            Err(angle) => {
                self.unclosed_angle(angle);
                None
            }
        }
    }

    fn generics(&mut self) -> Option<Code> {
        let (start, help) = (self.at, "write `%generics <'a, T: Trait>;`");
        if !self.eat('<') {
            return self.fail(self.expected("`<`").help(help));
        }
        let closes = |at| self.source.punct(at) == Some('>');
        self.at = self
            .source
            .scan_type(self.at..self.limit, closes)
            .unwrap_or(self.limit);
        if !self.eat('>') {
            self.unclosed_angle(start);
            return None;
        }
        if self.peek() == Piece::Word("where") {
            self.at = self.limit;
        }
        Some(self.source.code(start..self.at))
    }

    /// Reads `name: Type`, or several with commas between.
    fn extra_arguments(&mut self) -> Vec<DirectiveKind> {
        let mut parameters = Vec::new();
        loop {
            let Some(name) = self.eat_word().filter(|_| self.eat(':')) else {
                let error = self.expected("`name: Type`");
                self.report(error.help("write `%param arena: &'a Arena;`"));
                return parameters;
            };
            let value_type = self.type_until(Some(','));
            parameters.extend(value_type.map(|it| DirectiveKind::Param(name, it)));
            if !self.eat(',') || self.peek() == Piece::End {
                return parameters;
            }
        }
    }

    /// Reads a token's declaration, or a list of placeholders.
    fn tokens(&mut self) -> Vec<DirectiveKind> {
        let mut tokens = Vec::new();
        while let Some(token) = self.token() {
            let is_placeholder = matches!(token.definition, TokenDefinition::Placeholder);
            tokens.push(DirectiveKind::Token(token));
            if self.doubtful || !is_placeholder || self.peek() == Piece::End {
                break;
            }
        }
        self.file.damaged |= tokens.is_empty();
        tokens
    }

    /// A token with a faulty definition is still declared, so that its uses are not errors too.
    fn token(&mut self) -> Option<TokenDeclaration> {
        let Some(symbol) = self.symbol() else {
            return self.fail(self.expected("a token's name"));
        };
        let is_named = matches!(symbol.kind, SymbolKind::Word(_));
        let value_type = self.eat(':').then(|| self.type_until(Some('='))).flatten();
        let definition = if self.doubtful {
            None
        } else if self.declared.has_extern {
            self.pattern(&symbol, value_type)
                .map(TokenDefinition::Pattern)
        } else if let Some(Code(span)) = value_type {
            let error = Diagnostic::error(span, "a token has a type only with `%extern`");
            self.fail(error.help("its value is the matched `&str`: convert that in an action"))
        } else if !is_named {
            let error = Diagnostic::error(symbol.span, "a literal is declared only with `%extern`");
            self.fail(error.help("just use it in a rule, or name it: `%token Name = r\"regex\";`"))
        } else if self.eat('=') {
            let name = self.source.text(self.at - 2..self.at - 1);
            self.named_regex(&name).map(TokenDefinition::Regex)
        } else if matches!(self.peek(), Piece::End | Piece::Word(_)) {
            None
        } else {
            self.fail(
                self.expected("`=` or `;`")
                    .help("write `%token Name = r\"regex\";`"),
            )
        };
        Some(TokenDeclaration {
            symbol,
            value_type,
            definition: definition.unwrap_or(TokenDefinition::Placeholder),
        })
    }

    /// Reads the `= Tok::Number($value)` of an external token.
    fn pattern(&mut self, symbol: &Symbol, value_type: Option<Code>) -> Option<Code> {
        if !self.eat('=') || self.peek() == Piece::End {
            let error = Diagnostic::error(symbol.span, "with `%extern`, a token needs a pattern");
            return self.fail(error.help("write `%token Name = Tok::Name;`"));
        }
        let pattern = std::mem::replace(&mut self.at, self.limit)..self.limit;
        self.check_value_hole(pattern.clone(), value_type)?;
        Some(self.source.code(pattern))
    }

    /// Checks that a pattern holds `$value` just when its token has a type.
    fn check_value_hole(&mut self, pattern: Range<usize>, value_type: Option<Code>) -> Option<()> {
        let source = &self.source;
        let mut holes = pattern.clone().filter(|&at| source.punct(at) == Some('$'));
        let hole_span = |at: usize| source.span(at..pattern.end.min(at + 2));
        let misnamed = holes
            .clone()
            .find(|&at| source.word(at + 1) != Some("value"));
        let (span, message) = match (misnamed, holes.next(), value_type) {
            (Some(at), ..) => (hole_span(at), "a pattern can bind only `$value`"),
            (_, Some(at), None) => (hole_span(at), "a token with a `$value` needs a type"),
            (_, None, Some(Code(span))) => (span, "a token with a type needs a `$value`"),
            _ => return Some(()),
        };
        let help = "write `%token Number: i64 = Tok::Number($value);`";
        self.fail(Diagnostic::error(span, message).help(help))
    }

    /// Reads `none`, a regex, or a name and a regex.
    fn skip(&mut self) -> Option<DirectiveKind> {
        let is_named = self.source.punct(self.at + 1) == Some('=');
        if !is_named && self.peek() == Piece::Word("none") {
            self.advance();
            return Some(DirectiveKind::SkipNone);
        }
        let name = is_named.then(|| self.eat_word()).flatten();
        self.at += usize::from(name.is_some());
        Some(DirectiveKind::Skip(name, self.regex()?))
    }

    fn named_pattern(&mut self) -> Option<DirectiveKind> {
        let Some(name) = self.eat_word().filter(|_| self.eat('=')) else {
            let error = self.expected("`Name = r\"regex\"`");
            return self.fail(error.help("write `%pattern Digit = r\"[0-9]\";`"));
        };
        let regex = self.named_regex(&name.text)?;
        if let Some(Code(span)) = regex.callback {
            let error = Diagnostic::error(span, "a `%pattern` is no token, and calls no function");
            self.report(error.help("put `=> path` on the token that uses it"));
        }
        Some(DirectiveKind::Pattern(name, regex.source))
    }

    fn named_regex(&mut self, name: &str) -> Option<Regex> {
        let is_raw = matches!(
            self.source.kind(self.at),
            Some(TokenKind::Quoted { is_raw: true, .. })
        );
        let regex = self.regex()?;
        self.check_signs(name, &regex.source, is_raw);
        Some(regex)
    }

    fn regex(&mut self) -> Option<Regex> {
        let text = match (self.peek(), self.source.kind(self.at)) {
            (Piece::Literal, Some(TokenKind::Quoted { value, suffix, .. }))
                if suffix.is_empty() =>
            {
                value.clone()
            }
            (piece, _) => {
                let error = self.expected("a regex in quotes, such as `r\"[0-9]+\"`");
                let is_path = self.source.spells(self.at + 1, "::");
                return self.fail(match piece {
                    Piece::Word(_) if is_path => error.help("a pattern needs `%extern Type;`"),
                    _ => error,
                });
            }
        };
        let span = self.advance();
        let mut callback = None;
        if self.peek() == Piece::FatArrow {
            self.advance();
            if self.peek() == Piece::End {
                return self.fail(self.expected("the path of a function"));
            }
            callback = Some(self.source.code(self.at..self.limit));
            self.at = self.limit;
        }
        let source = Name { text, span };
        Some(Regex { source, callback })
    }
}
