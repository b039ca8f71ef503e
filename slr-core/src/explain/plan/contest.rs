//! Tells which shift/reduce conflicts precedence can settle without losing a sentence.
//!
//! Where the parser could reduce, some item further down the stack is waiting to read the
//! lookahead: a *reader*. To shift is harmless if every reader is among the items that shift, as
//! when an inner `if` takes the `else` that an outer one could do without. To reduce is harmless
//! if the items that shift are there again afterwards, as `E -> E • + E` is.

use crate::explain::operator::shared_operand;
use crate::explain::search::{Graph, Reach};
use crate::lr::{Conflict, Item, StateId};
use crate::util::index::IdVec;
use crate::values::grammar::{ProductionId, RuleId, Symbol, TerminalId};

/// A conflict between one reduction and the items that would go on.
pub(super) struct Contest {
    pub(super) state: StateId,
    pub(super) reduced: ProductionId,
    pub(super) terminal: TerminalId,
    /// The items of the kernel that can read the terminal. There is at least one.
    pub(super) shifters: Vec<Item>,
    /// Whether operators want the operand between them, so that either may win. If not, only the
    /// shift may.
    pub(super) is_of_operators: bool,
    /// A reader that would starve if the shift won, as `let x = E • in E` does beside `E in E`.
    pub(super) starved: Option<Item>,
}

pub(super) struct Contests<'a> {
    graph: &'a Graph<'a>,
    units: Reach,
    ends: Reach,
    readers: IdVec<TerminalId, Option<Vec<Item>>>,
}

impl<'a> Contests<'a> {
    pub(super) fn new(graph: &'a Graph<'a>) -> Self {
        Self {
            graph,
            units: Reach::units(graph),
            ends: Reach::right_corners(graph),
            readers: IdVec::filled(None, graph.grammar.terminals.len()),
        }
    }

    pub(super) fn of(&mut self, cell: &Conflict) -> Option<Contest> {
        let (Some(_), &[reduced]) = (cell.shift, &cell.reductions[..]) else {
            return None;
        };
        let (graph, terminal) = (self.graph, cell.terminal);
        let shifters = graph.shifters(cell);
        let last = rule_before(graph, *shifters.first()?);
        let mut contest = Contest {
            is_of_operators: shared_operand(graph, &mut self.units, cell).is_some(),
            state: cell.state,
            reduced,
            terminal,
            shifters,
            starved: None,
        };
        contest.starved = self.starved_reader(&contest);
        let is_harmless = contest.is_of_operators
            || self.has_optional_operand(&contest)
            || contest.starved.is_none() && !self.hides_operator(reduced, last);
        if !contest.is_of_operators {
            contest.starved = None;
        }
        is_harmless.then_some(contest)
    }

    fn starved_reader(&mut self, contest: &Contest) -> Option<Item> {
        let (graph, terminal) = (self.graph, contest.terminal);
        let readers = self.readers[terminal].get_or_insert_with(|| readers(graph, terminal));
        let operand = rule_before(graph, contest.shifters[0]);
        readers.iter().copied().find(|&reader| {
            let before = rule_before(graph, reader);
            // Between operators, a reader further out has a conflict of its own on the way there.
            (!contest.is_of_operators || before == operand)
                && before.is_some_and(|it| self.ends.leads(graph, it, graph.rule(contest.reduced)))
                && !is_served(graph, &mut self.units, contest, reader)
        })
    }

    /// Whether the sides are `E -> return •` and `E -> return • E`. Then `return - 1` is surely
    /// no subtraction.
    fn has_optional_operand(&self, contest: &Contest) -> bool {
        let (graph, rule) = (self.graph, self.graph.rule(contest.reduced));
        let awaits_operand = |it: Item| {
            (graph.rule(it.production), it.dot) == (rule, 1)
                && rest(graph, it)[0] == Symbol::Rule(rule)
        };
        let is_operator = |it: Item| {
            (graph.rule(it.production), it.dot, rule_before(graph, it)) == (rule, 1, Some(rule))
        };
        matches!(graph.symbols(contest.reduced), [Symbol::Terminal(_)])
            && contest.shifters.iter().copied().all(awaits_operand)
            && contest.starved.is_some_and(is_operator)
    }

    /// Whether `reduced` is the end of an infix operator, as in `E -> E Tail; Tail -> + E`. To
    /// shift there would make every operator group to the right.
    fn hides_operator(&mut self, reduced: ProductionId, last: Option<RuleId>) -> bool {
        let (graph, rule) = (self.graph, self.graph.rule(reduced));
        let Some(operand) = last else {
            return false;
        };
        let is_own = |it: &&Symbol| [operand, rule].map(Symbol::Rule).contains(it);
        if graph
            .symbols(reduced)
            .iter()
            .filter(|it| !is_own(it))
            .count()
            > 1
        {
            return false;
        }
        graph.grammar.productions.iter().any(|it| {
            matches!(it.symbols[..], [Symbol::Rule(first), .., Symbol::Rule(tail)]
                if first == operand
                    && tail != operand
                    && self.units.leads(graph, operand, it.rule)
                    && self.units.leads(graph, tail, rule))
        })
    }
}

/// Whether `reader` can do without the lookahead, and what it would have read is read all the same.
fn is_served(graph: &Graph, units: &mut Reach, contest: &Contest, reader: Item) -> bool {
    let (read, unread) = graph
        .symbols(reader.production)
        .split_at(reader.dot as usize);
    let rule = graph.rule(reader.production);
    let mut alike = contest
        .shifters
        .iter()
        .filter(|&&it| rest(graph, it) == unread);
    let mut short_forms = graph.grammar.rules[rule]
        .productions
        .iter()
        .chain([&contest.reduced]);
    if short_forms.any(|&it| graph.symbols(it) == read) {
        return alike.next().is_some();
    }
    let mut is_loop = |it: Item| {
        it.dot == 1
            && rule_before(graph, it)
                .is_some_and(|first| units.leads(graph, first, graph.rule(it.production)))
    };
    // A rule that is copied keeps the spans of its alternatives.
    let place = |it: Item| (graph.grammar.productions[it.production].span, it.dot);
    if contest
        .shifters
        .iter()
        .any(|&it| place(it) == place(reader))
    {
        return is_loop(reader) || graph.solid_length(unread) == 0;
    }
    // The `?` of `E -> E ?` may also be a part of what precedes it, as in `E -> . name ?`.
    let extends = |it: Item| graph.rule(it.production) == graph.rule(contest.reduced);
    matches!(unread, [.., Symbol::Terminal(_)])
        && is_loop(reader)
        && alike.any(|&it| extends(it) || is_loop(it))
}

/// The items in which `terminal` can follow a rule.
fn readers(graph: &Graph, terminal: TerminalId) -> Vec<Item> {
    let mut readers = Vec::new();
    for (production, body) in graph.grammar.productions.entries() {
        if !graph.analysis.sets.reachable.contains(body.rule) {
            continue;
        }
        for dot in 1..body.symbols.len() {
            if matches!(body.symbols[dot - 1], Symbol::Rule(_))
                && graph.can_start(&body.symbols[dot..], terminal)
            {
                let dot = dot as u32;
                readers.push(Item { production, dot });
            }
        }
    }
    readers
}

/// The symbols after the dot.
pub(super) fn rest<'a>(graph: &Graph<'a>, item: Item) -> &'a [Symbol] {
    &graph.symbols(item.production)[item.dot as usize..]
}

/// The symbol before the dot, if it is a rule.
pub(super) fn rule_before(graph: &Graph, item: Item) -> Option<RuleId> {
    match graph.symbols(item.production)[..item.dot as usize] {
        [.., Symbol::Rule(rule)] => Some(rule),
        _ => None,
    }
}
