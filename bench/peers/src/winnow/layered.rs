use winnow::combinator::opt;
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::one_of;

use super::shared::{Result, operand, program};

pub fn evaluate(text: &str) -> Option<i64> {
    program(text, or)
}

fn or(input: &mut &[u8]) -> Result<i64> {
    level(input, b'|', xor, |a, _, b| a | b)
}

fn xor(input: &mut &[u8]) -> Result<i64> {
    level(input, b'^', and, |a, _, b| a ^ b)
}

fn and(input: &mut &[u8]) -> Result<i64> {
    level(input, b'&', shift, |a, _, b| a & b)
}

fn shift(input: &mut &[u8]) -> Result<i64> {
    let operator = one_of([b'<', b'>']).flat_map(|first: u8| first);
    level(input, operator, sum, |a, operator, b| match operator {
        b'<' => a.wrapping_shl(b as u32),
        _ => a.wrapping_shr(b as u32),
    })
}

fn sum(input: &mut &[u8]) -> Result<i64> {
    let operator = one_of([b'+', b'-']);
    level(input, operator, product, |a, operator, b| match operator {
        b'+' => a.wrapping_add(b),
        _ => a.wrapping_sub(b),
    })
}

fn product(input: &mut &[u8]) -> Result<i64> {
    let factor = |input: &mut &[u8]| operand(input, or);
    level(input, b'*', factor, |a, _, b| a.wrapping_mul(b))
}

/// A left-associative chain of `tighter`.
#[inline]
fn level<'a>(
    input: &mut &'a [u8],
    operator: impl Parser<&'a [u8], u8, EmptyError>,
    tighter: impl Fn(&mut &[u8]) -> Result<i64>,
    apply: impl Fn(i64, u8, i64) -> i64,
) -> Result<i64> {
    let mut operator = opt(operator);
    let mut value = tighter(input)?;
    while let Some(operator) = operator.parse_next(input)? {
        value = apply(value, operator, tighter(input)?);
    }
    Ok(value)
}
