//! What each name means.

use std::borrow::Cow;

use crate::util::hash::{QuickMap, QuickSet};
use crate::util::index::{IdVec, id};
use crate::util::list::ToList;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::Dialect;
use crate::values::semantics::Type;
use crate::values::syntax::{
    Code, DirectiveKind, File, Name, Rule, Symbol, SymbolKind, TokenDeclaration,
};

id! {
    /// All the rules of one name.
    pub(super) DefinitionId
}

/// The rules and tokens that a grammar declares.
pub(super) struct Scope<'f> {
    pub(super) file: &'f File,
    /// In the order of their first rules.
    pub(super) definitions: IdVec<DefinitionId, Definition<'f>>,
    definition_ids: QuickMap<&'f str, DefinitionId>,
    /// Where each named token is declared.
    tokens: QuickMap<&'f str, Span>,
}

/// The rules that one name heads.
pub(super) struct Definition<'f> {
    /// The name in its first rule.
    pub(super) name: &'f Name,
    /// The parameters of its first rule.
    pub(super) parameters: &'f [Name],
    pub(super) rules: Vec<&'f Rule>,
    pub(super) inline: bool,
    pub(super) visibility: Option<Code>,
}

/// What a symbol stands for.
pub(super) enum Meaning<'f> {
    /// The template's parameter at this position.
    Parameter(usize),
    /// A rule, or a template with these arguments, which may be too few or too many.
    Rule(DefinitionId, &'f [Symbol]),
    Terminal(Key<'f>),
    Undeclared(&'f str),
    Unreadable,
}

/// A terminal before it has a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key<'f> {
    /// A token, or a name that only a precedence line declares.
    Named(&'f str),
    Literal(Cow<'f, str>),
    Error,
    End,
}

impl<'f> Scope<'f> {
    pub(super) fn new(file: &'f File, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut scope = Self {
            file,
            definitions: IdVec::default(),
            definition_ids: QuickMap::default(),
            tokens: QuickMap::default(),
        };
        for rule in &file.rules {
            scope.define(rule, diagnostics);
        }
        for symbol in token_symbols(file) {
            let SymbolKind::Word(name) = &symbol.kind else {
                continue;
            };
            scope.tokens.get_or_insert(name, |_| symbol.span);
            if let Some(definition) = scope.definition(name).filter(|_| !file.damaged) {
                let message = format!("`{name}` is both a token and a rule");
                let error = Diagnostic::error(scope.definitions[definition].name.span, message);
                diagnostics.push(error.help("rename one of them"));
            }
        }
        scope
    }

    fn define(&mut self, rule: &'f Rule, diagnostics: &mut Vec<Diagnostic>) {
        let id = *self.definition_ids.get_or_insert(&rule.name.text, |_| {
            self.definitions.push(Definition {
                name: &rule.name,
                parameters: &rule.parameters,
                rules: Vec::new(),
                inline: false,
                visibility: None,
            })
        });
        let definition = &mut self.definitions[id];
        definition.rules.push(rule);
        definition.inline |= rule.inline.is_some();
        definition.visibility = definition.visibility.or(rule.visibility);
        if rule.parameters.len() != definition.parameters.len() && !self.file.damaged {
            let message = format!(
                "this rule was first defined as `{}`",
                definition.signature()
            );
            let error = Diagnostic::error(rule.name.span, message);
            diagnostics.push(error.help("give each rule of one name the same parameters"));
        }
        let mut seen = QuickSet::default();
        for parameter in rule.parameters.iter().filter(|it| !seen.insert(&it.text)) {
            let message = format!("there is already a parameter `{}`", parameter.text);
            diagnostics.push(Diagnostic::error(parameter.span, message).help("rename one of them"));
        }
    }

    /// What `symbol` means in a rule with these `parameters`.
    pub(super) fn meaning(&self, symbol: &'f Symbol, parameters: &[Name]) -> Meaning<'f> {
        match &symbol.kind {
            SymbolKind::Word(word) => self.word_meaning(word, parameters),
            SymbolKind::Literal(text) => Meaning::Terminal(Key::Literal(Cow::Borrowed(text))),
            SymbolKind::Instance(name, arguments) => match self.definition(&name.text) {
                Some(definition) => Meaning::Rule(definition, arguments),
                None => Meaning::Undeclared(&name.text),
            },
            SymbolKind::Error | SymbolKind::Caught => Meaning::Terminal(Key::Error),
            SymbolKind::End => Meaning::Terminal(Key::End),
            SymbolKind::Unreadable => Meaning::Unreadable,
        }
    }

    fn word_meaning(&self, word: &'f str, parameters: &[Name]) -> Meaning<'f> {
        if let Some(position) = parameters.iter().position(|it| it.text == word) {
            Meaning::Parameter(position)
        } else if let Some(definition) = self.definition(word) {
            Meaning::Rule(definition, &[])
        } else if self.tokens.contains_key(word) {
            Meaning::Terminal(Key::Named(word))
        } else if self.file.dialect != Dialect::Yacc && is_lower_case(word) {
            Meaning::Terminal(Key::Literal(Cow::Borrowed(word)))
        } else {
            Meaning::Undeclared(word)
        }
    }

    pub(super) fn definition(&self, name: &str) -> Option<DefinitionId> {
        self.definition_ids.get(name).copied()
    }

    /// The definition that a rule of the file is part of.
    pub(super) fn definition_of(&self, rule: &Rule) -> DefinitionId {
        self.definition_ids[rule.name.text.as_str()]
    }

    /// Where the token of this name is declared.
    pub(super) fn token(&self, name: &str) -> Option<Span> {
        self.tokens.get(name).copied()
    }

    /// Whether a rule or a token has this name.
    pub(super) fn declares(&self, name: &str) -> bool {
        self.definition_ids.contains_key(name) || self.tokens.contains_key(name)
    }

    /// Every `%token`, in order.
    pub(super) fn declarations(&self) -> impl Iterator<Item = &'f TokenDeclaration> + use<'f> {
        self.file.directives.iter().filter_map(|it| match &it.kind {
            DirectiveKind::Token(declaration) => Some(declaration),
            _ => None,
        })
    }

    /// The names of the rules and then of the tokens, in order.
    pub(super) fn names(&self) -> impl Iterator<Item = &'f str> {
        let tokens = token_symbols(self.file).filter_map(|symbol| match &symbol.kind {
            SymbolKind::Word(name) => Some(name.as_str()),
            _ => None,
        });
        let rules = self.definitions.iter().map(|it| it.name.text.as_str());
        rules.chain(tokens)
    }
}

impl Definition<'_> {
    /// Whether it becomes exactly one nonterminal.
    pub(super) fn is_plain(&self) -> bool {
        !self.inline && self.parameters.is_empty()
    }

    /// `Pair<X, Y>`, or just the name.
    pub(super) fn signature(&self) -> String {
        let parameters = self.parameters.iter().map(|it| it.text.as_str());
        applied(&self.name.text, &parameters.to_list())
    }

    /// Its type, given those of its arguments.
    pub(super) fn value_type(&self, arguments: impl Iterator<Item = Type>) -> Type {
        let mut rules = self.rules.iter();
        let Some((code, rule)) = rules.find_map(|rule| Some((rule.value_type?, rule))) else {
            return Type::Unit;
        };
        let names = rule.parameters.iter().map(|it| it.text.clone());
        let arguments = arguments.chain(std::iter::repeat(Type::Unknown));
        Type::Written(code, names.zip(arguments).to_list())
    }
}

/// A template's name with its arguments.
pub(super) fn applied(name: &str, arguments: &[&str]) -> String {
    if arguments.is_empty() {
        return name.to_owned();
    }
    format!("{name}<{}>", arguments.join(", "))
}

/// Whether `word` has no capitals, and is not a text file's `e'` or `<name>`.
pub(super) fn is_lower_case(word: &str) -> bool {
    !word.contains(|it: char| it.is_uppercase() || matches!(it, '<' | '\'' | '’' | '′'))
}

/// The symbols that are declared to be tokens: by `%token`, `%implied` or `%layout` and, in yacc, by
/// a precedence line.
pub(super) fn token_symbols(file: &File) -> impl Iterator<Item = &Symbol> {
    file.directives.iter().flat_map(|it| match &it.kind {
        DirectiveKind::Token(declaration) => std::slice::from_ref(&declaration.symbol),
        DirectiveKind::Precedence(_, symbols) if file.dialect == Dialect::Yacc => symbols,
        other => declared_empty(other),
    })
}

/// Those of them that have no text.
pub(super) fn empty_tokens(file: &File) -> impl Iterator<Item = &Symbol> {
    (file.directives.iter()).flat_map(|it| declared_empty(&it.kind))
}

/// The tokens that a directive declares, if it is `%implied` or `%layout`.
pub(super) fn declared_empty(directive: &DirectiveKind) -> &[Symbol] {
    match directive {
        DirectiveKind::Implied(token, _) => std::slice::from_ref(token),
        DirectiveKind::Layout(tokens, _) => &tokens[..],
        _ => &[],
    }
}
