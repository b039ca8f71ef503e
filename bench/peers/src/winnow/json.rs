use harness::actions::{Json, Member};
use winnow::ascii::digit1;
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, separated, separated_pair,
};
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_till, take_while};

use super::shared::{Result, space};

pub fn parse(text: &str) -> Option<Json<'_>> {
    value.parse(text.as_bytes()).ok()
}

/// A value and the space around it.
fn value<'a>(input: &mut &'a [u8]) -> Result<Json<'a>> {
    let bare = dispatch! {peek(any);
        b'"' => string.map(Json::Str),
        b'-' | b'0'..=b'9' => number.map(Json::Num),
        b'{' => delimited(any, separated(0.., member, b','), (space, b'}')).map(Json::Obj),
        b'[' => delimited(any, separated(0.., value, b','), (space, b']')).map(Json::Arr),
        b't' => b"true".map(|_| Json::Bool(true)),
        b'f' => b"false".map(|_| Json::Bool(false)),
        b'n' => b"null".map(|_| Json::Null),
        _ => fail,
    };
    delimited(space, bare, space).parse_next(input)
}

fn member<'a>(input: &mut &'a [u8]) -> Result<Member<'a>> {
    separated_pair(preceded(space, string), (space, b':'), value).parse_next(input)
}

fn string<'a>(input: &mut &'a [u8]) -> Result<&'a str> {
    let bytes = delimited(b'"', contents.take(), b'"').parse_next(input)?;
    // SAFETY: the input is a `str`, cut here at two ASCII quotes.
    Ok(unsafe { str::from_utf8_unchecked(bytes) })
}

fn contents(input: &mut &[u8]) -> Result<()> {
    loop {
        take_till(0.., |byte| matches!(byte, b'"' | b'\\' | 0..=0x1f)).parse_next(input)?;
        if opt(b'\\').parse_next(input)?.is_none() {
            return Ok(());
        }
        dispatch! {any;
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
            b'u' => take_while(4, AsChar::is_hex_digit).void(),
            _ => fail,
        }
        .parse_next(input)?;
    }
}

fn number<'a>(input: &mut &'a [u8]) -> Result<&'a str> {
    let whole = (opt(b'-'), alt((b'0'.void(), digit1.void())));
    let fraction = (b'.', digit1).void();
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1).void();
    let mut number = (whole.void(), opt(fraction), opt(exponent)).take();
    // SAFETY: a number is ASCII.
    Ok(unsafe { str::from_utf8_unchecked(number.parse_next(input)?) })
}
