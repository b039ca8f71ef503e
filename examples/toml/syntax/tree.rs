//! The tree of a document. Keys and strings borrow from the text, unless they have escapes.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// Up to this many entries, a search beats a hash table.
const MOST_ENTRIES_SEARCHED: usize = 32;

/// Its entries are in the order of the text.
#[derive(Debug, Default)]
pub(crate) struct Table<'a> {
    pub(crate) entries: Vec<Entry<'a>>,
    pub(super) origin: Origin,
    #[allow(clippy::box_collection, reason = "it keeps every value small")]
    positions: Option<Box<HashMap<Cow<'a, str>, usize>>>,
}

/// What made a table, which decides what may add to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Origin {
    /// The `a` of `[a.b]`.
    #[default]
    Implicit,
    /// `[a]` or `[[a]]`
    Header,
    /// The `a` of `a.b = 1`.
    Dotted,
    /// `{ b = 1 }`
    Inline,
}

#[derive(Debug)]
pub(crate) struct Entry<'a> {
    pub(crate) key: Key<'a>,
    pub(crate) value: Value<'a>,
}

#[derive(Debug)]
pub(crate) struct Key<'a> {
    pub(crate) name: Cow<'a, str>,
    pub(crate) span: Range<usize>,
}

/// A table that is not inline has the span of the key that first named it.
#[derive(Debug)]
pub(crate) struct Value<'a> {
    pub(crate) kind: Kind<'a>,
    #[allow(dead_code, reason = "a checker has no use for it")]
    pub(crate) span: Range<usize>,
}

#[derive(Debug)]
pub(crate) enum Kind<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    DateTime(DateTime),
    Array(Vec<Value<'a>>),
    Table(Table<'a>),
    /// What `[[a]]` makes.
    Tables(Vec<Table<'a>>),
}

/// It has a date, a time or both, and an offset only with both.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DateTime {
    pub(crate) date: Option<Date>,
    pub(crate) time: Option<Time>,
    /// In minutes east of Greenwich.
    pub(crate) offset: Option<i16>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Date {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Time {
    pub(crate) hour: u8,
    pub(crate) minute: u8,
    pub(crate) second: u8,
    pub(crate) nanosecond: u32,
}

impl<'a> Table<'a> {
    pub(super) fn new(origin: Origin) -> Self {
        Self {
            origin,
            ..Self::default()
        }
    }

    /// Where `name` is among the entries.
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        match &self.positions {
            Some(positions) => positions.get(name).copied(),
            None => self.entries.iter().position(|it| it.key.name == name),
        }
    }

    /// Adds an entry whose key is new, and gives its position.
    pub(super) fn push(&mut self, entry: Entry<'a>) -> usize {
        self.entries.push(entry);
        if self.entries.len() > MOST_ENTRIES_SEARCHED {
            let positions = self.positions.get_or_insert_default();
            let new = self.entries.iter().enumerate().skip(positions.len());
            positions.extend(new.map(|(at, it)| (it.key.name.clone(), at)));
        }
        self.entries.len() - 1
    }
}
