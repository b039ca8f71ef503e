//! Finds templates that would expand without end.
//!
//! Draw an edge from a parameter to each parameter that it is passed to. The edge *grows* if the
//! parameter is wrapped on the way, as `X` is in `List<Pair<X>>`. Arguments can get larger without
//! bound exactly when a growing edge lies on a cycle.

use super::scope::{DefinitionId, Meaning, Scope};
use crate::util::graph::{Components, Graph};
use crate::util::hash::QuickSet;
use crate::util::index::{Id, IdVec, id};
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::syntax::{Element, Rule, Symbol};

id! {
    /// A parameter of some template.
    ParameterId
}

/// Reports the uses of templates that recurse with ever larger arguments, and returns their spans.
pub(super) fn find(scope: &Scope<'_>, diagnostics: &mut Vec<Diagnostic>) -> QuickSet<Span> {
    let mut flow = Flow {
        scope,
        first_parameters: IdVec::default(),
        graph: Graph::default(),
        growing: Vec::new(),
    };
    for definition in scope.definitions.iter() {
        flow.first_parameters.push(flow.graph.len());
        for _ in definition.parameters {
            flow.graph.push(Vec::new());
        }
    }
    for rule in scope
        .file
        .rules
        .iter()
        .filter(|it| !it.parameters.is_empty())
    {
        for alternative in &rule.alternatives {
            for symbol in Element::symbols(&alternative.elements) {
                flow.trace(symbol, rule);
            }
        }
    }
    let components = Components::new(&flow.graph);
    let mut endless = QuickSet::default();
    for Growth {
        from,
        to,
        template,
        span,
    } in flow.growing
    {
        if components.of[from] == components.of[to] && endless.insert(span) {
            let name = &scope.definitions[template].name.text;
            diagnostics.push(
                Diagnostic::error(span, format!("the template `{name}` expands without end"))
                    .note("each instance needs another, with a larger argument")
                    .help("in a recursive use, pass the parameters on unchanged"),
            );
        }
    }
    endless
}

struct Flow<'a, 'f> {
    scope: &'a Scope<'f>,
    /// The index of each definition's first [`ParameterId`].
    first_parameters: IdVec<DefinitionId, usize>,
    graph: Graph<ParameterId>,
    growing: Vec<Growth>,
}

/// A growing edge, and the use of a template that it comes from.
struct Growth {
    from: ParameterId,
    to: ParameterId,
    template: DefinitionId,
    span: Span,
}

impl<'f> Flow<'_, 'f> {
    /// Adds the edges of `symbol`, and returns the parameters of `rule` that it holds.
    fn trace(&mut self, symbol: &'f Symbol, rule: &Rule) -> Vec<ParameterId> {
        let (template, arguments) = match self.scope.meaning(symbol, &rule.parameters) {
            Meaning::Rule(template, arguments) => (template, arguments),
            Meaning::Parameter(position) => {
                return Vec::from_iter(self.parameter(self.scope.definition_of(rule), position));
            }
            _ => return Vec::new(),
        };
        let mut held = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let Some(to) = self.parameter(template, position) else {
                break;
            };
            let is_wrapped = matches!(
                self.scope.meaning(argument, &rule.parameters),
                Meaning::Rule(..)
            );
            for from in self.trace(argument, rule) {
                self.graph[from].push(to);
                held.push(from);
                if is_wrapped {
                    let span = symbol.span;
                    self.growing.push(Growth {
                        from,
                        to,
                        template,
                        span,
                    });
                }
            }
        }
        held
    }

    fn parameter(&self, template: DefinitionId, position: usize) -> Option<ParameterId> {
        let exists = position < self.scope.definitions[template].parameters.len();
        exists.then(|| ParameterId::new(self.first_parameters[template] + position))
    }
}
