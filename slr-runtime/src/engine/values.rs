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
    /// Either this has all the slots, or it is empty and `inline` has.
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
    bytes: Bytes,
}

#[repr(align(16))]
struct Bytes([MaybeUninit<u8>; INLINE_BYTES]);

impl<V: Default> Values<V> {
    const INLINE_SLOTS: usize = match INLINE_BYTES.checked_div(size_of::<V>()) {
        Some(slots) if align_of::<V>() <= align_of::<Bytes>() => slots,
        _ => 0,
    };

    /// No slots yet.
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            spilled: Vec::new(),
            inline: Inline {
                len: 0,
                drop_slots: drop_slots::<V>,
                bytes: Bytes([const { MaybeUninit::uninit() }; INLINE_BYTES]),
            },
            invariant: PhantomData,
        }
    }

    /// The first slot, of a parse that has accepted and so has left all the others vacant.
    #[inline]
    pub fn finish(&mut self) -> V {
        let first = self.as_mut_slice().first_mut().map(mem::take);
        self.inline.len = 0;
        // SAFETY: forgetting items is always sound.
        unsafe { self.spilled.set_len(0) };
        first.unwrap_or_default()
    }

    #[inline]
    pub(super) fn as_mut_slice(&mut self) -> &mut [V] {
        match self.inline.len {
            0 => &mut self.spilled,
            // SAFETY: so many slots are initialised, which they can be only if they are aligned.
            len => unsafe { slice::from_raw_parts_mut(self.inline.first(), len) },
        }
    }

    /// Makes more slots.
    #[inline]
    pub(super) fn grow(&mut self) {
        let len = self.as_mut_slice().len();
        let wanted = len.saturating_mul(2).max(FIRST_SLOTS);
        let inline = self.inline.first::<V>();
        if self.spilled.is_empty() && len < Self::INLINE_SLOTS {
            let wanted = wanted.min(Self::INLINE_SLOTS);
            for position in len..wanted {
                // SAFETY: `INLINE_SLOTS` slots fit in the bytes, and are aligned there.
                unsafe { inline.add(position).write(V::default()) };
            }
            self.inline.len = wanted;
            return;
        }
        self.spilled.reserve_exact(wanted - self.spilled.len());
        let (moved, end) = (mem::take(&mut self.inline.len), self.spilled.len());
        // SAFETY: there is room for the slots, which `inline` no longer counts as its own. Bytes
        // need no alignment.
        unsafe {
            let to = self.spilled.as_mut_ptr().add(end).cast::<u8>();
            to.copy_from_nonoverlapping(inline.cast(), moved * size_of::<V>());
            self.spilled.set_len(end + moved);
        }
        self.spilled.resize_with(wanted, V::default);
    }
}

impl Inline {
    #[inline(always)]
    fn first<V>(&mut self) -> *mut V {
        self.bytes.0.as_mut_ptr().cast()
    }
}

impl Drop for Inline {
    #[inline]
    fn drop(&mut self) {
        if self.len > 0 {
            // SAFETY: the function is that of the type of the slots, which are initialised.
            unsafe { (self.drop_slots)(self.first(), self.len) }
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

/// Lies beside each value in a slot, and is taken with it. Only what has a destructor counts as
/// moved, so after taking a `&str` alone the compiler would still call that of the whole slot.
pub struct Held;

impl Drop for Held {
    #[inline(always)]
    fn drop(&mut self) {}
}

/// Takes all that is in a slot, which should be a tag and a `T`, and leaves it vacant.
///
/// A `T` of a few words was probably just written a word at a time. The optimiser would read it in
/// wider pieces, for which the processor must wait until those writes are done. A volatile read
/// keeps its width.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn vacate<V, T>(slot: &mut V, vacant: V) -> V {
    let words = const { separate_words::<V, T>() };
    if words == 0 {
        return mem::replace(slot, vacant);
    }
    let slot = ptr::from_mut(slot);
    // SAFETY: the value is moved out once. Words 1 to `words` lie inside a `V` and are aligned, and
    // copying them again changes nothing: a `Word` holds any bytes, and keeps a pointer's provenance.
    unsafe {
        let mut value = slot.cast::<MaybeUninit<V>>().read();
        let (from, to) = (slot.cast::<Word>(), value.as_mut_ptr().cast::<Word>());
        let copy = |at| {
            if at <= words {
                to.add(at).write(from.add(at).read_volatile());
            }
        };
        // A loop would be unrolled too late for the words to stay in registers.
        let _ = (
            copy(1),
            copy(2),
            copy(3),
            copy(4),
            copy(5),
            copy(6),
            copy(7),
            copy(8),
        );
        slot.write(vacant);
        value.assume_init()
    }
}

type Word = MaybeUninit<*const u8>;

/// How many words after the tag of a `V` are worth reading one by one, if it holds a `T`.
const fn separate_words<V, T>() -> usize {
    let is_aligned = align_of::<T>() == align_of::<Word>() && align_of::<V>() >= align_of::<Word>();
    match size_of::<T>() / size_of::<Word>() {
        words @ 3..=8 if is_aligned && words < size_of::<V>() / size_of::<Word>() => words,
        _ => 0,
    }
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
            if position == values.as_mut_slice().len() {
                values.grow();
            }
            let slot = &mut values.as_mut_slice()[position];
            assert!(ptr::from_mut(slot).is_aligned() && field(slot).is_none());
            *field(slot) = Some(number.clone());
        }
        let mut moved = alloc::boxed::Box::new(values);
        for position in 0..depth {
            let slot = &mut moved.as_mut_slice()[position];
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
        values.grow();
        values.as_mut_slice()[0] = Some(&*number);
        assert_eq!(values.finish(), Some(&7));
        assert_eq!(values.finish(), None);
    }
}
