//! The type of each symbol. A rule that declares none has that of an alternative with no action.

use std::collections::HashMap;

use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::limits::MAX_TYPE_PARTS;
use slr_core::values::syntax::Count;

use super::Result;
use super::scan::Tokens;
use super::syntax::{Grammar, Item, Lexer, Rule, Symbol, SymbolKind, TypePart, selected};

/// A Rust type, in pieces.
#[derive(Clone, Default)]
pub(super) struct Type(pub Vec<Piece>);

#[derive(Clone)]
pub(super) enum Piece {
    Text(String),
    /// The type of the argument of this parameter.
    Parameter(String),
}

pub(super) struct Types<'g> {
    /// The `L`, `T` and `E` of LALRPOP's `ParseError<L, T, E>`.
    pub location: &'g str,
    pub token: &'g str,
    pub error: &'g str,
    /// The type of a terminal that declares none.
    plain_terminal: &'g str,
    /// How the types of `X?` and `X*` start.
    option: String,
    list: String,
    terminals: HashMap<String, Type>,
    /// `None` while it is still to be inferred.
    rules: HashMap<&'g str, (&'g Rule, Option<Type>)>,
}

impl<'g> Types<'g> {
    pub(super) fn infer(grammar: &'g Grammar) -> Result<Self> {
        let rules = grammar.rules.iter().map(|it| (&*it.name.text, (it, None)));
        let mut types = Self {
            location: "usize",
            token: "Token<'input>",
            error: (grammar.error_type.as_ref()).map_or("&'static str", |it| &it.text),
            plain_terminal: "&'input str",
            option: from_prelude(grammar, "core::option", "Option"),
            list: from_prelude(grammar, "std::vec", "Vec"),
            terminals: HashMap::new(),
            rules: rules.collect(),
        };
        if let Lexer::Extern {
            token_type,
            conversions,
        } = &grammar.lexer
        {
            types.location = grammar.location_type.as_ref().map_or("()", |it| &it.text);
            (types.token, types.plain_terminal) = (&token_type.text, &token_type.text);
            for conversion in conversions.iter().filter(|it| !it.value_types.is_empty()) {
                let values = conversion.value_types.iter().map(|it| Type::text(it));
                let terminal = conversion.terminal.to_string();
                types
                    .terminals
                    .insert(terminal, Type::tuple(values.collect()));
            }
        }
        let mut pending: Vec<_> = grammar.rules.iter().collect();
        while let Some(&first) = pending.first() {
            let count = pending.len();
            pending.retain(|&rule| {
                let inferred = types.infer_rule(rule);
                let is_pending = inferred.is_none();
                types.rules.insert(&rule.name.text, (rule, inferred));
                is_pending
            });
            if pending.len() == count {
                return Err(uninferable(&pending)
                    .unwrap_or_else(|| needs_type(first))
                    .into());
            }
            // A chain of rules is resolved in one round, whichever way it runs.
            pending.reverse();
        }
        Ok(types)
    }

    fn infer_rule(&self, rule: &Rule) -> Option<Type> {
        let Some(declared) = &rule.value_type else {
            let mut plain = rule.alternatives.iter().filter(|it| it.action.is_none());
            return plain.find_map(|it| self.of_items(&it.items, &rule.parameters));
        };
        Type::joined(declared.iter().map(|part| match part {
            TypePart::Text(text) => Some(Type::text(text)),
            TypePart::Of(symbol) => self.of(symbol, &rule.parameters),
        }))
    }

    fn of_items(&self, items: &[Item], parameters: &[String]) -> Option<Type> {
        let symbols = selected(items).into_iter().map(|at| &items[at].symbol);
        let types: Option<_> = symbols.map(|it| self.of(it, parameters)).collect();
        Type::joined([Some(Type::tuple(types?))].into_iter())
    }

    /// The type of `symbol` in a rule with these `parameters`. `None` if it is unknown or huge.
    pub(super) fn of(&self, symbol: &Symbol, parameters: &[String]) -> Option<Type> {
        let rule = symbol.name().and_then(|it| self.rules.get(it));
        Some(match (&symbol.kind, rule) {
            (SymbolKind::Name(name), _) if parameters.contains(name) => {
                Type(vec![Piece::Parameter(name.clone())])
            }
            (SymbolKind::Macro(_, arguments), Some((rule, known))) => {
                let mut given = HashMap::new();
                Type::joined(known.as_ref()?.0.iter().map(|piece| match piece {
                    Piece::Text(text) => Some(Type::text(text)),
                    Piece::Parameter(name) => {
                        let position = rule.parameters.iter().position(|it| it == name)?;
                        let argument = arguments.get(position)?;
                        let entry = given.entry(position);
                        entry
                            .or_insert_with(|| self.of(argument, parameters))
                            .clone()
                    }
                }))?
            }
            (_, Some((_, known))) => known.clone()?,
            (SymbolKind::Group(items), _) => self.of_items(items, parameters)?,
            (SymbolKind::Repeat(symbol, count), _) => {
                let holder = if *count == Count::AtMostOne {
                    &self.option
                } else {
                    &self.list
                };
                self.of(symbol, parameters)?.between(holder, ">")
            }
            (SymbolKind::Marker(_), _) => Type::text(self.location),
            (SymbolKind::Error, _) => Type::text(&self.lalrpop_util("ErrorRecovery")),
            _ => match self.terminals.get(&symbol.to_string()) {
                Some(declared) => declared.clone(),
                None => Type::text(self.plain_terminal),
            },
        })
    }

    /// `ParseError` or `ErrorRecovery`, for this grammar.
    pub(super) fn lalrpop_util(&self, name: &str) -> String {
        format!(
            "lalrpop_util::{name}<{}, {}, {}>",
            self.location, self.token, self.error
        )
    }

    pub(super) fn of_rule(&self, rule: &Rule) -> Type {
        self.rules[&*rule.name.text].1.clone().unwrap_or_default()
    }

    /// Whether the pattern of this `extern` terminal has a `<Type>`.
    pub(super) fn has_values(&self, terminal: &str) -> bool {
        self.terminals.contains_key(terminal)
    }

    pub(super) fn is_rule(&self, name: &str) -> bool {
        self.rules.contains_key(name)
    }

    pub(super) fn is_list(&self, name: &str) -> bool {
        matches!(self.rules.get(name), Some((_, Some(known))) if known.spell(|_| "_").starts_with(&self.list))
    }

    /// Whether `name` is a rule of type `()`.
    pub(super) fn is_unit(&self, name: &str) -> bool {
        matches!(self.rules.get(name), Some((_, Some(known))) if known.is_unit())
    }
}

/// The error for a rule whose type depends on no other's, and so is the cause.
fn uninferable(pending: &[&Rule]) -> Option<Diagnostic> {
    let has_only_actions = |rule: &Rule| rule.alternatives.iter().all(|it| it.action.is_some());
    let mut untyped = pending.iter().filter(|it| it.value_type.is_none());
    untyped
        .find(|it| has_only_actions(it))
        .map(|it| needs_type(it))
}

fn needs_type(rule: &Rule) -> Diagnostic {
    let name = &rule.name.text;
    Diagnostic::error(
        rule.name.span,
        format!("the type of `{name}` cannot be inferred"),
    )
    .help(format!("declare it: `{name}: Type = ..`"))
}

impl Type {
    fn text(text: &str) -> Self {
        Self(vec![Piece::Text(text.into())])
    }

    /// One type stands for itself.
    fn tuple(mut fields: Vec<Self>) -> Self {
        if fields.len() == 1 {
            return fields.remove(0);
        }
        let fields: Vec<_> = fields.into_iter().map(|it| it.0).collect();
        Self(fields.join(&Piece::Text(", ".into()))).between("(", ")")
    }

    fn between(mut self, opener: &str, closer: &str) -> Self {
        self.0.insert(0, Piece::Text(opener.into()));
        self.0.push(Piece::Text(closer.into()));
        self
    }

    fn joined(parts: impl Iterator<Item = Option<Self>>) -> Option<Self> {
        let mut pieces = Vec::new();
        for part in parts {
            pieces.extend(
                part.filter(|it| pieces.len() + it.0.len() <= MAX_TYPE_PARTS)?
                    .0,
            );
        }
        Some(Self(pieces))
    }

    pub(super) fn is_unit(&self) -> bool {
        self.spell(|_| "_") == "()"
    }

    pub(super) fn spell<'a>(&'a self, parameter: impl Fn(&'a str) -> &'a str) -> String {
        let pieces = self.0.iter().map(|piece| match piece {
            Piece::Text(text) => text,
            Piece::Parameter(name) => parameter(name),
        });
        pieces.collect()
    }
}

/// The names that a `use` item brings into scope.
pub(super) fn imported<'a>(item: &'a Tokens) -> impl Iterator<Item = &'a str> {
    let ends_path = |&at: &usize| matches!(item.text(at + 1), "," | "}" | ";");
    item.all().filter(ends_path).map(|at| item.text(at))
}

/// The start of the type `module::name<..>` of the prelude, in full if an import hides it.
fn from_prelude(grammar: &Grammar, module: &str, name: &str) -> String {
    let hides = |item: &str| imported(&Tokens::of(item)).any(|it| it == name);
    match grammar.preamble.iter().any(|it| hides(&it.0.text)) {
        true => format!("{module}::{name}<"),
        false => format!("{name}<"),
    }
}
