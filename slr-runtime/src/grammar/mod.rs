//! A grammar as data, and what can be done with it without running actions.

mod completion;
mod interpreter;
mod layout;
mod leaves;
mod reading;
mod table;
mod tokens;
mod trace;
mod tree;

pub use layout::Layout;
pub use table::{Action, Production, Table};
pub use tokens::SourceToken;
pub use trace::{Step, Trace, trace_row};
pub use tree::{Node, Tree};

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use crate::error::Error;
use crate::lexer::{Dfa, Lexeme};
use crate::lookahead::Recognizer;
use crate::reader::{Read, Tokens};
use crate::recovery::{RepairedToken, repair_text};
use crate::tables::{PlainTable, Rule, Symbol, Vocabulary};
use crate::text::{Input, Text};
use completion::expected_after;
use reading::Way;

/// A grammar's names, productions and table, and an interpreter for them that runs no actions.
///
/// `slr_grammar!` emits one as the static `GRAMMAR`. It parses the first start symbol. With
/// `%extern` there is no lexer, so its input is the names of terminals, separated by spaces.
///
/// `I` is the type of its input: `str`, or with `%bytes`, `[u8]`. It displays as its numbered
/// productions.
pub struct Grammar<I: ?Sized = str> {
    pub(crate) table: &'static PlainTable,
    pub(crate) vocabulary: &'static Vocabulary,
    /// `None` with `%extern`.
    pub(crate) dfa: Option<&'static Dfa>,
    pub(crate) max_depth: usize,
    way: &'static Way,
    input: PhantomData<fn(&I)>,
}

/// Puts a [`Grammar`] together.
pub const fn grammar<I: ?Sized>(
    table: &'static PlainTable,
    vocabulary: &'static Vocabulary,
    dfa: Option<&'static Dfa>,
    max_depth: usize,
) -> Grammar<I> {
    Grammar {
        table,
        vocabulary,
        dfa,
        max_depth,
        way: Way::of(dfa),
        input: PhantomData,
    }
}

/// The same grammar, for another type of input. All but its public methods are written for `str`,
/// and read a `Text` of either kind.
pub const fn retyped<I: ?Sized, Other: ?Sized>(of: &Grammar<I>) -> Grammar<Other> {
    Grammar {
        table: of.table,
        vocabulary: of.vocabulary,
        dfa: of.dfa,
        max_depth: of.max_depth,
        way: of.way,
        input: PhantomData,
    }
}

impl<I: Input + ?Sized> Grammar<I> {
    /// The parse tree of `input`.
    ///
    /// # Errors
    ///
    /// The syntax error that `parse` would report.
    pub fn tree(&self, input: &I) -> Result<Tree<I>, Error> {
        Tree::parse(&retyped(self), input)
    }

    /// A tree of any input, and the syntax errors that `recover` would report.
    ///
    /// Every byte of `input` is in the tree, skipped text too. Its nodes say whether a repair
    /// [inserted](Node::is_inserted) or [deleted](Node::is_deleted) them.
    pub fn recover_tree(&self, input: &I) -> (Tree<I>, Vec<Error>) {
        Tree::recover(&retyped(self), input)
    }

    /// The tokens of any input, with skipped and unreadable text. Their texts, joined, are the input.
    pub fn tokens<'input>(
        &self,
        input: &'input I,
    ) -> impl Iterator<Item = SourceToken<'input, I>> + use<'input, I> {
        tokens::all(&retyped(self), input).into_iter()
    }

    /// Every move that the parser makes on `input`, until it accepts or rejects.
    pub fn trace(&self, input: &I) -> Trace {
        Trace::record(&retyped(self), self.text(input))
    }

    /// The terminals that may follow `prefix`, spelled as in [`Error::expected`]. The list holds
    /// `$` if `prefix` is a sentence, and is empty if `prefix` has an error.
    ///
    /// The prefix is read as whole tokens: to complete a half-typed word, leave that word out.
    pub fn expected(&self, prefix: &I) -> Vec<&'static str> {
        self.vocabulary
            .names(&expected_after(&retyped(self), self.text(prefix)))
    }

    /// The names of the terminals, in the order in which the grammar first uses them, then `$`.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = &'static str> + use<I> {
        let vocabulary = self.vocabulary;
        vocabulary.terminals().map(|it| vocabulary.name(it))
    }

    /// The names of the nonterminals: `S'`, the rules as written, then the generated ones.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = &'static str> + use<I> {
        let table = self.table;
        (0..table.rule_count()).map(|rule| table.rule_name(Rule::new(rule)))
    }

    /// The productions, in order of number. Production 0 is `S' -> S`.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = Production> + use<I> {
        let grammar = retyped(self);
        (0..self.table.production_count()).map(move |number| Production::new(grammar, number))
    }

    /// The production with this number.
    pub fn production(&self, number: usize) -> Option<Production> {
        (number < self.table.production_count()).then(|| Production::new(retyped(self), number))
    }

    /// The ACTION and GOTO table.
    pub fn table(&self) -> Table {
        Table::new(retyped(self))
    }

    /// `input`, as the lexer reads it.
    pub(crate) fn text<'input>(&self, input: &'input (impl Input + ?Sized)) -> Text<'input> {
        match self.dfa {
            Some(dfa) if dfa.is_bytes => Text::Bytes(input.as_text().as_bytes()),
            _ => input.as_text(),
        }
    }
}

impl Grammar {
    pub(crate) fn reader<'input>(&self, text: Text<'input>) -> Box<dyn Read + 'input> {
        (self.way.reader)(self, text)
    }

    /// The tokens of `text` as the parser is given them, and those past an error too.
    fn lexemes(&self, text: Text<'_>) -> Vec<Lexeme> {
        let (reader, end) = (&mut *self.reader(text), self.vocabulary.end());
        let (place, parser) = (reader.start(), self.recognizer());
        Tokens::new(reader, place, Some(parser), end).collect()
    }

    fn repair(&self, text: Text<'_>) -> (Vec<RepairedToken>, Vec<Error>) {
        let (table, reader) = (self.table, &mut *self.reader(text));
        repair_text(
            table,
            self.vocabulary,
            self.dfa,
            self.max_depth,
            text,
            reader,
        )
    }

    fn start_name(&self) -> &'static str {
        match self.table.body(0).next() {
            Some(Symbol::Rule(start)) => self.table.rule_name(start),
            _ => self.table.rule_name(self.table.head(0)),
        }
    }

    fn recognizer(&self) -> Recognizer<'static> {
        Recognizer::new(self.table, self.table.start(0))
    }
}

impl<I: ?Sized> Clone for Grammar<I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Grammar<I> {}

impl<I: Input + ?Sized> fmt::Display for Grammar<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.productions().len().saturating_sub(1).max(1).ilog10() as usize + 1;
        for (number, production) in self.productions().enumerate() {
            let separator = if number == 0 { "" } else { "\n" };
            write!(f, "{separator}{number:>digits$}  {production}")?;
        }
        Ok(())
    }
}

impl<I: Input + ?Sized> fmt::Debug for Grammar<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Grammar ")?;
        f.debug_list().entries(self.productions()).finish()
    }
}
