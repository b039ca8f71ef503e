//! The input as recovery sees it: at each point, the token that a given parser reads.
//!
//! Where that does not depend on the parser, but for `%fallback`, the tokens are read once into a
//! list, and a point is an index. Otherwise they come from a [`Lattice`], and the list, which is
//! read with no parser, only says what is usual in this input.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::lattice::{Lattice, Reread};
use super::tokens::{Next, Point, TokenId, Tokens};
use crate::engine::{self, Classify, Token};
use crate::error::Invalid;
use crate::lexer::{Dfa, Lexeme};
use crate::lookahead::{Always, Parser};
use crate::reader::{Flaw, Interpreted, Piece, Read, Reader, fall_back};
use crate::tables::{Terminal, Vocabulary};
use crate::text::Text;

/// How far an iterator's `size_hint` is believed.
const MOST_RESERVED: usize = 1 << 20;

pub(super) struct Input<'a> {
    pub(super) vocabulary: &'static Vocabulary,
    pub(super) dfa: Option<&'static Dfa>,
    pub(super) text: Option<Text<'a>>,
    /// The list, with `$` as its last, and then those of the lattice.
    pub(super) tokens: Tokens,
    listed: usize,
    pub(super) lattice: Option<Box<dyn Reread + 'a>>,
    /// How each of the user's tokens that no pattern matches prints, in order.
    pub(super) spellings: Vec<(TokenId, String)>,
}

impl<'a> Input<'a> {
    /// The text that `reader` reads, whatever the parser.
    #[inline]
    pub(super) fn from_text(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: Text<'a>,
        reader: &mut (impl Read + ?Sized),
    ) -> Self {
        let mut input = Self::new(vocabulary, dfa, Some(text));
        // A keyword stays one, and no terminal is a candidate.
        let mut parser = Always(dfa.is_none_or(|dfa| !dfa.asks_parser()));
        let mut place = reader.start();
        while !input.is_whole() {
            match reader.piece(&mut place, &mut parser) {
                piece if piece.is_unreadable() => {
                    input.tokens.push_unreadable(piece, String::new());
                }
                piece => input.push(piece.apparent()),
            }
        }
        input
    }

    /// A text whose tokens depend on the parser.
    pub(super) fn in_context(
        vocabulary: &'static Vocabulary,
        dfa: &'static Dfa,
        text: Text<'a>,
    ) -> Self {
        let reader = || Reader::new(Interpreted::new(vocabulary, dfa, text), text);
        let mut input = Self::from_text(vocabulary, Some(dfa), text, &mut reader());
        input.lattice = Some(Box::new(Lattice::new(reader(), &input.tokens)));
        input
    }

    /// The input, the user's token for each of its own, and any `%lexer_error` of each stretch.
    pub(super) fn from_tokens<C: Classify<T, L, E>, T, L, E>(
        vocabulary: &'static Vocabulary,
        mut items: impl Iterator<Item: Token<T, L>>,
    ) -> (Self, Vec<Option<T>>, Vec<E>) {
        let mut input = Self::new(vocabulary, None, None);
        let count = items.size_hint().0.min(MOST_RESERVED) + 1;
        input.tokens.lexemes.reserve(count);
        let (mut values, mut kept, mut previous_end) = (Vec::with_capacity(count), Vec::new(), 0);
        while !input.is_whole() {
            let mut invalid = None;
            let (token, value) =
                engine::read::<C, T, L, E>(items.next(), previous_end, &mut invalid);
            previous_end = token.end;
            let (tokens, flaw) = (&mut input.tokens, Some(Flaw::UNREADABLE));
            match invalid {
                Some(Invalid::Debugged(error)) => {
                    tokens.push_unreadable(Piece { token, flaw }, error);
                }
                Some(Invalid::Kept(error)) => {
                    tokens.push_unreadable(Piece { token, flaw }, String::new());
                    kept.extend((kept.len() < tokens.stretches.len()).then_some(error));
                }
                undeclared => {
                    if let Some(Invalid::Undeclared(spelling)) = undeclared {
                        input.spellings.push((tokens.next_id(), spelling));
                    }
                    input.push(token);
                    values.push(value);
                }
            }
        }
        (input, values, kept)
    }

    fn new(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: Option<Text<'a>>,
    ) -> Self {
        Self {
            vocabulary,
            dfa,
            text,
            tokens: Tokens::default(),
            listed: 0,
            lattice: None,
            spellings: Vec::new(),
        }
    }

    #[inline]
    fn push(&mut self, token: Lexeme) {
        self.tokens.lexemes.push(token);
        self.listed += 1;
    }

    #[inline]
    fn is_whole(&self) -> bool {
        let last = self.tokens.lexemes.last();
        last.is_some_and(|it| it.terminal == self.vocabulary.end())
    }

    pub(super) fn list(&self) -> &[Lexeme] {
        &self.tokens.lexemes[..self.listed]
    }

    /// What `parser` reads at `point`.
    #[inline]
    pub(super) fn next(&mut self, point: Point, parser: &mut impl Parser) -> Next {
        if let Some(lattice) = &mut self.lattice {
            return lattice.next(point, parser, &mut self.tokens);
        }
        let token = TokenId(point.0);
        Next {
            token,
            terminal: fall_back(self.vocabulary, self.tokens.get(token).terminal, parser),
            after: match point.0 as usize + 1 == self.listed {
                true => Point::ACCEPTED,
                false => Point(point.0 + 1),
            },
            is_blocked: false,
        }
    }

    #[inline]
    pub(super) fn after_inserting(&mut self, point: Point, terminal: Terminal) -> Point {
        let lattice = self.lattice.as_mut();
        lattice.map_or(point, |it| it.after_inserting(point, terminal))
    }

    /// The point after `next`, which was read at `point`, is left out.
    pub(super) fn after_deleting(&mut self, point: Point, next: Next) -> Point {
        let lattice = self.lattice.as_mut();
        lattice.map_or(next.after, |it| {
            it.after_deleting(point, next, &self.tokens)
        })
    }

    /// The point at `here` once `error` stands for all from `first` on.
    pub(super) fn after_catching(&mut self, first: Point, here: Point, error: Terminal) -> Point {
        let lattice = self.lattice.as_mut();
        lattice.map_or(here, |it| it.after_catching(first, here, error))
    }

    /// A number that grows with each token that has text.
    #[inline]
    pub(super) fn progress(&self, point: Point) -> usize {
        match &self.lattice {
            _ if point == Point::ACCEPTED => usize::MAX,
            Some(lattice) => lattice.place(point).offset,
            None => point.0 as usize,
        }
    }

    /// About how many tokens are between `point` and `$`.
    pub(super) fn tokens_left(&self, point: Point) -> usize {
        let progress = self.progress(point);
        let passed = match self.lattice {
            Some(_) => self.list().partition_point(|it| it.end <= progress),
            None => progress,
        };
        self.listed.saturating_sub(passed + 1)
    }

    /// The end of the token before `point`.
    pub(super) fn previous_end(&self, point: Point) -> Option<usize> {
        match &self.lattice {
            Some(lattice) => Some(lattice.place(point).end).filter(|&end| end > 0),
            None => Some(self.tokens.get(TokenId(point.0.checked_sub(1)?)).end),
        }
    }

    /// Whether `point` is past the `Newline` of the last token.
    pub(super) fn starts_line(&self, point: Point) -> bool {
        let lattice = self.lattice.as_ref();
        lattice.is_some_and(|it| it.place(point).starts_line())
    }

    /// Whether `token` is `$`, or an empty one with only that after it.
    pub(super) fn is_at_end(&self, token: TokenId) -> bool {
        let token = self.tokens.get(token);
        token.terminal == self.vocabulary.end() || Some(token.start) == self.text.map(Text::len)
    }
}
