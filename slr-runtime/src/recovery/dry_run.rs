//! Whether an input is valid, found on the tuned table with no action run and no token kept.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{Engine, Machine, Source, Start, Step, Stop};
use crate::lexer::Lexeme;
use crate::tables::{TunedTable, Vocabulary};

/// Whether `M` would accept the tokens that `next` gives, if no action failed. `next` is told where
/// the last one ended.
pub(super) fn accepts<M: Machine<Payload, E>, Payload, E>(
    start: Start,
    next: impl FnMut(usize) -> Option<Lexeme>,
) -> bool {
    let mut machine = Idle::<M, Payload, E>(PhantomData);
    let stop = Engine::new(start).run(&mut machine, &mut Bare(next));
    matches!(stop, Stop::Accepted)
}

/// Makes the moves of `M`, and does none of its work.
struct Idle<M, Payload, E>(PhantomData<(M, Payload, E)>);

impl<M: Machine<Payload, E>, Payload, E> Machine<(), Infallible> for Idle<M, Payload, E> {
    type Marking = ();
    const TABLE: &'static TunedTable = M::TABLE;
    const VOCABULARY: &'static Vocabulary = M::VOCABULARY;
    const HAS_CHOICES: bool = M::HAS_CHOICES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, operation: usize, step: &mut Step<'_, (), (), Infallible>) {
        step.make(M::TABLE.move_of(operation));
    }
}

struct Bare<F>(F);

impl<F: FnMut(usize) -> Option<Lexeme>> Source<()> for Bare<F> {
    #[inline]
    fn next(&mut self, previous_end: usize) -> Option<(Lexeme, ())> {
        Some((self.0(previous_end)?, ()))
    }
}
