//! The tokens that recovery has read, and the points between them.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::lexer::Lexeme;
use crate::reader::Piece;
use crate::tables::Terminal;

/// A point of the input between two tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Point(pub(super) u32);

impl Point {
    pub(super) const START: Self = Self(0);
    /// The point after `$`.
    pub(super) const ACCEPTED: Self = Self(u32::MAX);
}

/// One of the [`Tokens`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TokenId(pub(super) u32);

/// One of their stretches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StretchId(usize);

/// What some parser reads at some point.
#[derive(Clone, Copy)]
pub(super) struct Next {
    pub(super) token: TokenId,
    /// After any `%fallback`.
    pub(super) terminal: Terminal,
    pub(super) after: Point,
    /// Whether text before it is unreadable only because of what the parser expects.
    pub(super) is_blocked: bool,
}

/// Unreadable input between two tokens.
pub(super) struct Stretch {
    /// The token after it.
    pub(super) next: TokenId,
    /// Where to go on from.
    pub(super) after: Point,
    pub(super) span: Range<usize>,
    /// Its first piece, and what the user's lexer said of that.
    pub(super) first: Piece,
    pub(super) lexer_error: String,
}

#[derive(Default)]
pub(super) struct Tokens {
    pub(super) lexemes: Vec<Lexeme>,
    /// In the order of the tokens after them.
    pub(super) stretches: Vec<Stretch>,
}

impl Tokens {
    #[inline]
    pub(super) fn get(&self, id: TokenId) -> Lexeme {
        self.lexemes[id.0 as usize]
    }

    pub(super) fn stretch(&self, id: StretchId) -> &Stretch {
        &self.stretches[id.0]
    }

    #[inline]
    pub(super) fn stretch_before(&self, token: TokenId) -> Option<StretchId> {
        let found = self.stretches.binary_search_by_key(&token, |it| it.next);
        found.ok().map(StretchId)
    }

    /// The id of the token that will be pushed next.
    pub(super) fn next_id(&self) -> TokenId {
        TokenId(self.lexemes.len() as u32)
    }

    /// Adds `piece` to the stretch before the token that will be pushed next.
    pub(super) fn push_unreadable(&mut self, piece: Piece, lexer_error: String) -> &mut Stretch {
        let next = self.next_id();
        if self.stretches.last().is_none_or(|it| it.next != next) {
            self.stretches.push(Stretch {
                next,
                after: Point(next.0),
                span: piece.token.span(),
                first: piece,
                lexer_error,
            });
        }
        let last = self.stretches.len() - 1;
        let stretch = &mut self.stretches[last];
        stretch.span.end = piece.token.end;
        stretch
    }
}
