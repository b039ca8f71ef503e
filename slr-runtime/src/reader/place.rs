//! A point between two tokens.

use super::indentation::LevelId;
use crate::lexer::Lexeme;
use crate::tables::Filter;
use crate::text::Text;

/// Where the reader is, and all that it needs of the tokens before. A grammar whose tokens do not
/// depend on the parser uses only `offset` and `end`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Place {
    /// Where reading goes on.
    pub(crate) offset: usize,
    /// The end of the last token that has text.
    pub(crate) end: usize,
    /// What was skipped between that and `offset`.
    pub(super) gap: Gap,
    /// The contextual terminals that can follow the last token.
    pub(super) contextual: Filter,
    /// A bit for each implied token that has been supplied here.
    pub(super) implied: u32,

    /// Whether the line holds a token, and so needs a `Newline`.
    pub(super) has_token: bool,
    /// Whether the indentation at `line_start` is still to open or close blocks.
    pub(super) is_line_new: bool,
    pub(super) line_start: usize,
    /// The start of a line whose indentation was an error, or 0. Lines like it are no new errors.
    pub(super) misaligned: usize,
    /// The start of the line that those are taken to be level with.
    pub(super) realigned: usize,
    /// The innermost open indentation.
    pub(super) level: LevelId,
    /// How many more `Indent`s than `Dedent`s the parser has taken. Only a repair makes this differ
    /// from the number of levels.
    pub(super) blocks: u32,
    /// How many brackets of `%layout` are open.
    pub(super) brackets: u32,
}

/// What stands between two tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    #[default]
    None,
    Space,
    LineBreak,
}

impl Place {
    /// Whether nothing is skipped before a token at `start`.
    #[inline(always)]
    pub(crate) fn is_adjacent(&self, start: usize) -> bool {
        start == self.offset && self.gap == Gap::None
    }

    /// Whether the next token is the first of a line, with `%layout`.
    pub(crate) fn starts_line(&self) -> bool {
        self.line_start > self.end && !self.has_token
    }

    /// What is skipped before a token at `start`.
    #[inline]
    pub(crate) fn gap_before(&self, text: Text<'_>, start: usize) -> Gap {
        self.gap.max(match text.as_bytes().get(self.offset..start) {
            None | Some([]) => Gap::None,
            Some(skipped) if skipped.contains(&b'\n') => Gap::LineBreak,
            Some(_) => Gap::Space,
        })
    }

    /// Moves past `token` as if its text were not there.
    #[cold]
    pub(super) fn leave_out(&mut self, text: Text<'_>, token: Lexeme) {
        self.gap = self.gap_before(text, token.start);
        self.offset = token.end;
    }
}
