//! What every JSON parser builds.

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
