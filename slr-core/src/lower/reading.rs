//! Resolves and checks `%contextual`, `%adjacent`, `%implied` and `%layout`.

use super::scope::{Key, Scope, empty_tokens};
use super::terminals::{Terminals, key, rule_for_terminal};
use crate::util::list::ToList;
use crate::util::suggest::closest;
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::{self, Grammar, Production, TerminalId, TerminalKind};
use crate::values::limits::MAX_IMPLIED;
use crate::values::reading::{Implied, Layout, Reading};
use crate::values::syntax::{DirectiveKind, Symbol};

/// With `%extern` these directives have been refused, and the result is plain.
pub(super) fn resolve<'f>(
    scope: &Scope<'f>,
    terminals: &Terminals<'f>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading {
    let mut resolver = Resolver {
        scope,
        terminals,
        diagnostics,
        reading: Reading::default(),
    };
    if terminals.is_extern {
        return resolver.reading;
    }
    resolver.declare_empty_tokens();
    for directive in &scope.file.directives {
        match &directive.kind {
            DirectiveKind::Contextual(symbols) => resolver.contextual(symbols, false),
            DirectiveKind::Adjacent(symbols) => resolver.contextual(symbols, true),
            DirectiveKind::Implied(token, before) => resolver.implied(token, before),
            DirectiveKind::Layout(tokens, brackets) => resolver.layout(tokens, brackets),
            DirectiveKind::Fallback(token, keywords) => {
                let target = terminals.id(&Key::Named(&token.text));
                if target.is_some_and(|it| terminals.is_empty(it)) {
                    let message = format!("`{}` has no text, so no keyword can be one", token.text);
                    resolver
                        .diagnostics
                        .push(Diagnostic::error(token.span, message));
                }
                for keyword in keywords {
                    let id = key(scope, keyword).and_then(|it| terminals.id(&it));
                    id.map(|it| resolver.has_text(keyword, it, "fall back"));
                }
            }
            _ => {}
        }
    }
    resolver.reading
}

/// Warns of a literal such as `${` that ends at one of the closing brackets of `%layout` but is not
/// listed, so that the count of open brackets would go wrong.
pub(super) fn warn_of_unlisted_openers(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let brackets = (grammar.reading.layout.as_ref()).map_or(&[][..], |it| &it.brackets);
    for &(open, close) in brackets {
        let [opener, closer] = [open, close].map(|it| &grammar.terminals[it]);
        for (id, other) in grammar.terminals.entries() {
            let is_unlisted = matches!(other.kind, TerminalKind::Literal(_))
                && other.name.contains(&opener.name)
                && !other.name.contains(&closer.name)
                && brackets.iter().all(|it| it.0 != id);
            let is_closed = |production: &Production| {
                let mut symbols = production.symbols.iter();
                let mut comes = |next| symbols.any(|&it| it == grammar::Symbol::Terminal(next));
                comes(id) && comes(close)
            };
            if is_unlisted && grammar.productions.iter().any(is_closed) {
                let (name, end) = (&other.name, &closer.name);
                let message =
                    format!("`%layout` counts the `{end}` after `{name}`, but not `{name}`");
                let help = format!("add the pair `{name:?} {end:?}` after `except`");
                diagnostics.push(Diagnostic::warning(other.span, message).help(help));
            }
        }
    }
}

struct Resolver<'a, 'f> {
    scope: &'a Scope<'f>,
    terminals: &'a Terminals<'f>,
    diagnostics: &'a mut Vec<Diagnostic>,
    reading: Reading,
}

impl<'f> Resolver<'_, 'f> {
    fn declare_empty_tokens(&mut self) {
        let mut declared = Vec::new();
        for symbol in empty_tokens(self.scope.file) {
            let Some(key) = key(self.scope, symbol) else {
                continue;
            };
            let help = if self.terminals.declaration(&key).is_some() {
                "this declares a token with no text: remove its `%token`, or choose a new name"
            } else if declared.contains(&key) {
                "give each empty token a name of its own"
            } else {
                declared.push(key);
                continue;
            };
            self.report(symbol, &key, "is declared more than once", help);
        }
    }

    fn contextual(&mut self, symbols: &'f [Symbol], is_adjacent: bool) {
        let role = if is_adjacent {
            "be adjacent"
        } else {
            "be contextual"
        };
        for symbol in symbols {
            // A literal that no rule uses gets the warning for what is unused.
            let key = key(self.scope, symbol);
            if matches!(&key, Some(key @ Key::Literal(_)) if self.terminals.id(key).is_none()) {
                continue;
            }
            let terminal = self.terminal(symbol, role);
            let Some(terminal) = terminal.filter(|&it| self.has_text(symbol, it, role)) else {
                continue;
            };
            // `%adjacent` says all that `%contextual` does, so a terminal may be in both.
            let Reading {
                contextual,
                adjacent,
                ..
            } = &mut self.reading;
            contextual.extend((!contextual.contains(&terminal)).then_some(terminal));
            adjacent.extend(is_adjacent.then_some(terminal));
        }
    }

    fn implied(&mut self, token: &'f Symbol, before: &'f [Symbol]) {
        let role = "come after an implied token";
        let before = before.iter().filter_map(|it| self.terminal(it, role));
        let before = before.to_list();
        if self.reading.implied.len() == MAX_IMPLIED {
            let message = format!("a grammar may have at most {MAX_IMPLIED} implied tokens");
            self.diagnostics
                .push(Diagnostic::error(token.span, message));
        } else if let Some(terminal) = self.declared(token) {
            self.reading.implied.push(Implied { terminal, before });
        }
    }

    fn layout(&mut self, tokens: &'f [Symbol; 3], symbols: &'f [Symbol]) {
        let help = "list each opening bracket and then its closing one: `except ( ) [ ]`";
        let mut brackets: Vec<(TerminalId, TerminalId)> = Vec::new();
        for pair in symbols.chunks(2) {
            let [opener, closer] = pair else {
                let error = Diagnostic::error(pair[0].span, "this bracket has no partner");
                self.diagnostics.push(error.help(help));
                break;
            };
            let [open, close] = [opener, closer].map(|symbol| {
                let terminal = self.terminal(symbol, "be a bracket");
                terminal.filter(|&it| self.has_text(symbol, it, "be a bracket"))
            });
            let Some((open, close)) = open.zip(close) else {
                continue;
            };
            let is_one_of = |terminal, texts: [&str; 3]| {
                texts.contains(&self.terminals.list[terminal].name.as_str())
            };
            if is_one_of(open, [")", "]", "}"]) || is_one_of(close, ["(", "[", "{"]) {
                let [open, close] = [open, close].map(|it| &self.terminals.list[it].name);
                let message = format!("`{open}` and `{close}` are not a pair of brackets");
                self.diagnostics
                    .push(Diagnostic::error(opener.span, message).help(help));
                break;
            }
            brackets.push((open, close));
            let is_both =
                |it| brackets.iter().any(|a| a.0 == it) && brackets.iter().any(|b| b.1 == it);
            if let Some((symbol, _)) = [(closer, close), (opener, open)]
                .iter()
                .find(|it| is_both(it.1))
            {
                let message = "a bracket of `%layout` cannot both open and close";
                self.diagnostics
                    .push(Diagnostic::error(symbol.span, message).help(help));
                brackets.pop();
            }
        }
        if let [Some(newline), Some(indent), Some(dedent)] =
            tokens.each_ref().map(|it| self.declared(it))
        {
            self.reading.layout = Some(Layout {
                newline,
                indent,
                dedent,
                brackets,
            });
        }
    }

    fn declared(&self, token: &'f Symbol) -> Option<TerminalId> {
        self.terminals.id(&key(self.scope, token)?)
    }

    /// The terminal that `symbol` names, which is to have this `role`, or else an error.
    fn terminal(&mut self, symbol: &'f Symbol, role: &str) -> Option<TerminalId> {
        let Some(key) = key(self.scope, symbol) else {
            self.diagnostics
                .extend(rule_for_terminal(self.scope, symbol, role));
            return None;
        };
        let (problem, help) = match (&key, self.terminals.id(&key)) {
            (Key::Error, _) => (format!("cannot {role}"), "remove it".to_owned()),
            (_, Some(id)) => return Some(id),
            _ if self.scope.file.damaged => return None,
            (Key::Named(name), None) => (
                "is not declared".to_owned(),
                match closest(name, self.scope.names()) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => "declare it with `%token`, or quote it if it is a literal".to_owned(),
                },
            ),
            (_, None) => (
                "is no terminal of this grammar".to_owned(),
                "use it in a rule, or remove it here".to_owned(),
            ),
        };
        self.report(symbol, &key, &problem, &help);
        None
    }

    /// Reports `symbol` if it is an empty token, which cannot have this `role`.
    fn has_text(&mut self, symbol: &Symbol, terminal: TerminalId, role: &str) -> bool {
        let is_empty = self.terminals.is_empty(terminal);
        if is_empty {
            let name = &self.terminals.list[terminal].name;
            let message = format!("`{name}` has no text, so it cannot {role}");
            self.diagnostics
                .push(Diagnostic::error(symbol.span, message).help("remove it here"));
        }
        !is_empty
    }

    fn report(&mut self, symbol: &Symbol, key: &Key<'_>, problem: &str, help: &str) {
        let message = format!("`{}` {problem}", key.spelling());
        self.diagnostics
            .push(Diagnostic::error(symbol.span, message).help(help));
    }
}
