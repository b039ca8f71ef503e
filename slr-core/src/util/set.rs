//! Bit sets of typed indices.
//!
//! The loops are written with `while`: unoptimised, that is several times quicker than iterators.

use std::fmt;
use std::marker::PhantomData;

use crate::util::index::Id;

/// A set of ids below a fixed bound. Sets that are combined must have the same bound.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IdSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    /// The empty set of ids below `bound`.
    pub fn new(bound: usize) -> Self {
        let words = vec![0; bound.div_ceil(64)].into();
        let id = PhantomData;
        Self { words, id }
    }

    /// The set of all ids below `bound`.
    pub fn full(bound: usize) -> Self {
        let mut set = Self::new(bound);
        for index in 0..bound {
            set.insert(I::new(index));
        }
        set
    }

    /// Whether `id` is a member.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / 64] >> (index % 64) & 1 != 0
    }

    /// Adds `id`, and returns whether it was new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let (word, bit) = (&mut self.words[index / 64], 1 << (index % 64));
        let new = *word & bit == 0;
        *word |= bit;
        new
    }

    /// Takes `id` out.
    #[inline(always)]
    pub fn remove(&mut self, id: I) {
        let index = id.index();
        self.words[index / 64] &= !(1 << (index % 64));
    }

    /// Takes every member out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Adds the members of `other`, and returns whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let (mut at, mut new) = (ours.len(), 0);
        while at > 0 {
            at -= 1;
            new |= theirs[at] & !ours[at];
            ours[at] |= theirs[at];
        }
        new != 0
    }

    /// Keeps only the members of `other`, and returns whether any was lost.
    pub fn intersect_with(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let (mut at, mut lost) = (ours.len(), 0);
        while at > 0 {
            at -= 1;
            lost |= ours[at] & !theirs[at];
            ours[at] &= theirs[at];
        }
        lost != 0
    }

    /// Takes the members of `other` out.
    pub fn subtract(&mut self, other: &Self) {
        let mut at = self.words.len();
        while at > 0 {
            at -= 1;
            self.words[at] &= !other.words[at];
        }
    }

    /// Whether the sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        let mut at = self.words.len();
        while at > 0 && self.words[at - 1] & other.words[at - 1] == 0 {
            at -= 1;
        }
        at > 0
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        let ones = self.words.iter().map(|word| word.count_ones() as usize);
        ones.sum()
    }

    /// The members, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.words.len() {
                    return None;
                }
                bits = self.words[next_word];
                next_word += 1;
            }
            let index = (next_word - 1) * 64 + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new(index))
        })
    }

    /// The bits, lowest id first.
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

impl<I: Id + fmt::Debug> fmt::Debug for IdSet<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// A set of `I` for each `Row`, all in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct SetTable<Row, I> {
    words: Box<[u64]>,
    width: usize,
    ids: PhantomData<(Row, I)>,
}

impl<Row: Id, I: Id> SetTable<Row, I> {
    /// `rows` empty sets of ids below `bound`.
    pub(crate) fn new(rows: usize, bound: usize) -> Self {
        let width = bound.div_ceil(64);
        let words = vec![0; rows * width].into();
        let ids = PhantomData;
        Self { words, width, ids }
    }

    /// A copy of one set.
    pub(crate) fn get(&self, row: Row) -> IdSet<I> {
        let start = row.index() * self.width;
        let words = self.words[start..start + self.width].into();
        let id = PhantomData;
        IdSet { words, id }
    }

    /// Whether `id` is a member of one set.
    pub(crate) fn contains(&self, row: Row, id: I) -> bool {
        let index = id.index();
        self.words[row.index() * self.width + index / 64] >> (index % 64) & 1 != 0
    }

    /// Adds `id` to one set.
    #[inline(always)]
    pub(crate) fn insert(&mut self, row: Row, id: I) {
        let index = id.index();
        self.words[row.index() * self.width + index / 64] |= 1 << (index % 64);
    }

    /// Adds the members of `set` to one set.
    pub(crate) fn insert_all(&mut self, row: Row, set: &IdSet<I>) {
        let (start, mut at) = (row.index() * self.width, 0);
        while at < self.width {
            self.words[start + at] |= set.words[at];
            at += 1;
        }
    }

    /// Adds the members of set `from` to set `to`.
    #[inline(always)]
    pub(crate) fn unite(&mut self, to: Row, from: Row) {
        let words = &mut *self.words;
        let (mut to, mut from) = (to.index() * self.width, from.index() * self.width);
        let end = to + self.width;
        while to < end {
            words[to] |= words[from];
            to += 1;
            from += 1;
        }
    }
}
