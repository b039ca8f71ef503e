//! A stack that allocates only when it is deeper than usual.

use alloc::vec::Vec;

/// As `Vec::push`, for the code that every parser links.
///
/// The compiler would take the growth of `push` from this crate's own object files. LLD then keeps
/// all their unwinding tables, which are a quarter of a small parser.
#[inline]
pub(crate) fn append<T>(list: &mut Vec<T>, item: T) {
    list.extend([item]);
}

/// The first `N` items are in place, and any others on the heap.
pub(crate) struct SmallStack<T, const N: usize> {
    first: [T; N],
    rest: Vec<T>,
    len: usize,
}

impl<T: Copy + Default, const N: usize> SmallStack<T, N> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            first: [T::default(); N],
            rest: Vec::new(),
            len: 0,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        match self.first.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => {
                self.rest.truncate(self.len - N);
                append(&mut self.rest, item);
            }
        }
        self.len += 1;
    }

    /// Drops the top `count` items, or all that there are, and says how many that was.
    #[inline]
    pub(crate) fn pop(&mut self, count: usize) -> usize {
        let popped = count.min(self.len);
        self.len -= popped;
        popped
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> T {
        match self.first.get(index) {
            Some(&item) => item,
            None => self.rest[index - N],
        }
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, index: usize) -> &mut T {
        match self.first.get_mut(index) {
            Some(item) => item,
            None => &mut self.rest[index - N],
        }
    }
}
