//! Recognises the conflicts between two operators that want the operand between them.

use super::search::{Graph, Reach};
use crate::lr::Conflict;
use crate::values::grammar::{RuleId, Symbol};

/// The operand, if `conflict` is between `E -> .. E •` and `E -> E • ..`. Either left-hand side
/// may also be a rule that `E` can consist of, by `units`.
pub(super) fn shared_operand(
    graph: &Graph,
    units: &mut Reach,
    conflict: &Conflict,
) -> Option<RuleId> {
    let (Some(_), &[left]) = (conflict.shift, &conflict.reductions[..]) else {
        return None;
    };
    let &[_, .., Symbol::Rule(operand)] = graph.symbols(left) else {
        return None;
    };
    let mut makes_operand = |it| units.leads(graph, operand, graph.rule(it));
    let shifters = graph.shifters(conflict);
    let are_operators = makes_operand(left)
        && (shifters.iter()).all(|it| it.dot == 1 && makes_operand(it.production));
    are_operators.then_some(operand)
}
