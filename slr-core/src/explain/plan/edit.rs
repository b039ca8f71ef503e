//! Changes to a grammar as it was written. They name its parts by their spans, which no edit
//! alters, so an edit means the same before and after the others.

use crate::explain::Kind;
use crate::values::diagnostic::Span;
use crate::values::grammar::{Algorithm, Associativity, Level};
use crate::values::syntax::{
    Alternative, Directive, DirectiveKind, Element, File, Name, Rule, Symbol, SymbolKind,
};

/// One change.
#[derive(Clone, Debug)]
pub enum Edit {
    /// Choose this algorithm.
    Algorithm(Algorithm),
    /// Add a precedence line just before that of this level, or last if there is none. Lines
    /// added at one place keep their order.
    Declare(Associativity, Vec<Symbol>, Level),
    /// Add operators to the precedence line of this level.
    Join(Level, Vec<Symbol>),
    /// Give the `%precedence` line of this level an associativity.
    Associate(Level, Associativity),
    /// End this alternative with `%prec`.
    Prec(Span, Symbol),
    /// Mark this rule `%inline`.
    Inline(String),
    /// Write a rule's name in place of this symbol.
    Rename(Span, String),
    /// Write other elements in place of those within this span.
    Replace(Span, Vec<Element>),
    /// Move alternatives of this rule into new rules of its type. The rule gains the first layer
    /// as an alternative, and each layer the next.
    Split(String, Vec<Layer>),
    /// Add a rule after the rule of this name.
    Add(String, Box<Rule>),
    /// Accept this many conflicts of a kind.
    Expect(Kind, usize),
}

/// A rule that [`Edit::Split`] makes.
#[derive(Clone, Debug)]
pub struct Layer {
    /// Its name.
    pub name: String,
    /// The alternatives that move to it.
    pub alternatives: Vec<Span>,
}

/// The precedence lines of `file`, in the order of their levels.
pub fn precedence_lines(file: &File) -> Vec<(Associativity, &[Symbol], Span)> {
    let mut lines = Vec::new();
    for directive in &file.directives {
        if let DirectiveKind::Precedence(associativity, symbols) = &directive.kind {
            lines.push((*associativity, &symbols[..], directive.span));
        }
    }
    lines
}

/// Makes `edits`, whose levels are those that `file` has now.
pub(super) fn apply(file: &mut File, edits: &[Edit]) {
    edit_precedence_lines(file, edits);
    for edit in edits {
        match edit {
            Edit::Declare(..) | Edit::Join(..) | Edit::Associate(..) => {}
            Edit::Algorithm(algorithm) => set(file, DirectiveKind::Algorithm(*algorithm)),
            Edit::Expect(Kind::ShiftReduce, count) => set(file, DirectiveKind::Expect(*count)),
            Edit::Expect(_, count) => set(file, DirectiveKind::ExpectReduceReduce(*count)),
            Edit::Inline(name) => {
                for rule in file.rules.iter_mut().filter(|it| it.name.text == *name) {
                    rule.inline = Some(rule.name.span);
                }
            }
            Edit::Prec(..) | Edit::Rename(..) | Edit::Replace(..) => {
                for rule in &mut file.rules {
                    (rule.alternatives.iter_mut()).for_each(|it| edit_alternative(it, edit));
                }
            }
            Edit::Split(name, layers) => split(file, name, layers),
            Edit::Add(_, rule) => file.rules.push(Rule::clone(rule)),
        }
    }
}

fn edit_precedence_lines(file: &mut File, edits: &[Edit]) {
    let add_new_lines = |directives: &mut Vec<Directive>, level| {
        for edit in edits {
            if let Edit::Declare(associativity, symbols, before) = edit
                && *before == level
            {
                let kind = DirectiveKind::Precedence(*associativity, symbols.clone());
                let span = Span::default();
                directives.push(Directive { kind, span });
            }
        }
    };
    let mut level = Level(0);
    for mut directive in std::mem::take(&mut file.directives) {
        if let DirectiveKind::Precedence(associativity, symbols) = &mut directive.kind {
            add_new_lines(&mut file.directives, level);
            for edit in edits {
                match edit {
                    Edit::Join(line, more) if *line == level => symbols.extend_from_slice(more),
                    Edit::Associate(line, side) if *line == level => *associativity = *side,
                    _ => {}
                }
            }
            level.0 += 1;
        }
        file.directives.push(directive);
    }
    add_new_lines(&mut file.directives, level);
}

fn set(file: &mut File, kind: DirectiveKind) {
    let setting = std::mem::discriminant(&kind);
    (file.directives).retain(|it| std::mem::discriminant(&it.kind) != setting);
    let span = Span::default();
    file.directives.push(Directive { kind, span });
}

pub(super) fn edit_alternative(alternative: &mut Alternative, edit: &Edit) {
    match edit {
        Edit::Prec(span, name) if *span == alternative.span => {
            alternative.precedence = Some(name.clone());
        }
        Edit::Rename(span, name) => rename(&mut alternative.elements, *span, name),
        Edit::Replace(part, new) => {
            let is_replaced = |it: &Element| part.to(span_of(it)) == *part;
            let elements = &mut alternative.elements;
            if let Some(first) = elements.iter().position(is_replaced) {
                let mut rest = elements.split_off(first);
                rest.retain(|it| !is_replaced(it));
                elements.extend_from_slice(new);
                elements.append(&mut rest);
            }
        }
        _ => {}
    }
}

fn rename(elements: &mut [Element], span: Span, name: &str) {
    for element in elements {
        match element {
            Element::Symbol(_, symbol) if symbol.span == span => *symbol = word(name, span),
            Element::Symbol(..) => {}
            Element::Repetition(repetition) => {
                for elements in &mut repetition.alternatives {
                    rename(elements, span, name);
                }
            }
        }
    }
}

fn split(file: &mut File, name: &str, layers: &[Layer]) {
    let Some(mut outer) = file.rules.iter().position(|it| it.name.text == name) else {
        return;
    };
    for layer in layers {
        let mut moved = Vec::new();
        for rule in file.rules.iter_mut().filter(|it| it.name.text == name) {
            for alternative in std::mem::take(&mut rule.alternatives) {
                match layer.alternatives.contains(&alternative.span) {
                    true => moved.push(alternative),
                    false => rule.alternatives.push(alternative),
                }
            }
        }
        let inner = new_rule(file, name, &layer.name, moved);
        let span = inner.name.span;
        let link = alternative(vec![Element::Symbol(None, word(&layer.name, span))], span);
        file.rules[outer].alternatives.push(link);
        outer = file.rules.len();
        file.rules.push(inner);
    }
}

/// A rule with the type and the place of the rule `like`.
pub(super) fn new_rule(
    file: &File,
    like: &str,
    name: &str,
    alternatives: Vec<Alternative>,
) -> Rule {
    let mut models = file.rules.iter().filter(|it| it.name.text == like);
    let span = models.clone().next().map(|it| it.name.span);
    Rule {
        docs: None,
        visibility: None,
        inline: None,
        name: Name {
            text: name.to_owned(),
            span: span.unwrap_or_default(),
        },
        parameters: Vec::new(),
        value_type: models.find_map(|it| it.value_type),
        parameters_in_type: Vec::new(),
        alternatives,
    }
}

pub(super) fn alternative(elements: Vec<Element>, span: Span) -> Alternative {
    Alternative {
        elements,
        precedence: None,
        action: None,
        span,
    }
}

pub(super) fn word(name: &str, span: Span) -> Symbol {
    let kind = SymbolKind::Word(name.to_owned());
    Symbol { kind, span }
}

pub(super) fn span_of(element: &Element) -> Span {
    match element {
        Element::Symbol(_, symbol) => symbol.span,
        Element::Repetition(repetition) => repetition.span,
    }
}
