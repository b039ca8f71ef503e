//! Tries `%inline`, which puts a reduction off until the alternative that uses the rule is complete.

use std::collections::BTreeSet;

use super::Complaint;
use crate::explain::group::reduced_alternatives;
use crate::explain::search::{Budget, Graph};
use crate::explain::{Edit, Fix};
use crate::grammar::{Algorithm, Grammar, Production, ProductionId, RuleId, RuleKind, Symbol};
use crate::lr::{Analysis, Conflict, analyse};

/// Inlining that makes more productions than this of one is no good advice.
const MOST_EXPANSIONS: usize = 64;
/// Making a state from scratch costs about as much as settling this many cells.
const CELLS_PER_STATE: usize = 40;

/// Inlines the rules that the conflicts reduce, if that removes them and makes no others.
pub(super) fn fix(graph: &Graph, complaint: &Complaint, budget: &mut Budget) -> Option<Fix> {
    let (grammar, current) = (graph.grammar, graph.analysis.algorithm);
    let reduced = complaint
        .witness
        .reductions
        .iter()
        .map(|&it| graph.rule(it));
    let rules: BTreeSet<RuleId> = reduced.filter(|&it| can_inline(grammar, it)).collect();
    let rules: Vec<RuleId> = rules.into_iter().collect();
    if rules.is_empty() {
        return None;
    }
    let identity =
        |grammar: &Grammar, it: &Conflict| (it.terminal, reduced_alternatives(grammar, it));
    let conflicts = &graph.analysis.table.conflicts;
    let mut others: BTreeSet<_> = conflicts.iter().map(|it| identity(grammar, it)).collect();
    for conflict in &complaint.conflicts {
        others.remove(&identity(grammar, conflict));
    }
    let stronger = (current < Algorithm::Lalr).then_some(Algorithm::Lalr);
    [None]
        .into_iter()
        .chain(stronger.map(Some))
        .find_map(|change| {
            let (inlined, analysis) =
                analyse_inlined(graph, &rules, change.unwrap_or(current), budget)?;
            let left = &analysis.table.conflicts;
            let is_better = left.len() + complaint.conflicts.len() <= conflicts.len()
                && left
                    .iter()
                    .all(|it| others.contains(&identity(&inlined, it)));
            let edits = rules.iter().copied().map(Edit::Inline);
            is_better.then(|| edits.chain(change.map(Edit::Algorithm)).collect())
        })
}

/// Whether the user could write `%inline` before `rule`, recursion aside.
pub(super) fn can_inline(grammar: &Grammar, rule: RuleId) -> bool {
    matches!(
        grammar.rules[rule].kind,
        RuleKind::Written | RuleKind::Instance
    ) && grammar.starts.iter().all(|start| start.rule != rule)
}

/// The grammar with `rules` inlined, and its analysis. Productions keep their ids and spans; further
/// expansions are added at the end.
pub(super) fn analyse_inlined(
    graph: &Graph,
    rules: &[RuleId],
    algorithm: Algorithm,
    budget: &mut Budget,
) -> Option<(Grammar, Analysis)> {
    if !budget.pay(CELLS_PER_STATE * graph.analysis.automaton.states.len()) {
        return None;
    }
    let mut grammar = graph.grammar.clone();
    // On a template, `%inline` marks every instance.
    let written_name = |rule: RuleId| written_name(graph.grammar, rule);
    for rule in graph.grammar.rules.ids() {
        if rules
            .iter()
            .any(|&it| written_name(it) == written_name(rule))
        {
            inline(&mut grammar, rule)?;
        }
    }
    let analysis = analyse(&grammar, algorithm).ok()?;
    Some((grammar, analysis))
}

fn inline(grammar: &mut Grammar, rule: RuleId) -> Option<()> {
    for host in grammar.productions.ids() {
        let production = &grammar.productions[host];
        if !production.symbols.contains(&Symbol::Rule(rule)) {
            continue;
        }
        if production.rule == rule {
            return None;
        }
        let mut expansions = expansions(grammar, host, rule)?.into_iter();
        grammar.productions[host] = expansions.next()?;
        for expansion in expansions {
            let owner = expansion.rule;
            let id = grammar.productions.push(expansion);
            grammar.rules[owner].productions.push(id);
        }
    }
    Some(())
}

/// `host` with each use of `rule` replaced in every way.
fn expansions(grammar: &Grammar, host: ProductionId, rule: RuleId) -> Option<Vec<Production>> {
    let host = &grammar.productions[host];
    let mut bodies = vec![Vec::new()];
    for &symbol in &host.symbols {
        if symbol != Symbol::Rule(rule) {
            bodies.iter_mut().for_each(|body| body.push(symbol));
            continue;
        }
        let inner = grammar.rules[rule].productions.iter();
        let inner = inner.map(|&it| &grammar.productions[it].symbols[..]);
        let extended = |body: &Vec<Symbol>| -> Vec<_> {
            inner.clone().map(|it| [body, it].concat()).collect()
        };
        bodies = bodies.iter().flat_map(extended).collect();
        if bodies.len() > MOST_EXPANSIONS {
            return None;
        }
    }
    let last_terminal = |symbols: &[Symbol]| {
        symbols.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Rule(_) => None,
        })
    };
    let has_prec = host.precedence_terminal != last_terminal(&host.symbols)
        || host.precedence_terminal.is_none() && host.precedence.is_some();
    let expansion = |symbols: Vec<Symbol>| {
        let mut production = Production { symbols, ..*host };
        if !has_prec {
            let last = last_terminal(&production.symbols);
            production.precedence_terminal = last;
            production.precedence = last.and_then(|it| grammar.terminals[it].precedence);
        }
        production
    };
    Some(bodies.into_iter().map(expansion).collect())
}

/// The name that heads a rule in the source: for an instance, its template's.
pub(crate) fn written_name(grammar: &Grammar, rule: RuleId) -> &str {
    let rule = &grammar.rules[rule];
    match (rule.kind, rule.name.split_once('<')) {
        (RuleKind::Instance, Some((template, _))) => template,
        _ => &rule.name,
    }
}
