// One build reports every slip, and nothing that follows from one.
slr::slr_grammar! {
    pub Expr: i64 -> ( Exprr ) | - $a:Expr { -a };
    S -> aSbS | a | b;
    Arguments -> Expr* | Expr+ | Expr? | Expr,* | ( a b )*;
    Choice -> ( a | b );
    Assign -> a |= b | a |> b;
    Suffix -> 0S1 | "a"S;
    Nothing -> epsilon;
    Unended -> a b
    Colon -> c;
    Yacc : a;
    Bnf ::= a;
    Equals = a;
}

fn main() {
    let _: i64 = parse("1").unwrap();
    let _ = ExprParser::new().max_depth(9).recover("1");
    let _ = GRAMMAR.tree("1");
}
