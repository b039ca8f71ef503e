//! Reading all the tokens of a text, whether or not it has errors.

mod unreadable;

pub(crate) use unreadable::{Fault, Unreadable, cut_short};

use core::iter;

use crate::lexer::{Dfa, Lexeme, Lexer};
use crate::tables::{TerminalKind, Vocabulary};

/// A callback that refuses may have searched all the rest of the text, and so may the next. To stay
/// linear, they may search this many bytes and this many times the text; then the rest is dropped.
const REFUSED_BYTES: usize = 1 << 24;
const REFUSED_PASSES: usize = 16;

/// A lexer that steps over a whole broken token, or else a reader of the names of terminals.
pub(crate) struct Reader<'input> {
    vocabulary: &'static Vocabulary,
    lexer: Option<(&'static Dfa, Lexer<'input>)>,
    text: &'input str,
    position: usize,
    refusal_allowance: usize,
}

impl<'input> Reader<'input> {
    pub(crate) fn new(
        vocabulary: &'static Vocabulary,
        dfa: Option<&'static Dfa>,
        text: &'input str,
    ) -> Self {
        let passes = text.len().saturating_mul(REFUSED_PASSES);
        Self {
            vocabulary,
            lexer: dfa.map(|dfa| (dfa, Lexer::new(dfa, text))),
            text,
            position: 0,
            refusal_allowance: passes.saturating_add(REFUSED_BYTES),
        }
    }

    /// The next token. An invalid one spans all of an [`Unreadable`].
    pub(crate) fn next(&mut self) -> Lexeme {
        self.next_by(|lexer, _, start| lexer.token_from(start))
    }

    /// The same, where `lex` finds the first token from a position.
    #[inline]
    pub(crate) fn next_by(
        &mut self,
        lex: impl FnOnce(&mut Lexer<'input>, &'input str, usize) -> Lexeme,
    ) -> Lexeme {
        let token = match &mut self.lexer {
            Some((dfa, lexer)) => {
                let (dfa, token) = (*dfa, lex(lexer, self.text, self.position));
                if self.is_unreadable(token) {
                    self.widen(dfa, token)
                } else {
                    token
                }
            }
            None => self.name(),
        };
        self.position = token.end;
        token
    }

    /// The tokens that are left, with `$` as the last.
    pub(crate) fn into_tokens(mut self) -> impl Iterator<Item = Lexeme> + use<'input> {
        let end = self.vocabulary.end();
        let first = self.next();
        iter::successors(Some(first), move |last| {
            (last.terminal != end).then(|| self.next())
        })
    }

    #[inline]
    pub(crate) fn is_unreadable(&self, token: Lexeme) -> bool {
        token.terminal == self.vocabulary.invalid()
    }

    #[cold]
    fn widen(&mut self, dfa: &Dfa, token: Lexeme) -> Lexeme {
        let Unreadable {
            mut end,
            fault,
            is_cut_short,
            ..
        } = Unreadable::at(dfa, self.text, token.start);
        if is_cut_short && matches!(fault, Fault::Refused(_)) {
            match self.refusal_allowance.checked_sub(self.text.len() - end) {
                Some(left) => self.refusal_allowance = left,
                None => end = self.text.len(),
            }
        }
        Lexeme { end, ..token }
    }

    /// The longest name that is followed by a space or the end, for a name may hold spaces.
    fn name(&self) -> Lexeme {
        let vocabulary = self.vocabulary;
        let rest = self.text[self.position..].trim_start_matches(is_separator);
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
        let (terminal, length) = match longest {
            _ if rest.is_empty() => (vocabulary.end(), 0),
            Some((terminal, name)) => (terminal, name.len()),
            None => {
                let word = rest.find(is_separator).unwrap_or(rest.len());
                (vocabulary.invalid(), word)
            }
        };
        let start = self.text.len() - rest.len();
        Lexeme {
            terminal,
            start,
            end: start + length,
        }
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}
