//! grmtools' recovery, CPCT+, with its default costs and its time limit of half a second.

use std::time::Duration;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{NewlineCache, TIdx};
use harness::clock;
use harness::repair::{Edit, Repairs};
use lrlex::{DefaultLexeme, DefaultLexerTypes};
use lrpar::{LexParseError, Lexeme, ParseError, ParseRepair, RTParserBuilder};
use lrtable::{Minimiser, StateTable};

use super::lexer::Lexer;

/// A parser with no actions, of tokens that are indices into a list of terminals.
pub struct Repairer {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    terminals: Vec<TIdx<u32>>,
}

impl Repairer {
    /// # Panics
    ///
    /// If `yacc` has an error or a conflict, or lacks one of `terminals`.
    pub fn new(yacc: &str, terminals: &[&str]) -> Self {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, yacc).expect("the grammar is sound");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has a table");
        assert!(table.conflicts().is_none(), "the grammar has conflicts");
        let index = |name: &&str| grammar.token_idx(name).expect("a declared terminal");
        let terminals = terminals.iter().map(index).collect();
        Self {
            grammar,
            table,
            terminals,
        }
    }

    /// The repairs that it applied, and the time of the whole parse.
    pub fn recover(&self, tokens: &[u8]) -> (Repairs<u8>, Duration) {
        let lexeme = |(index, &token)| {
            let terminal = self.terminals[usize::from(token)];
            Ok(DefaultLexeme::new(terminal.0, index, 1))
        };
        let lexemes = tokens.iter().enumerate().map(lexeme).collect();
        let lexer = Lexer::new("", lexemes, NewlineCache::new());
        let parser = RTParserBuilder::<u32, DefaultLexerTypes>::new(&self.grammar, &self.table);
        let ((_, errors), time) = clock::timed(|| parser.parse_map(&lexer, &|_| (), &|_, _| ()));
        let repairs = errors.iter().map(|error| match error {
            LexParseError::ParseError(error) => self.edits(error),
            LexParseError::LexError(_) => Vec::new(),
        });
        (repairs.collect(), time)
    }

    /// Of the sequences that it offers, grmtools applies the first.
    fn edits(&self, error: &ParseError<DefaultLexeme, u32>) -> Vec<Edit<u8>> {
        let mut at = error.lexeme().span().start();
        let mut edits = Vec::new();
        for repair in error.repairs().iter().take(1).flatten() {
            let (span, with) = match repair {
                ParseRepair::Insert(terminal) => {
                    let token = self.terminals.iter().position(|it| it == terminal);
                    (at..at, vec![token.expect("a declared terminal") as u8])
                }
                ParseRepair::Delete(_) => (at..at + 1, Vec::new()),
                ParseRepair::Shift(_) => {
                    at += 1;
                    continue;
                }
            };
            at = span.end;
            edits.push(Edit { span, with });
        }
        edits
    }
}
