//! Where the values of symbols are kept: in a slot for each frame of the stack.
//!
//! A slot is a generated enum of all the grammar's types. It is vacant unless its symbol has a
//! value. The first slots lie in the machine itself, so a short input needs no allocation. An array
//! of them would overflow the call stack if one type were large, so they are cut from a fixed number
//! of bytes, which takes `unsafe` code. Slots that do not fit there are an ordinary `Vec`.

#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::{ptr, slice};

use crate::tables::disagree;

const INLINE_BYTES: usize = 4096;
/// Slots are made as they are needed, this many at first.
const FIRST_SLOTS: usize = 16;

/// The slots of one parse. The default of `V` is a vacant slot.
pub struct Values<V> {
    /// How many slots there are, all of them in `inline` or all in `spilled`.
    len: usize,
    spilled: Vec<V>,
    inline: Inline,
    /// `inline` is dropped as slots of exactly this type, so no subtype may stand for it.
    invariant: PhantomData<fn(V) -> V>,
}

/// It drops its slots without naming their type. So, as in a `Vec`, a slot may hold a reference
/// that dangles by then, and `spilled` has the compiler refuse any type that could look at one.
struct Inline {
    /// So many slots at the start of `bytes` are initialised.
    len: usize,
    drop_slots: unsafe fn(*mut Bytes, usize),
    bytes: MaybeUninit<Bytes>,
}

#[repr(align(16))]
struct Bytes(#[expect(dead_code, reason = "it only takes up room")] [u8; INLINE_BYTES]);

impl<V: Default> Values<V> {
    const INLINE_SLOTS: usize = match INLINE_BYTES.checked_div(size_of::<V>()) {
        Some(slots) if align_of::<V>() <= align_of::<Bytes>() => slots,
        _ => 0,
    };

    /// No slots yet.
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            len: 0,
            spilled: Vec::new(),
            inline: Inline {
                len: 0,
                drop_slots: drop_slots::<V>,
                bytes: MaybeUninit::uninit(),
            },
            invariant: PhantomData,
        }
    }

    /// The `N` slots from `first` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slots<const N: usize>(&mut self, first: usize) -> &mut [V; N] {
        // No stack is so deep, and without its top bit the sum cannot overflow.
        let first = first & usize::MAX >> 1;
        const { assert!(0 < N && N <= usize::MAX >> 1) };
        if first + N > self.len {
            self.grow(first + N);
        }
        let slots = match self.spilled.is_empty() {
            true => self.inline.bytes.as_mut_ptr().cast(),
            false => self.spilled.as_mut_ptr(),
        };
        // SAFETY: `slots` points to `len` initialised slots, and these are among them.
        unsafe { &mut *slots.add(first).cast() }
    }

    /// The first slot, of a parse that has accepted and so has left all the others vacant.
    #[inline]
    pub fn finish(&mut self) -> V {
        let [first] = self.slots(0);
        let first = mem::take(first);
        (self.len, self.inline.len) = (0, 0);
        // SAFETY: forgetting items is always sound.
        unsafe { self.spilled.set_len(0) };
        first
    }

    /// Makes at least `wanted` slots.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, wanted: usize) {
        let wanted_soon = wanted.max(self.len.saturating_mul(2));
        let inline = self.inline.bytes.as_mut_ptr().cast::<V>();
        // If anything below panics, no slot can be reached until this has run again.
        self.len = 0;
        if self.spilled.is_empty() && wanted <= Self::INLINE_SLOTS {
            let len = wanted_soon.max(FIRST_SLOTS).min(Self::INLINE_SLOTS);
            for position in self.inline.len..len {
                // SAFETY: `INLINE_SLOTS` slots fit in the bytes, and are aligned there.
                unsafe { inline.add(position).write(V::default()) };
            }
            (self.len, self.inline.len) = (len, len);
            return;
        }
        let moved = mem::take(&mut self.inline.len);
        if moved > 0 {
            // SAFETY: so many are initialised, and `inline` no longer counts them as its own.
            let slots = unsafe { slice::from_raw_parts_mut(inline, moved) };
            self.spilled.extend(slots.iter_mut().map(mem::take));
        }
        self.spilled.resize_with(wanted_soon, V::default);
        self.len = wanted_soon;
    }
}

impl Drop for Inline {
    #[inline]
    fn drop(&mut self) {
        if self.len > 0 {
            // SAFETY: the function is that of the type of the slots, which are initialised.
            unsafe { (self.drop_slots)(self.bytes.as_mut_ptr(), self.len) }
        }
    }
}

/// # Safety
///
/// `bytes` must start with `len` initialised values of `V`, which are not used again.
unsafe fn drop_slots<V>(bytes: *mut Bytes, len: usize) {
    // SAFETY: the caller's promise.
    unsafe { ptr::slice_from_raw_parts_mut(bytes.cast::<V>(), len).drop_in_place() }
}

/// Puts `value` in a slot that is vacant, and so has nothing to drop.
#[inline(always)]
pub fn occupy<V>(slot: &mut V, value: V) {
    mem::forget(mem::replace(slot, value));
}

/// Stops at a slot that does not hold the type that the tables promised.
#[inline(always)]
pub fn wrong_type<V>(slot: V) -> ! {
    mem::forget(slot);
    disagree()
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;

    use super::*;

    #[repr(align(64))]
    #[derive(Default)]
    struct Aligned(Option<Rc<usize>>);

    /// Fills `depth` slots, and checks that each keeps its value and drops it once.
    fn fill<V: Default>(depth: usize, field: fn(&mut V) -> &mut Option<Rc<usize>>) {
        let numbers = Vec::from_iter((0..depth).map(Rc::new));
        let mut values = Values::<V>::empty();
        for (position, number) in numbers.iter().enumerate() {
            let [slot, above] = values.slots(position);
            assert!(ptr::from_mut(slot).is_aligned() && field(above).is_none());
            *field(slot) = Some(number.clone());
        }
        let mut moved = alloc::boxed::Box::new(values);
        for position in 0..depth {
            let [slot] = moved.slots(position);
            assert_eq!(field(slot).as_deref(), Some(&position));
        }
        drop(moved);
        assert!(numbers.iter().all(|it| Rc::strong_count(it) == 1));
    }

    #[test]
    fn slots_of_any_size_keep_their_values_at_any_depth() {
        for depth in [0, 1, 15, 16, 17, 511, 512, 513, 2000] {
            fill(depth, |slot| slot);
            fill::<(_, [[u64; 10]; 10])>(depth, |slot| &mut slot.0);
            fill::<(_, [[u64; 32]; 32])>(depth, |slot| &mut slot.0);
            fill::<Aligned>(depth, |slot| &mut slot.0);
        }
    }

    #[test]
    fn a_slot_may_borrow_what_is_dropped_first() {
        let mut values = Values::<Option<&usize>>::empty();
        let number = alloc::boxed::Box::new(7);
        *values.slots(0) = [Some(&*number)];
        assert_eq!(values.finish(), Some(&7));
        assert_eq!(values.slots(0), &[None]);
    }
}
