%start Program
%token Number Or Xor And Shl Shr Plus Minus Star Tilde Open Close Semicolon
%%
Program -> i64
    : { 0 }
    | Program Ors Semicolon { $1.wrapping_add($2) }
    ;
Ors -> i64 : Ors Or Xors { $1 | $3 } | Xors { $1 } ;
Xors -> i64 : Xors Xor Ands { $1 ^ $3 } | Ands { $1 } ;
Ands -> i64 : Ands And Shift { $1 & $3 } | Shift { $1 } ;
Shift -> i64
    : Shift Shl Sum { $1.wrapping_shl($3 as u32) }
    | Shift Shr Sum { $1.wrapping_shr($3 as u32) }
    | Sum { $1 }
    ;
Sum -> i64
    : Sum Plus Product { $1.wrapping_add($3) }
    | Sum Minus Product { $1.wrapping_sub($3) }
    | Product { $1 }
    ;
Product -> i64 : Product Star Operand { $1.wrapping_mul($3) } | Operand { $1 } ;
Operand -> i64
    : Minus Operand { $2.wrapping_neg() }
    | Tilde Operand { !$2 }
    | Open Ors Close { $2 }
    | Number { harness::actions::number($lexer.span_str($span)) }
    ;
