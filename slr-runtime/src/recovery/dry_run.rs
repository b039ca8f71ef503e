//! Whether an input is valid, found on the tuned table with no action run and no token kept.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{Engine, Machine, Source, Start, Step, Stop};
use crate::tables::{TunedTable, Vocabulary};

/// Whether `M` would accept the tokens of `source`, if no action failed.
pub(super) fn accepts<M: Machine<Payload, E>, Payload, E, Unused>(
    start: Start,
    source: &mut impl Source<Unused>,
) -> bool {
    let mut machine = Idle::<M, Payload, E>(PhantomData);
    matches!(Engine::new(start).run(&mut machine, source), Stop::Accepted)
}

/// Makes the moves of `M`, and does none of its work.
struct Idle<M, Payload, E>(PhantomData<(M, Payload, E)>);

impl<M: Machine<Payload, E>, Payload, E, Unused> Machine<Unused, Infallible>
    for Idle<M, Payload, E>
{
    type Marking = ();
    const TABLE: &'static TunedTable = M::TABLE;
    const VOCABULARY: &'static Vocabulary = M::VOCABULARY;
    const HAS_CHOICES: bool = M::HAS_CHOICES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, operation: usize, step: &mut Step<'_, (), Unused, Infallible>) {
        step.make(M::TABLE.move_of(operation));
    }
}
