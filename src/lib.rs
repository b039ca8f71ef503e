//! An LR parser generator that lives in a macro.
