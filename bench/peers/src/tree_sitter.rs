//! tree-sitter with its Python grammar.

use ::tree_sitter::{InputEdit, Parser, Point};

pub use ::tree_sitter::Tree;

pub struct Python(Parser);

impl Default for Python {
    fn default() -> Self {
        let mut parser = Parser::new();
        let language = tree_sitter_python::LANGUAGE.into();
        parser.set_language(&language).unwrap();
        Self(parser)
    }
}

impl Python {
    pub fn parse(&mut self, text: &str) -> Tree {
        self.0.parse(text, None).unwrap()
    }

    /// The tree of `text`, from the `old` one of the same text before `insertion`.
    pub fn reparse(&mut self, text: &str, old: &mut Tree, insertion: &Insertion) -> Tree {
        old.edit(&insertion.0);
        self.0.parse(text, Some(old)).unwrap()
    }
}

/// One byte that was typed into a line.
pub struct Insertion(InputEdit);

impl Insertion {
    pub fn after(before: &str) -> Self {
        let (at, row) = (before.len(), before.matches('\n').count());
        let column = at - before.rfind('\n').map_or(0, |it| it + 1);
        Self(InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + 1,
            start_position: Point::new(row, column),
            old_end_position: Point::new(row, column),
            new_end_position: Point::new(row, column + 1),
        })
    }
}
