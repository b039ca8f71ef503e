//! Gathers the declarations and rules of a yacc file, with its symbols still as they were spelled.

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::{Algorithm, Associativity};
use slr_core::values::syntax::{Directive, DirectiveKind, Name};

use super::scan::{Kind, Spelling, Token};
use super::{Generator, Result};

/// Directives of Bison, Berkeley yacc and grmtools that only concern the generated code.
const ABOUT_CODE: &str = "actiontype avoid-insert code debug defines destructor epp error-verbose \
    expect-unused file-prefix fixed-output-files grmtools header ident initial-action language \
    lex-param locations name-prefix no-lines nterm output param parse-generics parse-param \
    printer pure-parser require skeleton token-table type union verbose yacc";

#[derive(Default)]
pub(super) struct Parsed<'text> {
    pub tokens: Vec<Declared<'text>>,
    pub levels: Vec<Level<'text>>,
    /// The directives that name no symbol.
    pub settings: Vec<Directive>,
    pub starts: Vec<Name>,
    pub productions: Vec<Production<'text>>,
    /// The `%no-default-prec` in force.
    pub no_default_precedence: Option<Span>,
}

#[derive(Clone)]
pub(super) struct Use<'text> {
    pub spelling: Spelling<'text>,
    pub span: Span,
}

/// `NAME 300 "alias"`
pub(super) struct Declared<'text> {
    pub symbol: Use<'text>,
    pub number: Option<usize>,
    pub alias: Option<Use<'text>>,
}

/// One precedence line.
pub(super) struct Level<'text> {
    pub associativity: Associativity,
    pub tokens: Vec<Declared<'text>>,
    pub span: Span,
}

pub(super) struct Production<'text> {
    pub head: Name,
    pub parts: Vec<Part<'text>>,
    pub precedence: Option<Use<'text>>,
    pub span: Span,
}

pub(super) enum Part<'text> {
    Symbol(Use<'text>),
    Action(Span),
}

pub(super) fn parse<'text>(
    tokens: &[Token<'text>],
    generator: Generator,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Parsed<'text>> {
    let mut parser = Parser {
        tokens,
        at: 0,
        generator,
        parsed: Parsed::default(),
        warnings,
    };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.parsed)
}

struct Parser<'a, 'text> {
    tokens: &'a [Token<'text>],
    at: usize,
    generator: Generator,
    parsed: Parsed<'text>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl<'a, 'text> Parser<'a, 'text> {
    /// Reads up to the `%%`. A fragment without one has its rules start at the first `name:`.
    fn declarations(&mut self) -> Result<()> {
        loop {
            match self.peek().kind {
                Kind::Directive(word) => self.directive(word)?,
                Kind::Prologue | Kind::Punct(';') => self.at += 1,
                Kind::Sections => {
                    self.at += 1;
                    return Ok(());
                }
                _ if self.rule_head().is_some() => return Ok(()),
                _ => return Err(self.expected("a `%` directive, or the `%%` before the rules")),
            }
        }
    }

    fn directive(&mut self, word: &str) -> Result<()> {
        let span = self.bump().span;
        match word.replace('_', "-").as_str() {
            "token" | "term" => {
                let declared = self.declared_tokens(true);
                self.parsed.tokens.extend(declared);
            }
            "left" => self.level(Associativity::Left, span),
            "right" => self.level(Associativity::Right, span),
            "nonassoc" | "binary" => self.level(Associativity::Nonassoc, span),
            "precedence" => self.level(Associativity::Undecided, span),
            "start" => self.starts()?,
            "expect" => self.expect(DirectiveKind::Expect, span)?,
            "expect-rr" => self.expect(DirectiveKind::ExpectReduceReduce, span)?,
            "define" => self.define(span)?,
            "default-prec" => self.parsed.no_default_precedence = None,
            "no-default-prec" => self.parsed.no_default_precedence = Some(span),
            "inline" if self.generator == Generator::Ocamlyacc => {
                return Err(Diagnostic::error(span, "ocamlyacc has no `%inline`").into());
            }
            "glr-parser" | "nondeterministic-parser" => {
                let message = "slr has no GLR mode: each conflict is resolved one way";
                self.warnings.push(Diagnostic::warning(span, message));
            }
            other => {
                if !ABOUT_CODE.split(' ').any(|known| known == other) {
                    let message = format!("unknown directive `%{word}` is ignored");
                    self.warnings.push(Diagnostic::warning(span, message));
                }
                self.skip_arguments();
            }
        }
        Ok(())
    }

    /// On a precedence line a string is a token of its own, and not an alias.
    fn declared_tokens(&mut self, takes_aliases: bool) -> Vec<Declared<'text>> {
        let mut declared = Vec::new();
        loop {
            while self.peek().kind == Kind::Tag {
                self.at += 1;
            }
            let Some(symbol) = self.symbol() else {
                return declared;
            };
            let number = self.number();
            let is_string = |spelling: &Spelling| matches!(spelling, Spelling::String(_));
            let has_alias = takes_aliases
                && !is_string(&symbol.spelling)
                && matches!(&self.peek().kind, Kind::Symbol(next) if is_string(next));
            let alias = if has_alias { self.symbol() } else { None };
            declared.push(Declared {
                symbol,
                number,
                alias,
            });
        }
    }

    fn level(&mut self, associativity: Associativity, start: Span) {
        let tokens = self.declared_tokens(false);
        self.parsed.levels.push(Level {
            associativity,
            tokens,
            span: start.to(self.previous()),
        });
    }

    fn starts(&mut self) -> Result<()> {
        if self.peek().kind == Kind::Tag {
            self.at += 1;
        }
        let first = self.name().ok_or_else(|| self.expected("a rule's name"))?;
        self.parsed.starts.push(first);
        while let Some(further) = self.name() {
            self.parsed.starts.push(further);
        }
        Ok(())
    }

    fn expect(&mut self, kind: fn(usize) -> DirectiveKind, start: Span) -> Result<()> {
        let count = self.number().ok_or_else(|| self.expected("a number"))?;
        self.set(kind(count), start);
        Ok(())
    }

    fn define(&mut self, start: Span) -> Result<()> {
        if self
            .name()
            .is_none_or(|variable| variable.text != "lr.type")
        {
            self.skip_arguments();
            return Ok(());
        }
        let value = match &self.peek().kind {
            Kind::Symbol(Spelling::Name(value)) | Kind::Code(value) => value,
            Kind::Symbol(Spelling::String(value)) => value.as_str(),
            _ => "",
        };
        let algorithm = match value.trim().to_lowercase().as_str() {
            "lalr" => Algorithm::Lalr,
            "ielr" => Algorithm::Ielr,
            "canonical-lr" | "canonical lr" => Algorithm::Lr1,
            _ => return Err(self.expected("`lalr`, `ielr` or `canonical-lr`")),
        };
        self.at += 1;
        self.set(DirectiveKind::Algorithm(algorithm), start);
        Ok(())
    }

    /// The last word on a setting wins.
    fn set(&mut self, kind: DirectiveKind, start: Span) {
        let span = start.to(self.previous());
        let setting = std::mem::discriminant(&kind);
        let settings = &mut self.parsed.settings;
        settings.retain(|earlier| std::mem::discriminant(&earlier.kind) != setting);
        settings.push(Directive { kind, span });
    }

    fn skip_arguments(&mut self) {
        while self.rule_head().is_none()
            && matches!(
                self.peek().kind,
                Kind::Symbol(_) | Kind::Number(_) | Kind::Code(_) | Kind::Tag | Kind::Punct('=')
            )
        {
            self.at += 1;
        }
    }

    fn rules(&mut self) -> Result<()> {
        let mut head = None;
        loop {
            if let Some(name) = self.rule_head() {
                self.at += 1;
                let has_bar = self.tokens[self.at + 1].kind == Kind::Punct('|');
                self.at += usize::from(has_bar && self.generator == Generator::Ocamlyacc);
                self.production(head.insert(name))?;
                continue;
            }
            match (&self.peek().kind, &head) {
                // POSIX lets `|` go on after a `;`.
                (Kind::Punct('|'), Some(head)) => self.production(head)?,
                (Kind::Punct(';') | Kind::Prologue, _) => self.at += 1,
                (Kind::Directive(word), _) => self.directive(word)?,
                (Kind::End, Some(_)) => return Ok(()),
                (Kind::Sections, _) => return Err(self.expected("this `%%` before the first rule")),
                _ => return Err(self.expected("a rule, as in `name: symbols ;`")),
            }
        }
    }

    /// Reads a `:` or `|` and the alternative after it.
    fn production(&mut self, head: &Name) -> Result<()> {
        let introducer = self.bump().span;
        let (mut parts, mut precedence, mut empty) = (Vec::new(), None, None);
        loop {
            if let Some(symbol) = self.symbol() {
                parts.push(Part::Symbol(symbol));
                continue;
            }
            match self.peek().kind {
                Kind::Code(_) => parts.push(Part::Action(self.bump().span)),
                Kind::Tag | Kind::Punct('=') if self.is_before_code() => self.at += 1,
                Kind::Directive("empty") => empty = Some(self.bump().span),
                Kind::Directive("prec") => {
                    self.at += 1;
                    precedence = Some(self.symbol().ok_or_else(|| self.expected("a token"))?);
                }
                Kind::Directive("dprec" | "merge" | "expect" | "expect-rr" | "expect_rr") => {
                    self.at += 1;
                    if !matches!(self.peek().kind, Kind::Number(_) | Kind::Tag) {
                        return Err(self.expected("a number or a `<function>`"));
                    }
                    self.at += 1;
                }
                _ => break,
            }
        }
        if let Some(Part::Action(_)) = parts.last() {
            parts.pop();
        }
        if let Some(empty) = empty.filter(|_| !parts.is_empty()) {
            let message = "`%empty` stands in an alternative that is not empty";
            return Err(Diagnostic::error(empty, message).into());
        }
        let spans = parts.iter().map(|part| match part {
            Part::Symbol(Use { span, .. }) | Part::Action(span) => *span,
        });
        self.parsed.productions.push(Production {
            head: head.clone(),
            span: spans.reduce(Span::to).or(empty).unwrap_or(introducer),
            parts,
            precedence,
        });
        Ok(())
    }

    fn is_before_code(&self) -> bool {
        matches!(self.tokens[self.at + 1].kind, Kind::Code(_))
    }

    /// The name of a `name:` that starts here. Only this ends a rule whose `;` is left out.
    fn rule_head(&self) -> Option<Name> {
        let before_colon = self.tokens.get(self.at + 1)?.kind == Kind::Punct(':');
        before_colon.then(|| self.peek_name())?
    }

    fn peek_name(&self) -> Option<Name> {
        let Token { kind, span } = self.peek();
        let Kind::Symbol(Spelling::Name(text)) = kind else {
            return None;
        };
        let (text, span) = (text.to_string(), *span);
        Some(Name { text, span })
    }

    fn name(&mut self) -> Option<Name> {
        let name = self.peek_name()?;
        self.symbol().and(Some(name))
    }

    fn symbol(&mut self) -> Option<Use<'text>> {
        match &self.peek().kind {
            Kind::Symbol(spelling) if self.rule_head().is_none() => Some(Use {
                spelling: spelling.clone(),
                span: self.bump().span,
            }),
            _ => None,
        }
    }

    fn number(&mut self) -> Option<usize> {
        let Kind::Number(number) = self.peek().kind else {
            return None;
        };
        self.at += 1;
        Some(number)
    }

    fn peek(&self) -> &'a Token<'text> {
        &self.tokens[self.at]
    }

    fn bump(&mut self) -> &'a Token<'text> {
        self.at += 1;
        &self.tokens[self.at - 1]
    }

    fn previous(&self) -> Span {
        self.tokens[self.at - 1].span
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        Diagnostic::error(self.peek().span, format!("expected {what}")).into()
    }
}
