//! The textbook LR driver over the plain table, one move at a time.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Grammar;
use crate::error::{Error, Report};
use crate::lexer::Lexeme;
use crate::lookahead::{self, Configuration, Walk};
use crate::reader::{Piece, Place, Read};
use crate::tables::{Cell, State};
use crate::text::Text;

pub(super) struct Interpreter<'a> {
    grammar: &'a Grammar,
    input: Text<'a>,
    reader: Box<dyn Read + 'a>,
    place: Place,
    below: Vec<State>,
    top: State,
    next: Piece,
    /// If the next token is going to be rejected, the stack before it caused reductions.
    before_rejection: Option<(Vec<State>, State)>,
    /// Only a yacc grammar can shift `$`, and it might go on for ever.
    ends_shifted: usize,
}

/// A move that was made.
pub(super) enum Made {
    Shift(Lexeme),
    Reduce(usize),
    Accept,
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(grammar: &'a Grammar, input: Text<'a>) -> Self {
        let reader = grammar.reader(input);
        let token = Lexeme {
            terminal: grammar.vocabulary.end(),
            start: 0,
            end: 0,
        };
        let mut interpreter = Self {
            grammar,
            input,
            place: reader.start(),
            reader,
            below: Vec::new(),
            top: grammar.table.start(0),
            next: Piece { token, flaw: None },
            before_rejection: None,
            ends_shifted: 0,
        };
        interpreter.read();
        interpreter
    }

    pub(super) fn step(&mut self) -> Result<Made, Error> {
        let table = self.grammar.table;
        let token = self.next.token;
        match table.action(self.top, token.terminal) {
            Cell::Accept => Ok(Made::Accept),
            Cell::Shift(state) if self.ends_shifted <= table.state_count() => {
                self.ends_shifted += usize::from(token.terminal == self.grammar.vocabulary.end());
                self.push(state)?;
                self.read();
                // An empty token stands at the end of the last one.
                let start = token.start.min(token.end);
                Ok(Made::Shift(Lexeme { start, ..token }))
            }
            Cell::Reduce(production) => {
                for _ in 0..table.length(production) {
                    self.top = self.below.pop().unwrap_or_default();
                }
                self.push(table.after_reducing(self.top, table.head(production)))?;
                Ok(Made::Reduce(production))
            }
            Cell::Shift(_) | Cell::Reject => Err(self.rejection()),
        }
    }

    pub(super) fn top(&self) -> State {
        self.top
    }

    fn read(&mut self) {
        let (table, below, top) = (self.grammar.table, &self.below[..], self.top);
        let parser = &mut Configuration { table, below, top };
        self.next = self.reader.piece(&mut self.place, parser);
        if !lookahead::would_shift(table, below, top, self.next.token.terminal) {
            self.before_rejection = Some((below.to_vec(), top));
        }
    }

    fn push(&mut self, state: State) -> Result<(), Error> {
        let limit = self.grammar.max_depth;
        if self.below.len() == limit {
            return Err(Error::too_deep(limit, self.next.token.span()));
        }
        self.below.push(self.top);
        self.top = state;
        Ok(())
    }

    fn rejection(&self) -> Error {
        let Grammar {
            table,
            vocabulary,
            dfa,
            ..
        } = *self.grammar;
        let before = self.before_rejection.as_ref();
        let (below, top) = before.map_or((&self.below, self.top), |it| (&it.0, it.1));
        let mut error = Error::new(match self.grammar.way.in_context.as_ref().zip(dfa) {
            Some((in_context, dfa)) => (in_context.first_error)(self.grammar, dfa, self.input),
            None => {
                let expected = lookahead::expected(table, vocabulary, below, top);
                let tokens = &mut self.grammar.lexemes(self.input).into_iter();
                Report::in_text(vocabulary, dfa, self.input, tokens, self.next, &expected)
            }
        });
        if vocabulary.labels.has_rules() {
            error.label(table, &table.openings, below, top);
        }
        error
    }
}
