//! Makes up names for what LALRPOP leaves nameless.

use std::collections::HashSet;

use super::syntax::{Grammar, Lexer, Symbol, SymbolKind, selected};
use slr_core::values::syntax::Count;

const SIGNS: &str = "! Bang \" Quote # Hash $ Dollar % Percent & And ' Tick ( Open ) Close * Star \
    + Plus , Comma - Minus . Dot / Slash : Colon ; Semicolon < Less = Equals > Greater ? Question \
    @ At [ OpenBracket \\ Backslash ] CloseBracket ^ Caret { OpenBrace | Bar } CloseBrace ~ Tilde";
const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";
/// How many symbols of a group its name tells of.
const MAX_DESCRIBED: usize = 3;
/// A longer name of a variable loses its first words.
const LONG_VARIABLE: usize = 14;

/// The names that are taken.
#[derive(Clone, Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// Those of a grammar's rules, parameters and terminals.
    pub(super) fn of(grammar: &Grammar) -> Self {
        let mut names = Self::default();
        for rule in &grammar.rules {
            names.reserve(rule.parameters.iter().map(String::as_str));
            names.reserve([&*rule.name.text]);
        }
        match &grammar.lexer {
            Lexer::Implied => {}
            Lexer::Match { entries, .. } => {
                names.reserve(entries.iter().filter_map(|it| it.terminal.as_ref()?.name()));
            }
            Lexer::Extern { conversions, .. } => {
                names.reserve(conversions.iter().filter_map(|it| it.terminal.name()));
            }
        }
        names
    }

    pub(super) fn reserve<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) {
        self.0.extend(names.into_iter().map(String::from));
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    /// A name for a token that no rule uses, which only keeps its text from being another token.
    pub(super) fn reserved_token(&mut self, terminal: &Symbol) -> String {
        self.fresh(&format!("_{}", rule_name(terminal)))
    }

    /// Takes `wanted`, with a number after it if it is not free.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let joint = if wanted.ends_with(char::is_numeric) {
            "_"
        } else {
            ""
        };
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{joint}{number}");
        }
        name
    }
}

/// `no-with_items` as `NoWithItems`, and `+=` as `PlusEquals`.
pub(super) fn camel_case(text: &str) -> String {
    let mut name = String::new();
    let has_lower_case = text.contains(|it: char| it.is_ascii_lowercase());
    for word in text.split(|it: char| !it.is_ascii_alphanumeric()) {
        let (first, rest) = word.split_at(word.len().min(1));
        name += &first.to_uppercase();
        name += &match has_lower_case {
            true => rest.to_owned(),
            false => rest.to_lowercase(),
        };
    }
    if name.is_empty() {
        let signs: Vec<_> = SIGNS.split_whitespace().chain(["\n", "Newline"]).collect();
        let sign = |it: char| Some(signs.chunks(2).find(|pair| pair[0].starts_with(it))?[1]);
        name = text.chars().filter_map(sign).collect();
    }
    match name.starts_with(char::is_alphabetic) && name != "Self" {
        true => name,
        false => format!("Symbol{name}"),
    }
}

/// A name for a rule that stands for `symbol`.
pub(super) fn rule_name(symbol: &Symbol) -> String {
    match &symbol.kind {
        SymbolKind::Name(text) | SymbolKind::Literal(text) => camel_case(text),
        SymbolKind::Regex(_) => "Text".into(),
        SymbolKind::Macro(name, arguments) => {
            camel_case(name) + &String::from_iter(arguments.first().map(rule_name))
        }
        SymbolKind::Group(items) if items.is_empty() => "Nothing".into(),
        SymbolKind::Group(items) => {
            let symbols = selected(items).into_iter().map(|at| &items[at].symbol);
            let (markers, others): (Vec<_>, Vec<_>) = symbols.partition(|it| it.is_marker());
            let prefix = if markers.is_empty() { "" } else { "Located" };
            let described = others.into_iter().take(MAX_DESCRIBED).map(rule_name);
            prefix.to_owned() + &String::from_iter(described)
        }
        SymbolKind::Repeat(symbol, Count::AtMostOne) => format!("Maybe{}", rule_name(symbol)),
        SymbolKind::Repeat(symbol, _) => format!("{}List", rule_name(symbol)),
        SymbolKind::Marker(_) => "Location".into(),
        SymbolKind::Error => "Recovered".into(),
    }
}

/// A name for a variable that holds the value of `symbol`.
pub(super) fn variable_name(symbol: &Symbol) -> String {
    let mut name = match &symbol.kind {
        SymbolKind::Repeat(symbol, Count::AtMostOne) => return variable_name(symbol),
        SymbolKind::Repeat(symbol, _) => return plural(&variable_name(symbol)),
        SymbolKind::Macro(_, arguments) if arguments[0].name().is_some() => {
            return variable_name(&arguments[0]);
        }
        SymbolKind::Macro(name, _) => snake_case(&camel_case(name)),
        _ => snake_case(rule_name(symbol).trim_end_matches(char::is_numeric)),
    };
    while name.len() > LONG_VARIABLE
        && let Some((_, rest)) = name.split_once('_')
    {
        name = rest.into();
    }
    if is_keyword(&name) {
        name.push('_');
    }
    name
}

pub(super) fn is_keyword(name: &str) -> bool {
    KEYWORDS.split_whitespace().any(|it| it == name)
}

pub(super) fn plural(name: &str) -> String {
    match name.trim_end_matches('_') {
        stem if stem.ends_with(['s', 'x', 'y'])
            || stem.ends_with(char::is_numeric)
            || stem.len() < 2 =>
        {
            format!("{stem}_list")
        }
        stem => format!("{stem}s"),
    }
}

pub(super) fn snake_case(camel: &str) -> String {
    let mut name = String::new();
    for (letter, before) in camel.chars().zip(" ".chars().chain(camel.chars())) {
        if letter.is_uppercase() && before.is_lowercase() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}
