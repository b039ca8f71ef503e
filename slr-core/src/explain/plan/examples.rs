//! Spells what a fix decides as a short input, with brackets round the part that binds first.

use super::contest::{Contest, Dispute, rest, rule_before};
use super::verdicts::Move;
use crate::explain::search::{Graph, Sentences};
use crate::explain::words;
use crate::util::list::ToList;
use crate::util::set::IdSet;
use crate::util::sort;
use crate::values::grammar::{RuleId, RuleKind, Symbol, TerminalId};

pub(super) struct Examples<'a> {
    graph: &'a Graph<'a>,
    sentences: Sentences,
}

impl<'a> Examples<'a> {
    pub(super) fn new(graph: &'a Graph<'a>) -> Self {
        let sentences = Sentences::new(graph.grammar);
        Self { graph, sentences }
    }

    pub(super) fn decision(&self, contest: &Contest, outcome: Move) -> String {
        let (graph, shifter) = (self.graph, contest.shifters[0]);
        let reduced = graph.symbols(contest.reduced);
        let read = &graph.symbols(shifter.production)[..shifter.dot as usize];
        let unread = self.starting_with(rest(graph, shifter), contest.terminal);
        let joined = |head: &[Symbol]| [head, &unread].concat();
        match (outcome, rule_before(graph, shifter)) {
            (Move::Reject, _) => self.spell(&joined(reduced)) + " as an error",
            (Move::Reduce, _) => self.bracketed(&[], reduced, &unread),
            _ if contest.is_of_operators() => {
                self.bracketed(&reduced[..reduced.len() - 1], &joined(read), &[])
            }
            _ if contest.dispute == Dispute::OptionalOperand => {
                self.bracketed(reduced, &unread, &[])
            }
            (_, None) => self.bracketed(&[], &joined(read), &[]),
            // What is empty comes after the operand, in another item of the state.
            _ if reduced.is_empty() && read.len() == 1 => {
                let kernel = graph.analysis.automaton.states[contest.state].kernel.iter();
                let outer = kernel.max_by_key(|it| it.dot).unwrap_or(&shifter);
                let before = &graph.symbols(outer.production)[..outer.dot as usize - 1];
                self.bracketed(before, &joined(read), &[])
            }
            // The last operand of the construct goes on, or its last list.
            (_, Some(last)) if read.len() == 1 && reduced.len() > 1 => {
                let head = &reduced[..reduced.len() - 1];
                let lead_in = self.lead_in(last, graph.rule(contest.reduced));
                match self.is_list(last) {
                    true => self.bracketed(&[head, &lead_in].concat(), &joined(reduced), &[]),
                    false => self.bracketed(&[&lead_in, head].concat(), &joined(read), &[]),
                }
            }
            // The construct stands at the end of an outer one that could have read the terminal.
            (_, Some(outer)) => {
                let (rule, inner) = match reduced.len() > read.len() {
                    true => (graph.rule(contest.reduced), reduced),
                    false if reduced.len() == read.len() => (graph.rule(contest.reduced), read),
                    false => (graph.rule(shifter.production), read),
                };
                let before = [&read[..read.len() - 1], &self.lead_in(outer, rule)].concat();
                self.bracketed(&before, &joined(inner), &[])
            }
        }
    }

    /// About how many symbols its decision has.
    pub(super) fn length(&self, contest: &Contest) -> usize {
        let (graph, shifter) = (self.graph, contest.shifters[0]);
        let unread = self.starting_with(rest(graph, shifter), contest.terminal);
        graph
            .symbols(contest.reduced)
            .len()
            .max(shifter.dot as usize)
            + unread.len()
    }

    /// Whether `rule` looks more like a list than like an expression.
    fn is_list(&self, rule: RuleId) -> bool {
        let body = &self.graph.grammar.rules[rule];
        let ends_with_itself = |&it: &_| self.graph.symbols(it).ends_with(&[Symbol::Rule(rule)]);
        body.kind == RuleKind::Repetition
            || body.productions.len() == 2 && !body.productions.iter().any(ends_with_itself)
    }

    /// `before [ inside ] after`
    pub(super) fn bracketed(
        &self,
        before: &[Symbol],
        inside: &[Symbol],
        after: &[Symbol],
    ) -> String {
        let [before, inside, after] = [before, inside, after].map(|it| self.spell(it));
        format!("{before} [ {inside} ] {after}").trim().to_owned()
    }

    fn spell(&self, symbols: &[Symbol]) -> String {
        let grammar = self.graph.grammar;
        let sentence = self.sentences.spell(grammar, symbols);
        words::line(
            sentence
                .iter()
                .map(|&it| words::leaf(grammar, it))
                .to_list(),
        )
    }

    /// A form that `symbols` derive, and whose first symbol is `terminal`.
    fn starting_with(&self, symbols: &[Symbol], terminal: TerminalId) -> Vec<Symbol> {
        let graph = self.graph;
        let mut expanded = IdSet::new(graph.grammar.rules.len());
        let (mut forms, mut next) = (vec![symbols.to_vec()], 0);
        while let Some(form) = forms.get(next).cloned() {
            next += 1;
            let mut corners = form.iter();
            let start = corners.position(|&it| graph.can_start(&[it], terminal));
            let Some(start) = start.filter(|&at| graph.solid_length(&form[..at]) == 0) else {
                continue;
            };
            match form[start] {
                Symbol::Terminal(_) => return form[start..].to_vec(),
                Symbol::Rule(rule) if expanded.insert(rule) => {
                    let mut productions = graph.grammar.rules[rule].productions.clone();
                    sort::by_key(&mut productions, |&it| graph.symbols(it).len());
                    for production in productions {
                        forms.push([graph.symbols(production), &form[start + 1..]].concat());
                    }
                }
                Symbol::Rule(_) => {}
            }
        }
        symbols.to_vec()
    }

    /// What stands before `inner` in a short form of `outer` that ends with it.
    fn lead_in(&self, outer: RuleId, inner: RuleId) -> Vec<Symbol> {
        let graph = self.graph;
        let mut seen = IdSet::new(graph.grammar.rules.len());
        let (mut ways, mut next) = (vec![(outer, Vec::new())], 0);
        while let Some((rule, before)) = ways.get(next).cloned() {
            next += 1;
            if rule == inner {
                return before;
            }
            for &production in &graph.grammar.rules[rule].productions {
                if let [head @ .., Symbol::Rule(last)] = graph.symbols(production)
                    && seen.insert(*last)
                {
                    ways.push((*last, [&before, head].concat()));
                }
            }
        }
        Vec::new()
    }
}
