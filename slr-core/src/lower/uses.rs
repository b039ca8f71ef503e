//! Checks every symbol of every rule, as written, and notes what uses what.

use super::bindings;
use super::scope::{DefinitionId, Key, Meaning, Scope, is_lower_case};
use super::terminals::{Terminals, rule_for_terminal};
use crate::notation::quote;
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::suggest::{closest, one_edit_apart, spaced_out};
use crate::values::diagnostic::{Diagnostic, Span, counted};
use crate::values::grammar::Dialect;
use crate::values::syntax::{DirectiveKind, Element, Name, Rule, Symbol, SymbolKind};

/// How many undeclared names get a guess, each of which looks at every declared name.
const MAX_GUESSES: usize = 50;

/// A bare word shorter than this is not taken for a mistyped rule.
const MIN_TYPO_LENGTH: usize = 4;

/// What the rules refer to.
pub(super) struct Uses<'f> {
    /// The definitions that each definition names.
    pub(super) definitions: IdVec<DefinitionId, Vec<DefinitionId>>,
    /// What `%prec` names, folded.
    pub(super) precedences: QuickSet<Key<'f>>,
    /// Each use of a name, with the name in its declaration.
    pub(super) references: Vec<(Span, Span)>,
}

/// Reports the symbols that mean nothing, and numbers the terminals in order of first use.
pub(super) fn resolve<'f>(
    scope: &Scope<'f>,
    terminals: &mut Terminals<'f>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Uses<'f> {
    let names = scope.definitions.iter().map(|it| it.name.text.as_str());
    let lower_case = names.filter(|name| is_lower_case(name));
    let mut resolver = Resolver {
        scope,
        terminals,
        diagnostics,
        uses: Uses {
            definitions: IdVec::filled(Vec::new(), scope.definitions.len()),
            precedences: QuickSet::default(),
            references: Vec::new(),
        },
        lower_case_rules: lower_case.map(|it| (it, it.chars().to_list())).to_list(),
        undeclared: Vec::new(),
    };
    for rule in &scope.file.rules {
        for alternative in &rule.alternatives {
            for symbol in Element::symbols(&alternative.elements) {
                resolver.symbol(symbol, rule);
            }
            if let Some(symbol) = &alternative.precedence {
                resolver.precedence(symbol, rule);
            }
            bindings::check(&alternative.elements, resolver.diagnostics);
        }
    }
    if !scope.file.damaged {
        resolver.report_undeclared();
    }
    resolver.uses
}

struct Resolver<'a, 'f> {
    scope: &'a Scope<'f>,
    terminals: &'a mut Terminals<'f>,
    diagnostics: &'a mut Vec<Diagnostic>,
    uses: Uses<'f>,
    /// The rules that a bare word could be a typo for, with their letters.
    lower_case_rules: Vec<(&'f str, Vec<char>)>,
    /// Reported last, when the guesses can draw on every literal.
    undeclared: Vec<(&'f str, Span, &'f Rule)>,
}

impl<'f> Resolver<'_, 'f> {
    fn symbol(&mut self, symbol: &'f Symbol, rule: &'f Rule) {
        match self.scope.meaning(symbol, &rule.parameters) {
            Meaning::Parameter(position) => self.refer(symbol, rule.parameters[position].span),
            Meaning::Rule(id, arguments) => {
                self.uses.definitions[self.scope.definition_of(rule)].push(id);
                self.refer(symbol, self.scope.definitions[id].name.span);
                self.check_arity(symbol, id, arguments.len());
                for argument in arguments {
                    self.symbol(argument, rule);
                }
            }
            // `$` is numbered last.
            Meaning::Terminal(Key::End) | Meaning::Unreadable => {}
            Meaning::Terminal(key) => self.terminal(symbol, &key),
            Meaning::Undeclared(word) => self.undeclared.push((word, symbol.span, rule)),
        }
    }

    fn refer(&mut self, symbol: &Symbol, declaration: Span) {
        let name = match &symbol.kind {
            SymbolKind::Instance(name, _) => name.span,
            _ => symbol.span,
        };
        self.uses.references.push((name, declaration));
    }

    fn check_arity(&mut self, symbol: &Symbol, id: DefinitionId, given: usize) {
        let definition = &self.scope.definitions[id];
        let (name, wanted) = (&definition.name.text, definition.parameters.len());
        if given != wanted && !self.scope.file.damaged {
            let wanted = counted(wanted, "argument");
            let message = format!("`{name}` takes {wanted}, not {given}");
            let help = format!("write it like `{}`", definition.signature());
            self.diagnostics
                .push(Diagnostic::error(symbol.span, message).help(help));
        }
    }

    fn terminal(&mut self, symbol: &Symbol, key: &Key<'f>) {
        if let Key::Named(name) = key
            && let Some(declaration) = self.scope.token(name)
        {
            self.refer(symbol, declaration);
        }
        if self.terminals.id(key).is_some() {
            return;
        }
        self.terminals.add(key, symbol.span);
        let Key::Literal(text) = key else { return };
        if self.terminals.declaration(key).is_some() {
            return;
        }
        if self.terminals.is_extern && !self.scope.file.damaged {
            self.diagnostics
                .push(self.undeclared_extern(text, symbol.span));
        } else if matches!(symbol.kind, SymbolKind::Word(_)) {
            self.diagnostics.extend(self.likely_typo(text, symbol.span));
        }
    }

    fn undeclared_extern(&self, text: &str, span: Span) -> Diagnostic {
        let quoted = quote(text);
        let declare = format!("add `%token {quoted} = Tok::Variant;`");
        let may_guess = self.diagnostics.len() < MAX_GUESSES;
        let guess = may_guess.then(|| closest(text, self.scope.names()));
        let message = format!("with `%extern` each terminal is declared, but `{quoted}` is not");
        Diagnostic::error(span, message).help(match guess.flatten() {
            Some(meant) => format!("did you mean `{meant}`? If not, {declare}"),
            None => declare,
        })
    }

    fn likely_typo(&self, word: &str, span: Span) -> Option<Diagnostic> {
        let letters: Vec<char> = word.chars().to_list();
        let mut rules = self.lower_case_rules.iter();
        if letters.len() < MIN_TYPO_LENGTH {
            return None;
        }
        let (meant, _) = rules.find(|(_, rule)| one_edit_apart(&letters, rule))?;
        let message = format!("`{word}` is read as a terminal, but there is a rule `{meant}`");
        let help = format!("did you mean `{meant}`? If not, write `{}`", quote(word));
        Some(Diagnostic::warning(span, message).help(help))
    }

    fn precedence(&mut self, symbol: &'f Symbol, rule: &'f Rule) {
        let key = match self.scope.meaning(symbol, &rule.parameters) {
            Meaning::Terminal(key) => key,
            Meaning::Undeclared(name) => Key::Named(name),
            Meaning::Rule(..) => {
                let error = rule_for_terminal(self.scope, symbol, "have a precedence");
                return self.diagnostics.extend(error);
            }
            Meaning::Parameter(_) | Meaning::Unreadable => return,
        };
        self.uses.precedences.insert(self.terminals.folded(&key));
        let file = self.scope.file;
        // Bison lets `%prec` take a production's precedence away.
        let must_have_one = file.dialect != Dialect::Yacc && !file.damaged;
        if must_have_one && self.terminals.precedence(&key).is_none() {
            let name = key.spelling();
            let error = Diagnostic::error(symbol.span, format!("`{name}` has no precedence"));
            let help = format!("add `%precedence {name};` among the precedence lines");
            self.diagnostics.push(error.help(help));
        }
    }

    fn report_undeclared(&mut self) {
        let mut guesses = QuickMap::default();
        // The names that are like no other, each with its first use.
        let (mut strangers, mut seen) = (Vec::new(), QuickSet::default());
        for &(word, span, rule) in &self.undeclared {
            if guesses.len() < MAX_GUESSES && !guesses.contains_key(word) {
                guesses.insert(word, self.guess(word, &rule.parameters));
            }
            let help = match guesses.get(word) {
                Some(Some(meant)) if !self.has_precedence(word) => format!("did you mean {meant}?"),
                _ => {
                    strangers.extend(seen.insert(word).then_some((word, span)));
                    continue;
                }
            };
            self.diagnostics.push(undeclared(word, span).help(help));
        }
        self.diagnostics.extend(self.strangers_error(&strangers));
    }

    fn has_precedence(&self, word: &'f str) -> bool {
        self.terminals.precedence(&Key::Named(word)).is_some()
    }

    /// One error for them all, since they are most likely the tokens of a grammar that was pasted.
    fn strangers_error(&self, strangers: &[(&'f str, Span)]) -> Option<Diagnostic> {
        let &(first, span) = strangers.first()?;
        let words: Vec<_> = strangers.iter().map(|it| it.0).to_list();
        let declaration = match self.terminals.is_extern {
            true => format!("`%token {first} = Tok::Variant;`"),
            false => format!("`%token {};`", words.join(" ")),
        };
        if let [others @ .., last] = &words[..]
            && !others.is_empty()
        {
            let message = format!(
                "`{}` and `{last}` are not rules or tokens",
                others.join("`, `")
            );
            let so_on = if self.terminals.is_extern {
                " and so on"
            } else {
                ""
            };
            let help = format!(
                "add {declaration}{so_on} if they are terminals, or else write their rules"
            );
            return Some(Diagnostic::error(span, message).help(help));
        }
        let mut directives = self.scope.file.directives.iter();
        let is_pattern = directives
            .any(|it| matches!(&it.kind, DirectiveKind::Pattern(name, _) if name.text == first));
        Some(
            undeclared(first, span).help(match self.has_precedence(first) {
                _ if is_pattern => {
                    format!("a `%pattern` is no token: add `%token {first} = r\"(?&{first})\";`")
                }
                true => format!("a precedence line does not declare a token: add {declaration}"),
                false => format!(
                    "add `{first} -> ...;` or {declaration}, or write `{}` for that text",
                    quote(first)
                ),
            }),
        )
    }

    /// In backticks, the symbols that `word` runs together, or a declared name like it, or both.
    fn guess(&self, word: &str, parameters: &[Name]) -> Option<String> {
        if matches!(word, "Epsilon" | "EPSILON" | "Λ") {
            return Some("`%empty`".to_owned());
        }
        let parameters = parameters.iter().map(|it| it.text.as_str());
        let is_known = |part: &str| {
            self.scope.declares(part)
                || parameters.clone().any(|it| it == part)
                || self
                    .terminals
                    .id(&Key::Literal(part.to_owned().into()))
                    .is_some()
        };
        // `Term` is not `T e r m`, unless the grammar has them all.
        let is_prose = word
            .chars()
            .skip(1)
            .take(3)
            .filter(|it| it.is_lowercase())
            .count()
            == 3
            && word.starts_with(char::is_uppercase);
        let spaced = spaced_out(word, is_known)
            .filter(|spaced| spaced != word && (!is_prose || spaced.split(' ').all(is_known)));
        let candidates = parameters
            .clone()
            .chain(self.scope.names().map(|it| it as &str));
        match (spaced, closest(word, candidates)) {
            // `Exprr` is not `Expr r`, unless the grammar has an `r`.
            (Some(spaced), Some(name)) if spaced.split(' ').all(is_known) => {
                Some(format!("`{spaced}` or `{name}`"))
            }
            (spaced, name) => Some(format!("`{}`", name.or(spaced.as_deref())?)),
        }
    }
}

fn undeclared(word: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{word}` is not a rule or a token"))
}
