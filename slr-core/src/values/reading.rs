//! The terminals whose reading depends on the parser, or on lines.

use crate::values::grammar::TerminalId;

/// What `%contextual`, `%adjacent`, `%implied` and `%layout` declare.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// The terminals that compete only where the parser would shift them, adjacent ones included.
    pub contextual: Vec<TerminalId>,
    /// Those of them that no skipped text may come before.
    pub adjacent: Vec<TerminalId>,
    /// In the order written.
    pub implied: Vec<Implied>,
    /// `%layout`
    pub layout: Option<Layout>,
}

/// Two terminals that overlap so far that, wherever the parser would shift both, it is given the
/// same one.
#[derive(Clone, Copy, Debug)]
pub struct Twins {
    /// That one.
    pub winner: TerminalId,
    /// The other.
    pub loser: TerminalId,
    /// Whether each would win somewhere if they were declared the other way round.
    pub order_helps: bool,
}

/// `%implied Semi before "}";`
#[derive(Clone, Debug)]
pub struct Implied {
    /// The empty token.
    pub terminal: TerminalId,
    /// The terminals that it may come before on one line.
    pub before: Vec<TerminalId>,
}

/// `%layout Newline Indent Dedent except ( );`
#[derive(Clone, Debug)]
pub struct Layout {
    /// Ends each line that holds a token.
    pub newline: TerminalId,
    /// Opens a block.
    pub indent: TerminalId,
    /// Closes one.
    pub dedent: TerminalId,
    /// The opening and closing brackets between which line breaks do not count.
    pub brackets: Vec<(TerminalId, TerminalId)>,
}

impl Reading {
    /// Whether every token is read the same way, whatever the parser and the lines.
    pub fn is_plain(&self) -> bool {
        self.contextual.is_empty() && self.implied.is_empty() && self.layout.is_none()
    }

    /// Whether `terminal` is supplied by `%implied` or `%layout`, and has no text.
    pub fn is_empty(&self, terminal: TerminalId) -> bool {
        let is_laid_out = |it: &Layout| [it.newline, it.indent, it.dedent].contains(&terminal);
        self.implied.iter().any(|it| it.terminal == terminal)
            || self.layout.as_ref().is_some_and(is_laid_out)
    }
}
