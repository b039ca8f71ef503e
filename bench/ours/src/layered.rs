//! Expressions, with one rule for each level of precedence.

use harness::actions::number;

slr::slr_grammar! {
    %token Number = r"[0-9]+";

    pub Program: i64
        -> %empty => { 0 }
         | $sum:Program $value:Or ";" => { sum.wrapping_add(value) };

    Or: i64 -> $a:Or "|" $b:Xor => { a | b } | Xor;
    Xor: i64 -> $a:Xor ^ $b:And => { a ^ b } | And;
    And: i64 -> $a:And & $b:Shift => { a & b } | Shift;
    Shift: i64
        -> $a:Shift << $b:Sum => { a.wrapping_shl(b as u32) }
         | $a:Shift >> $b:Sum => { a.wrapping_shr(b as u32) }
         | Sum;
    Sum: i64
        -> $a:Sum + $b:Product => { a.wrapping_add(b) }
         | $a:Sum - $b:Product => { a.wrapping_sub(b) }
         | Product;
    Product: i64 -> $a:Product * $b:Operand => { a.wrapping_mul(b) } | Operand;
    Operand: i64
        -> - $a:Operand => { a.wrapping_neg() }
         | ~ $a:Operand => { !a }
         | ( Or )
         | $digits:Number => { number(digits) };
}
