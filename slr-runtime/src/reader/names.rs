//! Reading a text that names terminals, for a grammar with no lexer.

use super::{Flaw, Piece, Place, Read};
use crate::lexer::Lexeme;
use crate::lookahead::Parser;
use crate::tables::{TerminalKind, Vocabulary};

/// The names of terminals, between spaces.
pub(crate) struct Names<'input> {
    pub(crate) vocabulary: &'static Vocabulary,
    pub(crate) text: &'input str,
}

impl Read for Names<'_> {
    fn start(&self) -> Place {
        Place::default()
    }

    /// The longest name that is followed by a space or the end, for a name may hold spaces.
    fn piece(&mut self, place: &mut Place, _: &mut dyn Parser) -> Piece {
        let vocabulary = self.vocabulary;
        let rest = self.text[place.offset..].trim_start_matches(is_separator);
        let stands_first = |name: &str| {
            let after = rest.strip_prefix(name);
            after.is_some_and(|after| after.chars().next().is_none_or(is_separator))
        };
        let longest = vocabulary
            .terminals()
            .filter(|&it| !matches!(vocabulary.kind(it), TerminalKind::End | TerminalKind::Error))
            .map(|terminal| (terminal, vocabulary.name(terminal)))
            .filter(|(_, name)| stands_first(name))
            .max_by_key(|(_, name)| name.len());
        let (terminal, length, flaw) = match longest {
            _ if rest.is_empty() => (vocabulary.end(), 0, None),
            Some((terminal, name)) => (terminal, name.len(), None),
            None => {
                let word = rest.find(is_separator).unwrap_or(rest.len());
                (vocabulary.invalid(), word, Some(Flaw::UNREADABLE))
            }
        };
        let start = self.text.len() - rest.len();
        place.offset = start + length;
        let token = Lexeme {
            terminal,
            start,
            end: place.offset,
        };
        Piece { token, flaw }
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}
