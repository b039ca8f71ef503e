//! The first error of a text whose tokens depend on the parser.
//!
//! Valid input keeps no past tokens, and here they cannot be read again without their stacks. So the
//! text is parsed once more, with no actions.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::Report;
use super::message::{Found, Message};
use super::text::{SUSPECTS, any_fits};
use crate::lexer::Dfa;
use crate::lookahead::{Recognizer, Walk};
use crate::printable::Excerpt;
use crate::reader::{Flaw, Interpreted, Piece, Read, Reader, Tokens, continuations, shown};
use crate::tables::{State, Vocabulary};
use crate::text::Text;

impl Report {
    /// The error for the first token of `text` that `table` rejects from the state `start`. A
    /// stream, unlike a typed line, may have been cut inside a word.
    #[cold]
    pub(crate) fn in_context(
        vocabulary: &'static Vocabulary,
        dfa: &'static Dfa,
        text: Text<'_>,
        table: &dyn Walk,
        start: State,
        is_stream: bool,
    ) -> Self {
        let mut reader = Reader::new(Interpreted::<true>::new(vocabulary, dfa, text), text);
        let (mut parser, mut place) = (Recognizer::new(table, start), reader.start());
        // A second parser lags behind, to say what the last few tokens could have become.
        let mut lagging = Recognizer::new(table, start);
        let (mut shifted, mut suspects) = (Vec::new(), VecDeque::new());
        let (before, rejected) = loop {
            let before = place;
            let piece = reader.piece(&mut place, &mut parser);
            let token = piece.token;
            suspects.push_back((before, token));
            if token.terminal == vocabulary.end() || !parser.take(token.terminal) {
                break (before, piece);
            }
            shifted.extend(Some(token).filter(|it| !it.span().is_empty()));
            if suspects.len() > SUSPECTS
                && let Some((_, oldest)) = suspects.pop_front()
            {
                lagging.take(oldest.terminal);
            }
        };
        let is_cut_short = suspects.iter().any(|(place, token)| {
            let mut is_cut_short = reader.is_cut_short(place, token.start, &mut lagging);
            if is_stream {
                let longer = continuations(dfa, text.rest(token.start));
                is_cut_short |= !longer.is_empty()
                    && any_fits(&longer, &reader.expected(place, token.start, &mut lagging));
            }
            lagging.take(token.terminal);
            is_cut_short
        });

        let start = rejected.token.start;
        let expected = reader.expected(&before, start, &mut parser);
        let is_apart = !before.is_adjacent(start) && reader.needs_adjacency(start, &mut parser);
        let mut token = shown(vocabulary, text, rejected.apparent());
        // The end would do, were it not for the `Newline` before it.
        if token.terminal == vocabulary.end() && expected.contains(&token.terminal) {
            token.terminal = rejected.token.terminal;
        }
        let rest = Tokens::new(&mut reader, place, None, vocabulary.end());
        let tokens = &mut shifted.into_iter().chain([token]).chain(rest);
        let flaw = rejected.flaw.filter(|it| !matches!(it, Flaw::Misplaced(_)));
        let piece = Piece { token, flaw };
        let mut report = Self::in_text(vocabulary, Some(dfa), text, tokens, piece, &expected);
        report.is_incomplete |= is_cut_short;
        if is_apart
            && let Message::Rejected(found @ (Found::Text(..) | Found::ReadAs(..)), _) =
                &mut report.message
        {
            *found = Found::Apart(
                before.gap_before(text, start),
                Excerpt::of(text.slice(token.span())),
            );
        }
        report
    }
}
