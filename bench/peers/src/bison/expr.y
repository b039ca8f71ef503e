%code top { #include "shared.h" }
%define api.pure full
%define api.value.type {int64_t}
%parse-param {int64_t *sum}
%token NUMBER 258 SHL 259 SHR 260
%left '|'
%left '^'
%left '&'
%left SHL SHR
%left '+' '-'
%left '*'
%precedence '~'
%%
program: %empty | program expr ';' { *sum += $2; };
expr: expr '|' expr { $$ = $1 | $3; }
    | expr '^' expr { $$ = $1 ^ $3; }
    | expr '&' expr { $$ = $1 & $3; }
    | expr SHL expr { $$ = (uint64_t)$1 << ($3 & 63); }
    | expr SHR expr { $$ = $1 >> ($3 & 63); }
    | expr '+' expr { $$ = $1 + $3; }
    | expr '-' expr { $$ = $1 - $3; }
    | expr '*' expr { $$ = $1 * $3; }
    | '-' expr %prec '~' { $$ = -$2; }
    | '~' expr { $$ = ~$2; }
    | '(' expr ')' { $$ = $2; }
    | NUMBER;
