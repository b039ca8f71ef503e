//! Whether an input is valid, found on the tuned table with no action run and no token kept.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{Engine, Machine, Source, Start, Step, Stop, Values};
use crate::tables::{Move, TunedTable, Vocabulary};

/// Whether `M` would accept the tokens of `source`, if no action failed.
pub(super) fn accepts<M: Machine<Payload, E>, Payload, E, Unused>(
    start: Start,
    source: &mut impl Source<Unused>,
) -> bool {
    let mut machine = Idle::<M, Payload, E>(Values::empty(), PhantomData);
    matches!(Engine::new(start).run(&mut machine, source), Stop::Accepted)
}

/// Makes the moves of `M`, and does none of its work.
struct Idle<M, Payload, E>(Values<()>, PhantomData<(M, Payload, E)>);

impl<M: Machine<Payload, E>, Payload, E, Unused> Machine<Unused, Infallible>
    for Idle<M, Payload, E>
{
    type Marking = ();
    type Slot = ();
    type Actions = PhantomData<(M, Payload, E)>;
    const TABLE: &'static TunedTable = M::TABLE;
    const VOCABULARY: &'static Vocabulary = M::VOCABULARY;
    const HAS_CHOICES: bool = M::HAS_CHOICES;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Values<()>, &mut Self::Actions) {
        (&mut self.0, &mut self.1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(
        _: &mut Self::Actions,
        operation: usize,
        step: &mut Step<'_, (), (), Unused, Infallible>,
    ) {
        let effect = M::TABLE.move_of(operation);
        if step.make(effect) && effect != Move::Shift {
            step.go_to(step.rule());
        }
    }
}
