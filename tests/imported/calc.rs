// A calculator that prints what it parsed.

use std::str::FromStr;

slr::slr_grammar! {
    %algorithm slr;
    %generics <'a>;
    %param unit: &'a str;
    %error &'static str;
    %max_depth 1_000_000_000; // LALRPOP has no limit. Without this line it is 10,000.

    %token NumberToken = r"[0-9]+";

    pub Line: String
        -> Expr
         | "max" "(" $exprs:Comma<Expr> ")" => { format!("max{:?}", exprs) };

    Expr: String
         // Looser than all, so it cannot be an operand.
        -> "not" $expr:Expr => { format!("(not {})", expr) }
         | "?" => { "query".into() }
         | Expr5;

    Expr5: String
        -> $left:Expr3 $text:"<" $right:Expr3 => { format!("({} {} {})", left, text, right) }
         | Expr3;

    Expr3: String
        -> $a:Expr3 $op:Sign $b:Expr2 => { format!("({a} {op} {b})") }
         | $left:Expr3 "*" $right:Expr2 => { format!("({} * {})", left, right) } // as tight as a sign
         | Expr2;

    Expr2: String
        -> $left:Expr1 "^" $right:Expr2 => { format!("({} ^ {})", left, right) }
         | Expr1;

    Expr1: String
        -> "-" $expr:Expr1 => { format!("(-{expr})") }
         | Expr0;

    Expr0: String
        -> $number:Number => { format!("{}{unit}", number) }
         | "(" Sum ")";

    Sum: String -> Expr;

    %inline Sign: &'input str
        -> $text:"+"
         | $text:"-";

    // No more than a byte.
    Number: u8
        -> $text:NumberToken => {
               u8::from_str(text)
                   .map_err(|_| "too big")?
           };

    Comma<T>: Vec<T>
        -> $($mut all:T ",")* $($last:T)? => {
               match last {
                   None => all,
                   Some(last) => {
                       all.push(last);
                       all
                   }
               }
           };
}
