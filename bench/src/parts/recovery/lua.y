%token Name Numeral String
%token "and" "break" "do" "else" "elseif" "end" "false" "for" "function" "goto" "if" "in"
%token "local" "nil" "not" "or" "repeat" "return" "then" "true" "until" "while"
%token "+" "-" "*" "/" "//" "%" "^" "#" "&" "~" "|" "<<" ">>" ".." "==" "~=" "<=" ">=" "<" ">"
%token "=" "(" ")" "{" "}" "[" "]" "::" ";" ":" "," "." "..."
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not" "#"
%right "^"
%nonassoc Callable
%nonassoc "("
%%
Block: Statements | Statements Return;
Statements: | Statements Statement;
Statement: ";"
    | Variables "=" Exprs
    | Call %prec Callable
    | "::" Name "::"
    | "break"
    | "goto" Name
    | "do" Block "end"
    | "while" Expr "do" Block "end"
    | "repeat" Block "until" Expr
    | "if" Branches "end"
    | "if" Branches "else" Block "end"
    | "for" Name "=" Expr "," Expr "do" Block "end"
    | "for" Name "=" Expr "," Expr "," Expr "do" Block "end"
    | "for" Names "in" Exprs "do" Block "end"
    | "function" Path Function
    | "function" Path ":" Name Function
    | "local" "function" Name Function
    | "local" Locals
    | "local" Locals "=" Exprs;
Return: "return" | "return" ";" | "return" Exprs | "return" Exprs ";";
Branches: Expr "then" Block | Branches "elseif" Expr "then" Block;
Path: Name | Path "." Name;
Names: Name | Names "," Name;
Locals: Local | Locals "," Local;
Local: Name | Name "<" Name ">";
Variables: Variable | Variables "," Variable;
Exprs: Expr | Exprs "," Expr;
Expr: "nil" | "false" | "true" | Numeral | String | "..." | Table | "function" Function
    | Variable %prec Callable | Call %prec Callable | Parenthesized %prec Callable
    | Expr "or" Expr | Expr "and" Expr
    | Expr "<" Expr | Expr ">" Expr | Expr "<=" Expr | Expr ">=" Expr
    | Expr "~=" Expr | Expr "==" Expr
    | Expr "|" Expr | Expr "~" Expr | Expr "&" Expr | Expr "<<" Expr | Expr ">>" Expr
    | Expr ".." Expr | Expr "+" Expr | Expr "-" Expr
    | Expr "*" Expr | Expr "/" Expr | Expr "//" Expr | Expr "%" Expr | Expr "^" Expr
    | "not" Expr | "#" Expr | "-" Expr %prec "not" | "~" Expr %prec "not";
Parenthesized: "(" Expr ")";
Variable: Name | Variable Index | Call Index | Parenthesized Index;
Index: "[" Expr "]" | "." Name;
Call: Variable Invocation | Call Invocation | Parenthesized Invocation;
Invocation: Arguments | ":" Name Arguments;
Arguments: "(" ")" | "(" Exprs ")" | Table | String;
Function: "(" ")" Block "end" | "(" Parameters ")" Block "end";
Parameters: Names | Names "," "..." | "...";
Table: "{" "}" | "{" Fields "}" | "{" Fields Separator "}";
Fields: Field | Fields Separator Field;
Field: "[" Expr "]" "=" Expr | Name "=" Expr | Expr;
Separator: "," | ";";
