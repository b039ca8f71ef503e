//! Tries edits to precedence. They change no state, so only the conflicts need settling again.

use std::collections::HashSet;

use crate::explain::search::{Budget, Graph};
use crate::explain::{Edit, Operator, Place};
use crate::lr::{Action, Conflict};
use crate::values::grammar::{Grammar, Level, Precedence, ProductionId, RuleKind};

/// What edits did, beyond settling the cells that they were meant to.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    /// Whether all those cells shift now.
    pub(super) shifts: bool,
    /// Whether they settled other cells too.
    pub(super) settles_others: bool,
}

/// `None` if `edits` leave any of `targets` a conflict, or the budget does not allow a trial.
pub(super) fn try_precedence(
    graph: &Graph,
    edits: &[Edit],
    targets: &[&Conflict],
    budget: &mut Budget,
) -> Option<Outcome> {
    let table = &graph.analysis.table;
    if !budget.pay(table.conflicts.len() + graph.grammar.productions.len()) {
        return None;
    }
    let grammar = edited(graph.grammar, edits);
    let cell = |conflict: &Conflict| (conflict.state, conflict.terminal);
    let contested = |conflict: &Conflict| {
        let at = table
            .contested
            .partition_point(|it| cell(it) < cell(conflict));
        &table.contested[at]
    };
    let is_settled = |conflict: &&Conflict| contested(conflict).under(&grammar).is_none();
    let shifts =
        |it: &&Conflict| matches!(contested(it).action_under(&grammar), Some(Action::Shift(_)));
    targets.iter().all(is_settled).then(|| Outcome {
        shifts: targets.iter().all(shifts),
        settles_others: table.conflicts.iter().filter(is_settled).count() > targets.len(),
    })
}

/// The grammar that lowering would make of the edited source. A `%prec` comes after the line that
/// declares its operator.
fn edited(original: &Grammar, edits: &[Edit]) -> Grammar {
    let room = edits.len();
    let mut editor = Editor {
        grammar: original.clone(),
        named: None,
    };
    // Spread the levels out, to leave room for every new line before and after each.
    let spread = |Level(level)| Level((level + 1) * (2 * room + 1));
    editor
        .precedences()
        .for_each(|it| it.level = spread(it.level));
    for (index, edit) in edits.iter().enumerate() {
        match *edit {
            Edit::Declare(associativity, ref operators, place) => {
                let level = match place {
                    Place::Before(level) => spread(level).0 - room + index,
                    Place::After(level) => spread(level).0 + 1 + index,
                    Place::Last | Place::Anywhere => usize::MAX - room + index,
                };
                let line = Precedence {
                    level: Level(level),
                    associativity,
                };
                editor.declare(operators, Some(line));
            }
            Edit::Join(level, ref operators) => {
                let line = editor
                    .precedences()
                    .find(|it| it.level == spread(level))
                    .copied();
                editor.declare(operators, line);
            }
            Edit::Associate(level, associativity) => {
                let line = editor.precedences().filter(|it| it.level == spread(level));
                line.for_each(|it| it.associativity = associativity);
            }
            Edit::Prec(production, ref operator) => editor.prec(production, operator),
            Edit::Algorithm(_) | Edit::Inline(_) | Edit::Replace(..) | Edit::Expect(..) => {}
        }
    }
    editor.grammar
}

struct Editor {
    grammar: Grammar,
    /// The precedence of the one [`Operator::Name`] that a fix may declare.
    named: Option<Precedence>,
}

impl Editor {
    fn precedences(&mut self) -> impl Iterator<Item = &mut Precedence> {
        let terminals = self
            .grammar
            .terminals
            .iter_mut()
            .map(|it| &mut it.precedence);
        let productions = self
            .grammar
            .productions
            .iter_mut()
            .map(|it| &mut it.precedence);
        terminals.chain(productions).flatten()
    }

    fn declare(&mut self, operators: &[Operator], line: Option<Precedence>) {
        let mut declared = self.grammar.terminal_set();
        for operator in operators {
            match *operator {
                Operator::Name(_) => self.named = line,
                Operator::Terminal(terminal) => {
                    self.grammar.terminals[terminal].precedence = line;
                    declared.insert(terminal);
                }
            }
        }
        for production in self.grammar.productions.iter_mut() {
            if production
                .precedence_terminal
                .is_some_and(|it| declared.contains(it))
            {
                production.precedence = line;
            }
        }
    }

    fn prec(&mut self, production: ProductionId, operator: &Operator) {
        let precedence = match *operator {
            Operator::Terminal(terminal) => self.grammar.terminals[terminal].precedence,
            Operator::Name(_) => self.named,
        };
        let alternative = self.grammar.productions[production].span;
        for production in self.grammar.productions.iter_mut() {
            if production.span == alternative {
                production.precedence = precedence;
            }
        }
    }
}

/// The `%prec` edits for `productions`: one for each alternative, and `None` if one of them is part
/// of a repetition, which takes no `%prec`.
pub(super) fn prec_edits(
    grammar: &Grammar,
    productions: impl IntoIterator<Item = (ProductionId, Operator)>,
) -> Option<Vec<Edit>> {
    let (mut edits, mut seen) = (Vec::new(), HashSet::new());
    for (id, operator) in productions {
        let production = &grammar.productions[id];
        if grammar.rules[production.rule].kind == RuleKind::Repetition {
            return None;
        }
        if seen.insert(production.span) {
            edits.push(Edit::Prec(id, operator));
        }
    }
    Some(edits)
}
