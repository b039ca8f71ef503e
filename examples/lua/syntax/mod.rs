//! A parser for Lua 5.4: [`source_text`] turns a file into text, and [`ChunkParser`] that into an
//! [`ast::Block`].
//!
//! It checks syntax alone. Whether a `goto` has its label, a `break` its loop or an attribute a
//! meaning is for a later pass to say.

pub(crate) mod ast;
pub(crate) mod grammar;
mod source;
mod tokens;

pub(crate) use grammar::ChunkParser;
pub(crate) use source::source_text;
