//! What the grammars have in common.

use harness::actions::number;
use winnow::ascii::digit1;
use winnow::combinator::{delimited, dispatch, fail, peek, preceded, repeat, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, take_while};

pub type Result<T> = winnow::Result<T, EmptyError>;

/// The sum of the expressions in `text`.
#[inline]
pub fn program(text: &str, expr: impl Fn(&mut &[u8]) -> Result<i64>) -> Option<i64> {
    let sum = repeat(0.., terminated(expr, (b';', space))).fold(|| 0, i64::wrapping_add);
    preceded(space, sum).parse(text.as_bytes()).ok()
}

/// An operand and the space around it.
#[inline]
pub fn operand(input: &mut &[u8], expr: impl Fn(&mut &[u8]) -> Result<i64> + Copy) -> Result<i64> {
    let inner = |input: &mut &[u8]| operand(input, expr);
    let bare = dispatch! {peek(any);
        // SAFETY: digits are ASCII.
        b'0'..=b'9' => digit1.map(|digits| number(unsafe { str::from_utf8_unchecked(digits) })),
        b'(' => delimited(any, expr, b')'),
        b'-' => preceded(any, inner).map(i64::wrapping_neg),
        b'~' => preceded(any, inner).map(|a| !a),
        _ => fail,
    };
    delimited(space, bare, space).parse_next(input)
}

#[inline]
pub fn space(input: &mut &[u8]) -> Result<()> {
    let is_space = |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n');
    take_while(0.., is_space).void().parse_next(input)
}
