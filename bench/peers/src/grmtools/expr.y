%start Program
%token Number Or Xor And Shl Shr Plus Minus Star Tilde Open Close Semicolon
%left Or
%left Xor
%left And
%left Shl Shr
%left Plus Minus
%left Star
%right Tilde
%%
Program -> i64
    : { 0 }
    | Program Expr Semicolon { $1.wrapping_add($2) }
    ;
Expr -> i64
    : Expr Or Expr { $1 | $3 }
    | Expr Xor Expr { $1 ^ $3 }
    | Expr And Expr { $1 & $3 }
    | Expr Shl Expr { $1.wrapping_shl($3 as u32) }
    | Expr Shr Expr { $1.wrapping_shr($3 as u32) }
    | Expr Plus Expr { $1.wrapping_add($3) }
    | Expr Minus Expr { $1.wrapping_sub($3) }
    | Expr Star Expr { $1.wrapping_mul($3) }
    | Minus Expr %prec Tilde { $2.wrapping_neg() }
    | Tilde Expr { !$2 }
    | Open Expr Close { $2 }
    | Number { harness::actions::number($lexer.span_str($span)) }
    ;
