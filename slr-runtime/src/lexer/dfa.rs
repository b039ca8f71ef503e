//! The lexer's automaton. It reads whole characters, by class.

use core::num::NonZeroU64;
use core::ops::{Deref, Range};

use super::keywords::Keywords;
use super::transitions::{Row, Transitions};
use crate::stand_ins::cold_path;
use crate::tables::{Numbers, Sections, Strings, Terminal};
use crate::text::Text;

/// A token's `=> path`: given the match and the text after it, how many more bytes to take.
type Callback<I> = fn(&I, &I) -> Option<usize>;

/// The callbacks of a grammar, by the number that outcomes give.
#[derive(Clone, Copy)]
pub enum Callbacks {
    /// For text.
    Utf8(&'static [Callback<str>]),
    /// For `%bytes`.
    Bytes(&'static [Callback<[u8]>]),
}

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
    /// Whether it reads bytes, each as the character of the same number.
    pub(crate) is_bytes: bool,
    /// Whether a scan may go far past its last match.
    pub(super) may_overshoot: bool,
    class_count: usize,
    /// Classes are numbered by their first characters, so each of these fits a byte.
    ascii_classes: &'static [u8; 128],
    /// The first character of each run beyond ASCII that is of one class, in order.
    run_starts: Numbers,
    run_classes: Numbers,
    transitions: Transitions,
    /// The [`Outcome`] of each state at the end of the text, or 0 if a match cannot end there. Then
    /// come the tests of the next character, each with an outcome for every class.
    outcomes: Numbers,
    /// Where each state's test starts in `outcomes`, or 0. It ends at the last state that has one.
    tests: Numbers,
    /// Pairs of a state and a token that matches there but loses.
    losers: Numbers,
    keywords: Keywords,
    skip_names: Strings,
    /// The byte string of a [`Reading`](crate::tables::Reading).
    reading: &'static [u8],
    callbacks: Callbacks,
}

/// A [`Dfa`] by reference, or as a type.
pub(crate) trait Automaton: Deref<Target = Dfa> + Copy {}

impl<A: Deref<Target = Dfa> + Copy> Automaton for A {}

/// What a match is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// Its terminal, or `None` if it is skipped.
    pub terminal: Option<Terminal>,
    /// Whether its text may be a keyword, which then wins.
    pub may_be_keyword: bool,
    /// The number of its callback.
    pub callback: Option<u32>,
    /// If it is skipped, the number of its name.
    pub skip_name: Option<u32>,
}

impl Outcome {
    /// The number that stands for this outcome, never 0. From its lowest bit it has: whether it is
    /// a terminal, whether it may be a keyword, 30 bits for the terminal or the name, and the callback.
    pub fn encode(self) -> u64 {
        let callback = self.callback.map_or(0, |it| u64::from(it) + 1);
        let what = match self.terminal {
            Some(terminal) => terminal.0 << 2 | u32::from(self.may_be_keyword) << 1 | 1,
            None => self.skip_name.map_or(1, |it| it + 2) << 2,
        };
        callback << 32 | u64::from(what)
    }
}

/// An [`Outcome`] as its number, which stays in a register.
#[derive(Clone, Copy)]
pub(crate) struct OutcomeCode(NonZeroU64);

impl OutcomeCode {
    #[inline(always)]
    fn new(code: u64) -> Option<Self> {
        NonZeroU64::new(code).map(Self)
    }

    /// That of `terminal`, with nothing more to be done.
    #[inline]
    pub(crate) fn of(terminal: Terminal) -> Self {
        Self(NonZeroU64::MIN | u64::from(terminal.0 << 2))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode(self) -> Outcome {
        let code = self.0.get();
        let (number, is_terminal) = (code as u32 >> 2, code & 1 != 0);
        Outcome {
            terminal: is_terminal.then_some(Terminal(number)),
            may_be_keyword: code & 2 != 0,
            callback: ((code >> 32) as u32).checked_sub(1),
            skip_name: number.checked_sub(2).filter(|_| !is_terminal),
        }
    }
}

impl Dfa {
    /// Cuts the automaton out of its byte string. A callback that is not given takes nothing more.
    pub const fn decode(bytes: &'static [u8], callbacks: Callbacks) -> Self {
        let mut sections = Sections(bytes);
        Self {
            end: Terminal::new(sections.number()),
            is_bytes: sections.number() != 0,
            may_overshoot: sections.number() != 0,
            class_count: sections.number(),
            ascii_classes: sections.bytes().first_chunk().unwrap(),
            run_starts: sections.numbers(),
            run_classes: sections.numbers(),
            transitions: Transitions::decode(&mut sections),
            outcomes: sections.numbers(),
            tests: sections.numbers(),
            losers: sections.numbers(),
            keywords: Keywords::decode(&mut sections),
            skip_names: sections.strings(),
            reading: sections.bytes(),
            callbacks,
        }
    }

    /// Whether any token depends on the parser or on lines.
    pub(crate) const fn asks_parser(&self) -> bool {
        !self.reading.is_empty()
    }

    pub(crate) const fn reading(&self) -> &'static [u8] {
        self.reading
    }

    /// No state has a number as high as this.
    #[inline]
    pub(crate) fn state_count(&self) -> usize {
        self.outcomes.len()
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
        self.row(state).after(self.class(character))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn row(&self, state: DfaState) -> Row {
        self.transitions.row(state)
    }

    /// The end of the ASCII from `at` on that leads from `state` back to it. There is none if the
    /// state tests the next character, since its outcome may then differ at each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_of_loop(&self, state: DfaState, text: &[u8], mut at: usize) -> usize {
        let row = self.row(state);
        while self.test(state).is_none()
            && let Some(&byte) = text.get(at)
            && let Some(&class) = self.ascii_classes.get(usize::from(byte))
            && row.after(class.into()) == state
        {
            at += 1;
        }
        at
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn class(&self, character: char) -> usize {
        let code = character as usize;
        if character.is_ascii() {
            self.ascii_classes[code].into()
        } else {
            cold_path();
            self.run_classes.get(self.run_starts.count_up_to(code) - 1)
        }
    }

    /// The states that a character leads to from `state`, some of them repeated or dead.
    #[inline]
    pub(crate) fn successors(&self, state: DfaState) -> impl Iterator<Item = DfaState> + use<> {
        self.row(state).states()
    }

    /// Whether a match can end in `state` at the end of the text.
    #[inline]
    pub(crate) fn accepts(&self, state: DfaState) -> bool {
        self.outcomes.wide(state.0 as usize) != 0
    }

    /// What a match that ends in `state` is, if it ends at `end` in `text`.
    #[inline]
    pub(crate) fn outcome_before(
        &self,
        state: DfaState,
        text: Text<'_>,
        end: usize,
    ) -> Option<Outcome> {
        self.code_before(state, text, end).map(OutcomeCode::decode)
    }

    /// The same, still encoded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn code_before(
        &self,
        state: DfaState,
        text: Text<'_>,
        end: usize,
    ) -> Option<OutcomeCode> {
        let mut index = state.0 as usize;
        if let Some(test) = self.test(state)
            && let Some((next, _)) = text.character(end)
        {
            index = test + self.class(next);
        }
        OutcomeCode::new(self.outcomes.wide(index))
    }

    /// What a match that ends in `state` is, before the end of the text or else some character.
    #[inline]
    pub(crate) fn outcome(&self, state: DfaState) -> Option<Outcome> {
        let at = |index| Some(OutcomeCode::new(self.outcomes.wide(index))?.decode());
        at(state.0 as usize).or_else(|| (self.test(state)?..).take(self.class_count).find_map(at))
    }

    /// All that a match that ends in `state` may be, whatever comes next.
    pub(crate) fn outcomes(&self, state: DfaState) -> impl Iterator<Item = Outcome> {
        let tests = self
            .test(state)
            .map_or(0..0, |it| it..it + self.class_count);
        let codes = tests
            .chain([state.0 as usize])
            .map(|it| self.outcomes.wide(it));
        codes.filter_map(OutcomeCode::new).map(OutcomeCode::decode)
    }

    /// The keywords that start with `text`.
    pub(crate) fn keywords_starting(&self, text: &[u8]) -> impl Iterator<Item = Terminal> {
        self.keywords.starting(text)
    }

    #[inline]
    fn test(&self, state: DfaState) -> Option<usize> {
        let state = state.0 as usize;
        let start = (state < self.tests.len()).then(|| self.tests.get(state));
        start.filter(|&start| start != 0)
    }

    /// Whether one of `tokens` matches a text that ends in `state`, though it may lose there.
    #[inline]
    pub(crate) fn accepts_any(&self, state: DfaState, tokens: &[Terminal]) -> bool {
        let winner =
            OutcomeCode::new(self.outcomes.wide(state.0 as usize)).map(OutcomeCode::decode);
        let winner = winner.filter(|it| it.callback.is_none());
        let is_listed = |token| tokens.contains(&token);
        winner.is_some_and(|it| it.terminal.is_some_and(is_listed))
            || (0..self.losers.len()).step_by(2).any(|at| {
                self.losers.get(at) == state.0 as usize
                    && is_listed(Terminal::new(self.losers.get(at + 1)))
            })
    }

    #[inline]
    pub(crate) fn has_callbacks(&self) -> bool {
        !matches!(self.callbacks, Callbacks::Utf8([]) | Callbacks::Bytes([]))
    }

    /// The name of a `%skip`, by its number in an [`Outcome`].
    pub(crate) fn skip_name(&self, number: u32) -> &'static str {
        self.skip_names.get(number as usize)
    }

    /// How many more bytes the `callback` takes after the match at `span`, unless it refuses.
    #[inline]
    pub(crate) fn call(&self, callback: u32, text: Text<'_>, span: Range<usize>) -> Option<usize> {
        match (self.callbacks, text) {
            (Callbacks::Utf8(all), Text::Utf8(text)) if !all.is_empty() => {
                let rest = &text[span.end..];
                all[callback as usize](&text[span], rest).filter(|&it| rest.is_char_boundary(it))
            }
            (Callbacks::Bytes(all), Text::Bytes(bytes)) if !all.is_empty() => {
                let rest = &bytes[span.end..];
                all[callback as usize](&bytes[span], rest).filter(|&it| it <= rest.len())
            }
            _ => Some(0),
        }
    }

    /// The keyword that `text[start..end]` spells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keyword(&self, text: &[u8], start: usize, end: usize) -> Option<Terminal> {
        self.keywords.find(text, start, end)
    }
}
