//! Searches for one sentential form that both actions of a conflict can parse.
//!
//! The idea is Isradisaikul and Myers's ("Finding Counterexamples from Parsing Conflicts", 2015):
//! run two parsers outwards from the conflict, on the same symbols, until both have recognised the
//! same rule over the same stretch. Here each *side* is the root item of a partial tree, and the
//! *pending* symbols that the tree still needs on the right. For `E -> E + E | a`:
//!
//! ```text
//!                 the side that reduces       the side that shifts
//!                 root            pending     root            pending
//! start           E -> E + E •                E -> E • + E    + E
//! step back       E -> E + • E                E -> • E + E    + E
//! climb           E -> E + • E                E -> E + • E    + E
//! step back       E -> • E + E                E -> • E + E    + E
//! climb           E -> • E + E    + E         E -> • E + E    + E
//! match twice     E -> • E + E                E -> • E + E
//! ```
//!
//! Three departures from the paper keep the search small. Stepping back keeps a set of states
//! rather than branching on each. A side climbs only when it must: to get more pending symbols, or
//! to let the other step back. And every move is checked against FIRST and FOLLOW.
//!
//! Ambiguity is undecidable, so it is the budget that ends the search.

use super::Searcher;
use super::builder::{Builder, symbol_code};
use super::context::{ancestors, enclose, lead_in, with_item};
use super::frontier::{Budget, Fingerprint, Frontier, NodeId};
use super::graph::Graph;
use super::origins::{OriginId, Origins};
use super::reach::Reach;
use crate::explain::{Action, Reading};
use crate::lr::{Conflict, Item};
use crate::util::index::Id;
use crate::values::grammar::{ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

/// The cost of a symbol of the example. A node of either tree costs 1.
const SYMBOL: usize = 6;
/// The cost of a symbol that one side has and the other has yet to match.
const PENDING: usize = 8;
/// The cost of expanding a rule that both sides could have kept.
const DETOUR: usize = 12;
/// How many states can be put into a set in the time of one step.
const STATES_PER_STEP: usize = 4;

/// Two parses of one sentential form that part at `conflict`, by one of the `rivals`.
pub(super) fn unify(
    searcher: &mut Searcher,
    conflict: &Conflict,
    rivals: &[[Action; 2]],
    budget: &mut Budget,
) -> Option<[Reading; 2]> {
    let graph = searcher.graph;
    let mut search = Search {
        graph,
        origins: &mut searcher.origins,
        corners: &mut searcher.corners,
        terminal: conflict.terminal,
        frontier: Frontier::new(),
        pool: Vec::new(),
        leaders: [graph.grammar.terminal_set(), graph.grammar.terminal_set()],
    };
    let origin = search.origins.intern(vec![conflict.state]);
    for &actions in rivals {
        search.start(origin, actions);
    }
    search.run(budget)
}

#[derive(Clone, Copy)]
struct Side {
    /// The root. Its dot marks the left end of what has been stepped over.
    item: Item,
    /// The pending symbols are `pool[start..end]`.
    start: usize,
    end: usize,
}

#[derive(Clone, Copy)]
struct Pair {
    sides: [Side; 2],
    /// The states at the dots of the roots.
    origin: OriginId,
    /// Whether the conflict's terminal has been matched.
    past_lookahead: bool,
    cost: usize,
    last: Move,
}

/// How a pair was reached. A number is a side.
#[derive(Clone, Copy)]
enum Move {
    Start([Action; 2]),
    StepBack,
    Climb(usize, Item),
    Expand(usize, ProductionId),
    /// This many pending symbols derive nothing.
    Erase(usize, usize),
    Match,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    origins: &'a mut Origins,
    corners: &'a mut Reach,
    terminal: TerminalId,
    frontier: Frontier<Pair>,
    pool: Vec<Symbol>,
    /// Room to compare what the sides can read next.
    leaders: [TerminalSet; 2],
}

impl Search<'_> {
    fn start(&mut self, origin: OriginId, actions: [Action; 2]) {
        let sides = actions.map(|action| {
            let item = self.graph.item(action);
            let start = self.pool.len();
            let symbols = self.graph.symbols(item.production);
            self.pool.extend(&symbols[item.dot as usize..]);
            let end = self.pool.len();
            Side { item, start, end }
        });
        let pair = Pair {
            sides,
            origin,
            past_lookahead: false,
            cost: 0,
            last: Move::Start(actions),
        };
        self.push(pair, None);
    }

    fn run(&mut self, budget: &mut Budget) -> Option<[Reading; 2]> {
        let graph = self.graph;
        while !budget.is_spent() {
            let before = self.work();
            let pool = &self.pool;
            let (id, pair) = self.frontier.pop(|pair| fingerprint(graph, pool, pair))?;
            if !self.is_unified(&pair) {
                self.advance(id, pair);
            } else if let Some(readings) = self.readings(id, &pair, budget) {
                return Some(readings);
            }
            budget.spend(1 + self.work() - before);
        }
        None
    }

    /// Everything that takes time or room, in steps.
    fn work(&self) -> usize {
        self.frontier.steps() + self.origins.work / STATES_PER_STEP + self.pool.len() / 32
    }

    fn is_unified(&self, pair: &Pair) -> bool {
        let [a, b] = pair.sides;
        let is_whole = |side: Side| side.item.dot == 0 && side.start == side.end;
        is_whole(a) && is_whole(b) && self.rule(a) == self.rule(b)
    }

    fn advance(&mut self, id: NodeId, pair: Pair) {
        let [a, b] = pair.sides;
        match (self.head(a), self.head(b)) {
            (Some(x), Some(y)) => self.compare(id, pair, [x, y]),
            (None, Some(_)) => self.feed(id, pair, 0),
            (Some(_), None) => self.feed(id, pair, 1),
            (None, None) if a.item.dot == 0 && b.item.dot == 0 => {
                self.climb(id, pair, 0);
                self.climb(id, pair, 1);
            }
            (None, None) => self.feed(id, pair, 0),
        }
    }

    /// Moves towards more pending symbols for a `hungry` side that has none.
    fn feed(&mut self, id: NodeId, pair: Pair, hungry: usize) {
        let other = 1 - hungry;
        let Side { start, end, .. } = pair.sides[other];
        if start < end && self.graph.solid_length(&self.pool[start..end]) == 0 {
            let mut next = pair.after(Move::Erase(other, end - start), 1);
            next.sides[other].start = end;
            self.push(next, Some(id));
        }
        match (pair.sides[hungry].item.dot, pair.sides[other].item.dot) {
            (0, _) => self.climb(id, pair, hungry),
            (_, 0) => self.climb(id, pair, other),
            _ => {
                let mut next = pair.after(Move::StepBack, SYMBOL);
                next.origin = self.origins.before(self.graph, pair.origin);
                next.sides[0].item.dot -= 1;
                next.sides[1].item.dot -= 1;
                self.push(next, Some(id));
            }
        }
    }

    fn climb(&mut self, id: NodeId, pair: Pair, side: usize) {
        let old = pair.sides[side];
        let rule = self.rule(old);
        for &(item, origin) in &*self.origins.parents(self.graph, pair.origin, rule) {
            let start = self.pool.len();
            self.pool.extend_from_within(old.start..old.end);
            self.pool.extend_from_slice(self.graph.beyond(item));
            let mut next = pair.after(Move::Climb(side, item), 1);
            next.origin = origin;
            next.sides[side].item = item;
            self.push_if_viable(id, next, side, start);
        }
    }

    /// Brings the first pending symbols of the two sides closer to being the same.
    fn compare(&mut self, id: NodeId, pair: Pair, heads: [Symbol; 2]) {
        match heads {
            [Symbol::Terminal(_), Symbol::Terminal(_)] if heads[0] != heads[1] => {}
            [Symbol::Terminal(_), Symbol::Terminal(_)] => self.match_heads(id, pair),
            [Symbol::Rule(rule), Symbol::Terminal(_)] => self.expand(id, pair, 0, rule, 1),
            [Symbol::Terminal(_), Symbol::Rule(rule)] => self.expand(id, pair, 1, rule, 1),
            [Symbol::Rule(x), Symbol::Rule(y)] if x == y && pair.past_lookahead => {
                self.match_heads(id, pair);
                self.expand(id, pair, 0, x, DETOUR);
            }
            // Either would do, as both can be taken down to terminals. The outer one may become
            // the inner, which is quicker and reads better.
            [Symbol::Rule(x), Symbol::Rule(y)] => match self.corners.leads(self.graph, x, y) {
                true => self.expand(id, pair, 0, x, 1),
                false => self.expand(id, pair, 1, y, 1),
            },
        }
    }

    fn match_heads(&mut self, id: NodeId, pair: Pair) {
        let mut next = pair.after(Move::Match, SYMBOL);
        next.past_lookahead = true;
        next.sides[0].start += 1;
        next.sides[1].start += 1;
        if self.is_viable(&next) {
            self.push(next, Some(id));
        }
    }

    fn expand(&mut self, id: NodeId, pair: Pair, side: usize, rule: RuleId, cost: usize) {
        let old = pair.sides[side];
        if self.graph.is_nullable(Symbol::Rule(rule)) {
            let mut next = pair.after(Move::Erase(side, 1), cost);
            next.sides[side].start += 1;
            if self.is_viable(&next) {
                self.push(next, Some(id));
            }
        }
        let wanted = match self.head(pair.sides[1 - side]) {
            _ if !pair.past_lookahead => Some(self.terminal),
            Some(Symbol::Terminal(terminal)) => Some(terminal),
            _ => None,
        };
        for &production in &self.graph.grammar.rules[rule].productions {
            let symbols = self.graph.symbols(production);
            // Erasing has covered every way to derive nothing.
            if wanted.map_or(!symbols.is_empty(), |it| self.graph.can_start(symbols, it)) {
                let start = self.pool.len();
                self.pool.extend_from_slice(symbols);
                self.pool.extend_from_within(old.start + 1..old.end);
                let next = pair.after(Move::Expand(side, production), cost);
                self.push_if_viable(id, next, side, start);
            }
        }
    }

    /// Gives `side` the pool from `start` on as its pending symbols, and queues the pair.
    fn push_if_viable(&mut self, id: NodeId, mut pair: Pair, side: usize, start: usize) {
        pair.sides[side].start = start;
        pair.sides[side].end = self.pool.len();
        match self.is_viable(&pair) {
            true => self.push(pair, Some(id)),
            false => self.pool.truncate(start),
        }
    }

    /// Whether both sides can read the same terminal next.
    fn is_viable(&mut self, pair: &Pair) -> bool {
        let [a, b] = pair.sides;
        let can_read = |side: Side, terminal| {
            let pending = &self.pool[side.start..side.end];
            self.graph.can_lead(pending, self.rule(side), terminal)
        };
        if !pair.past_lookahead {
            return can_read(a, self.terminal) && can_read(b, self.terminal);
        }
        match (self.head(a), self.head(b)) {
            (Some(Symbol::Terminal(terminal)), _) => can_read(b, terminal),
            (_, Some(Symbol::Terminal(terminal))) => can_read(a, terminal),
            _ => {
                let rules = [self.rule(a), self.rule(b)];
                let ([ours, theirs], pool) = (&mut self.leaders, &self.pool);
                self.graph.leaders(&pool[a.start..a.end], rules[0], ours);
                self.graph.leaders(&pool[b.start..b.end], rules[1], theirs);
                ours.intersects(theirs)
            }
        }
    }

    fn push(&mut self, pair: Pair, parent: Option<NodeId>) {
        let [a, b] = pair.sides;
        let (ours, theirs) = (&self.pool[a.start..a.end], &self.pool[b.start..b.end]);
        let mut agreed = 0;
        while agreed < ours.len() && agreed < theirs.len() && ours[agreed] == theirs[agreed] {
            agreed += 1;
        }
        let weight = |rest: &[Symbol]| PENDING * self.graph.solid_length(rest) + rest.len();
        let symbols = agreed + a.item.dot.max(b.item.dot) as usize;
        let to_come = SYMBOL * symbols + weight(&ours[agreed..]) + weight(&theirs[agreed..]);
        self.frontier.push(pair.cost + to_come, pair, parent);
    }

    #[inline(always)]
    fn head(&self, side: Side) -> Option<Symbol> {
        match side.start < side.end {
            true => Some(self.pool.as_slice()[side.start]),
            false => None,
        }
    }

    #[inline(always)]
    fn rule(&self, side: Side) -> RuleId {
        self.graph.rule(side.item.production)
    }

    /// Puts a unified pair inside a whole sentence. If the trees end at the dot, that fails
    /// unless the conflict's terminal can follow them.
    fn readings(&self, id: NodeId, pair: &Pair, budget: &mut Budget) -> Option<[Reading; 2]> {
        let (graph, root) = (self.graph, pair.sides[0]);
        let follower = (!pair.past_lookahead).then_some(self.terminal);
        let waiting = [follower.map(|_| root.item), None];
        let states = self.origins.states(pair.origin);
        let path = lead_in(graph, states, waiting, self.terminal, budget)?;
        let ancestors = ancestors(graph, &path, self.rule(root), follower)?;
        let trees = replay(graph, &self.frontier.trail(id))?;
        Some(trees.map(|(action, tree)| Reading {
            action,
            derivation: enclose(tree, &ancestors, follower),
        }))
    }
}

impl Pair {
    #[inline(always)]
    fn after(self, last: Move, cost: usize) -> Self {
        let cost = self.cost + cost;
        Self { cost, last, ..self }
    }
}

fn fingerprint(graph: &Graph, pool: &[Symbol], pair: &Pair) -> Fingerprint {
    let origin = Fingerprint::default().with(pair.origin.index());
    let mut fingerprint = origin.with(pair.past_lookahead as usize);
    for side in &pair.sides {
        fingerprint = with_item(graph, fingerprint, side.item).with(side.end - side.start);
        let mut at = side.start;
        while at < side.end {
            fingerprint = fingerprint.with(symbol_code(pool[at]));
            at += 1;
        }
    }
    fingerprint
}

/// Builds the two trees by making the moves of `trail` again.
fn replay<'a>(graph: &'a Graph, trail: &[Pair]) -> Option<[(Action, Builder<'a>); 2]> {
    let Move::Start(actions) = trail.first()?.last else {
        return None;
    };
    let mut trees = actions.map(|action| (action, Builder::new(graph, graph.item(action))));
    for pair in trail {
        match pair.last {
            Move::Start(_) | Move::StepBack => {}
            Move::Climb(_, item) if graph.grammar.accepts(item.production) => {}
            Move::Climb(side, item) => trees[side].1.climb(item),
            Move::Expand(side, production) => trees[side].1.expand(production),
            Move::Erase(side, count) => (0..count).for_each(|_| trees[side].1.erase()),
            Move::Match => trees.iter_mut().for_each(|(_, tree)| tree.keep()),
        }
    }
    Some(trees)
}
