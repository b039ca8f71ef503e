//! A LALRPOP grammar as it was written, less what `#[cfg]` leaves out.

use std::fmt;

use slr_core::values::diagnostic::Span;
use slr_core::values::syntax::Count;

#[derive(Default)]
pub(super) struct Grammar {
    /// Each `#![..]` and `use`.
    pub preamble: Vec<(Snippet, Comments)>,
    /// The word `grammar`.
    pub span: Span,
    pub comments: Comments,
    pub generics: Vec<String>,
    pub where_clause: Option<String>,
    /// The name and the type of each.
    pub parameters: Vec<(Snippet, String)>,
    pub location_type: Option<Snippet>,
    pub error_type: Option<Snippet>,
    pub lexer: Lexer,
    pub rules: Vec<Rule>,
    /// What follows the last item.
    pub closing_comments: Comments,
}

/// A name, or some Rust code.
#[derive(Clone)]
pub(super) struct Snippet {
    pub text: String,
    pub span: Span,
}

/// The comments around an item. An empty string is a blank line.
#[derive(Clone, Default)]
pub(super) struct Comments {
    pub above: Vec<String>,
    pub beside: Option<String>,
    pub below: Vec<String>,
}

#[derive(Default)]
pub(super) enum Lexer {
    /// Made of the terminals in the rules.
    #[default]
    Implied,
    /// `match { .. } else { .. }`
    Match {
        entries: Vec<Entry>,
        /// The rank of `_`.
        catch_all: Option<usize>,
    },
    /// `extern { enum Tok { .. } }`
    Extern {
        token_type: Snippet,
        conversions: Vec<Conversion>,
    },
}

/// `r"[0-9]+" => NUMBER` in a `match`.
#[derive(Clone)]
pub(super) struct Entry {
    /// A literal or a regex.
    pub pattern: Symbol,
    /// What rules call it, or `None` if it is skipped.
    pub terminal: Option<Symbol>,
    /// How many `else`s stand before it. At equal length the lower rank wins.
    pub rank: usize,
    pub comments: Comments,
}

/// `Number => Tok::Number(<i64>)` in an `extern`.
pub(super) struct Conversion {
    pub terminal: Symbol,
    /// With `$value` for each `<Type>`.
    pub pattern: String,
    pub value_types: Vec<String>,
    pub comments: Comments,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub comments: Comments,
    pub is_inline: bool,
    pub visibility: Option<String>,
    pub name: Snippet,
    pub parameters: Vec<String>,
    pub value_type: Option<Vec<TypePart>>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub(super) enum TypePart {
    Text(String),
    /// The type of a macro's parameter, or of the symbol in `#Symbol#`.
    Of(Symbol),
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub comments: Comments,
    pub level: Option<u32>,
    pub side: Option<(Side, Span)>,
    pub items: Vec<Item>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    pub span: Span,
}

/// What `#[assoc]` names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    None,
    All,
}

/// `if Parameter == "text"`, or `!=`, `~~` or `!~`.
#[derive(Clone)]
pub(super) struct Condition {
    pub parameter: Snippet,
    pub is_negated: bool,
    pub test: Test,
}

#[derive(Clone)]
pub(super) enum Test {
    Equals(String),
    Matches(regex::Regex),
}

#[derive(Clone)]
pub(super) struct Action {
    pub code: Snippet,
    /// Whether it follows `=>?`.
    pub is_fallible: bool,
}

#[derive(Clone)]
pub(super) struct Item {
    pub binding: Binding,
    pub symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Binding {
    None,
    /// `<A>`
    Chosen,
    /// `<mut a:A>`
    Name {
        name: String,
        is_mutable: bool,
    },
    /// `<(a, b):A>`
    Tuple(String),
}

#[derive(Clone)]
pub(super) struct Symbol {
    pub kind: SymbolKind,
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum SymbolKind {
    /// A rule, a terminal or a macro's parameter.
    Name(String),
    Literal(String),
    Regex(String),
    Macro(String, Vec<Symbol>),
    Group(Vec<Item>),
    Repeat(Box<Symbol>, Count),
    Marker(Marker),
    /// `!`
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Marker {
    /// `@L`: the start of what follows.
    Left,
    /// `@R`: the end of what went before.
    Right,
}

/// The positions of the items that `<>` stands for: the named, or else the chosen, or else all.
pub(super) fn selected(items: &[Item]) -> Vec<usize> {
    let strength = |item: &Item| match item.binding {
        Binding::None => 0,
        Binding::Chosen => 1,
        Binding::Name { .. } | Binding::Tuple(_) => 2,
    };
    let strongest = items.iter().map(strength).max();
    let positions = 0..items.len();
    (positions.filter(|&at| Some(strength(&items[at])) == strongest)).collect()
}

impl Grammar {
    pub(super) fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules.iter().flat_map(|it| &it.alternatives)
    }

    /// The first `!`.
    pub(super) fn recovery_point(&self) -> Option<&Symbol> {
        let mut symbols = self.rules.iter().flat_map(Rule::symbols);
        symbols.find(|it| matches!(it.kind, SymbolKind::Error))
    }

    pub(super) fn actions(&self) -> impl Iterator<Item = &Action> {
        self.alternatives().filter_map(|it| it.action.as_ref())
    }
}

impl Rule {
    /// This rule as a symbol, with its own parameters for arguments.
    pub(super) fn as_symbol(&self) -> Symbol {
        let span = self.name.span;
        let arguments = self.parameters.iter().map(|name| Symbol {
            kind: SymbolKind::Name(name.clone()),
            span,
        });
        let kind = SymbolKind::applied(self.name.text.clone(), arguments.collect());
        Symbol { kind, span }
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(Alternative::symbols)
    }

    /// The symbols whose types its own is made of.
    pub(super) fn type_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.value_type
            .iter()
            .flatten()
            .flat_map(|part| match part {
                TypePart::Of(symbol) => symbol.parts(),
                TypePart::Text(_) => Vec::new(),
            })
    }

    /// Changes the symbols of its type and its alternatives.
    pub(super) fn change_symbols(&mut self, change: &mut impl FnMut(&mut Symbol)) {
        for part in self.value_type.iter_mut().flatten() {
            if let TypePart::Of(symbol) = part {
                symbol.change(change);
            }
        }
        (self.alternatives.iter_mut()).for_each(|it| it.change_symbols(change));
    }

    /// A private rule with the same parameters and type.
    pub(super) fn sibling(&self, name: String, alternatives: Vec<Alternative>) -> Self {
        let span = self.name.span;
        Self {
            comments: Comments::default(),
            is_inline: self.is_inline,
            visibility: None,
            name: Snippet { text: name, span },
            parameters: self.parameters.clone(),
            value_type: self.value_type.clone(),
            alternatives,
        }
    }
}

impl Alternative {
    /// One that passes on the value of `symbol`.
    pub(super) fn of(symbol: Symbol) -> Self {
        let (span, binding) = (symbol.span, Binding::None);
        Self {
            items: vec![Item { binding, symbol }],
            span,
            ..Self::default()
        }
    }

    /// Its symbols at any depth, from left to right.
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.items.iter().flat_map(|it| it.symbol.parts())
    }

    pub(super) fn change_symbols(&mut self, change: &mut impl FnMut(&mut Symbol)) {
        (self.items.iter_mut()).for_each(|it| it.symbol.change(change));
    }
}

impl Symbol {
    /// Itself and the symbols in it, from left to right.
    pub(super) fn parts(&self) -> Vec<&Symbol> {
        let inside = match &self.kind {
            SymbolKind::Macro(_, arguments) => arguments.iter().collect(),
            SymbolKind::Group(items) => items.iter().map(|it| &it.symbol).collect(),
            SymbolKind::Repeat(symbol, _) => vec![&**symbol],
            _ => Vec::new(),
        };
        let inside = inside.into_iter().flat_map(Self::parts);
        std::iter::once(self).chain(inside).collect()
    }

    /// Changes the symbols in it from left to right, and then itself.
    pub(super) fn change(&mut self, change: &mut impl FnMut(&mut Symbol)) {
        match &mut self.kind {
            SymbolKind::Macro(_, arguments) => {
                arguments.iter_mut().for_each(|it| it.change(change))
            }
            SymbolKind::Group(items) => items.iter_mut().for_each(|it| it.symbol.change(change)),
            SymbolKind::Repeat(symbol, _) => symbol.change(change),
            _ => {}
        }
        change(self);
    }

    /// The word that it is, or that its arguments follow.
    pub(super) fn name(&self) -> Option<&str> {
        match &self.kind {
            SymbolKind::Name(name) | SymbolKind::Macro(name, _) => Some(name),
            _ => None,
        }
    }

    /// Whether it is a literal or a regex.
    pub(super) fn is_pattern(&self) -> bool {
        matches!(self.kind, SymbolKind::Literal(_) | SymbolKind::Regex(_))
    }

    pub(super) fn is_marker(&self) -> bool {
        matches!(self.kind, SymbolKind::Marker(_))
    }

    /// LALRPOP's own name for it, given those of the symbols in it.
    pub(super) fn spelled(&self, inner: &mut dyn FnMut(&Symbol) -> String) -> String {
        match &self.kind {
            SymbolKind::Name(name) => name.clone(),
            SymbolKind::Literal(text) => format!("{text:?}"),
            SymbolKind::Regex(source) => format!("r#{source:?}#"),
            SymbolKind::Macro(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(inner).collect();
                format!("{name}<{}>", arguments.join(", "))
            }
            SymbolKind::Group(items) => {
                let items = items.iter().map(|item| match item.binding {
                    Binding::None => inner(&item.symbol),
                    _ => format!("<{}>", inner(&item.symbol)),
                });
                format!("({})", items.collect::<Vec<_>>().join(" "))
            }
            SymbolKind::Repeat(symbol, count) => format!("{}{}", inner(symbol), count.sign()),
            SymbolKind::Marker(Marker::Left) => "@L".into(),
            SymbolKind::Marker(Marker::Right) => "@R".into(),
            SymbolKind::Error => "!".into(),
        }
    }
}

impl SymbolKind {
    pub(super) fn applied(name: String, arguments: Vec<Symbol>) -> Self {
        match arguments.is_empty() {
            true => Self::Name(name),
            false => Self::Macro(name, arguments),
        }
    }
}

/// Two symbols are the same if they are spelled the same.
impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.spelled(&mut Self::to_string))
    }
}
