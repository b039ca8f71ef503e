//! The productions and the ACTION and GOTO table, for people to look at.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::{fmt, iter};

use super::Grammar;
use super::layout::Grid;
use crate::lookahead::Walk;
use crate::printable::Printable;
use crate::tables::{Cell, Rule, State, Symbol, Terminal};

/// One way to derive a rule. It displays as `E -> E + T`, or as `E -> ε` if it is empty.
#[derive(Clone, Copy)]
pub struct Production {
    grammar: Grammar,
    number: usize,
}

impl Production {
    pub(super) fn new(grammar: Grammar, number: usize) -> Self {
        Self { grammar, number }
    }

    /// Its number, as in [`Action::Reduce`] and [`Tree::reductions`](crate::Tree::reductions).
    pub fn number(&self) -> usize {
        self.number
    }

    /// The name of its left-hand side.
    pub fn rule(&self) -> &'static str {
        let table = self.grammar.table;
        table.rule_name(table.head(self.number))
    }

    /// The names of the symbols of its right-hand side.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &'static str> + use<> {
        let grammar = self.grammar;
        let symbols = grammar.table.body(self.number);
        symbols.map(move |symbol| match symbol {
            Symbol::Terminal(terminal) => grammar.vocabulary.name(terminal),
            Symbol::Rule(rule) => grammar.table.rule_name(rule),
        })
    }
}

impl fmt::Display for Production {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ->", Printable(self.rule()))?;
        if self.symbols().len() == 0 {
            return f.write_str(" ε");
        }
        self.symbols()
            .try_for_each(|symbol| write!(f, " {}", Printable(symbol)))
    }
}

impl fmt::Debug for Production {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {self}", self.number)
    }
}

/// What the parser does in some state with the next token. It displays as `s5`, `r2`, `acc` or
/// `error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Take the token, and go to the state with this number.
    Shift(usize),
    /// Reduce by the production with this number.
    Reduce(usize),
    /// The input is a sentence.
    Accept,
    /// The input has an error. This ends a [`Trace`](crate::Trace); in a table the cell is empty.
    Reject,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift(state) => f.pad(&format!("s{state}")),
            Self::Reduce(production) => f.pad(&format!("r{production}")),
            Self::Accept => f.pad("acc"),
            Self::Reject => f.pad("error"),
        }
    }
}

/// The ACTION and GOTO table, with its conflicts resolved. States are numbered as in the
/// textbooks, and it displays as their grid.
#[derive(Clone, Copy)]
pub struct Table(Grammar);

impl Table {
    pub(super) fn new(grammar: Grammar) -> Self {
        Self(grammar)
    }

    /// How many states there are. A parse starts in state 0.
    pub fn state_count(&self) -> usize {
        self.0.table.state_count()
    }

    /// The ACTION cell of a state and a terminal's name, unless it is empty or there is none.
    pub fn action(&self, state: usize, terminal: &str) -> Option<Action> {
        let terminal = self.0.terminals().position(|name| name == terminal)?;
        self.action_at(self.state(state)?, Terminal::new(terminal))
    }

    /// The GOTO cell of a state and a rule's name, unless it is empty or there is none.
    pub fn goto(&self, state: usize, rule: &str) -> Option<usize> {
        let rule = self.0.rules().position(|name| name == rule)?;
        let target = self.0.table.goto(self.state(state)?, Rule::new(rule));
        target.map(State::index)
    }

    fn state(&self, number: usize) -> Option<State> {
        (number < self.state_count()).then(|| State::new(number))
    }

    fn action_at(&self, state: State, terminal: Terminal) -> Option<Action> {
        match self.0.table.action(state, terminal) {
            Cell::Reject => None,
            Cell::Accept => Some(Action::Accept),
            Cell::Shift(state) => Some(Action::Shift(state.index())),
            Cell::Reduce(production) => Some(Action::Reduce(production)),
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn cell(value: Option<impl ToString>) -> String {
            value.map_or_else(String::new, |value| value.to_string())
        }
        let Grammar {
            table, vocabulary, ..
        } = self.0;
        let states = || (0..self.state_count()).map(State::new);
        let rules = (0..table.rule_count()).map(Rule::new);
        let rules: Vec<Rule> = rules
            .filter(|&rule| states().any(|state| table.goto(state, rule).is_some()))
            .collect();

        let names = self.0.terminals();
        let names = names.chain(rules.iter().map(|&rule| table.rule_name(rule)));
        let header = iter::once("State").chain(names);
        let mut grid = Grid::new(header.map(|name| Printable(name).to_string()));
        grid.layout.divide_before(1);
        grid.layout.divide_before(1 + vocabulary.terminals().len());
        for state in states() {
            let actions = vocabulary.terminals();
            let actions = actions.map(|terminal| cell(self.action_at(state, terminal)));
            let gotos = rules.iter();
            let gotos = gotos.map(|&rule| cell(table.goto(state, rule).map(State::index)));
            let number = state.index().to_string();
            grid.push(iter::once(number).chain(actions).chain(gotos));
        }
        grid.fmt(f)
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = f.debug_struct("Table");
        table.field("states", &self.state_count());
        table.finish_non_exhaustive()
    }
}
