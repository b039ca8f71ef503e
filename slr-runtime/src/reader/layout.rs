//! `%layout`: `Newline`, `Indent` and `Dedent`.
//!
//! The lexer matches each line break as `Newline`, with the least priority. Outside brackets, the
//! reader then finds the next line that holds a token, and compares its indentation with the open
//! ones before it reads that token.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::indentation::{Level, indentation};
use super::{Gap, Place, Reader, Scanner};
use crate::lexer::Lexeme;
use crate::lookahead::{After, Parser};
use crate::tables::{TerminalKind, Vocabulary};
use crate::text::Text;

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    /// As [`Self::next`], with no implied tokens.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn laid_out(&mut self, place: &mut Place, parser: &mut impl Parser) -> Lexeme {
        let newline = self.scanner.reading().layout.map(|it| it.newline);
        if newline.is_some() && place.offset == 0 {
            self.find_line(place, self.text.first_offset(), parser);
        }
        loop {
            if newline.is_some()
                && place.is_line_new
                && let Some(token) = self.open_or_close(place)
            {
                return token;
            }
            let token = self.written(place, parser);
            if newline == Some(token.terminal) {
                self.find_line(place, token.end, parser);
                if mem::take(&mut place.has_token) {
                    return self.supply(place, token.terminal, place.offset);
                }
            } else if newline.is_some()
                && token.terminal == self.scanner.vocabulary().end()
                && let Some(token) = self.close_at_end(place)
            {
                return token;
            } else {
                self.pass(place, token);
                return token;
            }
        }
    }

    /// Moves `place` to the first token from the start of a line on.
    #[inline(never)]
    fn find_line(&mut self, place: &mut Place, start: usize, parser: &mut dyn Parser) {
        let text = self.text;
        let mut at = indentation(text, start).end;
        (place.line_start, place.is_line_new) = (start, true);
        while let Some(layout) = &self.scanner.reading().layout
            && at < text.len()
            && layout.may_be_blank(text.as_bytes()[at])
        {
            let newline = layout.newline;
            at = match self.scanner.step(text, at) {
                (Some(terminal), end) if terminal == newline => {
                    place.line_start = end;
                    indentation(text, end).end
                }
                (None, end) if !self.starts_line(place, at, parser) => end,
                _ => break,
            };
        }
        if at > place.offset {
            (place.offset, place.gap) = (at, Gap::LineBreak);
        }
    }

    /// Whether the skipped text at `start` gives way to a contextual token, as it will if the parser
    /// would shift that after the line's empty tokens.
    #[inline]
    fn starts_line(&mut self, place: &Place, start: usize, parser: &mut dyn Parser) -> bool {
        let reading = self.scanner.reading();
        let Some(layout) = &reading.layout else {
            return false;
        };
        let empty = [layout.newline, layout.indent, layout.dedent];
        let filters = empty.map(|terminal| reading.following(terminal));
        let filter = filters.into_iter().fold(place.contextual, |a, b| a | b);
        let filter = reading.starting(filter, self.text.as_bytes(), start);
        if filter.is_empty() {
            return false;
        }
        let is_adjacent = place.is_adjacent(start);
        let mut first = Vec::from_iter(place.has_token.then_some(layout.newline));
        let mut place = Place {
            offset: start,
            ..*place
        };
        while place.is_line_new {
            first.extend(self.open_or_close(&mut place).map(|it| it.terminal));
        }
        first.retain(|&it| it != self.scanner.vocabulary().invalid());
        let first = &first;
        self.contextual(filter, start, is_adjacent, &mut After { parser, first })
            .is_some()
    }

    /// The next `Indent` or `Dedent` before the first token of a line, or an invalid token if its
    /// indentation fits no block.
    #[inline(never)]
    fn open_or_close(&mut self, place: &mut Place) -> Option<Lexeme> {
        let layout = self.scanner.reading().layout.as_ref()?;
        let (indent, dedent, text) = (layout.indent, layout.dedent, self.text.as_bytes());
        place.is_line_new = false;
        if place.brackets > 0 || place.offset == text.len() && !self.is_prefix {
            return None;
        }
        let span = self.aligned(place);
        let line = &text[span.clone()];
        loop {
            let level = self.levels.get(place.level);
            let open = &text[level.span()];
            if line == open && !level.is_inserted {
                return None;
            }
            if line.len() > open.len() && line.starts_with(open) {
                place.level = self.levels.indent(text, place.level, span, place.blocks);
                place.blocks += 1;
                return Some(self.supply(place, indent, place.offset));
            }
            let (inner, outer) = self.levels_around(level, line.len());
            if line != &text[outer.span()] {
                return Some(self.misaligned(place, span, inner, outer));
            }
            place.level = level.parent;
            if place.blocks > level.outside {
                (place.blocks, place.is_line_new) = (place.blocks - 1, true);
                return Some(self.supply(place, dedent, place.offset));
            }
        }
    }

    /// From `level` outwards, the last that is longer than `length` and the first that is not.
    #[inline]
    fn levels_around(&self, level: Level, length: usize) -> (Level, Level) {
        let (mut inner, mut outer) = (level, level);
        while outer.length > length {
            (inner, outer) = (outer, self.levels.get(outer.parent));
        }
        (inner, outer)
    }

    /// The indentation of the line, or what it stands for if it repeats an error.
    #[inline]
    fn aligned(&self, place: &mut Place) -> Range<usize> {
        let span = indentation(self.text, place.line_start);
        if place.misaligned != 0 {
            let text = self.text.as_bytes();
            let (line, wrong) = (
                &text[span.clone()],
                indentation(self.text, place.misaligned),
            );
            if line == &text[wrong.clone()] {
                return indentation(self.text, place.realigned);
            } else if line.len() < wrong.len() {
                (place.misaligned, place.realigned) = (0, 0);
            }
        }
        span
    }

    /// The invalid token for the indentation `span`. To go on, the line is taken to be level with
    /// the nearer of the two around it, or with the last line if it mixes up tabs and spaces.
    #[cold]
    fn misaligned(
        &mut self,
        place: &mut Place,
        span: Range<usize>,
        inner: Level,
        outer: Level,
    ) -> Lexeme {
        let (text, last) = (self.text.as_bytes(), self.levels.get(place.level));
        let nearest = if !text[last.span()].starts_with(&text[span.clone()]) {
            last
        } else if inner.length - span.len() <= span.len() - outer.length {
            inner
        } else {
            outer
        };
        place.misaligned = place.line_start;
        place.realigned = match nearest.length {
            0 => text.len(),
            _ => nearest.span().start,
        };
        (place.is_line_new, self.is_misaligned) = (true, true);
        Lexeme {
            terminal: self.scanner.vocabulary().invalid(),
            start: span.start,
            end: span.end,
        }
    }

    /// The `Newline` or `Dedent` that the end of the text still owes.
    #[cold]
    fn close_at_end(&self, place: &mut Place) -> Option<Lexeme> {
        let layout = self.scanner.reading().layout.as_ref()?;
        let terminal = if place.brackets > 0 || self.is_prefix {
            return None;
        } else if mem::take(&mut place.has_token) {
            layout.newline
        } else {
            place.blocks = place.blocks.checked_sub(1)?;
            layout.dedent
        };
        place.gap = place.gap_before(self.text, self.text.len());
        place.offset = self.text.len();
        Some(self.supply(place, terminal, place.offset))
    }
}

/// `token` as a message shows it. A `Newline` stands at the end of its line, and any other empty
/// token before the next one. Those that only the end of the text supplies are that end.
pub(crate) fn shown(vocabulary: &Vocabulary, text: Text<'_>, token: Lexeme) -> Lexeme {
    if !vocabulary.is_empty(token.terminal) {
        return token;
    }
    let is_last = token.start == text.len();
    let (terminal, at) = match vocabulary.kind(token.terminal) {
        TerminalKind::Newline if !is_last || text.as_bytes()[token.end..].contains(&b'\n') => {
            (token.terminal, token.end)
        }
        _ if is_last => (vocabulary.end(), token.start),
        _ => (token.terminal, token.start),
    };
    Lexeme {
        terminal,
        start: at,
        end: at,
    }
}
