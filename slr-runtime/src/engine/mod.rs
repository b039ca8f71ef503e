//! The loop that every generated parser runs.
//!
//! The engine owns the states and the tokens. The generated [`Machine`] owns the values, and has
//! one `match` arm for each operation of the tuned table. Optimised, the two are one function.

mod context;
mod push;
mod stack;
mod text;
mod tokens;
mod values;

pub use context::{Context, Extent};
pub use push::{Push, Pushes};
pub use stack::Mark;
pub use text::parse_text;
pub(crate) use tokens::read;
pub use tokens::{Classify, Token, parse_tokens, same_type};
pub use values::{Message, Values, absurd, appended};

use alloc::vec::Vec;

use crate::error::Error;
use crate::lexer::Lexeme;
use crate::lookahead::{self, Walk};
use crate::tables::{Move, Rule, State, Terminal, TunedTable, Vocabulary};
use stack::{Frame, Marking, Stack, Top};

/// The generated half of a parser. `Payload` is what its actions take tokens from: the whole text,
/// or an `Option` of the user's token.
pub trait Machine<Payload, E> {
    /// [`Mark`] if any action needs a span, or else `()`.
    type Marking: Marking;
    /// The table whose operations `act` performs.
    const TABLE: &'static TunedTable;
    /// The terminals.
    const VOCABULARY: &'static Vocabulary;
    /// Whether any operation is [`Move::Empty`].
    const HAS_EMPTY: bool;

    /// Does an operation's work on the values, and says what it does to the states.
    fn act(
        &mut self,
        operation: usize,
        context: &mut Context<'_, Self::Marking, Payload, E>,
    ) -> Move;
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
    /// The token after the one that ended at `previous_end`, or `None` to pause.
    fn next(&mut self, previous_end: usize) -> Option<(Lexeme, Payload)>;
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
        let stack = &mut self.0;
        let mut frames = stack.frames.as_mut_slice();
        let Top {
            mut state,
            mut depth,
            mut previous_end,
        } = stack.at_last_shift;
        let mut failure = None;

        loop {
            stack.at_last_shift = Top {
                state,
                depth,
                previous_end,
            };
            if M::HAS_EMPTY {
                stack.overwritten.clear();
            }
            let Some((token, mut payload)) = source.next(previous_end) else {
                return Stop::Paused;
            };
            let terminal = match M::VOCABULARY.fallback(token.terminal) {
                None => token.terminal,
                Some(_) => soft_keyword::<M, _, _>(&frames[..depth], state, token.terminal),
            };

            // A macro, because growing the stack has to borrow `frames` anew.
            macro_rules! push {
                () => {
                    while depth >= frames.len() {
                        if let Err(limit) = stack.frames.grow() {
                            return Stop::Failed(Error::too_deep(limit, token.start..token.end));
                        }
                        frames = stack.frames.as_mut_slice();
                    }
                    frames[depth] = Frame::new(state, token.start, previous_end);
                    depth += 1;
                };
            }

            state = loop {
                let (operation, operand) = M::TABLE.entry(state, terminal);
                let goto = |below: State| M::TABLE.after_reducing(below, Rule::new(operand));
                let mut context = Context {
                    frames,
                    depth,
                    previous_end,
                    token,
                    payload: &mut payload,
                    failure: &mut failure,
                };
                match machine.act(operation, &mut context) {
                    Move::Shift => {
                        push!();
                        break State::new(operand);
                    }
                    Move::ShiftReduce(length) => {
                        push!();
                        depth -= length - 1;
                        break goto(frames[depth - 1].state);
                    }
                    Move::Reduce(length) => {
                        depth -= length - 1;
                        state = goto(frames[depth - 1].state);
                    }
                    Move::Empty => {
                        if depth < stack.at_last_shift.depth {
                            stack.overwritten.push((depth, frames[depth].state));
                        }
                        push!();
                        state = goto(state);
                    }
                    Move::Accept => return Stop::Accepted,
                    Move::Reject => return Stop::Rejected(token),
                    Move::Fail => return failure.map_or(Stop::Valueless, Stop::Failed),
                }
            };
            previous_end = token.end;
        }
    }

    /// The terminals that the stack, as it stood at the last shift, would shift.
    #[cold]
    pub(crate) fn expected(&self, table: &TunedTable, vocabulary: &Vocabulary) -> Vec<Terminal> {
        let below = self.0.states_at_last_shift();
        lookahead::expected(table, vocabulary, &below, self.0.at_last_shift.state)
    }

    /// Whether a paused engine would shift `terminal`.
    #[inline]
    pub(crate) fn would_shift(&self, table: &TunedTable, terminal: Terminal) -> bool {
        let Top { state, depth, .. } = self.0.at_last_shift;
        lookahead::would_shift(table, &self.0.frames.as_slice()[..depth], state, terminal)
    }
}

#[inline(never)]
fn soft_keyword<M: Machine<Payload, E>, Payload, E>(
    below: &[Frame<M::Marking>],
    top: State,
    keyword: Terminal,
) -> Terminal {
    lookahead::with_fallback(M::TABLE, M::VOCABULARY, below, top, keyword)
}
