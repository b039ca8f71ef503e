//! Strings, regexes and blocks in one small grammar, on which a careless reader is quadratic.

slr::slr_grammar! {
    %algorithm lalr;
    %max_depth 1000000;
    %skip r"#[^\n]*";
    %token Regex = r"/[^;\n]+;";
    %token Text = r"[^'{\n]+";
    %token Close = "'";
    %contextual Regex;
    %adjacent Text Close "{";
    %layout Newline Indent Dedent except ( );
    %left /;

    pub Lines -> $(Line)*;
    Line -> Expr Newline | Expr : Newline Indent Lines Dedent;
    Expr -> Expr / Expr | / Expr | a | Regex | ( Expr ) | "'" $(Text | { Expr })* Close;
}
