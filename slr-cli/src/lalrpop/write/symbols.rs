//! Writes symbols. A template's argument is one symbol and a binding one value, so a group that has
//! to be either becomes an inline rule: a *helper*.

use slr_core::notation::quote;
use slr_core::values::diagnostic::Diagnostic;

use super::Writer;
use super::text::Text;
use crate::lalrpop::names::rule_name;
use crate::lalrpop::syntax::{
    Alternative, Comments, Item, Lexer, Rule, Snippet, Symbol, SymbolKind, selected,
};
use crate::lalrpop::types::Type;

/// What an alternative takes of a symbol.
#[derive(Clone, Copy, Default)]
pub(super) struct Demand<'a> {
    /// As in `$mut name:`.
    pub binding: &'a str,
    pub needs_value: bool,
    pub needs_span: bool,
}

/// Some symbols of one rule, in the notation.
pub(super) struct Sequence<'r> {
    rule: &'r Rule,
    pub words: Vec<Text>,
    /// For each symbol that has a value to pass on, whether that value was demanded.
    pub valued: Vec<bool>,
}

impl<'r> Sequence<'r> {
    pub(super) fn new(rule: &'r Rule) -> Self {
        Self {
            rule,
            words: Vec::new(),
            valued: Vec::new(),
        }
    }
}

impl Writer<'_> {
    pub(super) fn symbol(&mut self, symbol: &Symbol, demand: Demand, sequence: &mut Sequence) {
        match &symbol.kind {
            SymbolKind::Marker(_) if !demand.needs_value => {}
            SymbolKind::Repeat(item, count) => {
                let outer = std::mem::take(&mut sequence.words);
                self.repeated(item, demand, sequence);
                let mut text = Text::from(symbol.span, "$(");
                text.append_all(&std::mem::replace(&mut sequence.words, outer), " ");
                text.push_from(symbol.span, &format!("){}", count.sign()));
                sequence.words.push(text);
            }
            SymbolKind::Group(items) if !demand.needs_span => {
                self.group(symbol, items, demand, sequence)
            }
            _ => self.bound(symbol, demand, sequence),
        }
    }

    /// The span of a binding in a repetition is that of the whole repetition.
    fn repeated(&mut self, symbol: &Symbol, demand: Demand, sequence: &mut Sequence) {
        match &symbol.kind {
            SymbolKind::Group(items) => self.group(symbol, items, demand, sequence),
            _ => self.symbol(symbol, demand, sequence),
        }
    }

    fn group(&mut self, group: &Symbol, items: &[Item], demand: Demand, sequence: &mut Sequence) {
        let taken = match (&selected(items)[..], demand.needs_value) {
            (&[only], _) if !items[only].symbol.is_marker() => Some(only),
            (_, false) => items.iter().position(|it| !it.symbol.is_marker()),
            (_, true) => None,
        };
        // Two lists of one group must be written alike to share a rule, as they do in LALRPOP.
        let has_helper = self
            .findings
            .helpers
            .contains_key(&helper_key(group, sequence.rule));
        if has_helper || taken.is_none() && (demand.needs_value || demand.needs_span) {
            return self.bound(group, demand, sequence);
        }
        for (at, item) in items.iter().enumerate() {
            let demand = if Some(at) == taken {
                demand
            } else {
                Demand::default()
            };
            self.symbol(&item.symbol, demand, sequence);
        }
    }

    fn bound(&mut self, symbol: &Symbol, demand: Demand, sequence: &mut Sequence) {
        let mut text = Text::from(symbol.span, demand.binding);
        let (atom, is_valued) = self.atom(symbol, demand.needs_value, sequence.rule);
        text.append(&atom);
        sequence.words.push(text);
        sequence
            .valued
            .extend(is_valued.then_some(demand.needs_value));
    }

    /// `symbol` as one symbol of the notation, and whether that may have a value to pass on.
    fn atom(&mut self, symbol: &Symbol, needs_value: bool, rule: &Rule) -> (Text, bool) {
        let text = |string: &str| Text::from(symbol.span, string);
        match &symbol.kind {
            SymbolKind::Name(name) if rule.parameters.contains(name) => {
                if needs_value {
                    self.findings.demand_parameter(rule, name);
                }
                (text(self.parameter_name(name)), true)
            }
            SymbolKind::Name(name) if self.types.is_rule(name) => {
                (text(name), !self.types.is_unit(name))
            }
            SymbolKind::Name(_) | SymbolKind::Literal(_) | SymbolKind::Regex(_) => {
                let (spelling, is_valued) = self.terminal(symbol, needs_value);
                (text(&spelling), is_valued)
            }
            SymbolKind::Macro(name, arguments) => (
                self.instance(symbol, name, arguments, rule),
                !self.types.is_unit(name),
            ),
            SymbolKind::Error if !needs_value => (text("$error"), false),
            SymbolKind::Error => (text(&self.recovered_rule(symbol.span)), true),
            SymbolKind::Group(items) if items.len() == 1 => {
                self.atom(&items[0].symbol, needs_value, rule)
            }
            _ => self.helper(symbol, rule),
        }
    }

    fn instance(&mut self, symbol: &Symbol, name: &str, arguments: &[Symbol], rule: &Rule) -> Text {
        let arguments = arguments.iter().enumerate().map(|(position, argument)| {
            let needs_value = self.findings.parameters.contains(&(name.into(), position));
            self.atom(argument, needs_value, rule).0
        });
        let mut text = Text::from(symbol.span, name);
        let arguments: Vec<_> = arguments.collect();
        if !arguments.is_empty() {
            text.push("<");
            text.append_all(&arguments, ", ");
            text.push_from(symbol.span, ">");
        }
        text
    }

    /// The spelling of a terminal, and whether it has a value to pass on.
    pub(super) fn terminal(&mut self, symbol: &Symbol, needs_value: bool) -> (String, bool) {
        let key = symbol.to_string();
        let Lexer::Extern { .. } = self.grammar.lexer else {
            let spelling = self.lexicon.spellings.get(&key).cloned().unwrap_or(key);
            let is_named = !spelling.starts_with('"');
            return (spelling, is_named);
        };
        if needs_value {
            self.findings.valued_terminals.insert(key.clone());
        }
        let is_valued =
            self.types.has_values(&key) || self.findings.valued_terminals.contains(&key);
        self.findings.used_terminals.insert(key.clone());
        match &symbol.kind {
            SymbolKind::Regex(source) => (quote(source), is_valued),
            _ => (key, is_valued),
        }
    }

    fn helper(&mut self, symbol: &Symbol, rule: &Rule) -> (Text, bool) {
        let key = helper_key(symbol, rule);
        let name = self.findings.helpers.entry(key.clone()).or_insert_with(|| {
            let name = rule_name(symbol);
            let suffix = if self.names.contains(&name) {
                "Group"
            } else {
                ""
            };
            self.names.fresh(&(name + suffix))
        });
        let alternative = match &symbol.kind {
            SymbolKind::Group(items) => Alternative {
                items: items.clone(),
                span: symbol.span,
                ..Alternative::default()
            },
            _ => Alternative::of(symbol.clone()),
        };
        let (text, span) = (name.clone(), symbol.span);
        let helper = Rule {
            comments: Comments::default(),
            is_inline: true,
            visibility: None,
            name: Snippet { text, span },
            parameters: key.1,
            value_type: None,
            alternatives: vec![alternative],
        };
        let value_type = self.types.of(symbol, &rule.parameters).unwrap_or_else(|| {
            let error = Diagnostic::error(span, "the type of this is too large to write out");
            self.pass
                .diagnostics
                .push(error.help("give it a rule of its own"));
            Type::default()
        });
        let arguments = match helper.as_symbol().kind {
            SymbolKind::Macro(_, arguments) => arguments,
            _ => Vec::new(),
        };
        let written = (
            self.instance(symbol, &helper.name.text, &arguments, rule),
            !value_type.is_unit(),
        );
        if self.pass.helpers.insert(helper.name.text.clone()) {
            self.pass.pending.push_back((helper, value_type));
        }
        written
    }
}

/// A symbol's spelling, and the parameters of `rule` that it uses.
pub(super) type HelperKey = (String, Vec<String>);

fn helper_key(symbol: &Symbol, rule: &Rule) -> HelperKey {
    let parts = symbol.parts();
    let is_used = |name: &&String| {
        parts
            .iter()
            .any(|it| matches!(&it.kind, SymbolKind::Name(it) if it == *name))
    };
    (
        symbol.to_string(),
        rule.parameters.iter().filter(is_used).cloned().collect(),
    )
}
