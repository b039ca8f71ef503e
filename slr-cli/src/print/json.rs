//! Writes one JSON object as it is made: a key to a line, and a line to each row of a long list.

use std::fmt::Display;
use std::io::{self, Write};

use serde_json::Value;
use slr_core::util::index::Id;
use slr_core::values::grammar::{Grammar, Symbol, TerminalSet};

pub(crate) struct Object<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        let is_empty = true;
        Self { out, is_empty }
    }

    pub(crate) fn field(&mut self, key: &str, value: impl Into<Value>) -> io::Result<()> {
        self.key(key)?;
        write!(self.out, "{}", value.into())
    }

    /// Each row must display as JSON.
    pub(crate) fn rows(
        &mut self,
        key: &str,
        rows: impl Iterator<Item = impl Display>,
    ) -> io::Result<()> {
        self.key(key)?;
        let mut is_empty = true;
        for row in rows {
            let before = if std::mem::take(&mut is_empty) {
                '['
            } else {
                ','
            };
            write!(self.out, "{before}\n    {row}")?;
        }
        write!(self.out, "{}", if is_empty { "[]" } else { "\n  ]" })
    }

    /// There must have been a key.
    pub(crate) fn finish(self) -> io::Result<()> {
        writeln!(self.out, "\n}}")
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        let before = if std::mem::take(&mut self.is_empty) {
            '{'
        } else {
            ','
        };
        write!(self.out, "{before}\n  \"{key}\": ")
    }
}

pub(crate) fn id(id: impl Id) -> Value {
    id.index().into()
}

pub(crate) fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> Value {
    symbols.iter().map(|&it| grammar.name(it)).collect()
}

/// Sorted by name, so that a set's spelling does not depend on the order of the rules.
pub(crate) fn set(grammar: &Grammar, set: &TerminalSet) -> Value {
    let mut names: Vec<_> = set
        .iter()
        .map(|it| grammar.terminals[it].name.as_str())
        .collect();
    names.sort_unstable();
    names.into()
}

pub(crate) fn productions(grammar: &Grammar) -> impl Iterator<Item = Value> {
    grammar
        .productions
        .ids()
        .map(|it| grammar.production_text(it).into())
}
