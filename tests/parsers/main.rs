//! Parsers written as users write them, run on inputs whose answers are known.

mod bytes;
mod external;
mod fragments;
mod hygiene;
mod imported;
mod layout;
mod lexing;
mod limits;
mod parameters;
mod rules;
mod script;
mod spans;

/// The kind and span of the error that `result` must be.
#[track_caller]
fn failure<T, E>(result: Result<T, slr::Error<E>>) -> (slr::ErrorKind, std::ops::Range<usize>) {
    let Err(error) = result else {
        panic!("the input was accepted");
    };
    (error.kind(), error.span())
}
