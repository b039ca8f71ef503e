use winnow::combinator::Infix::Left;
use winnow::combinator::{dispatch, expression, fail};
use winnow::prelude::*;
use winnow::token::any;

use super::shared::{Result, operand, program};

pub fn evaluate(text: &str) -> Option<i64> {
    program(text, expr)
}

fn expr(input: &mut &[u8]) -> Result<i64> {
    expression(|input: &mut &[u8]| operand(input, expr))
        .infix(dispatch! {any;
            b'|' => Left(1, |_, a, b| Ok(a | b)),
            b'^' => Left(2, |_, a, b| Ok(a ^ b)),
            b'&' => Left(3, |_, a, b| Ok(a & b)),
            b'<' => b'<'.value(Left(4, |_, a: i64, b| Ok(a.wrapping_shl(b as u32)))),
            b'>' => b'>'.value(Left(4, |_, a: i64, b| Ok(a.wrapping_shr(b as u32)))),
            b'+' => Left(5, |_, a: i64, b| Ok(a.wrapping_add(b))),
            b'-' => Left(5, |_, a: i64, b| Ok(a.wrapping_sub(b))),
            b'*' => Left(6, |_, a: i64, b| Ok(a.wrapping_mul(b))),
            _ => fail,
        })
        .parse_next(input)
}
