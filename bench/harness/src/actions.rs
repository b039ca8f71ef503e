//! The types and functions that every tool's actions share.

/// A JSON value. Strings are as written between their quotes, and numbers as written.
#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Num(&'a str),
    Str(&'a str),
    Arr(Vec<Json<'a>>),
    Obj(Vec<Member<'a>>),
}

pub type Member<'a> = (&'a str, Json<'a>);

#[inline]
pub fn unquote(string: &str) -> &str {
    &string[1..string.len() - 1]
}

/// The value of a run of ASCII digits.
#[inline]
pub fn number(digits: &str) -> i64 {
    digits.bytes().fold(0, |value, digit| {
        value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'))
    })
}

/// Starts a list with the room that a first `push` gives. `vec![first]` would have to grow at once.
#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    let mut items = Vec::with_capacity(4);
    items.push(first);
    items
}
