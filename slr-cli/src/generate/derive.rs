//! Finds a derivation that the table follows.
//!
//! Precedence and conflicts make a parser refuse some of what its grammar derives. So a leftmost
//! derivation is grown together with the moves that would parse it, and is dropped as soon as the
//! table would make another move. A reduction depends on a terminal that is not chosen yet, so it
//! only narrows the set that may come next.
//!
//! The shortest derivation is found by A*, with [`Lengths`] for the estimate. A random one is found
//! depth first, each rule sharing out its allowance of terminals among its parts.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::rc::Rc;

use fastrand::Rng;
use slr_core::lr::{Action, StateId, Table};
use slr_core::util::index::{Id, IdVec};
use slr_core::values::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

use super::distance::NEVER;
use super::lengths::Lengths;

/// What a derivation is to be like.
pub(super) struct Request<'a> {
    /// A production that it must use, and [`Lengths::around`] its rule.
    pub target: Option<(ProductionId, &'a IdVec<RuleId, usize>)>,
    /// For a random one, how many terminals it may have beyond the fewest.
    pub spare: Option<usize>,
    /// How many productions may be tried.
    pub steps: usize,
}

/// The terminals of a derivation from the first start symbol.
pub(super) fn derive(
    (grammar, table, lengths): (&Grammar, &Table, &Lengths),
    request: &Request,
    random: &mut Rng,
) -> Option<Vec<TerminalId>> {
    let mut search = Search {
        grammar,
        table,
        lengths,
        request,
        random,
        tasks: Chains::default(),
        terminals: Chains::default(),
        choices: Vec::new(),
        queue: BinaryHeap::new(),
        seen: HashSet::new(),
    };
    search.run()
}

/// Linked lists that share their tails.
struct Chains<T>(Vec<(T, Chain)>);

/// Where a list starts among its [`Chains`].
type Chain = Option<usize>;

impl<T> Default for Chains<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Chains<T> {
    fn push(&mut self, chain: &mut Chain, item: T) {
        self.0.push((item, *chain));
        *chain = Some(self.0.len() - 1);
    }

    fn pop(&self, chain: &mut Chain) -> Option<T> {
        let (item, rest) = self.0[(*chain)?];
        *chain = rest;
        Some(item)
    }
}

#[derive(Clone, Copy)]
enum Task {
    Shift(TerminalId),
    Expand(Goal),
    /// With the state that the reduction uncovers.
    Reduce(ProductionId, StateId),
}

#[derive(Clone, Copy)]
struct Goal {
    rule: RuleId,
    holds_target: bool,
    spare: usize,
}

/// A derivation in the making, and the parser that has read its terminals so far.
#[derive(Clone)]
struct Progress {
    state: StateId,
    /// The terminals on which the table makes all the reductions since the last shift.
    lookaheads: Rc<TerminalSet>,
    tasks: Chain,
    /// The last comes first.
    terminals: Chain,
    /// The length of the shortest sentence that it could become.
    estimate: usize,
}

/// One way to expand a rule.
#[derive(Clone, Copy)]
struct Expansion {
    production: ProductionId,
    /// The position of the symbol that holds the target.
    holder: Option<usize>,
    /// How much longer it is than the rule's shortest.
    excess: usize,
}

struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    lengths: &'a Lengths,
    request: &'a Request<'a>,
    random: &'a mut Rng,
    tasks: Chains<Task>,
    terminals: Chains<TerminalId>,
    /// Each with the spare length of its rule.
    choices: Vec<(Progress, Expansion, usize)>,
    /// Positions in `choices`: the lowest estimate first, and then the latest.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
    /// Derivations with the same tasks and lookaheads fare alike, so only the first goes on.
    seen: HashSet<(Chain, Rc<TerminalSet>)>,
}

impl Search<'_> {
    fn run(&mut self) -> Option<Vec<TerminalId>> {
        let start = Progress {
            state: StateId::new(0),
            lookaheads: TerminalSet::full(self.grammar.terminals.len()).into(),
            tasks: None,
            terminals: None,
            estimate: 0,
        };
        let anything = Rc::clone(&start.lookaheads);
        let root = Goal {
            rule: self.grammar.productions[self.grammar.starts[0].production].rule,
            holds_target: self.request.target.is_some(),
            spare: self.request.spare.unwrap_or(0),
        };
        self.branch(&start, root);
        for _ in 0..self.request.steps {
            let (mut progress, expansion, spare) = self.choices[self.queue.pop()?.1].clone();
            self.expand(&mut progress, expansion, spare);
            if let Some(mut chain) = self.advance(progress, &anything) {
                let backwards = std::iter::from_fn(|| self.terminals.pop(&mut chain));
                return Some(Vec::from_iter(backwards).into_iter().rev().collect());
            }
        }
        None
    }

    /// Makes moves until there is a choice or the table disagrees. Gives the terminals if it accepts.
    fn advance(&mut self, mut progress: Progress, anything: &Rc<TerminalSet>) -> Option<Chain> {
        loop {
            let (row, tasks) = (&self.table.rows[progress.state], progress.tasks);
            match self.tasks.pop(&mut progress.tasks)? {
                Task::Shift(terminal) => {
                    let action = row.action(terminal);
                    let Action::Shift(state) =
                        action.filter(|_| progress.lookaheads.contains(terminal))?
                    else {
                        return None;
                    };
                    progress.state = state;
                    self.terminals.push(&mut progress.terminals, terminal);
                    progress.lookaheads = Rc::clone(anything);
                    // Only the end of input follows the end of input.
                    if terminal == self.grammar.end {
                        Rc::make_mut(&mut progress.lookaheads).clear();
                        Rc::make_mut(&mut progress.lookaheads).insert(terminal);
                    }
                }
                Task::Reduce(production, uncovered) => {
                    let reduction = row
                        .reductions
                        .iter()
                        .find(|it| it.production == production)?;
                    if !progress.lookaheads.intersects(&reduction.lookahead) {
                        return None;
                    }
                    Rc::make_mut(&mut progress.lookaheads).intersect_with(&reduction.lookahead);
                    if self.grammar.accepts(production) {
                        return Some(progress.terminals);
                    }
                    let rule = self.grammar.productions[production].rule;
                    progress.state = self.table.rows[uncovered].goto(rule)?;
                }
                Task::Expand(goal) => {
                    if self.seen.insert((tasks, Rc::clone(&progress.lookaheads))) {
                        self.branch(&progress, goal);
                    }
                    return None;
                }
            }
        }
    }

    fn branch(&mut self, progress: &Progress, goal: Goal) {
        let mut expansions = self.expansions(goal);
        let is_random = self.request.spare.is_some();
        if is_random {
            expansions.retain(|it| it.excess <= goal.spare);
            self.random.shuffle(&mut expansions);
            // Mostly prefer what can use the spare length, or sentences would end at once.
            if self.random.usize(0..=goal.spare) > 0 {
                let grows =
                    |it: &Expansion| self.lengths.parts(self.grammar, it.production).count() > 0;
                expansions.sort_by_key(grows);
            }
        } else {
            expansions.reverse();
        }
        for expansion in expansions {
            let mut next = progress.clone();
            next.estimate = next.estimate.saturating_add(expansion.excess);
            let rank = if is_random { 0 } else { next.estimate };
            self.queue.push((Reverse(rank), self.choices.len()));
            self.choices.push((next, expansion, goal.spare));
        }
    }

    fn expansions(&self, goal: Goal) -> Vec<Expansion> {
        let target = self.request.target.filter(|_| goal.holds_target);
        let mut expansions = Vec::new();
        for &production in &self.grammar.rules[goal.rule].productions {
            let mut add = |holder, length: usize, least: usize| {
                if length != NEVER {
                    let excess = length - least;
                    expansions.push(Expansion {
                        production,
                        holder,
                        excess,
                    });
                }
            };
            let Some((target, around)) = target else {
                let least = self.lengths.of(Symbol::Rule(goal.rule));
                add(None, self.lengths.productions[production], least);
                continue;
            };
            if production == target {
                add(None, 0, 0);
            }
            for (at, part, rest) in self.lengths.parts(self.grammar, production) {
                add(
                    Some(at),
                    rest.saturating_add(around[part]),
                    around[goal.rule],
                );
            }
        }
        expansions
    }

    /// Puts a production's symbols and its reduction in front of the other tasks.
    fn expand(&mut self, progress: &mut Progress, expansion: Expansion, spare: usize) {
        let Expansion {
            production,
            holder,
            excess,
        } = expansion;
        let mut shares = vec![0; self.grammar.productions[production].symbols.len()];
        let mut parts: Vec<_> = self.lengths.parts(self.grammar, production).collect();
        let mut left = spare.saturating_sub(excess);
        self.random.shuffle(&mut parts);
        for (others, &(at, ..)) in parts.iter().enumerate().rev() {
            shares[at] = match others {
                0 => left,
                _ => self.random.usize(0..=2 * left / (others + 1)),
            };
            left -= shares[at];
        }
        let reduction = Task::Reduce(production, progress.state);
        self.tasks.push(&mut progress.tasks, reduction);
        let symbols = self.grammar.productions[production].symbols.iter();
        for (at, &symbol) in symbols.enumerate().rev() {
            let task = match symbol {
                Symbol::Terminal(terminal) => Task::Shift(terminal),
                Symbol::Rule(rule) => Task::Expand(Goal {
                    rule,
                    holds_target: holder == Some(at),
                    spare: shares[at],
                }),
            };
            self.tasks.push(&mut progress.tasks, task);
        }
    }
}
