//! The terminals of a grammar.

use alloc::vec::Vec;

use super::{Labels, Numbers, Sections, Strings, Terminal};
use crate::small_stack::append;

/// The name, kind, fallback and label of each terminal.
#[derive(Clone, Copy)]
pub struct Vocabulary {
    names: Strings,
    kinds: Numbers,
    /// One more than each terminal's fallback, or 0. Empty if the grammar has no `%fallback`.
    fallbacks: Numbers,
    pub(crate) labels: Labels,
    pub(crate) brackets: [BracketPair; 3],
}

/// `( )`, `[ ]` or `{ }`. Unless the grammar has both, they are terminals that no token has.
#[derive(Clone, Copy)]
pub(crate) struct BracketPair {
    /// The text of the opener.
    pub(crate) text: char,
    pub(crate) opener: Terminal,
    pub(crate) closer: Terminal,
}

impl BracketPair {
    const fn find(names: &Strings, open: u8, close: u8) -> Self {
        let (opener, closer) = match (names.position(open), names.position(close)) {
            (Some(opener), Some(closer)) => (Terminal::new(opener), Terminal::new(closer)),
            _ => (Terminal(u32::MAX), Terminal(u32::MAX)),
        };
        let text = open as char;
        Self {
            text,
            opener,
            closer,
        }
    }
}

/// Where a terminal came from. It is encoded as its discriminant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    /// It stands for its own text.
    Literal = 0,
    /// `%token` named it.
    Named = 1,
    /// `$error`
    Error = 2,
    /// `$`
    End = 3,
    /// `%implied` named it.
    Implied = 4,
    /// The first token of `%layout`.
    Newline = 5,
    /// The second.
    Indent = 6,
    /// The third.
    Dedent = 7,
}

impl Vocabulary {
    /// Cuts the table out of its byte string.
    pub const fn decode(bytes: &'static [u8]) -> Self {
        let mut sections = Sections(bytes);
        let names = sections.strings();
        Self {
            names,
            kinds: sections.numbers(),
            fallbacks: sections.numbers(),
            labels: Labels::decode(&mut sections, names.len()),
            brackets: [
                BracketPair::find(&names, b'(', b')'),
                BracketPair::find(&names, b'[', b']'),
                BracketPair::find(&names, b'{', b'}'),
            ],
        }
    }

    /// Every terminal, in the order in which the grammar first uses them.
    #[inline]
    pub(crate) fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + use<> {
        (0..self.names.len()).map(Terminal::new)
    }

    /// `$`
    #[inline(always)]
    pub(crate) const fn end(&self) -> Terminal {
        Terminal::new(self.names.len() - 1)
    }

    /// What stands for input that is no terminal. It has no name or kind, and is never shifted.
    #[inline(always)]
    pub(crate) const fn invalid(&self) -> Terminal {
        Terminal::new(self.names.len())
    }

    /// The spelling in `expected()`.
    #[inline]
    pub(crate) fn name(&self, terminal: Terminal) -> &'static str {
        self.names.get(terminal.index())
    }

    #[inline]
    pub(crate) fn names(&self, terminals: &[Terminal]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for &terminal in terminals {
            append(&mut names, self.name(terminal));
        }
        names
    }

    /// The text that `terminal` stands for, if it is a literal.
    #[inline]
    pub(crate) fn literal(&self, terminal: Terminal) -> Option<&'static str> {
        if terminal > self.end() || self.kind(terminal) != TerminalKind::Literal {
            return None;
        }
        let name = self.name(terminal);
        let inside = name.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        // A literal is put in quotes only where another terminal has its text for a name.
        let clashes = |text: &&str| self.terminals().any(|it| self.name(it) == *text);
        Some(inside.filter(clashes).unwrap_or(name))
    }

    #[inline]
    pub(crate) fn kind(&self, terminal: Terminal) -> TerminalKind {
        match self.kinds.get(terminal.index()) {
            0 => TerminalKind::Literal,
            1 => TerminalKind::Named,
            2 => TerminalKind::Error,
            3 => TerminalKind::End,
            4 => TerminalKind::Implied,
            5 => TerminalKind::Newline,
            6 => TerminalKind::Indent,
            _ => TerminalKind::Dedent,
        }
    }

    /// The same, or `None` for the invalid terminal.
    pub(crate) fn kind_of_any(&self, terminal: Terminal) -> Option<TerminalKind> {
        (terminal <= self.end()).then(|| self.kind(terminal))
    }

    /// Whether the reader supplies `terminal`, with no text.
    pub(crate) fn is_empty(&self, terminal: Terminal) -> bool {
        use TerminalKind::{Dedent, Implied, Indent, Newline};
        matches!(
            self.kind_of_any(terminal),
            Some(Implied | Newline | Indent | Dedent)
        )
    }

    /// What `terminal` is read as where it would not be shifted.
    #[inline(always)]
    pub(crate) fn fallback(&self, terminal: Terminal) -> Option<Terminal> {
        if terminal.index() >= self.fallbacks.len() {
            return None;
        }
        let fallback = self.fallbacks.get(terminal.index());
        fallback.checked_sub(1).map(Terminal::new)
    }
}
