//! Writes the precedence lines that a rule's operators lack, around those that it has.

use std::collections::{BTreeMap, HashSet};

use super::inline::{analyse_inlined, can_inline};
use super::trial::{prec_edits, try_precedence};
use super::{Complaint, Remedy};
use crate::explain::operator::{Clash, Rank, Shapes};
use crate::explain::search::{Budget, Graph};
use crate::explain::{Edit, Fix, Operator, Place};
use crate::lr::Conflict;
use crate::util::sort;
use crate::values::grammar::{
    Associativity, Grammar, Level, ProductionId, RuleId, Symbol, TerminalId,
};

pub(super) fn remedy(graph: &Graph, complaint: &Complaint, budget: &mut Budget) -> Option<Remedy> {
    let targets = &complaint.conflicts;
    let hiding = rules_of_operators(graph, targets);
    if !hiding.is_empty() {
        return inlined_first(graph, targets, &hiding, budget).map(Remedy::Precedence);
    }
    let fix = plan(graph, targets)?;
    let mut works = |fix: &Fix| try_precedence(graph, fix, targets, budget).is_some();
    match either_way(graph.grammar, complaint.witness, &fix) {
        Some(fixes) => fixes
            .iter()
            .all(works)
            .then_some(Remedy::Associativity(fixes)),
        None => works(&fix).then_some(Remedy::Precedence(fix)),
    }
}

/// If the witness sets the only operator of `fix` against itself: `%left`, and `%right`.
fn either_way(grammar: &Grammar, witness: &Conflict, fix: &Fix) -> Option<[Fix; 2]> {
    let reduced = &grammar.productions[witness.reductions[0]];
    let sides = [Associativity::Left, Associativity::Right];
    match &fix[..] {
        _ if reduced.precedence_terminal != Some(witness.terminal) => None,
        [Edit::Declare(_, operators, place)] if operators.len() == 1 => {
            Some(sides.map(|side| vec![Edit::Declare(side, operators.clone(), *place)]))
        }
        [Edit::Associate(level, _)] => Some(sides.map(|side| vec![Edit::Associate(*level, side)])),
        _ => None,
    }
}

/// The rules like `Op` in `E -> E Op E; Op -> + | *`, which hide the operator from precedence.
fn rules_of_operators(graph: &Graph, targets: &[&Conflict]) -> Vec<RuleId> {
    let grammar = graph.grammar;
    let reduced = sort::distinct(targets.iter().map(|it| it.reductions[0]).collect());
    let bare = reduced.into_iter().filter(|&it| {
        let production = &grammar.productions[it];
        production.precedence.is_none() && production.precedence_terminal.is_none()
    });
    let is_terminal = |&production: &_| matches!(graph.symbols(production), [Symbol::Terminal(_)]);
    let rules = bare
        .flat_map(|it| graph.symbols(it))
        .filter_map(|&symbol| match symbol {
            Symbol::Rule(rule) if can_inline(grammar, rule) => grammar.rules[rule]
                .productions
                .iter()
                .all(is_terminal)
                .then_some(rule),
            _ => None,
        });
    sort::distinct(rules.collect())
}

fn inlined_first(
    graph: &Graph,
    targets: &[&Conflict],
    rules: &[RuleId],
    budget: &mut Budget,
) -> Option<Fix> {
    let (grammar, analysis) = analyse_inlined(graph, rules, graph.analysis.algorithm, budget)?;
    let inlined = Graph::new(&grammar, &analysis);
    let reduced = |conflict: &Conflict| grammar.productions[conflict.reductions[0]].span;
    let alternatives: HashSet<_> = targets.iter().map(|it| reduced(it)).collect();
    let mut shapes = Shapes::new(&inlined);
    let is_target = |it: &&Conflict| {
        alternatives.contains(&reduced(it)) && shapes.clash(&inlined, it).is_some()
    };
    let targets: Vec<&Conflict> = analysis.table.conflicts.iter().filter(is_target).collect();
    let mut lines = plan(&inlined, &targets)?;
    try_precedence(&inlined, &lines, &targets, budget)?;
    // A `%prec` is spelled with its alternative as written.
    for edit in &mut lines {
        if let Edit::Prec(production, _) = edit {
            let mut written = graph.grammar.productions.entries();
            *production = written
                .find(|it| it.1.span == grammar.productions[*production].span)?
                .0;
        }
    }
    Some(
        rules
            .iter()
            .copied()
            .map(Edit::Inline)
            .chain(lines)
            .collect(),
    )
}

/// Gives a precedence to each side of each clash that has none.
fn plan(graph: &Graph, targets: &[&Conflict]) -> Option<Fix> {
    let grammar = graph.grammar;
    let mut shapes = Shapes::new(graph);
    let clashes: Vec<Clash> = targets
        .iter()
        .filter_map(|it| shapes.clash(graph, it))
        .collect();
    let mut plan = Plan {
        graph,
        prefix_name: prefix_name(grammar),
        ranks: BTreeMap::new(),
        ranked: HashSet::new(),
        precs: BTreeMap::new(),
        undecided: BTreeMap::new(),
    };
    clashes.iter().for_each(|&clash| plan.rank_lookahead(clash));
    clashes
        .iter()
        .for_each(|&clash| plan.rank_production(clash));
    plan.edits()
}

struct Plan<'a> {
    graph: &'a Graph<'a>,
    prefix_name: Option<Operator>,
    /// What new lines must declare.
    ranks: BTreeMap<Operator, Rank>,
    /// The alternatives that have been given a rank. Each clashes with every operator.
    ranked: HashSet<ProductionId>,
    /// The alternatives that need `%prec`.
    precs: BTreeMap<ProductionId, Operator>,
    /// The `%precedence` lines that need an associativity.
    undecided: BTreeMap<Level, Associativity>,
}

impl Plan<'_> {
    fn rank_lookahead(&mut self, clash: Clash) {
        let graph = self.graph;
        let rank = || Rank::of_lookahead(graph, clash);
        match graph.grammar.terminals[clash.terminal].precedence {
            None => {
                let operator = Operator::Terminal(clash.terminal);
                self.ranks.entry(operator).or_insert_with(rank);
            }
            line @ Some(precedence) if line == graph.grammar.productions[clash.left].precedence => {
                let level = self.undecided.entry(precedence.level);
                level.or_insert_with(|| rank().associativity());
            }
            Some(_) => {}
        }
    }

    fn rank_production(&mut self, clash: Clash) {
        let production = &self.graph.grammar.productions[clash.left];
        if production.precedence.is_some() {
            return;
        }
        let Some(terminal) = production.precedence_terminal else {
            // `E E` binds as tightly as a terminal that starts its second operand.
            let lookahead = Operator::Terminal(clash.terminal);
            let operator = self.precs.entry(clash.left).or_insert(lookahead.clone());
            if self.ranks.get(&lookahead) == Some(&Rank::Application)
                && self.ranks.get(operator) != Some(&Rank::Application)
            {
                *operator = lookahead;
            }
            return;
        };
        if !self.ranked.insert(clash.left) {
            return;
        }
        let rank = Rank::of_production(self.graph, clash.left);
        let operator = Operator::Terminal(terminal);
        // Unary minus should not bind as subtraction does, nor every `)` as a cast does.
        let needs_name = rank == Rank::Prefix
            && (production.symbols.len() > 2
                || self.ranks.get(&operator).is_some_and(|&it| it != rank));
        match &self.prefix_name {
            Some(name) if needs_name => {
                self.ranks.insert(name.clone(), rank);
                self.precs.insert(clash.left, name.clone());
            }
            _ => _ = self.ranks.entry(operator).or_insert(rank),
        }
    }

    fn edits(self) -> Option<Fix> {
        let grammar = self.graph.grammar;
        let mut lines: BTreeMap<Rank, Vec<Operator>> = BTreeMap::new();
        for (operator, rank) in self.ranks {
            lines.entry(rank).or_default().push(operator);
        }
        let existing = existing_lines(grammar);
        let lines = lines
            .into_iter()
            .map(|(rank, operators)| place(&existing, rank, operators));
        let undecided = self.undecided.into_iter();
        let associations = undecided.map(|(level, side)| Edit::Associate(level, side));
        let precs = prec_edits(grammar, self.precs)?;
        Some(lines.chain(associations).chain(precs).collect())
    }
}

/// A name for `%prec` that is surely free. Names that only precedence lines declare are not in the
/// grammar, so there is none if any of those is in use.
fn prefix_name(grammar: &Grammar) -> Option<Operator> {
    let mut productions = grammar.productions.iter();
    if productions.any(|it| it.precedence.is_some() && it.precedence_terminal.is_none()) {
        return None;
    }
    let terminals = grammar.terminals.iter().map(|it| &it.name);
    let names = terminals.chain(grammar.rules.iter().map(|it| &it.name));
    let is_free = |name: &&str| !names.clone().any(|taken| taken == name);
    let name = ["Unary", "UnaryOperator"].into_iter().find(is_free)?;
    Some(Operator::Name(name.to_owned()))
}

/// The level of each terminal that has one, and its usual rank. In increasing order.
fn existing_lines(grammar: &Grammar) -> Vec<(Level, Rank)> {
    let ranked = |id: TerminalId| {
        let level = grammar.terminals[id].precedence?.level;
        Some((level, Rank::infix(grammar, id)))
    };
    let mut lines: Vec<_> = grammar.terminals.ids().filter_map(ranked).collect();
    sort::increasing(&mut lines);
    lines
}

/// Puts operators of `rank` where they usually stand among the `existing` ones.
fn place(existing: &[(Level, Rank)], rank: Rank, operators: Vec<Operator>) -> Edit {
    let mut known = existing.iter().filter(|line| line.1 != Rank::Unknown);
    if let Some(&(level, _)) = known.clone().find(|line| line.1 == rank) {
        return Edit::Join(level, operators);
    }
    let looser = known.clone().rfind(|line| line.1 < rank);
    let place = match (existing.first(), looser, known.next()) {
        (None, ..) => Place::Anywhere,
        (Some(&(first, _)), ..) if rank == Rank::Binder => Place::Before(first),
        _ if rank > Rank::Prefix => Place::Last,
        (_, Some(&(level, _)), _) => Place::After(level),
        (_, None, Some(&(level, _))) => Place::Before(level),
        (_, None, None) => Place::Last,
    };
    Edit::Declare(rank.associativity(), operators, place)
}
