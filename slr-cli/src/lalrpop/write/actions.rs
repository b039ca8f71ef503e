//! Writes an alternative: names what `<>` stood for, and turns markers and tuple patterns into `let`s.

use std::collections::BTreeMap;

use slr_core::values::diagnostic::{Diagnostic, Span, counted};

use super::Writer;
use super::layout::{self, Written};
use super::symbols::{Demand, Sequence};
use super::text::INDENT;
use crate::lalrpop::failure;
use crate::lalrpop::locations::{Doubt, Place};
use crate::lalrpop::names::{Names, plural, variable_name};
use crate::lalrpop::scan::{Edit, Kind, Tokens, is_word};
use crate::lalrpop::syntax::{
    Alternative, Binding, Item, Marker, Rule, Symbol, SymbolKind, selected,
};

/// The variable that holds each of some items of an alternative.
type Variables = BTreeMap<usize, String>;

impl Writer<'_> {
    /// `value_type` is that of the rule, if it names no parameter.
    pub(super) fn alternative<'a>(
        &mut self,
        rule: &Rule,
        alternative: &'a Alternative,
        value_type: Option<&str>,
    ) -> Written<'a> {
        let (items, is_unit) = (&alternative.items, value_type == Some("()"));
        let span = alternative
            .action
            .as_ref()
            .map_or(alternative.span, |it| it.code.span);
        let written = match &alternative.action {
            Some(action) => without_braces(&action.code.text),
            None if is_unit => "()",
            None if selected(items).len() == 1 => "<>",
            None => "(<>)",
        };
        let mut names = self.taken_names(written, items);
        let (code, mut variables) = self.fill_holes(written, items, &mut names, span);
        let code = layout::dedented(&code);
        let code = match &alternative.action {
            Some(action) if action.is_fallible => failure::fallible(&code, self.error_type()),
            _ => failure::infallible(&code, value_type),
        };
        let mut used = Names::default();
        used.reserve(words(&Tokens::of(&code)));
        variables.retain(|_, it| is_pattern(it) || used.contains(it));
        self.inspect(&code, &variables, span);

        let passed = variables
            .iter()
            .find(|it| *it.1 == code && !items[*it.0].symbol.is_marker());
        let (symbols, lines) = match passed {
            _ if is_unit && matches!(code.as_str(), "" | "()") => {
                (self.unbound(rule, items, None).words, None)
            }
            Some((&at, _)) if !is_pattern(&code) && !is_unit && variables.len() == 1 => {
                let plain = self.unbound(rule, items, Some(at));
                match plain.valued == [true] {
                    true => (plain.words, None),
                    false => (
                        self.bind(rule, items, &variables, &Variables::new()).words,
                        None,
                    ),
                }
            }
            _ => {
                let (sequence, lines) = self.acting(rule, items, code, variables, &mut names);
                (sequence.words, Some(lines))
            }
        };
        Written {
            comments: &alternative.comments,
            span: alternative.span,
            symbols,
            action: lines.map(|it| (it, span)),
        }
    }

    /// What a new variable must not be called.
    fn taken_names(&self, code: &str, items: &[Item]) -> Names {
        let mut names = Names::default();
        names.reserve(words(&Tokens::of(&without_fields(code))));
        names.reserve(self.grammar.parameters.iter().map(|it| &*it.0.text));
        names.reserve(["input"].into_iter().chain(self.support.parameter_names()));
        for pattern in items.iter().filter_map(|it| pattern(&it.binding)) {
            names.reserve(words(&Tokens::of(pattern)));
        }
        names
    }

    /// The code with names in place of `<>`, and the variable or pattern of each item that has one.
    fn fill_holes(
        &mut self,
        code: &str,
        items: &[Item],
        names: &mut Names,
        span: Span,
    ) -> (String, Variables) {
        let tokens = Tokens::of(code);
        let (holes, selected) = (self.holes(&tokens, span), selected(items));
        let named = selected
            .iter()
            .filter_map(|&at| Some((at, pattern(&items[at].binding)?.into())));
        let mut variables: Variables = named.collect();
        let is_anonymous = variables.is_empty();
        if is_anonymous && !holes.is_empty() {
            let wanted = self.variables_for(items, &selected);
            variables.extend(
                selected
                    .iter()
                    .zip(wanted)
                    .map(|(&at, it)| (at, names.fresh(&it))),
            );
        }
        let values: Vec<_> = variables.values().map(|it| without_mut(it)).collect();
        let is_one_each = is_anonymous && holes.len() > 1 && holes.len() == values.len();
        if is_anonymous && holes.len() > 1 && values.len() > 1 && !is_one_each {
            let [holes, values] = [counted(holes.len(), "`<>`"), counted(values.len(), "value")];
            let warning = Diagnostic::warning(
                span,
                format!("this has {holes} for {values}, so each is given them all"),
            );
            self.pass
                .remarks
                .push(warning.help("name the values, as newer LALRPOPs demand"));
        }
        let edits = holes.into_iter().enumerate().map(|(number, hole)| {
            let filling = if is_one_each {
                values[number].clone()
            } else {
                values.join(", ")
            };
            (hole..hole + 2, filling)
        });
        (tokens.edited(edits.collect()), variables)
    }

    /// What a person would call the `selected` items.
    fn variables_for(&self, items: &[Item], selected: &[usize]) -> Vec<String> {
        let is_text = |symbol: &Symbol| self.lexicon.spellings.contains_key(&symbol.to_string());
        let texts = selected.iter().filter(|&&at| is_text(&items[at].symbol));
        let has_one_text = texts.count() == 1;
        let name = |symbol: &Symbol| match &symbol.kind {
            SymbolKind::Macro(name, _) if self.types.is_list(name) => {
                plural(&variable_name(symbol))
            }
            SymbolKind::Marker(Marker::Left) => "start".into(),
            SymbolKind::Marker(Marker::Right) => "end".into(),
            _ if has_one_text && is_text(symbol) => "text".into(),
            _ => variable_name(symbol),
        };
        let mut names: Vec<String> = selected.iter().map(|&at| name(&items[at].symbol)).collect();
        if let [first, .., last] = &mut names[..]
            && first == last
        {
            (*first, *last) = ("left".into(), "right".into());
        }
        names
    }

    /// The byte of each `<>`, in code or as the argument of a format string.
    fn holes(&mut self, code: &Tokens, span: Span) -> Vec<usize> {
        let mut holes = Vec::new();
        for token in &code.list {
            let start = token.span.start;
            if code.source[start..].starts_with("<>") {
                holes.push(start);
            }
            for (at, _) in token.text.match_indices("<>") {
                if token.text[..at].ends_with('{') {
                    holes.push(start + at);
                } else {
                    let message = "LALRPOP writes variables' names over the `<>` in this string, which is imported as it is";
                    self.pass.remarks.push(Diagnostic::warning(span, message));
                }
            }
        }
        holes
    }

    /// Notes the words of an action that mean something else in the notation.
    fn inspect(&mut self, code: &str, variables: &Variables, span: Span) {
        let tokens = Tokens::of(code);
        let is_field = |at: usize| {
            tokens.before(at) == "." && tokens.before(at - 1) != "." || tokens.text(at + 1) == ":"
        };
        let count = |words: Vec<&str>| words.into_iter().filter(|it| *it == "input").count();
        let fields = tokens
            .all()
            .filter(|&at| is_field(at))
            .map(|at| tokens.text(at));
        let is_bound = variables
            .values()
            .any(|it| count(words(&Tokens::of(it))) > 0);
        self.findings.uses_input |= !is_bound && count(words(&tokens)) > count(fields.collect());
        self.findings.uses_alloc |= tokens
            .all()
            .any(|at| tokens.spell(at, &["alloc", ":", ":"]));
        for at in tokens
            .all()
            .filter(|&at| !matches!(tokens.before(at), "." | ":"))
        {
            let name = if tokens.spell(at, &["span", "!"]) && tokens.partner(at + 2) <= at + 4 {
                "span!"
            } else if tokens.spell(at, &["parse", "("]) {
                "parse"
            } else {
                continue;
            };
            let warning = Diagnostic::warning(
                span,
                format!("`{name}` here will be slr's, and not your own"),
            );
            self.pass
                .remarks
                .push(warning.help("call yours by its path"));
        }
    }

    /// Symbols with no binding, of which the alternative may have to pass one on.
    fn unbound<'r>(
        &mut self,
        rule: &'r Rule,
        items: &[Item],
        passed: Option<usize>,
    ) -> Sequence<'r> {
        let mut sequence = Sequence::new(rule);
        for (at, item) in items.iter().enumerate() {
            let demand = Demand {
                needs_value: Some(at) == passed,
                ..Demand::default()
            };
            self.symbol(&item.symbol, demand, &mut sequence);
        }
        sequence
    }

    fn bind<'r>(
        &mut self,
        rule: &'r Rule,
        items: &[Item],
        values: &Variables,
        spans: &Variables,
    ) -> Sequence<'r> {
        let mut sequence = Sequence::new(rule);
        for (at, item) in items.iter().enumerate() {
            let is_mutable = values.contains_key(&at)
                && matches!(
                    item.binding,
                    Binding::Name {
                        is_mutable: true,
                        ..
                    }
                );
            let name = values.get(&at).or(spans.get(&at));
            let binding = name.map(|it| format!("${}{it}:", if is_mutable { "mut " } else { "" }));
            let demand = Demand {
                binding: binding.as_deref().unwrap_or_default(),
                needs_value: values.contains_key(&at),
                needs_span: spans.contains_key(&at),
            };
            self.symbol(&item.symbol, demand, &mut sequence);
        }
        sequence
    }

    /// The symbols of an alternative that needs an action, and the lines of that.
    fn acting<'r>(
        &mut self,
        rule: &'r Rule,
        items: &[Item],
        code: String,
        variables: Variables,
        names: &mut Names,
    ) -> (Sequence<'r>, Vec<String>) {
        let (markers, mut values): (Variables, Variables) = variables
            .into_iter()
            .partition(|it| items[it.0].symbol.is_marker());
        let mut unpackings = Vec::new();
        for (&at, pattern) in values.iter_mut().filter(|it| is_pattern(it.1)) {
            let name = names.fresh(&variable_name(&items[at].symbol));
            unpackings.push(format!(
                "let {} = {name};",
                std::mem::replace(pattern, name.clone())
            ));
        }
        let places: Vec<_> = markers.keys().map(|&at| self.place(&items[at])).collect();
        let mut spans = Variables::new();
        for at in places.iter().flat_map(Place::items) {
            let unused = || {
                names.fresh(&format!(
                    "_{}",
                    variable_name(&items[at].symbol).trim_end_matches('_')
                ))
            };
            spans
                .entry(at)
                .or_insert_with(|| values.get(&at).cloned().unwrap_or_else(unused));
        }
        let locations = markers
            .into_iter()
            .zip(&places)
            .map(|((at, name), place)| Location {
                name,
                is_mutable: matches!(
                    items[at].binding,
                    Binding::Name {
                        is_mutable: true,
                        ..
                    }
                ),
                value: self.support.location(&place.spell(&spans)),
            });
        let (mut lines, code) = place_locations(locations.collect(), &code);
        lines.extend(unpackings);
        lines.extend(indented(&code));
        (self.bind(rule, items, &values, &spans), lines)
    }

    fn place(&mut self, marker: &Item) -> Place {
        let span = marker.symbol.span;
        // One that is a macro's argument, or is repeated, stands alone in its helper.
        let location = self.locations.get(&span);
        let doubt = location.map_or(Some(Doubt::Alone), |it| it.doubt.clone());
        if let Some(doubt) = doubt {
            self.pass.doubts.entry(doubt).or_default().insert(span);
        }
        location.map_or(Place::End(None), |it| it.place.clone())
    }
}

/// A variable that a marker was bound to.
struct Location {
    name: String,
    is_mutable: bool,
    value: String,
}

/// Writes the values of `locations` into `code` where that is plainly safe, or else gives `let`s.
fn place_locations(locations: Vec<Location>, code: &str) -> (Vec<String>, String) {
    let tokens = Tokens::of(code);
    let uses = |name: &str| Vec::from_iter(tokens.all().filter(|&at| tokens.text(at) == name));
    let mentions = |name: &str| words(&tokens).iter().filter(|it| **it == name).count();
    let is_alone = |first: usize, last: usize| {
        matches!(tokens.before(first), "" | "(" | ",")
            && matches!(tokens.text(last + 1), "" | ")" | ",")
    };
    if let [start, end] = &locations[..]
        && let Some(span) = start.value.strip_suffix(".start")
        && end.value.strip_suffix(".end") == Some(span)
        && let ranges = uses(&start.name)
        && [start, end]
            .iter()
            .all(|it| mentions(&it.name) == ranges.len())
        && (ranges.iter())
            .all(|&at| tokens.spell(at + 1, &[".", ".", &end.name]) && is_alone(at, at + 3))
    {
        let edits = ranges.into_iter().map(|at| {
            let is_parenthesised =
                matches!(
                    tokens.before(at.saturating_sub(1)),
                    "" | "(" | "," | ":" | "="
                ) && (tokens.before(at), tokens.text(at + 4), tokens.text(at + 5))
                    == ("(", ")", ".");
            let range = if is_parenthesised {
                at - 1..at + 5
            } else {
                at..at + 4
            };
            (tokens.bytes(range), span.to_owned())
        });
        return (Vec::new(), tokens.edited(edits.collect()));
    }
    // Without these, no name is declared, matched, or handed to a macro.
    let is_plain = |at| !matches!(tokens.text(at), "let" | "for" | "match" | "fn" | "|" | "!");
    let is_argument = |at: usize| is_alone(at, at) && tokens.text(tokens.end_of_list(at)) != "}";
    let inlined = locations.iter().map(|it| match uses(&it.name)[..] {
        [at] if is_argument(at) && mentions(&it.name) == 1 && !it.value.contains('{') => {
            Some((tokens.bytes(at..at + 1), it.value.clone()))
        }
        _ => None,
    });
    if let Some(edits) = inlined
        .collect::<Option<Vec<Edit>>>()
        .filter(|_| tokens.all().all(is_plain))
        && let edited = tokens.edited(edits)
        && (edited.lines().zip(code.lines())).all(|it| it.0 == it.1 || layout::fits_in_action(it.0))
    {
        return (Vec::new(), edited);
    }
    let pattern = |it: &Location| format!("{}{}", if it.is_mutable { "mut " } else { "" }, it.name);
    let lets = match &locations[..] {
        [first, second] if first.value.len() + second.value.len() < layout::LINE_WIDTH / 3 => {
            let patterns = [first, second].map(pattern).join(", ");
            vec![format!(
                "let ({patterns}) = ({}, {});",
                first.value, second.value
            )]
        }
        all => all
            .iter()
            .map(|it| format!("let {} = {};", pattern(it), it.value))
            .collect(),
    };
    (lets, code.into())
}

/// The lines of `code`, with those of any block that `failure` has put around them indented.
fn indented(code: &str) -> Vec<String> {
    let mut lines = layout::split_lines(code);
    if let [first, inside @ .., _] = &mut lines[..]
        && (first.starts_with("(|| ") || first == "return {")
    {
        inside.iter_mut().for_each(|it| it.insert_str(0, INDENT));
    }
    lines
}

fn without_braces(code: &str) -> &str {
    let tokens = Tokens::of(code);
    match tokens.text(0) == "{" && tokens.partner(0) + 1 == tokens.list.len() {
        true => code[1..code.len() - 1].trim(),
        false => code,
    }
}

fn pattern(binding: &Binding) -> Option<&str> {
    match binding {
        Binding::Name { name: pattern, .. } | Binding::Tuple(pattern) => Some(pattern),
        Binding::None | Binding::Chosen => None,
    }
}

fn is_pattern(variable: &str) -> bool {
    variable.starts_with('(')
}

/// The expression that puts the variables of a pattern together again.
fn without_mut(pattern: &str) -> String {
    let tokens = Tokens::of(pattern);
    let keywords = tokens.all().filter(|&at| tokens.text(at) == "mut");
    let removed = keywords.map(|at| {
        (
            tokens.bytes(at..at + 1).start..tokens.bytes(at + 1..at + 1).start,
            String::new(),
        )
    });
    tokens.edited(removed.collect())
}

/// `code` less the names of fields and methods, which no variable can hide.
fn without_fields(code: &str) -> String {
    let tokens = Tokens::of(code);
    let is_field = |&at: &usize| match tokens.before(at) {
        "." => tokens.before(at - 1) != ".",
        "{" | "," => tokens.spell(at + 1, &[":", "<", ">"]),
        _ => false,
    };
    let words = tokens
        .all()
        .filter(|&at| tokens.kind(at) == Some(Kind::Word));
    let fields = words.filter(is_field);
    tokens.edited(
        fields
            .map(|at| (tokens.bytes(at..at + 1), String::new()))
            .collect(),
    )
}

/// The words of some code, and those that its format strings may capture.
fn words<'a>(code: &Tokens<'a>) -> Vec<&'a str> {
    let mut words = Vec::new();
    for token in &code.list {
        match token.kind {
            Kind::Word => words.push(token.text),
            Kind::String | Kind::RawString => {
                let fields = token
                    .text
                    .split('{')
                    .skip(1)
                    .filter_map(|it| Some(it.split_once('}')?.0));
                words.extend(fields.flat_map(|it| it.split(|it| !is_word(it))));
            }
            _ => {}
        }
    }
    words
}
