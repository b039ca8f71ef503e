//! The lexers find the tokens that the `regex` crate's engine does.
//!
//! An input with a NUL byte holds patterns before it and a text after it, for the automaton's
//! interpreter. Any other is a text for the compiled lexers, with their code and vector scans.

#![no_main]

mod compiled;
mod interpreted;
mod reference;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = String::from_utf8_lossy(bytes);
    match input.split_once('\0') {
        Some((patterns, text)) => interpreted::check(patterns, text),
        None => compiled::check(&input),
    }
});
