//! The lexer's automaton. It reads whole characters, by class.

use super::keywords::Keywords;
use crate::tables::{Matrix, Numbers, Sections, Terminal};

/// A token's `=> path`: given the match and the text after it, how many more bytes to take.
pub type Callback = fn(&str, &str) -> Option<usize>;

/// A state of a [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DfaState(pub(crate) u32);

impl DfaState {
    /// Nothing can match any more.
    pub(crate) const DEAD: Self = Self(0);
    pub(crate) const START: Self = Self(1);
}

/// All that a grammar's patterns match.
#[derive(Clone, Copy)]
pub struct Dfa {
    end: Terminal,
    ascii_classes: Numbers,
    /// The first character of each run beyond ASCII that is of one class, in order.
    run_starts: Numbers,
    run_classes: Numbers,
    /// The next state, for each state and class.
    transitions: Matrix,
    /// The [`Outcome`] of each state, or 0 if a match cannot end there.
    outcomes: Numbers,
    keywords: Keywords,
    callbacks: &'static [Callback],
}

/// What a match is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Its terminal, or `None` if it is skipped.
    pub terminal: Option<Terminal>,
    /// Whether its text may be a keyword, which then wins.
    pub may_be_keyword: bool,
    /// The number of its callback.
    pub callback: Option<u32>,
}

impl Outcome {
    /// The number that stands for this outcome, never 0.
    pub fn encode(self) -> u64 {
        let terminal = self.terminal.map_or(0, |it| u64::from(it.0) + 1);
        let callback = self.callback.map_or(0, |it| u64::from(it) + 1);
        callback << 32 | terminal << 2 | u64::from(self.may_be_keyword) << 1 | 1
    }

    fn decode(code: u64) -> Option<Self> {
        (code != 0).then(|| Self {
            terminal: (code as u32 >> 2).checked_sub(1).map(Terminal),
            may_be_keyword: code & 2 != 0,
            callback: ((code >> 32) as u32).checked_sub(1),
        })
    }
}

impl Dfa {
    /// Cuts the automaton out of its byte string. A callback that is not given takes nothing more.
    pub const fn decode(bytes: &'static [u8], callbacks: &'static [Callback]) -> Self {
        let mut sections = Sections(bytes);
        Self {
            end: Terminal::new(sections.number()),
            ascii_classes: sections.numbers(),
            run_starts: sections.numbers(),
            run_classes: sections.numbers(),
            transitions: Matrix::decode(&mut sections),
            outcomes: sections.numbers(),
            keywords: Keywords::decode(&mut sections),
            callbacks,
        }
    }

    /// `$`
    #[inline(always)]
    pub(crate) const fn end(&self) -> Terminal {
        self.end
    }

    /// What stands for unreadable text.
    #[inline(always)]
    pub(crate) const fn invalid(&self) -> Terminal {
        Terminal(self.end.0 + 1)
    }

    #[inline]
    pub(crate) fn next(&self, state: DfaState, character: char) -> DfaState {
        let code = character as usize;
        let class = if character.is_ascii() {
            self.ascii_classes.get(code)
        } else {
            self.run_classes.get(self.run_starts.count_up_to(code) - 1)
        };
        self.after_class(state, class)
    }

    /// The state after each class of characters.
    pub(crate) fn successors(&self, state: DfaState) -> impl Iterator<Item = DfaState> {
        (0..self.transitions.columns()).map(move |class| self.after_class(state, class))
    }

    /// Inlined where the widths of the table are not known, this is over a kilobyte at each call.
    #[inline(never)]
    fn after_class(&self, state: DfaState, class: usize) -> DfaState {
        DfaState(self.transitions.get(state.0 as usize, class) as u32)
    }

    #[inline]
    pub(crate) fn accepts(&self, state: DfaState) -> bool {
        self.outcomes.wide(state.0 as usize) != 0
    }

    pub(crate) fn outcome(&self, state: DfaState) -> Option<Outcome> {
        Outcome::decode(self.outcomes.wide(state.0 as usize))
    }

    pub(crate) fn callback(&self, outcome: Outcome) -> Option<Callback> {
        self.callbacks.get(outcome.callback? as usize).copied()
    }

    /// The keyword that `text[start..end]` spells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keyword(&self, text: &[u8], start: usize, end: usize) -> Option<Terminal> {
        self.keywords.find(text, start, end)
    }
}
