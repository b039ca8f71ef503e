//! What `%label` calls terminals and rules, and where those rules could begin.

use super::{Numbers, Sections, State, Strings, Terminal};

/// What a message can say was expected: a terminal, by its number, or a labelled rule. Those are
/// numbered on from the last terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Mention(u32);

impl From<Terminal> for Mention {
    fn from(terminal: Terminal) -> Self {
        Self(terminal.0)
    }
}

impl Mention {
    /// The terminal that it is, given that it has no label.
    pub(crate) fn terminal(self) -> Terminal {
        Terminal(self.0)
    }
}

/// A rule that has a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LabelledRule(usize);

/// The labels of a grammar.
#[derive(Clone, Copy)]
pub(crate) struct Labels {
    /// The label of each [`Mention`], or `""`. There are none if the grammar has no `%label`.
    texts: Strings,
    /// For each labelled rule, a bit for each terminal, from the lowest: whether it starts the rule.
    first: &'static [u8],
    terminal_count: usize,
}

impl Labels {
    pub(super) const fn decode(sections: &mut Sections, terminal_count: usize) -> Self {
        Self {
            texts: sections.strings(),
            first: sections.bytes(),
            terminal_count,
        }
    }

    #[inline(always)]
    pub(crate) const fn has_rules(&self) -> bool {
        !self.first.is_empty()
    }

    pub(crate) fn starts(&self, terminal: Terminal, rule: LabelledRule) -> bool {
        let bit = rule.0 * self.terminal_count + terminal.index();
        self.first[bit / 8] >> (bit % 8) & 1 == 1
    }

    pub(crate) fn mention(&self, rule: LabelledRule) -> Mention {
        Mention((self.terminal_count + rule.0) as u32)
    }

    pub(crate) fn of(&self, mention: Mention) -> Option<&'static str> {
        Some(self.text(mention.0 as usize)).filter(|it| !it.is_empty())
    }

    /// The label of `terminal`, if it tells that terminal from every other.
    pub(crate) fn own(&self, terminal: Terminal) -> Option<&'static str> {
        let label = self.text(terminal.index());
        let bearers = (0..self.terminal_count).filter(|&it| self.text(it) == label);
        (!label.is_empty() && bearers.count() == 1).then_some(label)
    }

    fn text(&self, index: usize) -> &'static str {
        match index < self.texts.len() {
            true => self.texts.get(index),
            false => "",
        }
    }
}

/// Pairs of a state, in increasing order, and an outermost labelled rule that could begin in it.
#[derive(Clone, Copy)]
pub(crate) struct Openings {
    states: Numbers,
    rules: Numbers,
}

impl Openings {
    pub(super) const fn decode(sections: &mut Sections) -> Self {
        Self {
            states: sections.numbers(),
            rules: sections.numbers(),
        }
    }

    pub(crate) fn rules_in(&self, state: State) -> impl Iterator<Item = LabelledRule> {
        let pairs = (0..self.states.count_up_to(state.index())).rev();
        let own = pairs.take_while(move |&it| self.states.get(it) == state.index());
        own.map(|it| LabelledRule(self.rules.get(it)))
    }
}
