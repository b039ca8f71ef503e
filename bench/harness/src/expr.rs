//! The `expr` workload: lines like `12 + -(3 << 4) * 56;`, whose values are summed.
//!
//! From loosest to tightest, the seven levels are `|`, `^`, `&`, `<< >>`, `+ -`, `*` and the
//! prefixes `- ~`. Arithmetic wraps.

use crate::random::Random;

/// An endless, seeded series of lines. Each comes with its value, which no parser has computed.
pub fn lines() -> impl Iterator<Item = (String, i64)> {
    let mut random = Random::new(1);
    std::iter::repeat_with(move || {
        let mut line = String::new();
        let value = expression(&mut random, &mut line, 0);
        (line + ";\n", value)
    })
}

/// Whole lines that fill at least `bytes`, and the sum of their values.
pub fn program(bytes: usize) -> (String, i64) {
    let (mut text, mut sum) = (String::new(), 0i64);
    for (line, value) in lines() {
        if text.len() >= bytes {
            break;
        }
        text += &line;
        sum = sum.wrapping_add(value);
    }
    (text, sum)
}

/// A binary operator: its text, its level and its meaning.
type Operator = (&'static str, u8, fn(i64, i64) -> i64);

const OPERATORS: [Operator; 8] = [
    (" | ", 1, |a, b| a | b),
    (" ^ ", 2, |a, b| a ^ b),
    (" & ", 3, |a, b| a & b),
    (" << ", 4, |a, b| a << (b & 63)),
    (" >> ", 4, |a, b| a >> (b & 63)),
    (" + ", 5, i64::wrapping_add),
    (" - ", 5, i64::wrapping_sub),
    (" * ", 6, i64::wrapping_mul),
];

const MAX_DEPTH: usize = 8;

fn expression(random: &mut Random, text: &mut String, depth: usize) -> i64 {
    // Left operands, each with an operator that waits for its right one.
    let mut waiting: Vec<(i64, Operator)> = Vec::new();
    let mut value = operand(random, text, depth);
    for _ in 0..random.within(if depth == 0 { 1..8 } else { 1..5 }) {
        let operator @ (spelling, level, _) = *random.pick(&OPERATORS);
        while let Some((left, (.., apply))) = waiting.pop_if(|(_, (_, top, _))| *top >= level) {
            value = apply(left, value);
        }
        waiting.push((value, operator));
        *text += spelling;
        value = operand(random, text, depth);
    }
    let finish = |right, (left, (.., apply)): (i64, Operator)| apply(left, right);
    waiting.into_iter().rfold(value, finish)
}

fn operand(random: &mut Random, text: &mut String, depth: usize) -> i64 {
    match random.within(0..100) {
        0..5 => {
            text.push('-');
            operand(random, text, depth).wrapping_neg()
        }
        5..10 => {
            text.push('~');
            !operand(random, text, depth)
        }
        10..30 if depth < MAX_DEPTH => {
            text.push('(');
            let value = expression(random, text, depth + 1);
            text.push(')');
            value
        }
        _ => {
            let end = 10usize.pow(random.within(1..7) as u32);
            let value = random.within(if end == 10 { 0 } else { end / 10 }..end);
            *text += &value.to_string();
            value as i64
        }
    }
}
