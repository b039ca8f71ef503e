//! Puts entries into their tables, and refuses to define anything twice.

use std::collections::VecDeque;
use std::fmt::{self, Display};
use std::ops::Range;

use super::tree::{Entry, Key, Kind, Origin, Table, Value};

/// A document so far.
#[derive(Default)]
pub(super) struct Draft<'a> {
    root: Table<'a>,
    /// The positions that lead from the root to the table of the last header.
    trail: Vec<usize>,
}

/// `[a.b]`, or `[[a.b]]` for an array.
pub(super) struct Header<'a> {
    pub(super) path: VecDeque<Key<'a>>,
    pub(super) is_array: bool,
}

/// A key that has another value already.
pub(super) struct Clash<'a>(Key<'a>);

impl<'a> Draft<'a> {
    pub(super) fn finish(self) -> Table<'a> {
        self.root
    }

    /// Adds `entry` under the last header.
    pub(super) fn add(&mut self, entry: Entry<'a>) -> Result<(), Clash<'a>> {
        let steps = self.trail.iter();
        steps
            .fold(&mut self.root, |table, &at| table.child(at))
            .add(entry)
    }

    /// Finds or makes the table that `header` names.
    pub(super) fn open(&mut self, mut header: Header<'a>) -> Result<(), Clash<'a>> {
        self.trail.clear();
        let mut table = &mut self.root;
        while let Some(key) = header.path.pop_front() {
            let at = match (header.path.is_empty(), header.is_array) {
                (false, _) => table.pass_through(key)?,
                (true, false) => table.define(key)?,
                (true, true) => table.append(key)?,
            };
            self.trail.push(at);
            table = table.child(at);
        }
        Ok(())
    }
}

impl<'a> Table<'a> {
    pub(super) fn inline(entries: Vec<Entry<'a>>) -> Result<Self, Clash<'a>> {
        let mut table = Self::new(Origin::Inline);
        entries.into_iter().try_for_each(|entry| table.add(entry))?;
        Ok(table)
    }

    fn add(&mut self, entry: Entry<'a>) -> Result<(), Clash<'a>> {
        let Some(at) = self.position(&entry.key.name) else {
            self.push(entry);
            return Ok(());
        };
        match (&mut self.entries[at].value.kind, entry.value.kind) {
            (Kind::Table(old), Kind::Table(new))
                if matches!(
                    (old.origin, new.origin),
                    (Origin::Implicit | Origin::Dotted, Origin::Dotted)
                ) =>
            {
                old.origin = Origin::Dotted;
                new.entries.into_iter().try_for_each(|inner| old.add(inner))
            }
            _ => Err(Clash(entry.key)),
        }
    }

    /// The `a` of `[a.b]`.
    fn pass_through(&mut self, key: Key<'a>) -> Result<usize, Clash<'a>> {
        let Some(at) = self.position(&key.name) else {
            return Ok(self.push(Entry::of(key, Kind::Table(Self::new(Origin::Implicit)))));
        };
        match &self.entries[at].value.kind {
            Kind::Table(table) if table.origin != Origin::Inline => Ok(at),
            Kind::Tables(_) => Ok(at),
            _ => Err(Clash(key)),
        }
    }

    /// `[a]`
    fn define(&mut self, key: Key<'a>) -> Result<usize, Clash<'a>> {
        let Some(at) = self.position(&key.name) else {
            return Ok(self.push(Entry::of(key, Kind::Table(Self::new(Origin::Header)))));
        };
        match &mut self.entries[at].value.kind {
            Kind::Table(table) if table.origin == Origin::Implicit => table.origin = Origin::Header,
            _ => return Err(Clash(key)),
        }
        Ok(at)
    }

    /// `[[a]]`
    fn append(&mut self, key: Key<'a>) -> Result<usize, Clash<'a>> {
        let table = Self::new(Origin::Header);
        let Some(at) = self.position(&key.name) else {
            return Ok(self.push(Entry::of(key, Kind::Tables(vec![table]))));
        };
        match &mut self.entries[at].value.kind {
            Kind::Tables(tables) => tables.push(table),
            _ => return Err(Clash(key)),
        }
        Ok(at)
    }

    /// The table that a header reaches through the entry `at`.
    fn child(&mut self, at: usize) -> &mut Self {
        match &mut self.entries[at].value.kind {
            Kind::Table(table) => table,
            Kind::Tables(tables) => tables.last_mut().expect("`[[a]]` makes a table"),
            _ => unreachable!("a header leads only through tables"),
        }
    }
}

impl<'a> Entry<'a> {
    pub(super) fn dotted(key: Key<'a>, inner: Self) -> Self {
        let mut table = Table::new(Origin::Dotted);
        table.push(inner);
        Self::of(key, Kind::Table(table))
    }

    fn of(key: Key<'a>, kind: Kind<'a>) -> Self {
        let span = key.span.clone();
        Self {
            key,
            value: Value { kind, span },
        }
    }
}

impl Clash<'_> {
    pub(super) fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }
}

impl Display for Clash<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` is already defined", self.0.name.escape_debug())
    }
}
