//! Expressions, from tokens lexed beforehand.

#[derive(Clone, Copy)]
pub enum Token {
    Number(i64),
    Or,
    Xor,
    And,
    Shl,
    Shr,
    Plus,
    Minus,
    Star,
    Tilde,
    Open,
    Close,
    Semicolon,
}

slr::slr_grammar! {
    %extern Token;
    %token Number: i64 = Token::Number($value);
    %token "|" = Token::Or;
    %token "^" = Token::Xor;
    %token "&" = Token::And;
    %token "<<" = Token::Shl;
    %token ">>" = Token::Shr;
    %token "+" = Token::Plus;
    %token "-" = Token::Minus;
    %token "*" = Token::Star;
    %token "~" = Token::Tilde;
    %token "(" = Token::Open;
    %token ")" = Token::Close;
    %token ";" = Token::Semicolon;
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
         | Number;
}

pub fn lex(text: &str) -> Vec<Token> {
    lexer::parse(text).expect("the workload is made of tokens")
}

mod lexer {
    use super::Token;

    slr::slr_grammar! {
        %token Number = r"[0-9]+";

        pub Tokens: Vec<Token> -> $(Any)*;
        Any: Token
            -> $digits:Number => { Token::Number(harness::actions::number(digits)) }
             | "|" => { Token::Or }
             | "^" => { Token::Xor }
             | "&" => { Token::And }
             | "<<" => { Token::Shl }
             | ">>" => { Token::Shr }
             | "+" => { Token::Plus }
             | "-" => { Token::Minus }
             | "*" => { Token::Star }
             | "~" => { Token::Tilde }
             | "(" => { Token::Open }
             | ")" => { Token::Close }
             | ";" => { Token::Semicolon };
    }
}
