//! A parser for TOML 1.0: [`DocumentParser`] turns text into a [`tree::Table`].

mod draft;
pub(crate) mod grammar;
mod print;
mod scalars;
pub(crate) mod tree;

pub(crate) use grammar::DocumentParser;
