//! How recovery's edits change a [`Place`].
//!
//! Brackets and blocks are counted as the parser takes them, so the reader stays in step with it:
//! after an inserted `)` line breaks count again, and a deleted `Indent` gets no `Dedent`.

use super::implied::implied_before;
use super::{Gap, Place, Reader, Scanner};
use crate::lexer::Lexeme;
use crate::lookahead::Parser;
use crate::tables::{Terminal, TerminalKind};

impl<'input, S: Scanner<'input>> Reader<'input, S> {
    /// The place after `terminal`, which the text does not have, is taken at `place`.
    pub(crate) fn after_inserting(&mut self, mut place: Place, terminal: Terminal) -> Place {
        match self.scanner.vocabulary().kind(terminal) {
            TerminalKind::Newline => place.has_token = false,
            TerminalKind::Indent => {
                place.level = self.levels.insert(place.level, place.blocks);
                (place.blocks, place.is_line_new) = (place.blocks + 1, false);
            }
            TerminalKind::Dedent => place.blocks = place.blocks.saturating_sub(1),
            TerminalKind::Implied => {}
            _ => {
                (place.gap, place.implied) = (Gap::None, 0);
                self.count(&mut place, terminal);
            }
        }
        place.contextual = self.scanner.reading().following(terminal);
        place
    }

    /// The place after `token` is left out. Reading it led from `before` to `after`.
    pub(crate) fn after_deleting(&self, before: Place, token: Lexeme, after: Place) -> Place {
        let mut place = Place {
            offset: after.offset,
            gap: after.gap,
            is_line_new: false,
            ..before
        };
        match self.scanner.vocabulary().kind_of_any(token.terminal) {
            Some(TerminalKind::Implied) => place.implied = after.implied,
            // The end of the text would only supply it again.
            _ if token.start == self.text.len() => return after,
            Some(TerminalKind::Newline | TerminalKind::Dedent) => {}
            Some(TerminalKind::Indent) => place.level = after.level,
            _ => (place.gap, place.implied) = (before.gap_before(self.text, token.start), 0),
        }
        place
    }

    /// The place at `here` once `$error` stands for all from `first` up to it.
    pub(crate) fn after_catching(&self, first: Place, here: Place, error: Terminal) -> Place {
        let mut place = Place {
            brackets: first.brackets,
            blocks: first.blocks.min(here.blocks),
            implied: 0,
            ..here
        };
        self.count(&mut place, error);
        place
    }

    /// The implied token that lets `parser` take an inserted `terminal` at `place`, where the next
    /// token starts at `start`.
    pub(crate) fn implied_before(
        &self,
        place: &Place,
        start: usize,
        terminal: Terminal,
        parser: &mut dyn Parser,
    ) -> Option<Terminal> {
        let gap = place.gap_before(self.text, start);
        implied_before(
            self.scanner.reading(),
            place,
            gap,
            terminal,
            terminal,
            parser,
        )
    }
}
