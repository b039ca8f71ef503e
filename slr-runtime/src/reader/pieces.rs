//! Reading on through a text that has errors: what an invalid token is, and how far it goes.

use super::{Fault, Gap, Place, Reader, Scanner, Unreadable, cut_short, declines, survival};
use crate::lexer::{DfaState, Lexeme};
use crate::lookahead::{Always, Parser, Recognizer};
use crate::tables::{Candidate, CandidateKind, Filter, Terminal};

/// A callback that refuses may have searched all the rest of the text, and so may the next. To stay
/// linear, they may search this many bytes and this many times the text; then the rest is dropped.
const REFUSED_BYTES: usize = 1 << 24;
const REFUSED_PASSES: usize = 16;

/// A token, or a stretch of text that is none.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// With a flaw, its terminal is the invalid one.
    pub(crate) token: Lexeme,
    pub(crate) flaw: Option<Flaw>,
}

/// Why a piece is no token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// Nothing matches. The automaton gets furthest from this start state.
    Unreadable(DfaState),
    /// It matches only this contextual terminal, which is no candidate here.
    Misplaced(Terminal),
    /// It is an indentation that fits no open block.
    Misaligned,
}

impl Flaw {
    pub(crate) const UNREADABLE: Self = Self::Unreadable(DfaState::START);
}

impl Piece {
    /// The token, with the terminal that its text looks like.
    pub(crate) fn apparent(self) -> Lexeme {
        match self.flaw {
            Some(Flaw::Misplaced(terminal)) => Lexeme {
                terminal,
                ..self.token
            },
            _ => self.token,
        }
    }

    /// Whether recovery passes over it, where it would delete a token.
    pub(crate) fn is_unreadable(self) -> bool {
        matches!(self.flaw, Some(Flaw::Unreadable(_) | Flaw::Misaligned))
    }
}

/// A reader of any kind.
pub(crate) trait Read {
    /// The place before the first piece.
    fn start(&self) -> Place;

    /// The piece at `place`, which moves past all of it.
    fn piece(&mut self, place: &mut Place, parser: &mut dyn Parser) -> Piece;
}

impl<'input, S: Scanner<'input>> Read for Reader<'input, S> {
    fn start(&self) -> Place {
        self.start()
    }

    #[inline]
    fn piece(&mut self, place: &mut Place, mut parser: &mut dyn Parser) -> Piece {
        let (offset, gap) = (place.offset, place.gap);
        self.is_misaligned = false;
        let token = self.next(place, &mut parser);
        if token.terminal != self.scanner.vocabulary().invalid() {
            return Piece { token, flaw: None };
        }
        let (flaw, end) = match self.is_misaligned {
            true => (Flaw::Misaligned, token.end),
            false => self.examine(
                token.start,
                token.start == offset && gap == Gap::None,
                parser,
            ),
        };
        if flaw != Flaw::Misaligned {
            place.offset = end;
        }
        Piece {
            token: Lexeme { end, ..token },
            flaw: Some(flaw),
        }
    }
}

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    /// What is wrong at `start`, where there is no token, and where reading should go on.
    #[cold]
    fn examine(
        &mut self,
        start: usize,
        is_adjacent: bool,
        parser: &mut dyn Parser,
    ) -> (Flaw, usize) {
        let mut state = DfaState::START;
        if S::ASKS_PARSER {
            match self.likeliest(start, is_adjacent, parser) {
                (Flaw::Unreadable(own), _) => state = own,
                misplaced => return misplaced,
            }
        }
        let text = self.text;
        let Unreadable {
            mut end,
            fault,
            is_cut_short,
            ..
        } = Unreadable::at(self.scanner.dfa(), state, text, start);
        if is_cut_short && matches!(fault, Fault::Refused(_)) {
            self.refused_bytes = self.refused_bytes.saturating_add(text.len() - end);
            if self.refused_bytes.saturating_sub(REFUSED_BYTES) / REFUSED_PASSES > text.len() {
                end = text.len();
            }
        }
        (Flaw::Unreadable(state), end)
    }

    /// What explains most of the text at `start`: a match that is no candidate, or the beginning of
    /// one that is.
    fn likeliest(
        &mut self,
        start: usize,
        is_adjacent: bool,
        parser: &mut dyn Parser,
    ) -> (Flaw, usize) {
        let (dfa, rest) = (self.scanner.dfa(), self.text.rest(start));
        let mut best = (
            Flaw::UNREADABLE,
            start + survival(dfa, DfaState::START, rest),
        );
        for candidate in self.candidates_at(start) {
            let reading = self.scanner.reading();
            let (terminal, kind) = (reading.terminal(candidate), reading.kind(candidate));
            let must_touch = reading.is_adjacent(candidate);
            let is_shifted = parser.would_shift(&[terminal]);
            if is_shifted && (is_adjacent || !must_touch) {
                let state = DfaState(reading.state(candidate));
                let end = start + survival(dfa, state, rest);
                if end > best.1 {
                    best = (Flaw::Unreadable(state), end);
                }
            // The inside of a string matches nearly anything, and so explains nothing.
            } else if (is_shifted || !must_touch || kind == CandidateKind::Literal)
                && let Some(matched) = self.matched(candidate, start)
                && (matched.strength.end > best.1
                    || matched.strength.end == best.1 && best.0 == Flaw::UNREADABLE)
            {
                best = (Flaw::Misplaced(terminal), matched.strength.end);
            }
        }
        best
    }

    /// Whether an adjacent terminal that `parser` would shift matches at `start`.
    pub(crate) fn needs_adjacency(&mut self, start: usize, parser: &mut dyn Parser) -> bool {
        self.candidates_at(start).any(|candidate| {
            let reading = self.scanner.reading();
            reading.is_adjacent(candidate)
                && parser.would_shift(&[reading.terminal(candidate)])
                && self.matched(candidate, start).is_some()
        })
    }

    /// Whether more text could make all from `start` on one contextual token that `parser` would
    /// shift at `place`.
    pub(crate) fn is_cut_short(
        &self,
        place: &Place,
        start: usize,
        parser: &mut dyn Parser,
    ) -> bool {
        let (reading, rest) = (self.scanner.reading(), self.text.rest(start));
        self.candidates_at(start).any(|candidate| {
            (place.is_adjacent(start) || !reading.is_adjacent(candidate))
                && parser.would_shift(&[reading.terminal(candidate)])
                && match reading.kind(candidate) {
                    CandidateKind::Regex => {
                        let state = DfaState(reading.state(candidate));
                        let dfa = self.scanner.dfa();
                        // Among bytes, a token declines for want of those that it counts.
                        !cut_short(dfa, state, rest).is_empty()
                            || dfa.is_bytes && declines(dfa, state, self.text, start)
                    }
                    _ => self.starts_as(candidate, rest.as_bytes()),
                }
        })
    }

    fn candidates_at(&self, start: usize) -> impl Iterator<Item = Candidate> + use<S> {
        let reading = self.scanner.reading();
        reading.contextual(reading.starting(Filter::ALL, self.text.as_bytes(), start))
    }
}

/// All the pieces of a text, with `$` as the last.
pub(crate) struct Tokens<'a> {
    reader: &'a mut dyn Read,
    /// `None` after `$`.
    place: Option<Place>,
    /// `None` once it has rejected a token, after which no terminal is a candidate.
    parser: Option<Recognizer<'a>>,
    end: Terminal,
}

impl<'a> Tokens<'a> {
    /// The pieces from `place` on, as `parser` would be given them.
    pub(crate) fn new(
        reader: &'a mut dyn Read,
        place: Place,
        parser: Option<Recognizer<'a>>,
        end: Terminal,
    ) -> Self {
        Self {
            reader,
            place: Some(place),
            parser,
            end,
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let place = self.place.as_mut()?;
        let piece = match &mut self.parser {
            Some(parser) => self.reader.piece(place, parser),
            None => self.reader.piece(place, &mut Always(false)),
        };
        self.parser.take_if(|it| !it.take(piece.token.terminal));
        self.place.take_if(|_| piece.token.terminal == self.end);
        Some(piece.apparent())
    }
}
