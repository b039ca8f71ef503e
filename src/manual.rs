//! The manual. The notation and the generated items are on the page of [`slr_grammar!`].
//!
//! [`slr_grammar!`]: crate::slr_grammar

/// From a textbook grammar to a small language that reports all of its errors.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/tutorial.md")]
pub mod tutorial {}

/// From a pasted grammar to its sets, table, trace and report, with no Rust.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/students.md")]
pub mod students {}

/// Recipes for languages that a plain lexer cannot read.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/recipes.md")]
pub mod recipes {}

/// How to read a conflict, and how to mend each kind.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/conflicts.md")]
pub mod conflicts {}

/// Syntax errors, completion and recovery.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/errors.md")]
pub mod errors {}

/// Parse trees, traces and the table.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/trees.md")]
pub mod trees {}

/// Sizes, budgets, and what slr does not do.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/limits.md")]
pub mod limits {}

/// The notations of yacc, Bison and LALRPOP beside this one.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/coming-from.md")]
pub mod coming_from {}

/// The pages that rustdoc does not show, so that their examples are tests too.
#[cfg(doctest)]
mod others {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/command-line.md")]
    mod command_line {}
    #[doc = include_str!("../docs/performance.md")]
    mod performance {}
}
