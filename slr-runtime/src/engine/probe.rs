//! Uses the traits that a user's type has, and does without those that it lacks.
//!
//! Generated code calls a method on `&&Probe(value)` or `&&&Probe(value)`. Rust takes the first `impl` whose bounds
//! hold as it strips the references, so those for more references win.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Debug, Display};

/// A value of the user's.
pub struct Probe<'a, T>(pub &'a T);

/// Prints a token by `Display`, or else by `Debug`, or else as nothing.
pub trait Spell {
    /// That text. No trait of the user's will have a method of this name.
    fn __slr_spell(&self) -> String;
}

impl<T: Display> Spell for &&Probe<'_, T> {
    #[cold]
    fn __slr_spell(&self) -> String {
        self.0.to_string()
    }
}

impl<T: Debug> Spell for &Probe<'_, T> {
    #[cold]
    fn __slr_spell(&self) -> String {
        format!("{:?}", self.0)
    }
}

impl<T> Spell for Probe<'_, T> {
    fn __slr_spell(&self) -> String {
        String::new()
    }
}

/// Clones an error, if its type allows.
pub trait Duplicate<T> {
    /// That clone.
    fn __slr_duplicate(&self) -> Option<T>;
}

impl<T: Clone> Duplicate<T> for &Probe<'_, T> {
    fn __slr_duplicate(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

impl<T> Duplicate<T> for Probe<'_, T> {
    fn __slr_duplicate(&self) -> Option<T> {
        None
    }
}
