//! Tells which shift/reduce conflicts precedence can settle without losing a sentence.
//!
//! Where the parser could reduce, some item further down the stack is waiting to read the
//! lookahead: a *reader*. To shift is harmless if every reader is among the items that shift, as
//! when an inner `if` takes the `else` that an outer one could do without. To reduce is harmless
//! if the items that shift are there again afterwards, as `E -> E • + E` is.

use super::rank::Rank;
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
    pub(super) dispute: Dispute,
    /// A reader that would starve if the shift won, as `let x = E • in E` does beside `E in E`.
    pub(super) starved: Option<Item>,
}

/// What a contest is about, which tells who may win it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dispute {
    /// Two operators want the operand between them. Either may win.
    Operand,
    /// A construct could end, or go on as with `else`. It goes on.
    Tail,
    /// An operand could be left out, as in `return - 1`. It is not.
    OptionalOperand,
    /// Brackets could be a cast, or the left operand of this operator, as in `( a ) - b`. They are
    /// its operand.
    Brackets(ProductionId),
}

impl Contest {
    pub(super) fn is_of_operators(&self) -> bool {
        self.dispute == Dispute::Operand
    }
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
        let shifter = *shifters.first()?;
        let mut contest = Contest {
            dispute: match shared_operand(graph, &mut self.units, cell) {
                Some(_) => Dispute::Operand,
                None => Dispute::Tail,
            },
            state: cell.state,
            reduced,
            terminal,
            shifters,
            starved: None,
        };
        let starved = self.starved_readers(&contest);
        match (contest.dispute, starved.first()) {
            (Dispute::Operand, first) => contest.starved = first.copied(),
            (_, None) => {
                let beside_dot = graph.symbols(shifter.production).iter();
                let mut beside_dot = beside_dot.take(shifter.dot as usize + 1).rev().take(2);
                if beside_dot.any(|&it| self.hides_operator(reduced, it)) {
                    return None;
                }
            }
            (_, Some(_)) => contest.dispute = self.operand_or_operator(&contest, &starved)?,
        }
        Some(contest)
    }

    fn starved_readers(&mut self, contest: &Contest) -> Vec<Item> {
        let (graph, terminal) = (self.graph, contest.terminal);
        let readers = self.readers[terminal].get_or_insert_with(|| readers(graph, terminal));
        let operand = rule_before(graph, contest.shifters[0]);
        let mut starved = readers.clone();
        starved.retain(|&reader| {
            let before = rule_before(graph, reader);
            // Between operators, a reader further out has a conflict of its own on the way there.
            (!contest.is_of_operators() || before == operand)
                && before.is_some_and(|it| self.ends.leads(graph, it, graph.rule(contest.reduced)))
                && !is_served(graph, &mut self.units, contest, reader)
        });
        starved
    }

    /// The dispute between `E -> return •` and `E -> return • E`, or the like, if the lookahead
    /// starts that operand and all its other readers are operators.
    fn operand_or_operator(&mut self, contest: &Contest, readers: &[Item]) -> Option<Dispute> {
        let (graph, units) = (self.graph, &mut self.units);
        let (rule, reduced) = (graph.rule(contest.reduced), graph.symbols(contest.reduced));
        let is_operator =
            |&it: &Item| is_loop(graph, units, it) && !is_list(graph, graph.rule(it.production));
        let are_operators = readers.iter().all(is_operator);
        let mut is_operand = |it: RuleId| units.leads(graph, it, rule);
        let awaits_operand = |&it: &Item| {
            graph.symbols(it.production).starts_with(reduced)
                && matches!(*rest(graph, it), [Symbol::Rule(it)] if is_operand(it))
        };
        if !(are_operators && contest.shifters.iter().all(awaits_operand)) {
            return None;
        }
        match *reduced {
            [Symbol::Terminal(_)] | [_, Symbol::Terminal(_)] => Some(Dispute::OptionalOperand),
            [Symbol::Terminal(_), Symbol::Rule(it), Symbol::Terminal(_)] if is_operand(it) => {
                Some(Dispute::Brackets(readers[0].production))
            }
            _ => None,
        }
    }

    /// Whether `reduced` is the end of an infix operator, as in `E -> E Tail; Tail -> + E`. To
    /// shift there would make every operator group to the right.
    fn hides_operator(&mut self, reduced: ProductionId, left: Symbol) -> bool {
        let (graph, rule) = (self.graph, self.graph.rule(reduced));
        let Symbol::Rule(operand) = left else {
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
        // `If -> If elif c then S` is no operator, and nor is `$(elif S)*`.
        let is_clause = |middle: &[Symbol]| match *middle {
            [Symbol::Terminal(word), ..] if middle.len() > 1 || is_list(graph, operand) => {
                Rank::infix(graph.grammar, word) == Rank::Unknown
            }
            _ => false,
        };
        graph.grammar.productions.iter().any(|it| {
            matches!(it.symbols[..], [Symbol::Rule(first), ref middle @ .., Symbol::Rule(tail)]
                if first == operand
                    && !is_clause(middle)
                    && tail != operand
                    && self.units.leads(graph, operand, it.rule)
                    && self.units.leads(graph, tail, rule))
        })
    }
}

/// Whether `reader` can do without the lookahead, and what it would have read is read all the same.
fn is_served(graph: &Graph, units: &mut Reach, contest: &Contest, mut reader: Item) -> bool {
    while !graph.can_start(&rest(graph, reader)[..1], contest.terminal) {
        reader.dot += 1;
    }
    if takes_over_list(graph, contest, reader) {
        return true;
    }
    let (read, unread) = graph
        .symbols(reader.production)
        .split_at(reader.dot as usize);
    let mut alike = contest
        .shifters
        .iter()
        .filter(|&&it| rest(graph, it) == unread);
    if graph.solid_length(unread) == 0
        || graph.symbols(contest.reduced) == read
        || has_form(graph, graph.rule(reader.production), read)
    {
        return alike.next().is_some();
    }
    // A rule that is copied keeps the spans of its alternatives.
    let place = |it: Item| (graph.grammar.productions[it.production].span, it.dot);
    if contest
        .shifters
        .iter()
        .any(|&it| place(it) == place(reader))
    {
        return is_loop(graph, units, reader);
    }
    // The `?` of `E -> E ?` may also be a part of what precedes it, as in `E -> . name ?`.
    let extends = |it: Item| graph.rule(it.production) == graph.rule(contest.reduced);
    matches!(unread, [.., Symbol::Terminal(_)])
        && is_loop(graph, units, reader)
        && alike.any(|&it| extends(it) || is_loop(graph, units, it))
}

/// Whether `reader` would start or lengthen a list that it can do without, and the shift adds the
/// item to such a list further in, as an inner `if` takes every `elif`.
fn takes_over_list(graph: &Graph, contest: &Contest, reader: Item) -> bool {
    let lengthened = |it: Item| {
        let rule = graph.rule(it.production);
        (it.dot == 1 && rule_before(graph, it) == Some(rule)).then_some(rule)
    };
    let list = lengthened(reader).or_else(|| {
        let mut without = graph.symbols(reader.production).to_vec();
        let symbol @ Symbol::Rule(list) = without.remove(reader.dot as usize) else {
            return None;
        };
        (graph.is_nullable(symbol) || has_form(graph, graph.rule(reader.production), &without))
            .then_some(list)
    });
    list.is_some_and(|list| {
        let adds =
            |&it: &Item| lengthened(it) == Some(list) || rest(graph, it) == [Symbol::Rule(list)];
        is_list(graph, list) && contest.shifters.iter().any(adds)
    })
}

/// Whether `rule` is items one after another, of which any may come first.
fn is_list(graph: &Graph, rule: RuleId) -> bool {
    let own = Symbol::Rule(rule);
    let mut productions = graph.grammar.rules[rule].productions.iter();
    productions.all(|&it| match graph.symbols(it) {
        [] => true,
        [first, item @ ..] if *first == own => {
            graph.is_nullable(own) || has_form(graph, rule, item)
        }
        item => has_form(graph, rule, &[&[own], item].concat()),
    })
}

/// Whether `item` has read just one rule, which its production makes again.
fn is_loop(graph: &Graph, units: &mut Reach, item: Item) -> bool {
    let makes_again = |first| units.leads(graph, first, graph.rule(item.production));
    item.dot == 1 && rule_before(graph, item).is_some_and(makes_again)
}

/// Whether `symbols` are a production of `rule`.
pub(super) fn has_form(graph: &Graph, rule: RuleId, symbols: &[Symbol]) -> bool {
    let mut productions = graph.grammar.rules[rule].productions.iter();
    productions.any(|&it| graph.symbols(it) == symbols)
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
