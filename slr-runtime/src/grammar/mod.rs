//! A grammar as data, and what can be done with it without running actions.

mod interpreter;
mod layout;
mod table;
mod trace;
mod tree;

pub use layout::Layout;
pub use table::{Action, Production, Table};
pub use trace::{Step, Trace, trace_row};
pub use tree::{Node, Tree};

use alloc::vec::Vec;
use core::fmt;

use crate::error::Error;
use crate::lexer::Dfa;
use crate::reader::Reader;
use crate::tables::{PlainTable, Rule, Vocabulary};
use interpreter::Interpreter;

/// A grammar's names, productions and table, and an interpreter for them that runs no actions.
///
/// `slr_grammar!` emits one as the static `GRAMMAR`. It parses the first start symbol. With
/// `%extern` there is no lexer, so its input is the names of terminals, separated by spaces.
///
/// It displays as its numbered productions.
#[derive(Clone, Copy)]
pub struct Grammar {
    pub(crate) table: &'static PlainTable,
    pub(crate) vocabulary: &'static Vocabulary,
    /// `None` with `%extern`.
    pub(crate) dfa: Option<&'static Dfa>,
    pub(crate) max_depth: usize,
}

/// Puts a [`Grammar`] together.
pub const fn grammar(
    table: &'static PlainTable,
    vocabulary: &'static Vocabulary,
    dfa: Option<&'static Dfa>,
    max_depth: usize,
) -> Grammar {
    Grammar {
        table,
        vocabulary,
        dfa,
        max_depth,
    }
}

impl Grammar {
    /// The parse tree of `input`.
    ///
    /// # Errors
    ///
    /// The syntax error that `parse` would report.
    pub fn tree(&self, input: &str) -> Result<Tree, Error> {
        Tree::parse(self, input)
    }

    /// Every move that the parser makes on `input`, until it accepts or rejects.
    pub fn trace(&self, input: &str) -> Trace {
        Trace::record(self, input)
    }

    /// The terminals that may follow `prefix`, spelled as in [`Error::expected`]. The list holds
    /// `$` if `prefix` is a sentence, and is empty if `prefix` has an error.
    ///
    /// The prefix is read as whole tokens: to complete a half-typed word, leave that word out.
    pub fn expected(&self, prefix: &str) -> Vec<&'static str> {
        let terminals = Interpreter::new(self, prefix).expected_at_end();
        self.vocabulary.names(&terminals)
    }

    /// The names of the terminals, in the order in which the grammar first uses them, then `$`.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = &'static str> + use<> {
        let vocabulary = self.vocabulary;
        vocabulary.terminals().map(|it| vocabulary.name(it))
    }

    /// The names of the nonterminals: `S'`, the rules as written, then the generated ones.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = &'static str> + use<> {
        let table = self.table;
        (0..table.rule_count()).map(|rule| table.rule_name(Rule::new(rule)))
    }

    /// The productions, in order of number. Production 0 is `S' -> S`.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = Production> + use<> {
        let grammar = *self;
        (0..self.table.production_count()).map(move |number| Production::new(grammar, number))
    }

    /// The production with this number.
    pub fn production(&self, number: usize) -> Option<Production> {
        (number < self.table.production_count()).then(|| Production::new(*self, number))
    }

    /// The ACTION and GOTO table.
    pub fn table(&self) -> Table {
        Table::new(*self)
    }

    pub(crate) fn reader<'input>(&self, input: &'input str) -> Reader<'input> {
        Reader::new(self.vocabulary, self.dfa, input)
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.productions().len().saturating_sub(1).max(1).ilog10() as usize + 1;
        for (number, production) in self.productions().enumerate() {
            let separator = if number == 0 { "" } else { "\n" };
            write!(f, "{separator}{number:>digits$}  {production}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Grammar ")?;
        f.debug_list().entries(self.productions()).finish()
    }
}
