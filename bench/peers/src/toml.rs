//! The `toml` crate's hand-written parser, to the tree that borrows from the text.

use ::toml::Spanned;
use ::toml::de::DeTable;

pub fn parse(text: &str) -> Option<Spanned<DeTable<'_>>> {
    DeTable::parse(text).ok()
}
