//! From the bytes of a file to a grammar as it was written.

pub mod yacc;
