//! Applies templates to their arguments, and decides where each value comes from.

use std::collections::VecDeque;

use super::draft::{Body, Draft, Nonterminal, Outcome, Part, Rank, Sequence};
use super::groups::Groups;
use super::scope::{DefinitionId, Key, Meaning, Scope, applied};
use super::terminals::Terminals;
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::list::ToList;
use crate::values::diagnostic::{Diagnostic, Span, has_errors};
use crate::values::grammar::{RuleId, RuleKind};
use crate::values::limits::{MAX_INSTANCE_SYMBOLS, MAX_TYPE_PARTS};
use crate::values::semantics::{Action, Type};
use crate::values::syntax::{
    Alternative, Binding, Element, Name, Repetition, Rule, Symbol, SymbolKind,
};

/// Drafts the written rules, and every instance of a template that they need. `endless` holds the
/// uses of templates that must not be followed.
pub(super) fn draft<'f>(
    scope: &Scope<'f>,
    terminals: &Terminals<'f>,
    endless: &QuickSet<Span>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Draft {
    let mut drafter = Drafter {
        scope,
        terminals,
        endless,
        diagnostics,
        draft: Draft::default(),
        instances: QuickMap::default(),
        pending: VecDeque::new(),
        groups: Groups::new(terminals),
    };
    drafter.written_rules();
    drafter.pending_instances();
    if has_errors(drafter.diagnostics) {
        drafter.unused_templates();
    }
    drafter.draft
}

struct Drafter<'a, 'f> {
    scope: &'a Scope<'f>,
    terminals: &'a Terminals<'f>,
    endless: &'a QuickSet<Span>,
    diagnostics: &'a mut Vec<Diagnostic>,
    draft: Draft,
    instances: QuickMap<(DefinitionId, Vec<Part>), RuleId>,
    /// The instances whose alternatives are still to be drafted.
    pending: VecDeque<(RuleId, DefinitionId, Vec<Part>)>,
    groups: Groups<'a, 'f>,
}

/// What a template's parameters stand for.
#[derive(Clone, Copy)]
struct Arguments<'a> {
    names: &'a [Name],
    parts: &'a [Part],
}

/// The symbols whose values an alternative takes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Nothing,
    Bound,
    /// Typed rules and named tokens.
    Valued,
    /// A template's parameters, whose arguments may be literals.
    Parameters,
}

impl<'f> Drafter<'_, 'f> {
    fn written_rules(&mut self) {
        let start = Nonterminal::new(String::new(), RuleKind::Augmented, Span::default());
        self.draft.rules.push(start);
        for (id, definition) in self.scope.definitions.entries() {
            let is_template = !definition.parameters.is_empty();
            let rule = (!is_template).then(|| self.nonterminal(id, &[], definition.name.span));
            self.draft.written.push(rule);
        }
        for rule in &self.scope.file.rules {
            if let Some(id) = self.draft.written[self.scope.definition_of(rule)] {
                self.rule(id, rule, &[]);
            }
        }
    }

    fn pending_instances(&mut self) {
        while let Some((id, template, arguments)) = self.pending.pop_front() {
            if !self.draft.budget.is_exhausted() {
                for rule in &self.scope.definitions[template].rules {
                    self.rule(id, rule, &arguments);
                }
            }
        }
    }

    /// Drafts the templates that have no instance, so that editors can work in their actions.
    fn unused_templates(&mut self) {
        let used: QuickSet<_> = self
            .instances
            .entries()
            .iter()
            .map(|((it, _), _)| *it)
            .collect();
        for (id, definition) in self.scope.definitions.entries() {
            if !definition.parameters.is_empty() && !used.contains(&id) {
                let arguments = vec![Part::Unknown; definition.parameters.len()];
                self.instance(id, arguments, definition.name.span);
            }
        }
        self.pending_instances();
    }

    fn nonterminal(&mut self, id: DefinitionId, arguments: &[Part], span: Span) -> RuleId {
        let definition = &self.scope.definitions[id];
        let names: Vec<_> = arguments.iter().map(|&it| self.name(it)).to_list();
        let names: Vec<_> = names.iter().map(String::as_str).to_list();
        let kind = match arguments {
            [] => RuleKind::Written,
            _ => RuleKind::Instance,
        };
        self.draft.rules.push(Nonterminal {
            value_type: definition.value_type(arguments.iter().map(|&it| self.type_of(it))),
            inline: definition.inline,
            size: 1 + self.size(arguments),
            type_size: self.type_size(id, arguments),
            ..Nonterminal::new(applied(&definition.name.text, &names), kind, span)
        })
    }

    fn instance(&mut self, template: DefinitionId, arguments: Vec<Part>, span: Span) -> Part {
        let key = (template, arguments);
        if let Some(&rule) = self.instances.get(&key) {
            return Part::Rule(rule);
        }
        if let Some(too_large) = self.too_large(template, &key.1, span) {
            self.diagnostics.push(too_large);
            return Part::Unknown;
        }
        let rule = self.nonterminal(template, &key.1, span);
        self.pending.push_back((rule, template, key.1.clone()));
        self.instances.insert(key, rule);
        Part::Rule(rule)
    }

    fn too_large(&self, template: DefinitionId, given: &[Part], span: Span) -> Option<Diagnostic> {
        let (message, help) = if self.size(given) >= MAX_INSTANCE_SYMBOLS {
            (
                format!("this instance is made of more than {MAX_INSTANCE_SYMBOLS} symbols"),
                "give an argument a rule of its own, and pass that",
            )
        } else if self.type_size(template, given) > MAX_TYPE_PARTS {
            (
                format!("the type of this instance is made of more than {MAX_TYPE_PARTS} types"),
                "give the template a type that names each parameter once, such as a struct",
            )
        } else {
            return None;
        };
        Some(Diagnostic::error(span, message).help(help))
    }

    fn rule(&mut self, id: RuleId, rule: &'f Rule, parts: &[Part]) {
        let names = &rule.parameters;
        for alternative in &rule.alternatives {
            let body = self.body(id, alternative, Arguments { names, parts });
            let size = self.draft.rules[id].size;
            self.draft.budget.spend(size, body.span, self.diagnostics);
            let body = self.draft.bodies.push(body);
            self.draft.rules[id].bodies.push(body);
        }
    }

    fn body(&mut self, rule: RuleId, alternative: &'f Alternative, arguments: Arguments) -> Body {
        let wanted = match alternative.action {
            Some(_) => Wanted::Bound,
            None if self.draft.rules[rule].value_type == Type::Unit => Wanted::Nothing,
            None => self.passed_on(rule, alternative, arguments),
        };
        let Sequence { parts, taken } = self.sequence(&alternative.elements, arguments, wanted);
        let sources: Vec<_> = taken.iter().map(|it| it.source).to_list();
        let outcome = match (alternative.action, sources.first()) {
            (Some(body), _) => {
                let mut seen = QuickSet::default();
                let bindings = taken
                    .into_iter()
                    .filter_map(|it| Some((it.binding?, it.value_type)));
                // A name that is bound twice has been reported: rustc need not do so again.
                let bindings = bindings.filter(|(it, _)| seen.insert(it.name.text.clone()));
                let action = self.draft.actions.push(Action {
                    body,
                    bindings: bindings.to_list(),
                    value_type: self.draft.rules[rule].value_type.clone(),
                });
                Outcome::Act(action, sources)
            }
            (None, Some(&source)) => Outcome::Pass(source),
            (None, None) => Outcome::Unit,
        };
        let precedence = alternative.precedence.as_ref();
        Body {
            rule,
            parts,
            outcome,
            rank: precedence.and_then(|symbol| self.rank(symbol, arguments)),
            span: alternative.span,
        }
    }

    /// Which symbol an alternative of a typed rule passes on when it has no action.
    fn passed_on(
        &mut self,
        rule: RuleId,
        written: &'f Alternative,
        arguments: Arguments,
    ) -> Wanted {
        let elements = &written.elements;
        let mut count = Some(0);
        for wanted in [Wanted::Bound, Wanted::Valued, Wanted::Parameters] {
            count = self.count(elements, arguments, wanted);
            match count {
                Some(0) => {}
                Some(1) => return wanted,
                _ => break,
            }
        }
        let mut symbols = Element::symbols(elements).into_iter();
        if !symbols.any(|it| self.symbol(it, arguments) == Part::Unknown) {
            let name = self.draft.rules[rule].name.split('<').next();
            self.diagnostics
                .push(needs_action(name.unwrap_or_default(), written, count));
        }
        Wanted::Nothing
    }

    /// How many values `elements` offer, unless a repetition's alternatives disagree on that.
    fn count(&mut self, elements: &'f [Element], with: Arguments, wanted: Wanted) -> Option<usize> {
        let mut total = 0;
        for element in elements {
            total += match element {
                Element::Symbol(binding, symbol) => {
                    let part = self.symbol(symbol, with);
                    usize::from(self.wants(wanted, binding.as_ref(), symbol, part, with))
                }
                Element::Repetition(repetition) => {
                    let alternatives = repetition.alternatives.iter();
                    let mut counts = alternatives.map(|it| self.count(it, with, wanted));
                    let first = counts.next()??;
                    counts.all(|it| it == Some(first)).then_some(first)?
                }
            };
        }
        Some(total)
    }

    fn wants(
        &self,
        wanted: Wanted,
        binding: Option<&Binding>,
        symbol: &'f Symbol,
        part: Part,
        arguments: Arguments,
    ) -> bool {
        match (wanted, part) {
            (Wanted::Bound, _) => binding.is_some(),
            (Wanted::Valued, Part::Terminal(id)) => self.terminals.is_valued(id),
            (Wanted::Valued, Part::Caught(_)) => true,
            (Wanted::Valued, Part::Rule(id)) => self.draft.rules[id].value_type != Type::Unit,
            (Wanted::Parameters, _) => {
                matches!(
                    self.scope.meaning(symbol, arguments.names),
                    Meaning::Parameter(_)
                )
            }
            _ => false,
        }
    }

    fn sequence(
        &mut self,
        elements: &'f [Element],
        arguments: Arguments,
        wanted: Wanted,
    ) -> Sequence {
        let mut sequence = Sequence::default();
        for element in elements {
            match element {
                Element::Repetition(it) => self.repetition(it, arguments, wanted, &mut sequence),
                Element::Symbol(binding, symbol) => {
                    let part = self.symbol(symbol, arguments);
                    if self.wants(wanted, binding.as_ref(), symbol, part, arguments) {
                        sequence.take(binding.clone(), 0, self.type_of(part));
                    }
                    sequence.parts.push((part, symbol.span));
                }
            }
        }
        sequence
    }

    /// Adds a repetition to `outer`, with the values that are `wanted` of it.
    fn repetition(
        &mut self,
        repetition: &'f Repetition,
        arguments: Arguments,
        wanted: Wanted,
        outer: &mut Sequence,
    ) {
        let alternatives = repetition.alternatives.iter();
        let inner = alternatives
            .map(|it| self.sequence(it, arguments, wanted))
            .to_list();
        let separator = repetition.separator.as_ref();
        let separator = separator.map(|it| (self.symbol(it, arguments), it.span));
        self.groups
            .add(&mut self.draft, repetition, inner, separator, outer);
    }

    fn symbol(&mut self, symbol: &'f Symbol, arguments: Arguments) -> Part {
        let part = match self.scope.meaning(symbol, arguments.names) {
            Meaning::Parameter(position) => arguments.parts.get(position).copied(),
            Meaning::Terminal(key) if matches!(symbol.kind, SymbolKind::Caught) => {
                self.draft.caught = self.terminals.id(&key);
                self.draft.caught.map(Part::Caught)
            }
            Meaning::Terminal(key) => self.terminals.id(&key).map(Part::Terminal),
            Meaning::Rule(id, []) => self.draft.written[id].map(Part::Rule),
            Meaning::Rule(id, given) => {
                let given: Vec<_> = given.iter().map(|it| self.symbol(it, arguments)).to_list();
                let may_expand = given.len() == self.scope.definitions[id].parameters.len()
                    && !given.contains(&Part::Unknown)
                    && !self.endless.contains(&symbol.span)
                    && !self.draft.budget.is_exhausted();
                may_expand.then(|| self.instance(id, given, symbol.span))
            }
            Meaning::Undeclared(_) | Meaning::Unreadable => None,
        };
        let part = part.unwrap_or(Part::Unknown);
        let size = self.size(&[part]);
        self.draft.budget.spend(size, symbol.span, self.diagnostics);
        part
    }

    fn rank(&mut self, symbol: &'f Symbol, arguments: Arguments) -> Option<Rank> {
        let key = match self.scope.meaning(symbol, arguments.names) {
            Meaning::Terminal(key) => key,
            Meaning::Undeclared(name) => Key::Named(name),
            Meaning::Parameter(at) => return self.argument_rank(*arguments.parts.get(at)?, symbol),
            Meaning::Rule(..) | Meaning::Unreadable => return None,
        };
        Some(Rank {
            precedence: self.terminals.precedence(&key),
            terminal: self.terminals.id(&key),
        })
    }

    /// The rank of `%prec X`, where the parameter `X` stands for `argument`.
    fn argument_rank(&mut self, argument: Part, parameter: &Symbol) -> Option<Rank> {
        match argument {
            Part::Terminal(id) if self.terminals.list[id].precedence.is_some() => {
                return Some(Rank {
                    precedence: self.terminals.list[id].precedence,
                    terminal: Some(id),
                });
            }
            Part::Unknown => return None,
            _ => {}
        }
        let message = format!(
            "this stands for `{}`, which has no precedence",
            self.name(argument)
        );
        let help = "pass a terminal that a precedence line names";
        self.diagnostics
            .push(Diagnostic::error(parameter.span, message).help(help));
        None
    }

    fn type_of(&self, part: Part) -> Type {
        match part {
            Part::Caught(_) => Type::Caught,
            Part::Terminal(id) => self.terminals.types[id].clone(),
            Part::Rule(id) => self.draft.rules[id].value_type.clone(),
            Part::Repeat(..) | Part::Unknown => Type::Unknown,
        }
    }

    fn name(&self, part: Part) -> String {
        self.draft.name(part, self.terminals)
    }

    /// How many symbols name these parts.
    fn size(&self, parts: &[Part]) -> usize {
        let sizes = parts.iter().map(|part| match part {
            Part::Rule(id) => self.draft.rules[*id].size,
            _ => 1,
        });
        sizes.sum()
    }

    /// How many types make up that of a definition, with these arguments.
    fn type_size(&self, id: DefinitionId, arguments: &[Part]) -> usize {
        let mut rules = self.scope.definitions[id].rules.iter();
        let typed = rules.find(|rule| rule.value_type.is_some());
        let mentions = typed.into_iter().flat_map(|rule| &rule.parameters_in_type);
        let sizes = mentions.map(|&position| match arguments.get(position) {
            Some(Part::Rule(id)) => self.draft.rules[*id].type_size,
            _ => 1,
        });
        1 + sizes.sum::<usize>()
    }
}

/// The error for an alternative that offers `count` values, when its rule needs one.
fn needs_action(rule: &str, alternative: &Alternative, count: Option<usize>) -> Diagnostic {
    let reason = match count {
        Some(0) => "no value".to_owned(),
        Some(count) => format!("{count} values"),
        None => "no single value".to_owned(),
    };
    let ends_in_brace = matches!(
        alternative.elements.last(),
        Some(Element::Symbol(_, Symbol { kind: SymbolKind::Literal(text), .. })) if text == "}"
    );
    let help = match count {
        Some(0) if ends_in_brace => "add `=> { ... }`, or `=>` if these braces are the action",
        Some(0) => "add `=> { ... }`",
        _ => "add `=> { ... }`, or bind just the symbol to pass on: `$value:Symbol`",
    };
    Diagnostic::error(alternative.span, "this alternative needs an action")
        .note(format!(
            "`{rule}` has a type, and this has {reason} to pass on"
        ))
        .help(help)
}
