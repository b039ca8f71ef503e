//! Which rules a rule leads to, worked out only for the rules that are asked about.

use super::graph::Graph;
use crate::util::index::IdVec;
use crate::util::set::IdSet;
use crate::values::grammar::{ProductionId, RuleId, Symbol};

/// The symbols of a production through which its rule leads on.
type Edges = for<'a> fn(&Graph<'a>, ProductionId) -> &'a [Symbol];

/// The reflexive and transitive closure of a relation between rules.
pub(crate) struct Reach {
    edges: Edges,
    known: IdVec<RuleId, Option<IdSet<RuleId>>>,
}

impl Reach {
    /// A rule leads to those that can come first in it.
    pub(crate) fn left_corners(graph: &Graph) -> Self {
        Self::new(graph, |graph, production| graph.left_corners(production))
    }

    /// A rule leads to those that can come last in it.
    pub(crate) fn right_corners(graph: &Graph) -> Self {
        Self::new(graph, |graph, production| {
            let symbols = graph.symbols(production);
            let solid = symbols.iter().rposition(|&it| !graph.is_nullable(it));
            &symbols[solid.unwrap_or(0)..]
        })
    }

    /// A rule leads to those that can be the whole of it.
    pub(crate) fn units(graph: &Graph) -> Self {
        Self::new(graph, |graph, production| match graph.symbols(production) {
            unit @ [_] => unit,
            _ => &[],
        })
    }

    fn new(graph: &Graph, edges: Edges) -> Self {
        let known = IdVec::filled(None, graph.grammar.rules.len());
        Self { edges, known }
    }

    pub(crate) fn leads(&mut self, graph: &Graph, from: RuleId, to: RuleId) -> bool {
        let edges = self.edges;
        let reached = self.known[from].get_or_insert_with(|| closure(graph, edges, from));
        reached.contains(to)
    }
}

fn closure(graph: &Graph, edges: Edges, from: RuleId) -> IdSet<RuleId> {
    let mut reached = IdSet::new(graph.grammar.rules.len());
    reached.insert(from);
    let mut stack = vec![from];
    while let Some(rule) = stack.pop() {
        for &production in &graph.grammar.rules[rule].productions {
            for &symbol in edges(graph, production) {
                if let Symbol::Rule(next) = symbol
                    && reached.insert(next)
                {
                    stack.push(next);
                }
            }
        }
    }
    reached
}
