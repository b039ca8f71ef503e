//! Finds the pushes after which the parser never stops, whatever lies below on the stack.
//!
//! For a fixed lookahead, what happens between pushing a state and popping it depends on that
//! state alone. So each state's *outcome* is worked out once, by running the table. The run is
//! endless if it pushes a state whose outcome is still open, or takes more gotos from one state than
//! that state has.

use crate::lr::{Action, Analysis, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TerminalId};

/// For a state and the state pushed on it, each lookahead under which the parser then never stops,
/// with the production to blame.
pub(super) type EndlessPushes = QuickMap<(StateId, StateId), Vec<(TerminalId, ProductionId)>>;

/// Enough pushes that every endless run makes one of them.
pub(super) fn endless_pushes(grammar: &Grammar, analysis: &Analysis) -> EndlessPushes {
    let mut endless = EndlessPushes::default();
    let on_cycles = nullable_cycles(analysis);
    let at_end = all_pushes_if_end_is_shifted(grammar, analysis);
    for terminal in grammar.terminals.ids() {
        let suspects = match &at_end {
            Some(pushes) if terminal == grammar.end => pushes,
            _ => &on_cycles,
        };
        if suspects.is_empty() {
            continue;
        }
        let mut runner = Runner {
            grammar,
            analysis,
            terminal,
            outcomes: IdVec::filled(None, analysis.table.rows.len()),
        };
        for &(below, top) in suspects {
            if let Outcome::Endless(production) = runner.run(below, top) {
                let lookaheads = endless.get_or_default((below, top));
                lookaheads.push((terminal, production));
            }
        }
    }
    endless
}

/// The gotos on nullable rules that lie on a cycle of such gotos, or after one. Since no rule
/// derives itself, a run that shifts nothing can only be endless by going round such a cycle.
fn nullable_cycles(analysis: &Analysis) -> Vec<(StateId, StateId)> {
    let rows = &analysis.table.rows;
    let targets = |state: StateId| {
        let gotos = rows[state].gotos.iter();
        gotos.filter_map(|&(rule, target)| analysis.sets.nullable.contains(rule).then_some(target))
    };
    let mut entries = IdVec::<StateId, usize>::filled(0, rows.len());
    for target in rows.ids().flat_map(targets) {
        entries[target] += 1;
    }
    let mut cleared: Vec<_> = rows.ids().filter(|&state| entries[state] == 0).to_list();
    while let Some(state) = cleared.pop() {
        for target in targets(state) {
            entries[target] -= 1;
            if entries[target] == 0 {
                cleared.push(target);
            }
        }
    }
    let left = rows.ids().filter(|&state| entries[state] > 0);
    left.flat_map(|state| targets(state).map(move |target| (state, target)))
        .to_list()
}

/// Every goto and every shift of `$`, if there is such a shift.
fn all_pushes_if_end_is_shifted(
    grammar: &Grammar,
    analysis: &Analysis,
) -> Option<Vec<(StateId, StateId)>> {
    let rows = &analysis.table.rows;
    let shifts = rows
        .entries()
        .filter_map(|(state, row)| match row.action(grammar.end) {
            Some(Action::Shift(target)) => Some((state, target)),
            _ => None,
        });
    let mut pushes: Vec<_> = shifts.to_list();
    if pushes.is_empty() {
        return None;
    }
    for (state, row) in rows.entries() {
        pushes.extend(row.gotos.iter().map(|&(_, target)| (state, target)));
    }
    Some(pushes)
}

/// What becomes of a state once it has been pushed.
#[derive(Clone, Copy)]
enum Outcome {
    /// The parser reads input, accepts or fails while the state is on the stack.
    Stops,
    /// It is popped, with so many states below it, to reduce this rule.
    Popped {
        rule: RuleId,
        below: usize,
        /// The last production reduced on the way that holds `$`.
        end_shifter: Option<ProductionId>,
    },
    /// It is never popped, and the parser never stops.
    Endless(ProductionId),
}

struct Runner<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    terminal: TerminalId,
    outcomes: IdVec<StateId, Option<Outcome>>,
}

/// A state on the stack.
struct Open {
    state: StateId,
    gotos_taken: usize,
    /// The last production reduced above it that holds `$`.
    end_shifter: Option<ProductionId>,
}

impl Open {
    fn new(state: StateId) -> Self {
        Self {
            state,
            gotos_taken: 0,
            end_shifter: None,
        }
    }
}

impl Runner<'_> {
    /// The outcome of `base`, given that `top` has been pushed on it.
    fn run(&mut self, base: StateId, top: StateId) -> Outcome {
        let mut stack = vec![Open::new(base)];
        let mut outcome = self.push(top, &mut stack);
        loop {
            let open = stack.last_mut().expect("the base is popped last");
            let row = &self.analysis.table.rows[open.state];
            match outcome {
                Outcome::Popped {
                    rule,
                    below: 0,
                    end_shifter,
                } => {
                    open.end_shifter = end_shifter.or(open.end_shifter);
                    let target = row.goto(rule).expect("a reduction has its goto");
                    if open.gotos_taken < row.gotos.len() {
                        open.gotos_taken += 1;
                        outcome = self.push(target, &mut stack);
                        continue;
                    }
                    // No rule derives itself, so a cycle of gotos has shifted `$`.
                    let first = self.grammar.rules[rule].productions[0];
                    outcome = Outcome::Endless(open.end_shifter.unwrap_or(first));
                }
                Outcome::Popped {
                    ref mut below,
                    ref mut end_shifter,
                    ..
                } => {
                    *below -= 1;
                    *end_shifter = end_shifter.or(open.end_shifter);
                }
                Outcome::Stops | Outcome::Endless(_) => {}
            }
            let state = open.state;
            stack.pop();
            if stack.is_empty() {
                return outcome;
            }
            self.outcomes[state] = Some(outcome);
        }
    }

    /// Pushes `state` and what it pushes in turn, up to a state whose outcome is plain. That one is
    /// left off the stack, and its outcome is returned.
    fn push(&mut self, mut state: StateId, stack: &mut Vec<Open>) -> Outcome {
        loop {
            if let Some(outcome) = self.outcomes[state] {
                return outcome;
            }
            let row = &self.analysis.table.rows[state];
            let (blamed, target) = match row.action(self.terminal) {
                Some(Action::Shift(target)) if self.terminal == self.grammar.end => (
                    self.analysis.automaton.states[target].kernel[0].production,
                    target,
                ),
                Some(Action::Reduce(production)) if !self.grammar.accepts(production) => {
                    let Production {
                        rule, ref symbols, ..
                    } = self.grammar.productions[production];
                    if let Some(below) = symbols.len().checked_sub(1) {
                        let holds_end = symbols.contains(&Symbol::Terminal(self.grammar.end));
                        let end_shifter = holds_end.then_some(production);
                        return Outcome::Popped {
                            rule,
                            below,
                            end_shifter,
                        };
                    }
                    (
                        production,
                        row.goto(rule).expect("a reduction has its goto"),
                    )
                }
                _ => return Outcome::Stops,
            };
            // This stands until the state is popped, so it is the outcome of meeting it again.
            self.outcomes[state] = Some(Outcome::Endless(blamed));
            stack.push(Open::new(state));
            state = target;
        }
    }
}
