//! The lexers of LALRPOP.

pub mod expr;
pub mod json;
