//! Rewrites that put a reduction off: `%inline`, and left recursion for a list.

use super::draft::{Draft, Identity, identity};
use super::edit::Edit;
use super::{Aim, Fix, Planner};
use crate::explain::Kind;
use crate::explain::search::Reach;
use crate::explain::written::alternative_at;
use crate::lr::Conflict;
use crate::util::hash::QuickSet;
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::grammar::{Grammar, RuleId, RuleKind, Symbol};

/// Inlining that adds more productions than this is no good advice.
const MAX_GROWTH: usize = 256;
/// Nor is inlining through more layers of rules than this.
const MAX_LAYERS: usize = 3;

impl Planner<'_> {
    /// Inlines the rules like `Op` in `E -> E Op E; Op -> + | *`, which hide their operators from
    /// precedence. Returns the draft as it was, if there are any.
    pub(super) fn reveal_operators(&mut self) -> Option<Draft> {
        let (grammar, graph) = (&self.draft.grammar, self.draft.graph());
        let mut units = Reach::units(&graph);
        let is_sign = |&production: &_| {
            let symbols = &grammar.productions[production].symbols;
            !symbols.is_empty() && symbols.iter().all(|it| matches!(it, Symbol::Terminal(_)))
        };
        let mut names = Vec::new();
        for conflict in self.draft.analysis.table.reachable_conflicts() {
            for &reduced in &conflict.reductions {
                let production = &grammar.productions[reduced];
                if let [Symbol::Rule(_), Symbol::Rule(rule), .., Symbol::Rule(last)]
                | [Symbol::Rule(rule), Symbol::Rule(last)] = production.symbols[..]
                    && units.leads(&graph, last, production.rule)
                    && production.precedence.is_none()
                    && conflict.shift.is_some()
                    && grammar.rules[rule].kind != RuleKind::Repetition
                    && grammar.rules[rule].productions.iter().all(is_sign)
                {
                    self.add_inlinable(grammar, rule, &mut names);
                }
            }
        }
        if names.is_empty() || !self.draft.has_excess(Kind::ShiftReduce) {
            return None;
        }
        let fix = Fix::new(Aim::Reveal, names.into_iter().map(Edit::Inline).to_list());
        let draft = self.rewritten(&fix)?;
        Some(self.adopt(fix, draft))
    }

    pub(super) fn postpone_choices(&mut self) {
        let mut tried = QuickSet::<Identity>::default();
        let mut faults = self.draft.faults();
        faults.reverse();
        while let Some(fault) = faults.pop() {
            // The lookahead makes no difference to what would be tried.
            let (_, alternatives) = identity(&self.draft.grammar, &fault);
            if tried.insert((String::new(), alternatives))
                && (self.turn_list_round(&fault) || self.inline(&fault))
            {
                faults = self.draft.faults();
                faults.reverse();
            }
        }
    }

    /// A right-recursive list must know its last item on reading it, which a trailing separator
    /// prevents.
    fn turn_list_round(&mut self, fault: &Conflict) -> bool {
        let mut lists = fault.reductions.iter();
        let fix = lists
            .find_map(|&it| turned_round(&self.draft, self.draft.grammar.productions[it].rule));
        fix.is_some_and(|fix| self.attempt(fix))
    }

    /// Inlines the rules that `fault` reduces, and then any that the conflict only moves up to.
    fn inline(&mut self, fault: &Conflict) -> bool {
        let mut names = Vec::new();
        self.add_reduced_rules(&self.draft.grammar, fault, &mut names);
        for _ in 0..MAX_LAYERS {
            let count = names.len();
            let rules = self.original.rules.iter().map(|it| &it.name.text);
            sort::by_key(&mut names, |name| rules.clone().position(|it| it == name));
            let edits = names.iter().cloned().map(Edit::Inline).to_list();
            let fix = Fix::new(Aim::Postpone, edits);
            let most = self.draft.grammar.productions.len() + MAX_GROWTH;
            let draft = (count > 0).then(|| self.rewritten(&fix)).flatten();
            let Some(draft) = draft.filter(|it| it.grammar.productions.len() <= most) else {
                break;
            };
            if draft.improves_on(&self.draft) {
                self.adopt(fix, draft);
                return true;
            }
            let known = self.draft.obstacle_identities();
            for cell in &draft.obstacles {
                if !known.contains(&identity(&draft.grammar, cell)) {
                    self.add_reduced_rules(&draft.grammar, cell, &mut names);
                }
            }
            if names.len() == count {
                break;
            }
        }
        false
    }

    fn add_reduced_rules(&self, grammar: &Grammar, conflict: &Conflict, names: &mut Vec<String>) {
        for &production in &conflict.reductions {
            self.add_inlinable(grammar, grammar.productions[production].rule, names);
        }
    }

    /// Adds the name that heads `rule`, if its author could write `%inline` before it.
    fn add_inlinable(&self, grammar: &Grammar, id: RuleId, names: &mut Vec<String>) {
        let rule = &grammar.rules[id];
        let name = match (rule.kind, rule.name.split_once('<')) {
            (RuleKind::Instance, Some((template, _))) => template,
            (RuleKind::Written, _) => &rule.name,
            _ => return,
        };
        let recurs = |&it: &_| grammar.productions[it].symbols.contains(&Symbol::Rule(id));
        let is_split = |it: &Edit| matches!(it, Edit::Split(split, _) if split == name);
        if !names.iter().any(|it| it == name)
            && !rule.productions.iter().any(recurs)
            && grammar.starts.iter().all(|start| start.rule != id)
            && self.original.rules.iter().any(|it| it.name.text == name)
            && !self.fixes.iter().any(|fix| fix.edits.iter().any(is_split))
        {
            names.push(name.to_owned());
        }
    }
}

/// For `L -> X | X , L`: `L , X` in place of the second alternative.
fn turned_round(draft: &Draft, list: RuleId) -> Option<Fix> {
    let (rule, productions) = (&draft.grammar.rules[list], &draft.grammar.productions);
    let (RuleKind::Written, &[a, b]) = (rule.kind, &rule.productions[..]) else {
        return None;
    };
    let (item, recursive) = [(a, b), (b, a)].into_iter().find_map(|(last, recursive)| {
        let (item, recursive) = (&productions[last].symbols, &productions[recursive]);
        let head = recursive.symbols.strip_suffix(&[Symbol::Rule(list)])?;
        head.starts_with(item).then_some((item.len(), recursive))
    })?;
    let elements = &alternative_at(&draft.file, recursive.span)?.elements;
    // Otherwise its elements are not its symbols.
    if productions[a].span == productions[b].span || elements.len() != recursive.symbols.len() {
        return None;
    }
    let (head, rest) = elements.split_at(elements.len() - 1);
    let turned = [rest, &head[item..], &head[..item]].concat();
    let mut fix = Fix::new(Aim::Postpone, vec![Edit::Replace(recursive.span, turned)]);
    fix.changes_actions = draft.has_values(&rule.name);
    Some(fix)
}
