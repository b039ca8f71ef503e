//! The ACTION and GOTO table, with its conflicts resolved as Bison resolves them.

use super::limits::{Budget, Exceeded};
use super::{Automaton, Conflict, ConflictCounts, Reduction, State, StateId, labels};
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::util::set::IdSet;
use crate::util::sort;
use crate::values::grammar::{
    Grammar, LabelId, ProductionId, RuleId, Symbol, TerminalId, TerminalSet,
};

/// A deterministic table, and the cells in which it had to choose.
#[derive(Clone, Debug)]
pub struct Table {
    /// One row for each state of the automaton.
    pub rows: IdVec<StateId, Row>,
    /// The cells that precedence left undecided, by state and then terminal. In `rows` each holds
    /// its shift, or else its earliest production, unless `%nonassoc` has made it an error.
    pub conflicts: Vec<Conflict>,
    /// The cells that had several actions before precedence was applied, in the same order.
    /// [`Conflict::under`] tells what other precedence would leave of each.
    pub contested: Vec<Conflict>,
    /// The states to which `rows` still leads. Precedence can take away every shift into one.
    pub reachable: IdSet<StateId>,
}

/// What one state does. A terminal has at most one action, and is an error if it has none.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The shifts, by increasing terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// The reductions that kept any lookahead, by increasing production.
    pub reductions: Vec<Reduction>,
    /// The gotos, by increasing rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// The outermost labelled rules that could begin here.
    pub labels: Vec<LabelId>,
}

/// What a state does on a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Reads the terminal and enters this state.
    Shift(StateId),
    /// Reduces this production, or accepts if [`Grammar::accepts`] says so.
    Reduce(ProductionId),
}

impl Table {
    /// The table of `automaton` under the precedence in `grammar`, which need not be the one that
    /// it was built with. IELR, though, splits states for the precedence that it was given.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        Self::within(grammar, automaton, Budget::unlimited()).expect("there is no limit to exceed")
    }

    pub(super) fn within(
        grammar: &Grammar,
        automaton: &Automaton,
        mut budget: Budget,
    ) -> Result<Self, Exceeded> {
        let mut table = Self {
            rows: IdVec::default(),
            conflicts: Vec::new(),
            contested: Vec::new(),
            reachable: IdSet::full(automaton.states.len()),
        };
        let mut shifts = Shifts {
            terminals: grammar.terminal_set(),
            targets: IdVec::filled(StateId::new(0), grammar.terminals.len()),
        };
        for (id, state) in automaton.states.entries() {
            let mut row = Row::unresolved(state, &mut shifts);
            for terminal in contested_terminals(state, &shifts).iter() {
                let cell = cell(id, state, &shifts, terminal);
                budget.add_contested_cell(state.reductions.len())?;
                let (action, conflict) = cell.settle(grammar);
                row.keep_only(terminal, action, &mut shifts);
                table.conflicts.extend(conflict);
                table.contested.push(cell);
            }
            row.reductions.retain(|it| !it.lookahead.is_empty());
            row.shifts = shifts.take(state.transitions.len() - row.gotos.len());
            row.labels = labels::outermost(grammar, state);
            table.rows.push(row);
        }
        if !table.contested.is_empty() {
            table.find_reachable(&automaton.starts);
        }
        Ok(table)
    }

    fn find_reachable(&mut self, starts: &[StateId]) {
        self.reachable.clear();
        let mut pending = starts.to_vec();
        while let Some(state) = pending.pop() {
            self.reachable.insert(state);
            for &(_, target) in &self.rows[state].shifts {
                if self.reachable.insert(target) {
                    pending.push(target);
                }
            }
            for &(_, target) in &self.rows[state].gotos {
                if self.reachable.insert(target) {
                    pending.push(target);
                }
            }
        }
    }

    /// All the conflicts, counted as `%expect` and `%expect_rr` count them.
    pub fn conflict_counts(&self) -> ConflictCounts {
        ConflictCounts::of(&self.conflicts)
    }

    /// The conflicts that the parser can meet, which are those that Bison counts by default.
    pub fn reachable_conflicts(&self) -> impl Iterator<Item = &Conflict> {
        let conflicts = self.conflicts.iter();
        conflicts.filter(|it| self.reachable.contains(it.state))
    }

    /// The counts of [`Self::reachable_conflicts`].
    pub fn reachable_counts(&self) -> ConflictCounts {
        ConflictCounts::of(self.reachable_conflicts())
    }

    /// Whether `%expect` and `%expect_rr` hold, with the unreachable conflicts or without them.
    pub fn is_as_expected(&self, grammar: &Grammar) -> bool {
        let expected = ConflictCounts::expected_by(grammar);
        self.reachable_counts() == expected || self.conflict_counts() == expected
    }
}

impl Row {
    /// What to do on `terminal`. `None` is a syntax error.
    pub fn action(&self, terminal: TerminalId) -> Option<Action> {
        if let Ok(at) = self.shifts.binary_search_by_key(&terminal, |it| it.0) {
            return Some(Action::Shift(self.shifts[at].1));
        }
        let mut reductions = self.reductions.iter();
        let reduction = reductions.find(|it| it.lookahead.contains(terminal))?;
        Some(Action::Reduce(reduction.production))
    }

    /// Where to go once `rule` has been reduced on top of this state.
    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        let at = self.gotos.binary_search_by_key(&rule, |it| it.0).ok()?;
        Some(self.gotos[at].1)
    }

    /// The gotos and all the reductions of `state`. Its shifts go to `shifts`.
    fn unresolved(state: &State, shifts: &mut Shifts) -> Self {
        let mut gotos = Vec::new();
        for &(symbol, target) in &state.transitions {
            match symbol {
                Symbol::Rule(rule) => gotos.push((rule, target)),
                Symbol::Terminal(terminal) => {
                    shifts.terminals.insert(terminal);
                    shifts.targets[terminal] = target;
                }
            }
        }
        sort::increasing(&mut gotos);
        Self {
            shifts: Vec::new(),
            reductions: state.reductions.clone(),
            gotos,
            labels: Vec::new(),
        }
    }

    /// Leaves only `action` on `terminal`.
    fn keep_only(&mut self, terminal: TerminalId, action: Option<Action>, shifts: &mut Shifts) {
        if !matches!(action, Some(Action::Shift(_))) {
            shifts.terminals.remove(terminal);
        }
        for reduction in &mut self.reductions {
            if action != Some(Action::Reduce(reduction.production)) {
                reduction.lookahead.remove(terminal);
            }
        }
    }
}

/// The shifts of the row in hand, kept by terminal so that they come out in order unsorted.
struct Shifts {
    terminals: TerminalSet,
    targets: IdVec<TerminalId, StateId>,
}

impl Shifts {
    fn take(&mut self, capacity: usize) -> Vec<(TerminalId, StateId)> {
        let mut shifts = Vec::with_capacity(capacity);
        if capacity > 0 {
            for terminal in self.terminals.iter() {
                shifts.push((terminal, self.targets[terminal]));
            }
            self.terminals.clear();
        }
        shifts
    }
}

/// The terminals on which `state` has several actions.
fn contested_terminals(state: &State, shifts: &Shifts) -> TerminalSet {
    let mut taken = shifts.terminals.clone();
    let mut contested = taken.clone();
    contested.clear();
    for reduction in &state.reductions {
        if reduction.lookahead.intersects(&taken) {
            let mut shared = reduction.lookahead.clone();
            shared.intersect_with(&taken);
            contested.union_with(&shared);
        }
        taken.union_with(&reduction.lookahead);
    }
    contested
}

/// Every action of `state` on `terminal`.
fn cell(id: StateId, state: &State, shifts: &Shifts, terminal: TerminalId) -> Conflict {
    let reductions = state.reductions.iter();
    let reductions = reductions.filter(|it| it.lookahead.contains(terminal));
    let shifted = shifts.terminals.contains(terminal);
    Conflict {
        state: id,
        terminal,
        shift: shifted.then_some(shifts.targets[terminal]),
        reductions: reductions.map(|it| it.production).to_list(),
    }
}
