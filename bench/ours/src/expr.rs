//! Expressions, with precedence directives.

use harness::actions::number;

slr::slr_grammar! {
    %token Number = r"[0-9]+";
    %left "|";
    %left ^;
    %left &;
    %left << >>;
    %left + -;
    %left *;
    %right Prefix;

    pub Program: i64
        -> %empty => { 0 }
         | $sum:Program $value:Expr ";" => { sum.wrapping_add(value) };

    Expr: i64
        -> $a:Expr "|" $b:Expr => { a | b }
         | $a:Expr ^ $b:Expr => { a ^ b }
         | $a:Expr & $b:Expr => { a & b }
         | $a:Expr << $b:Expr => { a.wrapping_shl(b as u32) }
         | $a:Expr >> $b:Expr => { a.wrapping_shr(b as u32) }
         | $a:Expr + $b:Expr => { a.wrapping_add(b) }
         | $a:Expr - $b:Expr => { a.wrapping_sub(b) }
         | $a:Expr * $b:Expr => { a.wrapping_mul(b) }
         | - $a:Expr %prec Prefix => { a.wrapping_neg() }
         | ~ $a:Expr %prec Prefix => { !a }
         | ( Expr )
         | $digits:Number => { number(digits) };
}
