//! The ACTION and GOTO table as the textbooks print it, with the productions and rule names.
//!
//! It is the reference: `GRAMMAR` and recovery interpret it, and the tuned table derives from it.

use super::{Matrix, Numbers, Openings, Rule, Sections, State, Strings, Terminal};
use crate::lookahead::{Foresight, Walk};

/// A grammar's table and productions.
#[derive(Clone, Copy)]
pub struct PlainTable {
    /// A [`Cell`] for each state and terminal, the invalid one included.
    actions: Matrix,
    /// No goto leads to state 0, so 0 stands for none.
    gotos: Matrix,
    /// For each state, 1 if an action uses the value of the token that is shifted into it.
    keeps_value: Numbers,
    /// The first state of each start symbol.
    starts: Numbers,
    /// The left-hand side of each production.
    heads: Numbers,
    /// Where each production starts in `symbols`, and where the last one ends.
    bodies: Numbers,
    /// Twice a terminal's number, or one more than twice a rule's.
    symbols: Numbers,
    rule_names: Strings,
    pub(crate) openings: Openings,
}

/// One cell of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// A syntax error.
    Reject,
    /// The input is a sentence.
    Accept,
    /// Take the token and go to this state.
    Shift(State),
    /// Reduce by the production with this number.
    Reduce(usize),
}

impl Cell {
    /// The number that stands for this cell.
    #[inline(always)]
    pub const fn encode(self) -> u64 {
        match self {
            Self::Reject => 0,
            Self::Accept => 1,
            Self::Shift(state) => 2 + 2 * state.0 as u64,
            Self::Reduce(production) => 3 + 2 * production as u64,
        }
    }

    #[inline]
    const fn decode(code: u64) -> Self {
        match code as usize {
            0 => Self::Reject,
            1 => Self::Accept,
            code if code % 2 == 0 => Self::Shift(State::new(code / 2 - 1)),
            code => Self::Reduce(code / 2 - 1),
        }
    }
}

/// A symbol of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Terminal(Terminal),
    Rule(Rule),
}

impl PlainTable {
    /// Cuts the table out of its byte string.
    pub const fn decode(bytes: &'static [u8]) -> Self {
        let mut sections = Sections(bytes);
        Self {
            actions: Matrix::decode(&mut sections),
            gotos: Matrix::decode(&mut sections),
            keeps_value: sections.numbers(),
            starts: sections.numbers(),
            heads: sections.numbers(),
            bodies: sections.numbers(),
            symbols: sections.numbers(),
            rule_names: sections.strings(),
            openings: Openings::decode(&mut sections),
        }
    }

    #[inline]
    pub(crate) fn action(&self, state: State, terminal: Terminal) -> Cell {
        Cell::decode(self.actions.get(state.index(), terminal.index()))
    }

    #[inline]
    pub(crate) fn goto(&self, state: State, rule: Rule) -> Option<State> {
        let target = self.gotos.get(state.index(), rule.index()) as usize;
        (target != 0).then_some(State::new(target))
    }

    /// Whether an action uses the value of the token that is shifted into `state`.
    pub(crate) fn keeps_value(&self, state: State) -> bool {
        self.keeps_value.get(state.index()) != 0
    }

    /// The first state of the start symbol with this number.
    pub(crate) fn start(&self, number: usize) -> State {
        State::new(self.starts.get(number))
    }

    pub(crate) fn production_count(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    pub(crate) fn head(&self, production: usize) -> Rule {
        Rule::new(self.heads.get(production))
    }

    #[inline]
    pub(crate) fn length(&self, production: usize) -> usize {
        self.bodies.get(production + 1) - self.bodies.get(production)
    }

    pub(crate) fn body(&self, production: usize) -> impl ExactSizeIterator<Item = Symbol> + use<> {
        let symbols = self.symbols;
        let positions = self.bodies.get(production)..self.bodies.get(production + 1);
        positions.map(move |position| match symbols.get(position) {
            code if code % 2 == 0 => Symbol::Terminal(Terminal::new(code / 2)),
            code => Symbol::Rule(Rule::new(code / 2)),
        })
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.rule_names.len()
    }

    pub(crate) fn rule_name(&self, rule: Rule) -> &'static str {
        self.rule_names.get(rule.index())
    }
}

impl Walk for PlainTable {
    #[inline]
    fn foresee(&self, state: State, terminal: Terminal) -> Foresight {
        match self.action(state, terminal) {
            Cell::Reject => Foresight::Reject,
            Cell::Accept => Foresight::Accept,
            Cell::Shift(next) => Foresight::Shift(next),
            Cell::Reduce(production) => {
                Foresight::Reduce(self.length(production), self.head(production))
            }
        }
    }

    #[inline]
    fn after_reducing(&self, state: State, rule: Rule) -> State {
        self.goto(state, rule).unwrap_or_default()
    }

    fn state_count(&self) -> usize {
        self.actions.rows()
    }
}
