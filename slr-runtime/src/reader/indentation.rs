//! The open indentations of `%layout`, as a tree that only grows.
//!
//! A stack of levels is its innermost one, so a [`Place`](super::Place) stays small, and every
//! earlier place stays valid.

use core::ops::Range;

use crate::lexer::skip_while;
use crate::small_stack::SmallStack;
use crate::text::Text;

/// A [`Level`]. The default is the margin.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct LevelId(u32);

/// An indentation that opened a block.
#[derive(Clone, Copy, Default)]
pub(super) struct Level {
    pub(super) parent: LevelId,
    /// Where the text has such an indentation.
    start: usize,
    pub(super) length: usize,
    /// How many blocks the parser had open outside it.
    pub(super) outside: u32,
    /// Whether a repair opened it. It then has its parent's indentation, and no line stays in it.
    pub(super) is_inserted: bool,
    /// Most blocks are indented as the last one was, and share its level.
    newest_child: LevelId,
    newest_inserted: LevelId,
}

impl Level {
    #[inline]
    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.start + self.length
    }
}

pub(super) struct Levels(SmallStack<Level, 8>);

impl Levels {
    #[inline]
    pub(super) fn new() -> Self {
        let mut levels = SmallStack::new();
        levels.push(Level::default());
        Self(levels)
    }

    #[inline]
    pub(super) fn get(&self, id: LevelId) -> Level {
        self.0.get(id.0 as usize)
    }

    /// The level inside `parent` of the line whose indentation is `span`.
    pub(super) fn indent(
        &mut self,
        text: &[u8],
        parent: LevelId,
        span: Range<usize>,
        outside: u32,
    ) -> LevelId {
        let newest = self.get(parent).newest_child;
        let known = self.get(newest);
        if known.outside == outside && text[known.span()] == text[span.clone()] {
            return newest;
        }
        let id = self.add(Level {
            parent,
            start: span.start,
            length: span.len(),
            outside,
            ..Level::default()
        });
        self.0.get_mut(parent.0 as usize).newest_child = id;
        id
    }

    /// The level inside `parent` that an inserted `Indent` opens.
    pub(super) fn insert(&mut self, parent: LevelId, outside: u32) -> LevelId {
        let around = self.get(parent);
        let known = self.get(around.newest_inserted);
        if known.is_inserted && known.outside == outside {
            return around.newest_inserted;
        }
        let id = self.add(Level {
            parent,
            start: around.start,
            length: around.length,
            outside,
            is_inserted: true,
            ..Level::default()
        });
        self.0.get_mut(parent.0 as usize).newest_inserted = id;
        id
    }

    fn add(&mut self, level: Level) -> LevelId {
        self.0.push(level);
        LevelId(self.0.len() as u32 - 1)
    }
}

/// The indentation of the line at `start`. As in Python, it counts from the last form feed.
#[inline]
pub(super) fn indentation(text: Text<'_>, mut start: usize) -> Range<usize> {
    let (bytes, mut end) = (text.as_bytes(), start);
    loop {
        end = skip_while::<{ 1 << b' ' }, false>(bytes, end);
        match bytes.get(end) {
            Some(b'\t') => end += 1,
            Some(b'\x0c') => (start, end) = (end + 1, end + 1),
            Some(b'\x0b' | 0x80..) => match text.character(end) {
                Some((space, after)) if space.is_whitespace() && text.is_character(space) => {
                    end = after
                }
                _ => break,
            },
            _ => break,
        }
    }
    start..end
}
