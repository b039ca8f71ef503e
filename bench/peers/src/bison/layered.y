%code top { #include "shared.h" }
%define api.pure full
%define api.value.type {int64_t}
%parse-param {int64_t *sum}
%token NUMBER 258 SHL 259 SHR 260
%%
program: %empty | program or ';' { *sum += $2; };
or: or '|' xor { $$ = $1 | $3; } | xor;
xor: xor '^' and { $$ = $1 ^ $3; } | and;
and: and '&' shift { $$ = $1 & $3; } | shift;
shift: shift SHL sum { $$ = (uint64_t)$1 << ($3 & 63); }
     | shift SHR sum { $$ = $1 >> ($3 & 63); }
     | sum;
sum: sum '+' product { $$ = $1 + $3; }
   | sum '-' product { $$ = $1 - $3; }
   | product;
product: product '*' operand { $$ = $1 * $3; } | operand;
operand: '-' operand { $$ = -$2; }
       | '~' operand { $$ = ~$2; }
       | '(' or ')' { $$ = $2; }
       | NUMBER;
