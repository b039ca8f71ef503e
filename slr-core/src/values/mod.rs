//! What the passes hand to one another. Nothing here depends on a pass.

pub mod diagnostic;
pub mod grammar;
pub mod lexicon;
pub mod limits;
pub mod reading;
pub mod semantics;
pub mod syntax;
pub mod token;
