//! From text to the tokens that a parser takes.
//!
//! The lexer says what matches at a position. The [`Reader`] is also given the parser, and decides
//! what depends on it or on lines: `%fallback` here, and the rest in `contextual`, `layout` and
//! `implied`. The engine, the interpreter and recovery all read through it.
//!
//! All that one token passes on to the next is in a [`Place`], which is `Copy`. So recovery can
//! read on from any earlier place, against any stack.

mod contextual;
mod implied;
mod indentation;
mod layout;
mod names;
mod pieces;
mod place;
mod prefix;
mod repairs;
mod scanner;
mod unreadable;

pub(crate) use layout::shown;
pub(crate) use names::Names;
pub(crate) use pieces::{Flaw, Piece, Read, Tokens};
pub(crate) use place::{Gap, Place};
pub(crate) use scanner::{Coded, Interpreted, Scanner};
pub(crate) use unreadable::{Fault, Unreadable, continuations, cut_short, matches_any};

use crate::lexer::Lexeme;
use crate::lookahead::Parser;
use crate::tables::{Terminal, Vocabulary};
use crate::text::Text;
use indentation::Levels;
use unreadable::{declines, survival};

/// Reads the tokens of one text.
///
/// An *empty* token, as from `%implied` or `%layout`, starts at the next token and ends at the last
/// one, so it stretches no span.
pub(crate) struct Reader<'input, S> {
    scanner: S,
    text: Text<'input>,
    levels: Levels,
    /// Whether the text is only the start of an input, so that its end closes nothing.
    is_prefix: bool,
    /// Whether the last invalid token is a line's indentation.
    is_misaligned: bool,
    /// How many bytes refusing callbacks may have searched so far.
    refused_bytes: usize,
}

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    #[inline]
    pub(crate) fn new(scanner: S, text: Text<'input>) -> Self {
        Self {
            scanner,
            text,
            levels: Levels::new(),
            is_prefix: false,
            is_misaligned: false,
            refused_bytes: 0,
        }
    }

    /// This reader, for a text that may go on.
    pub(crate) fn of_prefix(self) -> Self {
        Self {
            is_prefix: true,
            ..self
        }
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> Text<'input> {
        self.text
    }

    pub(crate) fn scanner(&self) -> &S {
        &self.scanner
    }

    /// The place before the first token.
    #[inline]
    pub(crate) fn start(&self) -> Place {
        let mut place = Place::default();
        if S::ASKS_PARSER {
            let end = self.scanner.vocabulary().end();
            place.contextual = self.scanner.reading().following(end);
            // A byte-order mark is no gap. `%layout` passes it when it looks for the first line.
            if self.scanner.reading().layout.is_none() {
                place.offset = self.text.first_offset();
            }
        }
        place
    }

    /// The token at `place`, which moves past it. Where there is none, it is the invalid terminal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, place: &mut Place, parser: &mut impl Parser) -> Lexeme {
        if !S::ASKS_PARSER {
            let mut token = self.scanner.token_from(self.text, place.offset);
            token.terminal = fall_back(self.scanner.vocabulary(), token.terminal, parser);
            (place.offset, place.end) = (token.end, token.end);
            token
        } else if self.scanner.reading().implied_count() == 0 {
            self.laid_out(place, parser)
        } else {
            self.implied_or_laid_out(place, parser)
        }
    }

    /// The next token that has text, with `place` still before it. Line breaks are tokens here
    /// only where they count.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn written(&mut self, place: &Place, parser: &mut impl Parser) -> Lexeme {
        let mut start = place.offset;
        loop {
            let reading = self.scanner.reading();
            let filter = reading.starting(place.contextual, self.text.as_bytes(), start);
            let line_break = reading.layout.filter(|_| place.brackets > 0);
            let line_break = line_break.map(|layout| layout.newline);
            let contextual = match filter.is_empty() {
                true => None,
                false => self.contextual(filter, start, place.is_adjacent(start), parser),
            };
            let (terminal, end) = match contextual {
                Some((terminal, end)) => (Some(terminal), end),
                None => self.scanner.step(self.text, start),
            };
            if let Some(terminal) = terminal.filter(|&it| Some(it) != line_break) {
                return Lexeme {
                    terminal: fall_back(self.scanner.vocabulary(), terminal, parser),
                    start,
                    end,
                };
            }
            start = end;
        }
    }

    /// Moves `place` past a token that has text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&self, place: &mut Place, token: Lexeme) {
        if token.terminal == self.scanner.vocabulary().invalid() {
            place.has_token = true;
            return place.leave_out(self.text, token);
        }
        (place.offset, place.end, place.gap) = (token.end, token.end, Gap::None);
        (place.implied, place.is_line_new) = (0, false);
        self.count(place, token.terminal);
    }

    /// Notes in `place` that the parser took `terminal`, which is not an empty token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(&self, place: &mut Place, terminal: Terminal) {
        let reading = self.scanner.reading();
        place.contextual = reading.following(terminal);
        if let Some(layout) = &reading.layout {
            place.has_token = terminal != self.scanner.vocabulary().end();
            place.brackets = layout.brackets_after(place.brackets, terminal);
        }
    }

    /// Supplies the empty token `terminal`, before the token that starts at `start`.
    #[inline]
    fn supply(&self, place: &mut Place, terminal: Terminal, start: usize) -> Lexeme {
        place.contextual = self.scanner.reading().following(terminal);
        let end = place.end;
        Lexeme {
            terminal,
            start,
            end,
        }
    }
}

/// What `parser` reads `terminal` as, given `%fallback`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fall_back(
    vocabulary: &Vocabulary,
    terminal: Terminal,
    parser: &mut impl Parser,
) -> Terminal {
    match vocabulary.fallback(terminal) {
        Some(fallback) if !parser.would_shift(&[terminal]) => fallback,
        _ => terminal,
    }
}
