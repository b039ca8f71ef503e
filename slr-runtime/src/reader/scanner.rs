//! The two ways in which a reader finds matches: by generated code, or by the automaton alone.

use crate::lexer::{Automaton, CodedLexer, Dfa, DfaOf, Lexeme, Lexer, Peek};
use crate::tables::{Reading, Terminal, Vocabulary};
use crate::text::Text;

/// A lexer, and the tables that go with it.
pub(crate) trait Scanner<'input> {
    /// Whether the grammar has a [`Reading`]. If not, no code for one is generated.
    const ASKS_PARSER: bool;
    type Dfa: Automaton;

    fn vocabulary(&self) -> &'static Vocabulary;
    fn dfa(&self) -> Self::Dfa;
    fn reading(&self) -> &Reading;
    fn lexer(&mut self) -> &mut Lexer<'input, Self::Dfa>;

    /// As [`Lexer::token_from`]. `text` is the lexer's own, but this copy can stay in registers.
    fn token_from(&mut self, text: Text<'input>, start: usize) -> Lexeme;

    /// As [`Lexer::step`].
    fn step(&mut self, text: Text<'input>, start: usize) -> (Option<Terminal>, usize);
}

/// The generated lexer of the machine `M`.
pub(crate) struct Coded<'a, 'input, M> {
    lexer: &'a mut Lexer<'input, DfaOf<M>>,
    /// The token after the last one given out, if the scanner peeks.
    ahead: Option<Peek>,
}

impl<'a, 'input, M: CodedLexer> Coded<'a, 'input, M> {
    const READING: &'static Reading = &Reading::decode(M::DFA.reading());

    #[inline]
    pub(crate) fn new(lexer: &'a mut Lexer<'input, DfaOf<M>>) -> Self {
        Self { lexer, ahead: None }
    }

    /// A scanner that looks at each token before it is wanted, so they must be read in order.
    #[inline]
    pub(crate) fn peeking(lexer: &'a mut Lexer<'input, DfaOf<M>>, text: Text<'_>) -> Self {
        Self {
            ahead: Some(Peek::ahead::<M>(text.as_bytes(), 0)),
            ..Self::new(lexer)
        }
    }
}

impl<'input, M: CodedLexer> Scanner<'input> for Coded<'_, 'input, M> {
    const ASKS_PARSER: bool = M::DFA.asks_parser();
    type Dfa = DfaOf<M>;

    #[inline(always)]
    fn vocabulary(&self) -> &'static Vocabulary {
        M::TERMINALS
    }

    #[inline(always)]
    fn dfa(&self) -> Self::Dfa {
        DfaOf::DFA
    }

    #[inline(always)]
    fn reading(&self) -> &Reading {
        Self::READING
    }

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'input, Self::Dfa> {
        self.lexer
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token_from(&mut self, text: Text<'input>, start: usize) -> Lexeme {
        let peek = match self.ahead {
            Some(peek) => peek,
            None => Peek::at::<M>(text.as_bytes(), start),
        };
        let token = self.lexer.coded_token(text, peek);
        if let Some(ahead) = &mut self.ahead {
            *ahead = Peek::ahead::<M>(text.as_bytes(), token.end);
        }
        token
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, text: Text<'input>, start: usize) -> (Option<Terminal>, usize) {
        self.lexer.coded_step(text, start)
    }
}

/// The automaton's interpreter. `ASKS_PARSER` must be true if the automaton's is.
pub(crate) struct Interpreted<'input, const ASKS_PARSER: bool, A = &'static Dfa> {
    vocabulary: &'static Vocabulary,
    dfa: A,
    reading: Option<Reading>,
    lexer: Lexer<'input, A>,
}

impl<'input, const ASKS_PARSER: bool, A: Automaton> Interpreted<'input, ASKS_PARSER, A> {
    pub(crate) fn new(vocabulary: &'static Vocabulary, dfa: A, text: Text<'input>) -> Self {
        Self {
            vocabulary,
            dfa,
            reading: ASKS_PARSER.then(|| Reading::decode(dfa.reading())),
            lexer: Lexer::new(dfa, text),
        }
    }
}

impl<'input, const ASKS_PARSER: bool, A: Automaton> Scanner<'input>
    for Interpreted<'input, ASKS_PARSER, A>
{
    const ASKS_PARSER: bool = ASKS_PARSER;
    type Dfa = A;

    fn vocabulary(&self) -> &'static Vocabulary {
        self.vocabulary
    }

    fn dfa(&self) -> Self::Dfa {
        self.dfa
    }

    fn reading(&self) -> &Reading {
        self.reading.as_ref().unwrap_or(&Reading::NONE)
    }

    fn lexer(&mut self) -> &mut Lexer<'input, Self::Dfa> {
        &mut self.lexer
    }

    fn token_from(&mut self, _: Text<'input>, start: usize) -> Lexeme {
        self.lexer.token_from(start)
    }

    fn step(&mut self, _: Text<'input>, start: usize) -> (Option<Terminal>, usize) {
        self.lexer.step(start)
    }
}
