//! Puts the labels of rules in place of the terminals that start them.
//!
//! That all the first terminals of a rule are expected does not show that the rule could begin: a
//! name after `let` is no expression. The states do show it.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::message::Message;
use super::{Error, Report};
use crate::lookahead::{self, Foresight, Walk};
use crate::tables::{Mention, Openings, Rule, State, Terminal};

impl<E> Error<E> {
    /// Labels what a stack of `top` over `below` expected.
    #[cold]
    pub(crate) fn label(
        &mut self,
        table: &impl Walk,
        openings: &Openings,
        below: &[impl Copy + Into<State>],
        top: State,
    ) {
        self.0.0.label(openings, &mut |terminal| {
            let states = RefCell::default();
            lookahead::would_shift(&Noting(table, &states), below, top, terminal);
            states.into_inner()
        });
    }
}

impl Report {
    /// `beginnings` gives the states in which something begins if a terminal comes next: those that
    /// reduce an empty production before it, and last the one that shifts it.
    pub(crate) fn label(
        &mut self,
        openings: &Openings,
        beginnings: &mut dyn FnMut(Terminal) -> Vec<State>,
    ) {
        let Message::Rejected(_, expected) = &mut self.message else {
            return;
        };
        let labels = &expected.vocabulary.labels;
        let terminals: Vec<_> = expected.mentions.drain(..).map(Mention::terminal).collect();
        let mut rules = Vec::new();
        for &terminal in &terminals {
            for state in beginnings(terminal) {
                let mut is_started = false;
                for rule in openings.rules_in(state) {
                    if labels.starts(terminal, rule) {
                        is_started = true;
                        if !rules.contains(&rule) {
                            rules.insert(0, rule);
                        }
                    }
                }
                // Whatever begins in a later state lies inside those rules.
                if is_started {
                    break;
                }
            }
        }
        for terminal in terminals {
            let before = expected.mentions.len();
            let started = rules.iter().filter(|&&it| labels.starts(terminal, it));
            (expected.mentions).extend(started.map(|&it| labels.mention(it)));
            if expected.mentions.len() == before {
                expected.mentions.push(terminal.into());
            }
        }
    }
}

/// A table that notes the states in which something begins.
struct Noting<'a, W>(&'a W, &'a RefCell<Vec<State>>);

impl<W: Walk> Walk for Noting<'_, W> {
    fn foresee(&self, state: State, terminal: Terminal) -> Foresight {
        let foresight = self.0.foresee(state, terminal);
        if !matches!(foresight, Foresight::Reject | Foresight::Reduce(1.., _)) {
            self.1.borrow_mut().push(state);
        }
        foresight
    }

    fn after_reducing(&self, state: State, rule: Rule) -> State {
        self.0.after_reducing(state, rule)
    }

    fn state_count(&self) -> usize {
        self.0.state_count()
    }
}
