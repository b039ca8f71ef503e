//! An LR parser generator that lives in a macro.

#![no_std]

pub use slr_runtime::{
    Action, Error, ErrorKind, Grammar, Node, Production, Repair, Step, Table, Trace, Tree,
};

/// Turns a grammar into a parser.
#[macro_export]
macro_rules! slr_grammar {
    ($($grammar:tt)*) => {
        $crate::__private::expand! { $crate $($grammar)* }
    };
}

/// What generated code calls. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use slr_macro::grammar as expand;
    pub use slr_runtime::private::*;
}
