//! A parser for Python 3.12: [`source_text`] turns a file into text, and [`ModuleParser`] that
//! into an [`ast::Block`] in an [`Arena`]. [`outline`] prints the tree.
//!
//! It checks what `ast.parse` checks. Whether a `return` has its function or a `nonlocal` its
//! variable is for a later pass to say. It differs from CPython in these corners:
//!
//! - The name in a `\N{...}` escape is not looked up, and nesting is not held to 200 brackets.
//! - A number may touch any keyword, as in `with 1as x`.
//! - A block's indentation must extend that of the block around it, so a tab cannot follow spaces
//!   in the place of more of them.
//! - A `coding:` comment can name only the encodings of the web, ASCII and Latin-1.

mod arena;
pub(crate) mod ast;
mod checks;
pub(crate) mod grammar;
mod literals;
pub(crate) mod outline;
mod source;

pub(crate) use arena::Arena;
pub(crate) use grammar::ModuleParser;
pub(crate) use outline::outline;
pub(crate) use source::source_text;
