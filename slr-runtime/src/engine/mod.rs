//! The loop that every generated parser runs.
//!
//! The engine owns the states and the tokens. The generated [`Machine`] owns the values, and has
//! code for each operation of the tuned table. Optimised, the two are one function.

mod caught;
mod context;
mod lists;
pub(crate) mod probe;
mod push;
mod stack;
mod step;
mod text;
mod tokens;
mod values;

pub use caught::Caught;
pub use context::{Blame, Context, Extent, Message, Work, absurd};
pub use lists::{appended, make_room, push_in_place, roomy_list};
pub use push::{Push, Pushes};
pub use stack::Mark;
pub use step::Step;
pub(crate) use text::TextSource;
pub use text::{parse_text, parse_text_prefix};
pub(crate) use tokens::read;
pub use tokens::{Classify, Debugged, Token, parse_tokens, same_type};
pub use values::{Held, Values, occupy, vacate, wrong_type};

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::error::Error;
use crate::lexer::Lexeme;
use crate::lookahead::{self, Configuration, Foresight, Parser, Walk};
use crate::tables::{Rule, State, Terminal, TunedTable, Vocabulary};
use stack::{Marking, Stack, Top};
use step::Progress;

/// The generated half of a parser. `Payload` is what its actions take tokens from: the whole text,
/// or an `Option` of the user's token.
pub trait Machine<Payload, E> {
    /// [`Mark`] if any action needs a span, or else `()`.
    type Marking: Marking;
    /// Holds the value of one symbol. The default is vacant.
    type Slot: Default;
    /// The rest of the machine: what its actions are given besides values.
    type Actions;
    /// The table whose operations `act` performs.
    const TABLE: &'static TunedTable;
    /// The terminals.
    const VOCABULARY: &'static Vocabulary;
    /// Whether any state shifts some tokens and reduces on others, as after an operand.
    const HAS_CHOICES: bool;

    /// Its two parts.
    fn parts(&mut self) -> (&mut Values<Self::Slot>, &mut Self::Actions);

    /// Makes an operation's move, and does its work on the values.
    fn act(
        actions: &mut Self::Actions,
        operation: usize,
        step: &mut Step<'_, Self::Marking, Self::Slot, Payload, E>,
    );

    /// Is told, before the parse and in order, the error of each `$caught` that it will be given.
    fn catch(&mut self, _error: &Error<E>) {}
}

/// Where and how a parse begins.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// Which start symbol it is, from 0.
    pub number: usize,
    /// Its first state in the tuned table.
    pub state: State,
    /// How many symbols the stack may hold.
    pub max_depth: usize,
}

/// Where the engine's tokens come from.
pub(crate) trait Source<Payload> {
    /// The token that `parser` is to take after the one that ended at `previous_end`, or `None` to
    /// pause.
    fn next(&mut self, previous_end: usize, parser: &mut impl Parser) -> Option<(Lexeme, Payload)>;
}

/// Why the engine stopped.
pub(crate) enum Stop<E> {
    /// The start symbol's value is on top of its stack.
    Accepted,
    /// The source has no token yet.
    Paused,
    /// This token has no action. [`Engine::expected`] says which would have.
    Rejected(Lexeme),
    /// An action failed, or the stack is too deep.
    Failed(Error<E>),
    /// An action needed the value of a token that has none.
    Valueless,
}

/// A parse in progress.
pub(crate) struct Engine<K>(Stack<K>);

impl<K: Marking> Engine<K> {
    #[inline]
    pub(crate) fn new(start: Start) -> Self {
        Self(Stack::new(start.state, start.max_depth))
    }

    /// Feeds `machine` until the source pauses or the parse ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run<M, Payload, E>(
        &mut self,
        machine: &mut M,
        source: &mut impl Source<Payload>,
    ) -> Stop<E>
    where
        M: Machine<Payload, E, Marking = K>,
    {
        let (stack, (values, actions)) = (&mut self.0, machine.parts());
        let (mut frames, mut slots) = stack.frames.beside(values);
        let mut top = stack.at_last_shift;
        let mut failure = None;
        loop {
            // Growing ahead of need means that no move is tried twice, which frees registers.
            if top.depth >= frames.len() {
                stack.frames.grow(values, top.depth);
                (frames, slots) = stack.frames.beside(values);
            }
            stack.at_last_shift.state = top.state;
            stack.at_last_shift.depth = top.depth;
            stack.intact = top.depth;
            let parser = &mut Configuration {
                table: &TableOf::<M, Payload, E>::TABLE,
                below: frames.get(..top.depth).unwrap_or_default(),
                top: top.state,
            };
            let Some((token, mut payload)) = source.next(top.previous_end, parser) else {
                stack.at_last_shift = top;
                return Stop::Paused;
            };
            let mut entry = M::TABLE.entry(top.state, token.terminal);
            loop {
                let mut step = Step {
                    table: M::TABLE,
                    frames,
                    slots,
                    intact: &mut stack.intact,
                    token,
                    payload: &mut payload,
                    failure: &mut failure,
                    before: top,
                    after: top,
                    below: top.state,
                    entry,
                    progress: Progress::Rejected,
                };
                M::act(actions, entry.operation, &mut step);
                (top, entry) = (step.after, step.entry);
                match step.progress {
                    Progress::Shifted => break,
                    Progress::Reduced => {}
                    Progress::Deepened if top.depth < frames.len() => {}
                    Progress::Deepened => {
                        stack.frames.grow(values, top.depth);
                        (frames, slots) = stack.frames.beside(values);
                    }
                    Progress::Full => {
                        return Stop::Failed(Error::too_deep(top.depth, token.span()));
                    }
                    Progress::Accepted => return Stop::Accepted,
                    Progress::Rejected => return Stop::Rejected(token),
                    Progress::Failed => return failure.map_or(Stop::Valueless, Stop::Failed),
                }
            }
            top.previous_end = token.end;
        }
    }

    /// The terminals that the stack, as it stood at the last shift, would shift.
    #[cold]
    pub(crate) fn expected<M: Machine<Payload, E>, Payload, E>(&self) -> Vec<Terminal> {
        let table = TableOf::<M, Payload, E>::TABLE;
        let below = self.0.states_at_last_shift();
        lookahead::expected(&table, M::VOCABULARY, &below, self.0.at_last_shift.state)
    }

    /// The error that `make` makes of the expected terminals, with the labels of rules.
    #[inline]
    pub(crate) fn rejection<M: Machine<Payload, E>, Payload, E>(
        &self,
        make: impl FnOnce(&[Terminal]) -> Error<E>,
    ) -> Error<E> {
        let mut error = make(&self.expected::<M, _, E>());
        if const { M::VOCABULARY.labels.has_rules() } {
            let table = TableOf::<M, Payload, E>::TABLE;
            let (below, top) = (self.0.states_at_last_shift(), self.0.at_last_shift.state);
            error.label(&table, &M::TABLE.openings, &below, top);
        }
        error
    }

    /// Whether a paused engine would shift `terminal`.
    #[inline]
    pub(crate) fn would_shift(&self, table: &TunedTable, terminal: Terminal) -> bool {
        let Top { state, depth, .. } = self.0.at_last_shift;
        lookahead::would_shift(table, &self.0.frames.as_slice()[..depth], state, terminal)
    }
}

/// The table of `M` as a type. Code that knows its layout and widths is far smaller.
struct TableOf<M, Payload, E>(PhantomData<(M, Payload, E)>);

impl<M, Payload, E> TableOf<M, Payload, E> {
    const TABLE: Self = Self(PhantomData);
}

impl<M: Machine<Payload, E>, Payload, E> Walk for TableOf<M, Payload, E> {
    #[inline]
    fn foresee(&self, state: State, terminal: Terminal) -> Foresight {
        M::TABLE.foresee(state, terminal)
    }

    fn after_reducing(&self, state: State, rule: Rule) -> State {
        M::TABLE.after_reducing(state, rule)
    }

    fn state_count(&self) -> usize {
        M::TABLE.state_count()
    }
}
