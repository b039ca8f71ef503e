//! Hash tables that compile to little, and keep the order in which keys came.
//!
//! Every user builds these, and the standard tables are thousands of lines of code for each
//! type of key. These keep their entries in a list, and share one `Index` of positions in it.

use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{Hash, Hasher};
use core::{mem, ops};

use super::sort;

/// A map, from which nothing is removed.
#[derive(Clone, Debug)]
pub struct QuickMap<Key, Value> {
    entries: Vec<(Key, Value)>,
    index: Index,
}

impl<Key, Value> Default for QuickMap<Key, Value> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            index: Index::default(),
        }
    }
}

impl<Key: Hash + Eq, Value> QuickMap<Key, Value> {
    /// The value of `key`.
    pub fn get<Query: Hash + Eq + ?Sized>(&self, key: &Query) -> Option<&Value>
    where
        Key: Borrow<Query>,
    {
        Some(&self.entries[self.position(key, hash(key))?].1)
    }

    /// Whether `key` has a value.
    pub fn contains_key<Query: Hash + Eq + ?Sized>(&self, key: &Query) -> bool
    where
        Key: Borrow<Query>,
    {
        self.position(key, hash(key)).is_some()
    }

    /// Sets the value of `key`, and gives the one that it had.
    pub fn insert(&mut self, key: Key, value: Value) -> Option<Value> {
        let hash = hash(&key);
        match self.position(&key, hash) {
            Some(position) => Some(mem::replace(&mut self.entries[position].1, value)),
            None => {
                self.push(key, hash, value);
                None
            }
        }
    }

    /// The value of `key`, which `make` makes if it has none.
    pub fn get_or_insert(&mut self, key: Key, make: impl FnOnce(&Key) -> Value) -> &mut Value {
        let hash = hash(&key);
        match self.position(&key, hash) {
            Some(position) => &mut self.entries[position].1,
            None => {
                let value = make(&key);
                self.push(key, hash, value)
            }
        }
    }

    /// The value of `key`, which is the default if it had none.
    pub fn get_or_default(&mut self, key: Key) -> &mut Value
    where
        Value: Default,
    {
        self.get_or_insert(key, |_| Value::default())
    }

    /// The entries, from the oldest.
    pub fn entries(&self) -> &[(Key, Value)] {
        &self.entries
    }

    /// The entries, by increasing key.
    pub fn into_sorted(mut self) -> Vec<(Key, Value)>
    where
        Key: Ord,
    {
        sort::by(&mut self.entries, |a, b| a.0.cmp(&b.0));
        self.entries
    }

    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has no keys.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn position<Query: Eq + ?Sized>(&self, key: &Query, hash: u32) -> Option<usize>
    where
        Key: Borrow<Query>,
    {
        self.index
            .find(hash, &|position| self.entries[position].0.borrow() == key)
    }

    fn push(&mut self, key: Key, hash: u32, value: Value) -> &mut Value {
        let position = self.entries.len();
        self.index.add(hash, position);
        self.entries.push((key, value));
        &mut self.entries[position].1
    }
}

impl<Key: Hash + Eq + Borrow<Query>, Query: Hash + Eq + ?Sized, Value> ops::Index<&Query>
    for QuickMap<Key, Value>
{
    type Output = Value;

    fn index(&self, key: &Query) -> &Value {
        self.get(key).expect("the key is in the map")
    }
}

/// A set, from which nothing is removed.
#[derive(Clone, Debug)]
pub struct QuickSet<Key>(QuickMap<Key, ()>);

impl<Key> Default for QuickSet<Key> {
    fn default() -> Self {
        Self(QuickMap::default())
    }
}

impl<Key: Hash + Eq> QuickSet<Key> {
    /// Adds `key`, and says whether it is new.
    pub fn insert(&mut self, key: Key) -> bool {
        self.0.insert(key, ()).is_none()
    }

    /// Whether it holds `key`.
    pub fn contains<Query: Hash + Eq + ?Sized>(&self, key: &Query) -> bool
    where
        Key: Borrow<Query>,
    {
        self.0.contains_key(key)
    }

    /// Its keys that are not among `others`.
    pub fn without(self, others: &Self) -> Self {
        let keys = self.0.entries.into_iter().map(|entry| entry.0);
        keys.filter(|key| !others.contains(key)).collect()
    }

    /// The keys, from the oldest.
    pub fn iter(&self) -> impl Iterator<Item = &Key> {
        self.0.entries.iter().map(|entry| &entry.0)
    }

    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<Key: Hash + Eq> Extend<Key> for QuickSet<Key> {
    fn extend<Keys: IntoIterator<Item = Key>>(&mut self, keys: Keys) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<Key: Hash + Eq> FromIterator<Key> for QuickSet<Key> {
    fn from_iter<Keys: IntoIterator<Item = Key>>(keys: Keys) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

/// Open addressing with linear probing. It is at most half full, and its length is a power of two.
#[derive(Clone, Debug, Default)]
struct Index(Vec<Slot>);

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    /// One more than the position of the entry, or 0 if the slot is empty.
    entry: u32,
}

impl Index {
    fn find(&self, hash: u32, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let slots = self.0.as_slice();
        let mut at = hash as usize;
        while !slots.is_empty() {
            let slot = slots[at & (slots.len() - 1)];
            if slot.entry == 0 {
                break;
            } else if slot.hash == hash && is_wanted(slot.entry as usize - 1) {
                return Some(slot.entry as usize - 1);
            }
            at += 1;
        }
        None
    }

    /// Adds the entry at `position`, which is the number of those before it.
    fn add(&mut self, hash: u32, position: usize) {
        if 2 * position >= self.0.len() {
            let slots = vec![Slot::default(); (4 * position).max(8)];
            for slot in mem::replace(&mut self.0, slots) {
                if slot.entry != 0 {
                    self.place(slot);
                }
            }
        }
        self.place(Slot {
            hash,
            entry: position as u32 + 1,
        });
    }

    fn place(&mut self, slot: Slot) {
        let slots = self.0.as_mut_slice();
        let mut at = slot.hash as usize & (slots.len() - 1);
        while slots[at].entry != 0 {
            at = (at + 1) & (slots.len() - 1);
        }
        slots[at] = slot;
    }
}

fn hash<Key: Hash + ?Sized>(key: &Key) -> u32 {
    let mut hasher = QuickHasher::default();
    key.hash(&mut hasher);
    (hasher.0.wrapping_mul(MULTIPLIER) >> 32) as u32
}

/// Multiplicative hashing, a word at a time. The standard hasher is very slow when unoptimised.
#[derive(Default)]
struct QuickHasher(u64);

/// 2⁶⁴ divided by the golden ratio.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

impl Hasher for QuickHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *bytes {
            self.write_u64(u64::from_le_bytes([a, b, c, d, e, f, g, h]));
            bytes = rest;
        }
        while let [byte, ref rest @ ..] = *bytes {
            self.write_u64(byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let product = (self.0 ^ word) as u128 * MULTIPLIER as u128;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeMap;
    use alloc::string::ToString;
    use alloc::vec::Vec;

    use super::QuickMap;

    #[test]
    fn a_map_holds_what_the_standard_one_does() {
        let (mut ours, mut theirs) = (QuickMap::default(), BTreeMap::new());
        for step in 0..5000_u64 {
            let key = (step * step % 1999).to_string();
            assert_eq!(ours.get(key.as_str()), theirs.get(&key));
            assert_eq!(ours.insert(key.clone(), step), theirs.insert(key, step));
        }
        assert_eq!(ours.into_sorted(), Vec::from_iter(theirs));
    }
}
