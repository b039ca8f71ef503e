//! Literals that a regex matches too. The automaton finds the name, and a hash table the keyword:
//! hundreds of keywords crossed with Unicode's letters would make a huge automaton.

use crate::tables::{Numbers, Sections, Strings, Terminal};

#[derive(Clone, Copy)]
pub(super) struct Keywords {
    hash: KeywordHash,
    /// One more than a keyword's number, or 0. Collisions take the next slot; the last is empty.
    slots: Numbers,
    /// The [head](KeywordHash::head) of each keyword.
    heads: Numbers,
    terminals: Numbers,
    texts: Strings,
}

/// How a word picks its slot.
#[derive(Clone, Copy, Debug)]
pub struct KeywordHash {
    /// Whether ASCII case is ignored.
    pub ignore_case: bool,
    /// An odd number, chosen for few collisions.
    pub multiplier: u64,
    /// The logarithm of the number of slots that a word can pick, from 1 to 31.
    pub bits: usize,
}

const HEAD_BYTES: usize = 8;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

impl KeywordHash {
    /// The first eight bytes of `text[start..end]`, which is not empty. A shorter word is padded
    /// with a byte that UTF-8 never has, so that its head tells it from every other word.
    #[inline]
    pub fn head(&self, text: &[u8], start: usize, end: usize) -> u64 {
        let rest = &text[start..];
        let bytes = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
        let length = (end - start).min(HEAD_BYTES);
        let head = u64::from_le_bytes(bytes) | (u64::MAX << (8 * length - 1) << 1);
        if self.ignore_case {
            lower_case(head)
        } else {
            head
        }
    }

    /// The first slot to try.
    #[inline]
    pub fn slot(&self, head: u64) -> usize {
        (head.wrapping_mul(self.multiplier) >> (64 - self.bits)) as usize
    }
}

#[cold]
fn padded(short: &[u8]) -> [u8; HEAD_BYTES] {
    core::array::from_fn(|index| short.get(index).copied().unwrap_or(0))
}

/// `to_ascii_lowercase` on eight bytes at once.
#[inline]
fn lower_case(bytes: u64) -> u64 {
    let low_bits = bytes & (EACH_BYTE * 0x7f);
    let at_least = |byte: u8| low_bits + EACH_BYTE * u64::from(0x80 - byte);
    let capitals = at_least(b'A') & !at_least(b'Z' + 1) & !bytes & (EACH_BYTE * 0x80);
    bytes | capitals >> 2
}

impl Keywords {
    pub(super) const fn decode(sections: &mut Sections) -> Self {
        Self {
            hash: KeywordHash {
                ignore_case: sections.number() != 0,
                multiplier: sections.numbers().wide(0),
                bits: sections.number(),
            },
            slots: sections.numbers(),
            heads: sections.numbers(),
            terminals: sections.numbers(),
            texts: sections.strings(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, text: &[u8], start: usize, end: usize) -> Option<Terminal> {
        if self.terminals.len() == 0 {
            return None;
        }
        let head = self.hash.head(text, start, end);
        let mut slot = self.hash.slot(head);
        loop {
            let keyword = self.slots.get(slot).checked_sub(1)?;
            if self.heads.wide(keyword) == head
                && (end - start < HEAD_BYTES || self.spells(keyword, &text[start..end]))
            {
                return Some(Terminal::new(self.terminals.get(keyword)));
            }
            slot += 1;
        }
    }

    /// The keywords that start with `text`.
    pub(super) fn starting(&self, text: &[u8]) -> impl Iterator<Item = Terminal> {
        let starts_so = move |&keyword: &usize| {
            let start = self.texts.bytes(keyword).get(..text.len());
            start.is_some_and(|it| {
                it == text || self.hash.ignore_case && it.eq_ignore_ascii_case(text)
            })
        };
        let keywords = (0..self.terminals.len()).filter(starts_so);
        keywords.map(|it| Terminal::new(self.terminals.get(it)))
    }

    #[inline]
    fn spells(&self, keyword: usize, word: &[u8]) -> bool {
        let keyword = self.texts.bytes(keyword);
        if self.hash.ignore_case {
            word.eq_ignore_ascii_case(keyword)
        } else {
            word == keyword
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_bytes_lose_their_case_as_one_does() {
        for byte in 0..=u8::MAX {
            let bytes = [byte, b'Z', 0xff, byte, b'@', b'[', 0, byte];
            let lower = bytes.map(|byte| byte.to_ascii_lowercase());
            assert_eq!(lower_case(u64::from_le_bytes(bytes)).to_le_bytes(), lower);
        }
    }
}
