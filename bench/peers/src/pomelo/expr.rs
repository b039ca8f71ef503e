super::evaluator::evaluator! {
    %type input i64;
    %type program i64;
    %type expr i64;
    %left Or;
    %left Xor;
    %left And;
    %left Shl Shr;
    %left Plus Minus;
    %left Star;
    %right Tilde;

    input ::= program(sum) { sum }
    program ::= { 0 }
    program ::= program(sum) expr(value) Semicolon { sum.wrapping_add(value) }
    expr ::= expr(a) Or expr(b) { a | b }
    expr ::= expr(a) Xor expr(b) { a ^ b }
    expr ::= expr(a) And expr(b) { a & b }
    expr ::= expr(a) Shl expr(b) { a.wrapping_shl(b as u32) }
    expr ::= expr(a) Shr expr(b) { a.wrapping_shr(b as u32) }
    expr ::= expr(a) Plus expr(b) { a.wrapping_add(b) }
    expr ::= expr(a) Minus expr(b) { a.wrapping_sub(b) }
    expr ::= expr(a) Star expr(b) { a.wrapping_mul(b) }
    expr ::= Minus expr(a) [Tilde] { a.wrapping_neg() }
    expr ::= Tilde expr(a) { !a }
    expr ::= Open expr(a) Close { a }
    expr ::= Number(a) { a }
}
