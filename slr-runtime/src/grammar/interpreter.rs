//! The textbook LR driver over the plain table, one move at a time.

use alloc::vec::Vec;

use super::Grammar;
use crate::error::{Error, Report};
use crate::lexer::Lexeme;
use crate::lookahead::{self, Walk};
use crate::reader::Reader;
use crate::tables::{Cell, State, Terminal};

pub(super) struct Interpreter<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    reader: Reader<'a>,
    below: Vec<State>,
    top: State,
    /// The next token, after any `%fallback`.
    token: Lexeme,
    /// If the next token is going to be rejected, what was expected before it caused reductions.
    expected: Vec<Terminal>,
    /// The stack at that time, if rules have labels.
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
    pub(super) fn new(grammar: &'a Grammar, input: &'a str) -> Self {
        let mut reader = grammar.reader(input);
        let token = reader.next();
        let mut interpreter = Self {
            grammar,
            input,
            reader,
            below: Vec::new(),
            top: grammar.table.start(0),
            token,
            expected: Vec::new(),
            before_rejection: None,
            ends_shifted: 0,
        };
        interpreter.look_at(token);
        interpreter
    }

    pub(super) fn step(&mut self) -> Result<Made, Error> {
        let table = self.grammar.table;
        let token = self.token;
        match table.action(self.top, token.terminal) {
            Cell::Accept => Ok(Made::Accept),
            Cell::Shift(state) if self.ends_shifted <= table.state_count() => {
                self.ends_shifted += usize::from(self.is_at_end());
                self.push(state)?;
                let next = self.reader.next();
                self.look_at(next);
                Ok(Made::Shift(token))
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

    /// What may follow the whole input: nothing, if it has an error.
    pub(super) fn expected_at_end(mut self) -> Vec<Terminal> {
        while !self.is_at_end() {
            if self.reader.is_unreadable(self.token) || !self.would_shift() {
                return Vec::new();
            }
            loop {
                match self.step() {
                    Ok(Made::Reduce(_)) => {}
                    Ok(_) => break,
                    Err(_) => return Vec::new(),
                }
            }
        }
        self.expected_now()
    }

    fn is_at_end(&self) -> bool {
        self.token.terminal == self.grammar.vocabulary.end()
    }

    fn look_at(&mut self, token: Lexeme) {
        let Grammar {
            table, vocabulary, ..
        } = *self.grammar;
        let terminal =
            lookahead::with_fallback(table, vocabulary, &self.below, self.top, token.terminal);
        self.token = Lexeme { terminal, ..token };
        if !self.would_shift() {
            self.expected = self.expected_now();
            let has_labels = vocabulary.labels.has_rules();
            self.before_rejection = has_labels.then(|| (self.below.clone(), self.top));
        }
    }

    fn would_shift(&self) -> bool {
        let terminal = self.token.terminal;
        lookahead::would_shift(self.grammar.table, &self.below, self.top, terminal)
    }

    fn expected_now(&self) -> Vec<Terminal> {
        let grammar = self.grammar;
        lookahead::expected(grammar.table, grammar.vocabulary, &self.below, self.top)
    }

    fn push(&mut self, state: State) -> Result<(), Error> {
        let limit = self.grammar.max_depth;
        if self.below.len() == limit {
            return Err(Error::too_deep(limit, self.token.start..self.token.end));
        }
        self.below.push(self.top);
        self.top = state;
        Ok(())
    }

    fn rejection(&self) -> Error {
        let grammar = self.grammar;
        let (input, expected) = (self.input, &self.expected);
        let (tokens, token) = (&mut grammar.reader(input).into_tokens(), self.token);
        let report = Report::in_text(
            grammar.vocabulary,
            grammar.dfa,
            input,
            tokens,
            token,
            expected,
        );
        let mut error = Error::new(report);
        if let Some((below, top)) = &self.before_rejection {
            error.label(grammar.table, &grammar.table.openings, below, *top);
        }
        error
    }
}
