//! Tries `%inline`, which puts a reduction off until the alternative that uses the rule
//! is complete.

use super::Complaint;
use super::rebuild::{analyse_edited, try_rules, with_symbols};
use crate::explain::search::{Budget, Graph};
use crate::explain::{Edit, Fix};
use crate::lr::{Analysis, Conflict};
use crate::util::sort;
use crate::values::grammar::{
    Algorithm, Grammar, Production, ProductionId, RuleId, RuleKind, Symbol,
};

/// Inlining that makes more productions than this of one is no good advice.
const MAX_EXPANSIONS: usize = 64;
/// Nor is inlining through more layers of rules than this.
const MAX_LAYERS: usize = 3;

/// Inlines the rules that the conflicts reduce, if that removes them and makes no others.
pub(super) fn fix(graph: &Graph, complaint: &Complaint, budget: &mut Budget) -> Option<Fix> {
    try_rules(graph, |algorithm| {
        let mut rules = sort::distinct(reduced_rules(graph.grammar, complaint.witness));
        for _ in 0..MAX_LAYERS {
            let tried = rules.clone();
            let (inlined, analysis) = analyse_inlined(graph, &tried, algorithm, budget)?;
            // A conflict may only have moved up, to the rule that used the inlined one.
            match complaint.survivors(graph, &inlined, &analysis)?.first() {
                None => return Some(tried.into_iter().map(Edit::Inline).collect()),
                Some(moved) => rules.extend(reduced_rules(&inlined, moved)),
            }
            rules = sort::distinct(rules);
            if rules.len() == tried.len() {
                break;
            }
        }
        None
    })
}

/// The rules that `conflict` reduces and that could be inlined.
fn reduced_rules(grammar: &Grammar, conflict: &Conflict) -> Vec<RuleId> {
    let rules = conflict
        .reductions
        .iter()
        .map(|&it| grammar.productions[it].rule);
    rules.filter(|&it| can_inline(grammar, it)).collect()
}

/// Whether the user could write `%inline` before `rule`, recursion aside.
pub(super) fn can_inline(grammar: &Grammar, rule: RuleId) -> bool {
    matches!(
        grammar.rules[rule].kind,
        RuleKind::Written | RuleKind::Instance
    ) && grammar.starts.iter().all(|start| start.rule != rule)
}

/// The grammar with `rules` inlined, and its analysis. Productions keep their ids and spans;
/// further expansions are added at the end.
pub(super) fn analyse_inlined(
    graph: &Graph,
    rules: &[RuleId],
    algorithm: Algorithm,
    budget: &mut Budget,
) -> Option<(Grammar, Analysis)> {
    if rules.is_empty() {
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
    let analysis = analyse_edited(graph, &grammar, algorithm, budget)?;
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
    let mut bodies = vec![Vec::new()];
    for &symbol in &grammar.productions[host].symbols {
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
        if bodies.len() > MAX_EXPANSIONS {
            return None;
        }
    }
    let expansion = |symbols| with_symbols(grammar, host, symbols);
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
