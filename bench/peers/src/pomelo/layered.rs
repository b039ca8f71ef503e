super::evaluator::evaluator! {
    %type input i64;
    %type program i64;
    %type or i64;
    %type xor i64;
    %type and i64;
    %type shift i64;
    %type sum i64;
    %type product i64;
    %type operand i64;

    input ::= program(sum) { sum }
    program ::= { 0 }
    program ::= program(sum) or(value) Semicolon { sum.wrapping_add(value) }
    or ::= or(a) Or xor(b) { a | b }
    or ::= xor(a) { a }
    xor ::= xor(a) Xor and(b) { a ^ b }
    xor ::= and(a) { a }
    and ::= and(a) And shift(b) { a & b }
    and ::= shift(a) { a }
    shift ::= shift(a) Shl sum(b) { a.wrapping_shl(b as u32) }
    shift ::= shift(a) Shr sum(b) { a.wrapping_shr(b as u32) }
    shift ::= sum(a) { a }
    sum ::= sum(a) Plus product(b) { a.wrapping_add(b) }
    sum ::= sum(a) Minus product(b) { a.wrapping_sub(b) }
    sum ::= product(a) { a }
    product ::= product(a) Star operand(b) { a.wrapping_mul(b) }
    product ::= operand(a) { a }
    operand ::= Minus operand(a) { a.wrapping_neg() }
    operand ::= Tilde operand(a) { !a }
    operand ::= Open or(a) Close { a }
    operand ::= Number(a) { a }
}
