//! The static tables, and the one description of how they are encoded.
//!
//! rustc reads a byte string ten times faster than an array of numbers, so every table is one byte
//! string: a run of [sections](section), in the order in which its `decode` function takes them.
//! Those functions are `const` and only cut slices. Generated code calls them at compile time,
//! which lets the optimiser see every width and length.

mod labels;
mod matrix;
mod memo;
mod plain;
mod reading;
mod section;
mod tuned;
mod vocabulary;

pub(crate) use labels::{Labels, Mention, Openings};
pub(crate) use matrix::Matrix;
pub(crate) use memo::{Action, Memo};
pub(crate) use plain::Symbol;
pub use plain::{Cell, PlainTable};
pub use reading::CandidateKind;
pub(crate) use reading::{Candidate, Filter, Reading};
pub use section::PADDING;
pub(crate) use section::{Numbers, Sections, Strings};
pub(crate) use tuned::Entry;
pub use tuned::{Move, TunedTable};
pub(crate) use vocabulary::BracketPair;
pub use vocabulary::{TerminalKind, Vocabulary};

/// Stops at what only a fault in slr could cause. An `extern "C"` function aborts where another
/// would unwind, so its callers need no code to clean up, and keep no value in memory for that.
#[cold]
#[inline]
pub(crate) const extern "C" fn disagree() -> ! {
    panic!("the tables and the code of an slr parser disagree")
}

macro_rules! index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index! {
    /// A terminal. `$` is the last, and the number after it stands for input that is no terminal.
    Terminal
}
index! {
    /// A row of a table.
    State
}
index! {
    /// A column of a GOTO table.
    Rule
}
