//! Hash tables for keys made of indices. The standard hasher is very slow when unoptimised.
//!
//! A B-tree is several times the code of a hash table, so it is kept for where order matters.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type QuickMap<Key, Value> = HashMap<Key, Value, BuildHasherDefault<QuickHasher>>;
pub(crate) type QuickSet<Key> = HashSet<Key, BuildHasherDefault<QuickHasher>>;

/// Multiplicative hashing, a word at a time.
#[derive(Default)]
pub(crate) struct QuickHasher(u64);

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
