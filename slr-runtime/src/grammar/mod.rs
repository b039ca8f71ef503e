//! A grammar as data, and what can be done with it without running actions.

mod completion;
mod interpreter;
mod layout;
mod leaves;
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

use crate::error::Error;
use crate::lexer::{Dfa, Lexeme};
use crate::lookahead::Recognizer;
use crate::reader::{Interpreted, Names, Read, Reader, Tokens};
use crate::recovery::{RepairedToken, repair_text};
use crate::tables::{PlainTable, Rule, Symbol, Vocabulary};
use completion::expected_after;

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

    /// A tree of any input, and the syntax errors that `recover` would report.
    ///
    /// Every byte of `input` is in the tree, skipped text too. Its nodes say whether a repair
    /// [inserted](Node::is_inserted) or [deleted](Node::is_deleted) them.
    pub fn recover_tree(&self, input: &str) -> (Tree, Vec<Error>) {
        Tree::recover(self, input)
    }

    /// The tokens of any input, with skipped and unreadable text. Their texts, joined, are the input.
    pub fn tokens<'input>(
        &self,
        input: &'input str,
    ) -> impl Iterator<Item = SourceToken<'input>> + use<'input> {
        tokens::all(self, input).into_iter()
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
        self.vocabulary.names(&expected_after(self, prefix))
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

    pub(crate) fn reader<'input>(&self, text: &'input str) -> Box<dyn Read + 'input> {
        let vocabulary = self.vocabulary;
        match self.dfa {
            Some(dfa) if dfa.asks_parser() => Box::new(Reader::new(
                Interpreted::<true>::new(vocabulary, dfa, text),
                text,
            )),
            Some(dfa) => Box::new(Reader::new(
                Interpreted::<false>::new(vocabulary, dfa, text),
                text,
            )),
            None => Box::new(Names { vocabulary, text }),
        }
    }

    /// The tokens of `text` as the parser is given them, and those past an error too.
    fn lexemes(&self, text: &str) -> Vec<Lexeme> {
        let (reader, end) = (&mut *self.reader(text), self.vocabulary.end());
        let (place, parser) = (reader.start(), self.recognizer());
        Tokens::new(reader, place, Some(parser), end).collect()
    }

    fn repair(&self, text: &str) -> (Vec<RepairedToken>, Vec<Error>) {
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
