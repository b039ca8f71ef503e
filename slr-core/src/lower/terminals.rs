//! Numbers and names the terminals, and gives them their precedence and fallback.

use std::borrow::Cow;

use super::scope::{Key, Meaning, Scope, empty_tokens, token_symbols};
use super::settings::Settings;
use crate::notation::{quote, spell_literal};
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::index::{Id, IdVec};
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::{Dialect, Level, Precedence, Terminal, TerminalId, TerminalKind};
use crate::values::semantics::Type;
use crate::values::syntax::{DirectiveKind, Name, Symbol, TokenDeclaration};

/// The terminals. Rules add theirs in order of use, and [`finish`](Self::finish) adds the rest.
pub(super) struct Terminals<'f> {
    pub(super) list: IdVec<TerminalId, Terminal>,
    pub(super) types: IdVec<TerminalId, Type>,
    pub(super) is_extern: bool,
    ignore_case: bool,
    ids: QuickMap<Key<'f>, TerminalId>,
    declarations: QuickMap<Key<'f>, &'f TokenDeclaration>,
    precedences: QuickMap<Key<'f>, Precedence>,
    /// The tokens of `%implied` and `%layout`.
    empty: Vec<Key<'f>>,
    /// How many of `list` the rules use.
    used: usize,
}

impl<'f> Terminals<'f> {
    pub(super) fn new(
        scope: &Scope<'f>,
        settings: &Settings,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut terminals = Self {
            list: IdVec::default(),
            types: IdVec::default(),
            is_extern: settings.token_type.is_some(),
            ignore_case: settings.ignore_case,
            ids: QuickMap::default(),
            declarations: QuickMap::default(),
            precedences: QuickMap::default(),
            empty: (empty_tokens(scope.file).filter_map(|it| key(scope, it))).collect(),
            used: 0,
        };
        terminals.read_declarations(scope, diagnostics);
        terminals.read_precedence_lines(scope, diagnostics);
        terminals
    }

    fn read_declarations(&mut self, scope: &Scope<'f>, diagnostics: &mut Vec<Diagnostic>) {
        for declaration in scope.declarations() {
            let Some(key) = key(scope, &declaration.symbol) else {
                continue;
            };
            let folded = self.folded(&key);
            let message = if key == Key::Error {
                "`$error` is built in, and is never declared".to_owned()
            } else if self.declarations.contains_key(&folded) {
                format!("`{}` is declared more than once", key.spelling())
            } else {
                self.declarations.insert(folded, declaration);
                continue;
            };
            if scope.file.dialect != Dialect::Yacc {
                let error = Diagnostic::error(declaration.symbol.span, message);
                diagnostics.push(error.help("remove this, or join two patterns with `|`"));
            }
        }
    }

    fn read_precedence_lines(&mut self, scope: &Scope<'f>, diagnostics: &mut Vec<Diagnostic>) {
        let lines = scope
            .file
            .directives
            .iter()
            .filter_map(|it| match &it.kind {
                DirectiveKind::Precedence(associativity, symbols) => {
                    Some((*associativity, symbols))
                }
                _ => None,
            });
        for (level, (associativity, symbols)) in lines.enumerate() {
            let precedence = Precedence {
                level: Level(level),
                associativity,
            };
            for symbol in symbols {
                let Some(key) = key(scope, symbol) else {
                    diagnostics.extend(rule_for_terminal(scope, symbol, "have a precedence"));
                    continue;
                };
                if self
                    .precedences
                    .insert(self.folded(&key), precedence)
                    .is_some()
                {
                    let message = format!("`{}` already has a precedence", key.spelling());
                    diagnostics.push(
                        Diagnostic::error(symbol.span, message).help(
                            "for a second use, as of a prefix `-`, declare a name for `%prec`",
                        ),
                    );
                }
            }
        }
    }

    /// The form of `key` that all spellings of one terminal share.
    pub(super) fn folded(&self, key: &Key<'f>) -> Key<'f> {
        match key {
            Key::Literal(text) if self.ignore_case => {
                Key::Literal(Cow::Owned(text.to_ascii_lowercase()))
            }
            _ => key.clone(),
        }
    }

    /// The number of a terminal, if it has one.
    pub(super) fn id(&self, key: &Key<'f>) -> Option<TerminalId> {
        self.ids.get(&self.folded(key)).copied()
    }

    pub(super) fn declaration(&self, key: &Key<'f>) -> Option<&'f TokenDeclaration> {
        self.declarations.get(&self.folded(key)).copied()
    }

    pub(super) fn precedence(&self, key: &Key<'f>) -> Option<Precedence> {
        self.precedences.get(&self.folded(key)).copied()
    }

    /// Whether any rule uses this terminal.
    pub(super) fn is_used(&self, key: &Key<'f>) -> bool {
        self.id(key).is_some_and(|id| id.index() < self.used)
    }

    /// Whether an alternative with no action may pass on this terminal's value.
    pub(super) fn is_valued(&self, id: TerminalId) -> bool {
        if self.is_extern {
            self.types[id] != Type::Unit
        } else {
            self.list[id].kind == TerminalKind::Named && !self.is_empty(id)
        }
    }

    /// Whether this terminal is supplied by `%implied` or `%layout`.
    pub(super) fn is_empty(&self, id: TerminalId) -> bool {
        self.empty.iter().any(|key| self.id(key) == Some(id))
    }

    /// Gives a terminal the next number, unless it has one.
    pub(super) fn add(&mut self, key: &Key<'f>, span: Span) {
        if self.id(key).is_some() {
            return;
        }
        let declaration = self.declaration(key);
        let (kind, name) = match key {
            Key::Named(name) => (TerminalKind::Named, *name),
            Key::Literal(text) => (TerminalKind::Literal(text.to_string()), &**text),
            Key::Error => (TerminalKind::Error, "$error"),
            Key::End => (TerminalKind::End, "$"),
        };
        self.types.push(match (key, declaration) {
            (Key::Error | Key::End, _) => Type::Unit,
            _ if !self.is_extern => Type::Text,
            (_, Some(declaration)) => match declaration.value_type {
                Some(code) => Type::Written(code, Vec::new()),
                None => Type::Unit,
            },
            (_, None) => Type::Unknown,
        });
        let id = self.list.push(Terminal {
            name: name.to_owned(),
            written: name.to_owned(),
            kind,
            precedence: self.precedence(key),
            fallback: None,
            label: None,
            span: declaration.map_or(span, |it| it.symbol.span),
        });
        self.ids.insert(self.folded(key), id);
    }

    /// Adds the tokens that no rule uses and `$`, and settles each terminal's spellings.
    pub(super) fn finish(&mut self, scope: &Scope<'f>, diagnostics: &mut Vec<Diagnostic>) {
        self.used = self.list.len();
        for symbol in token_symbols(scope.file) {
            if let Some(key @ (Key::Named(_) | Key::Literal(_))) = key(scope, symbol) {
                self.add(&key, symbol.span);
            }
        }
        self.add(&Key::End, Span::default());
        self.spell(scope);
        let fallbacks = scope
            .file
            .directives
            .iter()
            .filter_map(|it| match &it.kind {
                DirectiveKind::Fallback(token, keywords) if !self.is_extern => {
                    Some((token, keywords))
                }
                _ => None,
            });
        let fallbacks: Vec<_> = fallbacks.collect();
        let targets = fallbacks.iter().map(|(it, _)| it.text.as_str()).collect();
        for (token, keywords) in fallbacks {
            self.read_fallback(scope, token, keywords, &targets, diagnostics);
        }
    }

    fn spell(&mut self, scope: &Scope<'f>) {
        let dialect = scope.file.dialect;
        let mut taken: QuickSet<String> = self.list.iter().map(|it| it.name.clone()).collect();
        for terminal in self.list.iter_mut() {
            if terminal.kind == TerminalKind::Error && dialect == Dialect::Yacc {
                terminal.written = "error".to_owned();
            }
            let TerminalKind::Literal(text) = &terminal.kind else {
                continue;
            };
            terminal.written = match dialect {
                Dialect::Yacc => spell_for_yacc(text),
                _ if scope.declares(text) => quote(text),
                _ => spell_literal(text),
            };
            if text == "$" || text == "$error" || scope.token(text).is_some() {
                terminal.name = quote(text);
                while !taken.insert(terminal.name.clone()) {
                    terminal.name = quote(&terminal.name);
                }
            }
        }
    }

    fn read_fallback(
        &mut self,
        scope: &Scope<'f>,
        token: &'f Name,
        keywords: &'f [Symbol],
        targets: &QuickSet<&str>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let Some(target) = self.id(&Key::Named(&token.text)) else {
            let message = format!("`{}` is not a token", token.text);
            let help = "a keyword falls back to a token that `%token` declares";
            let error = Diagnostic::error(token.span, message).help(help);
            return diagnostics.extend((!scope.file.damaged).then_some(error));
        };
        for keyword in keywords {
            let Some(key) = key(scope, keyword) else {
                diagnostics.extend(rule_for_terminal(scope, keyword, "fall back"));
                continue;
            };
            let (spelling, id) = (key.spelling(), self.id(&key));
            let (message, help) = match (&key, id) {
                (Key::Literal(_), None) => continue,
                (_, None) => ("is not declared", "quote it if it is a literal"),
                (Key::Error, _) => ("is not a keyword", "remove it"),
                (Key::Named(name), _) if targets.contains(name) => (
                    "is what keywords fall back to",
                    "it cannot fall back in turn: remove it",
                ),
                (_, Some(id)) => match self.list[id].fallback.replace(target) {
                    Some(_) => ("already has a fallback", "keep one"),
                    None => continue,
                },
            };
            let message = format!("`{spelling}` {message}");
            diagnostics.push(Diagnostic::error(keyword.span, message).help(help));
        }
    }
}

impl Key<'_> {
    /// How a message names it.
    pub(super) fn spelling(&self) -> String {
        match self {
            Key::Named(name) => (*name).to_owned(),
            Key::Literal(text) => spell_literal(text),
            Key::Error => "$error".to_owned(),
            Key::End => "$".to_owned(),
        }
    }
}

/// The terminal or precedence name that a directive's symbol stands for.
pub(super) fn key<'f>(scope: &Scope<'f>, symbol: &'f Symbol) -> Option<Key<'f>> {
    match scope.meaning(symbol, &[]) {
        Meaning::Terminal(key) => Some(key),
        Meaning::Undeclared(name) => Some(Key::Named(name)),
        _ => None,
    }
}

/// The error for a rule's name where only a terminal can `do_what`.
pub(super) fn rule_for_terminal<'f>(
    scope: &Scope<'f>,
    symbol: &'f Symbol,
    do_what: &str,
) -> Option<Diagnostic> {
    let Meaning::Rule(id, _) = scope.meaning(symbol, &[]) else {
        return None;
    };
    let name = &scope.definitions[id].name.text;
    let message = format!("`{name}` is a rule, and only a terminal can {do_what}");
    let error = Diagnostic::error(symbol.span, message).help("name its terminals instead");
    // A name that is both has been reported.
    scope.token(name).is_none().then_some(error)
}

fn spell_for_yacc(text: &str) -> String {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) => format!("{only:?}"),
        _ => quote(text),
    }
}
