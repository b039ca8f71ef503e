//! Whether a parser would shift a terminal, found without touching its stack.
//!
//! Every table but the canonical one may reduce on a terminal that it then rejects, so a state's
//! row does not say what is expected. Trying the reductions on the side does (Denny and Malloy's
//! lookahead correction).

use alloc::vec::Vec;

use crate::small_stack::{SmallStack, append};
use crate::tables::{Rule, State, Terminal, TerminalKind, Vocabulary};

/// A table that can be followed without running actions.
pub(crate) trait Walk {
    fn foresee(&self, state: State, terminal: Terminal) -> Foresight;

    /// The goto of the state that a reduction to `rule` uncovered.
    fn after_reducing(&self, state: State, rule: Rule) -> State;

    fn state_count(&self) -> usize;
}

/// What a state does with a terminal.
pub(crate) enum Foresight {
    Reject,
    Accept,
    Shift(State),
    /// It shifts, and then reduces this many symbols to this rule.
    ShiftReduce(usize, Rule),
    /// It reduces this many symbols to this rule.
    Reduce(usize, Rule),
}

/// All that the reader of tokens knows of a parser.
pub(crate) trait Parser {
    /// Whether it would shift or accept each of `terminals` in turn, after any reductions.
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool;
}

/// A stack of `top` over `below`.
pub(crate) struct Configuration<'a, W: ?Sized, S> {
    pub(crate) table: &'a W,
    pub(crate) below: &'a [S],
    pub(crate) top: State,
}

impl<W: Walk + ?Sized, S: Copy + Into<State>> Parser for Configuration<'_, W, S> {
    #[inline]
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        match *terminals {
            [terminal] => match self.table.foresee(self.top, terminal) {
                Foresight::Reduce(..) => takes_all(self.table, self.below, self.top, terminals),
                last => !matches!(last, Foresight::Reject),
            },
            _ => takes_all(self.table, self.below, self.top, terminals),
        }
    }
}

#[inline(never)]
fn takes_all(
    table: &(impl Walk + ?Sized),
    below: &[impl Copy + Into<State>],
    top: State,
    terminals: &[Terminal],
) -> bool {
    let mut probe = Probe::new(table, below, top);
    terminals.iter().all(|&terminal| probe.take(terminal))
}

/// A parser as it will be once it has taken the terminals `first`.
pub(crate) struct After<'a> {
    pub(crate) parser: &'a mut dyn Parser,
    pub(crate) first: &'a [Terminal],
}

impl Parser for After<'_> {
    #[inline]
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        match (self.first, terminals) {
            (&[first], &[second]) => self.parser.would_shift(&[first, second]),
            (first, rest) => self.parser.would_shift(&[first, rest].concat()),
        }
    }
}

impl Parser for &mut dyn Parser {
    #[inline]
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        (**self).would_shift(terminals)
    }
}

/// Stands in where there is no stack to ask, and gives this answer to every question.
pub(crate) struct Always(pub(crate) bool);

impl Parser for Always {
    #[inline]
    fn would_shift(&mut self, _: &[Terminal]) -> bool {
        self.0
    }
}

/// A parser that keeps only its states.
pub(crate) struct Recognizer<'a> {
    table: &'a dyn Walk,
    below: Vec<State>,
    top: State,
}

impl<'a> Recognizer<'a> {
    pub(crate) fn new(table: &'a dyn Walk, top: State) -> Self {
        let below = Vec::new();
        Self { table, below, top }
    }

    /// Shifts or accepts `terminal`. If it is rejected, nothing changes.
    pub(crate) fn take(&mut self, terminal: Terminal) -> bool {
        let mut probe = Probe::new(self.table, &self.below, self.top);
        if !probe.take(terminal) {
            return false;
        }
        let (kept, pushed, top) = (probe.below.len(), probe.pushed, probe.top);
        self.below.truncate(kept);
        self.below
            .extend((0..pushed.len()).map(|at| pushed.get(at)));
        self.top = top;
        true
    }
}

impl Parser for Recognizer<'_> {
    #[inline]
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        let (table, below, top) = (self.table, &self.below[..], self.top);
        Configuration { table, below, top }.would_shift(terminals)
    }
}

/// Whether a stack of `top` over `below` would shift or accept `terminal`, after any reductions.
#[inline]
pub(crate) fn would_shift(
    table: &(impl Walk + ?Sized),
    below: &[impl Copy + Into<State>],
    top: State,
    terminal: Terminal,
) -> bool {
    let last = Probe::new(table, below, top).reduce_before(terminal);
    !matches!(last, Foresight::Reject)
}

/// Every terminal but `$error` that the stack would shift or accept.
pub(crate) fn expected(
    table: &impl Walk,
    vocabulary: &Vocabulary,
    below: &[impl Copy + Into<State>],
    top: State,
) -> Vec<Terminal> {
    let mut expected = Vec::new();
    for terminal in vocabulary.terminals() {
        if vocabulary.kind(terminal) != TerminalKind::Error
            && would_shift(table, below, top, terminal)
        {
            append(&mut expected, terminal);
        }
    }
    expected
}

/// A stack that is changed on the side: `top`, over `pushed`, over what is left of the real one.
struct Probe<'a, W: ?Sized, S> {
    table: &'a W,
    below: &'a [S],
    pushed: SmallStack<State, 8>,
    top: State,
}

impl<'a, W: Walk + ?Sized, S: Copy + Into<State>> Probe<'a, W, S> {
    #[inline]
    fn new(table: &'a W, below: &'a [S], top: State) -> Self {
        Self {
            table,
            below,
            pushed: SmallStack::new(),
            top,
        }
    }

    fn take(&mut self, terminal: Terminal) -> bool {
        match self.reduce_before(terminal) {
            Foresight::Shift(state) => {
                self.pushed.push(self.top);
                self.top = state;
            }
            Foresight::ShiftReduce(length, rule) => self.reduce(length - 1, rule),
            Foresight::Accept => {}
            Foresight::Reject | Foresight::Reduce(..) => return false,
        }
        true
    }

    /// Makes the reductions that `terminal` causes, and gives the move after them.
    #[inline]
    fn reduce_before(&mut self, terminal: Terminal) -> Foresight {
        // Past this, a state has come back above itself with no input read, and would for ever.
        let most_pushed = self.pushed.len() + self.table.state_count();
        loop {
            match self.table.foresee(self.top, terminal) {
                Foresight::Reduce(..) if self.pushed.len() > most_pushed => {
                    return Foresight::Reject;
                }
                Foresight::Reduce(length, rule) => self.reduce(length, rule),
                last => return last,
            }
        }
    }

    #[inline]
    fn reduce(&mut self, length: usize, rule: Rule) {
        match length.checked_sub(1) {
            None => self.pushed.push(self.top),
            Some(popped) => {
                let from_below = popped - self.pushed.pop(popped);
                self.below = &self.below[..self.below.len() - from_below];
            }
        }
        let uncovered = match self.pushed.len().checked_sub(1) {
            Some(last) => self.pushed.get(last),
            None => self.below[self.below.len() - 1].into(),
        };
        self.top = self.table.after_reducing(uncovered, rule);
    }
}
