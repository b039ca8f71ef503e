//! Turns a parsed yacc file into the syntax that the notation also yields.
//!
//! An alias gives way to its token's name, every named token becomes a placeholder, and a mid-rule
//! action becomes an empty rule `$@1`, numbered just before its production, as in Bison.

use std::collections::{HashMap, HashSet};

use slr_core::values::diagnostic::{Diagnostic, Span, has_errors};
use slr_core::values::grammar::Dialect;
use slr_core::values::syntax::{
    Alternative, Directive, DirectiveKind, Element, File, Name, Rule, Symbol, SymbolKind,
    TokenDeclaration, TokenDefinition,
};

use super::parse::{Declared, Parsed, Part, Production, Use};
use super::scan::Spelling;

pub(super) fn resolve(parsed: Parsed, diagnostics: &mut Vec<Diagnostic>) -> File {
    let symbols = Symbols::new(&parsed);
    check_names(&parsed, &symbols, diagnostics);
    let mut directives = token_declarations(&parsed, &symbols);
    directives.extend(parsed.levels.iter().map(|level| {
        let tokens = level.tokens.iter().map(|it| symbols.resolve(&it.symbol));
        Directive {
            kind: DirectiveKind::Precedence(level.associativity, tokens.collect()),
            span: level.span,
        }
    }));
    directives.extend(parsed.settings.iter().cloned());
    directives.push(start_directive(&parsed));
    File {
        augmented: None,
        dialect: Dialect::Yacc,
        directives,
        rules: rules(&parsed, &symbols),
        damaged: has_errors(diagnostics),
    }
}

/// What each spelling stands for.
struct Symbols<'a> {
    aliases: HashMap<&'a Spelling<'a>, &'a Spelling<'a>>,
    numbered_zero: HashSet<&'a Spelling<'a>>,
    /// The tokens that are declared, and every character literal.
    tokens: HashSet<&'a Spelling<'a>>,
}

impl<'a> Symbols<'a> {
    fn new(parsed: &'a Parsed<'a>) -> Self {
        let alias = |it: &'a Declared| Some((&it.alias.as_ref()?.spelling, &it.symbol.spelling));
        let zero = declared(parsed).filter(|it| it.number == Some(0));
        let characters = uses(parsed).filter(|it| matches!(it.spelling, Spelling::Character(_)));
        let tokens = declared(parsed).map(|it| &it.symbol).chain(characters);
        Self {
            aliases: parsed.tokens.iter().rev().filter_map(alias).collect(),
            numbered_zero: zero.map(|it| &it.symbol.spelling).collect(),
            tokens: tokens.map(|it| &it.spelling).collect(),
        }
    }

    fn resolve(&self, symbol: &Use) -> Symbol {
        let aliased = self.aliases.get(&symbol.spelling).copied();
        let kind = match aliased.unwrap_or(&symbol.spelling) {
            spelling if self.numbered_zero.contains(spelling) => SymbolKind::End,
            Spelling::Name("YYEOF") if !self.is_token("YYEOF") => SymbolKind::End,
            Spelling::Character(text) if text == "\0" => SymbolKind::End,
            Spelling::Name("error" | "YYerror") => SymbolKind::Error,
            Spelling::Name(name) => SymbolKind::Word(name.to_string()),
            Spelling::Character(text) if text.is_empty() => SymbolKind::Word("''".into()),
            Spelling::String(text) if self.needs_a_name(text) => {
                SymbolKind::Word(format!("{text:?}"))
            }
            Spelling::Character(text) | Spelling::String(text) => SymbolKind::Literal(text.clone()),
        };
        let span = symbol.span;
        Symbol { kind, span }
    }

    /// To yacc `"+"` and `'+'` are two tokens, and `""` is one like any other.
    fn needs_a_name(&self, string: &str) -> bool {
        string.is_empty() || self.tokens.contains(&Spelling::Character(string.into()))
    }

    fn is_token(&self, name: &str) -> bool {
        self.tokens.contains(&Spelling::Name(name))
    }
}

/// The tokens of `%token` and precedence lines.
fn declared<'a>(parsed: &'a Parsed<'a>) -> impl Iterator<Item = &'a Declared<'a>> {
    let on_levels = parsed.levels.iter().flat_map(|level| &level.tokens);
    parsed.tokens.iter().chain(on_levels)
}

/// The symbols of all right-hand sides.
fn uses<'a>(parsed: &'a Parsed<'a>) -> impl Iterator<Item = &'a Use<'a>> {
    let parts = parsed.productions.iter().flat_map(|it| &it.parts);
    parts.filter_map(|part| match part {
        Part::Symbol(symbol) => Some(symbol),
        Part::Action(_) => None,
    })
}

fn check_names(parsed: &Parsed, symbols: &Symbols, diagnostics: &mut Vec<Diagnostic>) {
    let mut known = HashSet::from(["YYEOF", "YYUNDEF", "YYerror", "error"]);
    for Production { head, .. } in &parsed.productions {
        let is_new = known.insert(&head.text);
        if (is_new && symbols.is_token(&head.text)) || head.text == "error" {
            let message = format!("`{}` is a token, and cannot have rules", head.text);
            diagnostics.push(Diagnostic::error(head.span, message));
        }
    }
    for symbol in uses(parsed) {
        if let Spelling::Name(name) = symbol.spelling
            && !symbols.is_token(name)
            && known.insert(name)
        {
            let message = format!("`{name}` is neither a token nor a rule");
            let help = format!("if it is a token, declare it: `%token {name}`");
            diagnostics.push(Diagnostic::error(symbol.span, message).help(help));
        }
    }
}

/// One placeholder for each named token. A name that only ranks productions gets none.
fn token_declarations(parsed: &Parsed, symbols: &Symbols) -> Vec<Directive> {
    let heads = parsed.productions.iter().map(|it| it.head.text.clone());
    let mut taken: HashSet<String> = heads.collect();
    let candidates = parsed
        .tokens
        .iter()
        .map(|it| &it.symbol)
        .chain(uses(parsed));
    candidates
        .map(|symbol| symbols.resolve(symbol))
        .filter(|it| matches!(&it.kind, SymbolKind::Word(name) if taken.insert(name.clone())))
        .map(|symbol| Directive {
            span: symbol.span,
            kind: DirectiveKind::Token(TokenDeclaration {
                symbol,
                value_type: None,
                definition: TokenDefinition::Placeholder,
            }),
        })
        .collect()
}

/// Always spelled out, since the first rule may be a mid-rule action's.
fn start_directive(parsed: &Parsed) -> Directive {
    let mut names = parsed.starts.clone();
    if names.is_empty() {
        names.push(parsed.productions[0].head.clone());
    }
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.text.clone()));
    Directive {
        span: names[0].span,
        kind: DirectiveKind::Start(names),
    }
}

fn rules(parsed: &Parsed, symbols: &Symbols) -> Vec<Rule> {
    let (mut rules, mut actions) = (Vec::new(), 0);
    for production in &parsed.productions {
        let mut elements = Vec::new();
        for part in &production.parts {
            let symbol = match *part {
                Part::Symbol(ref symbol) => symbols.resolve(symbol),
                Part::Action(span) => {
                    actions += 1;
                    let text = format!("$@{actions}");
                    let kind = SymbolKind::Word(text.clone());
                    add(&mut rules, &Name { text, span }, empty_alternative(span));
                    Symbol { kind, span }
                }
            };
            elements.push(Element::Symbol(None, symbol));
        }
        let precedence = production.precedence.as_ref().map(|it| symbols.resolve(it));
        let alternative = Alternative {
            elements,
            precedence: precedence.or_else(|| parsed.no_default_precedence.map(unranked)),
            ..empty_alternative(production.span)
        };
        add(&mut rules, &production.head, alternative);
    }
    rules
}

/// A name that no precedence line can hold, for a `%prec` that takes precedence away.
fn unranked(span: Span) -> Symbol {
    let kind = SymbolKind::Word("%no-default-prec".into());
    Symbol { kind, span }
}

fn empty_alternative(span: Span) -> Alternative {
    Alternative {
        elements: Vec::new(),
        precedence: None,
        action: None,
        span,
    }
}

fn add(rules: &mut Vec<Rule>, name: &Name, alternative: Alternative) {
    match rules.last_mut() {
        Some(last) if last.name.text == name.text => last.alternatives.push(alternative),
        _ => rules.push(Rule {
            docs: None,
            visibility: None,
            inline: None,
            name: name.clone(),
            parameters: Vec::new(),
            value_type: None,
            parameters_in_type: Vec::new(),
            alternatives: vec![alternative],
        }),
    }
}
