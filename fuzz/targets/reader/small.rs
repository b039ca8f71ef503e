//! Small grammars whose tokens depend on the parser, with few enough bytes for a fuzzer to find.

/// Every directive of the reader at once.
pub mod mixed {
    slr::slr_grammar! {
        %algorithm lalr;
        %skip Comment = r"#[^\n]*";
        %skip r"\\\n";
        %token Name = r"[a-z]+";
        %token Number = r"[0-9]+|[0-9]+\.(?!\.)";
        %token Regex = r"/[a-z ]+/";
        %token Text = r"[^'{\n]+";
        %token Close = "'";
        %token Angle = "<" => opens_types;
        %contextual Regex Angle >>;
        %adjacent Text Close "{" "[";
        %fallback Name = t;
        %implied Semi before ")";
        %layout Newline Indent Dedent except ( );
        %label Expr = "an expression";
        %left < > >> .. /;

        pub Lines -> $(Line)*;
        Line -> Expr Newline | i Expr : Newline Indent Lines Dedent | t Name Newline | $error Newline;
        Expr -> Expr $(< | > | >> | .. | /) Expr | Operand;
        Operand -> Name | Number | Regex | Operand "[" Expr "]" | Name Angle Type > !
                 | ( $(Expr End)* ) | "'" $(Text | { Expr })* Close;
        End -> ";" | Semi;
        Type -> Name | Name < Type >;
    }

    fn opens_types(_: &str, rest: &str) -> Option<usize> {
        rest.bytes().take(8).any(|it| it == b'!').then_some(0)
    }
}

/// Two implied tokens, which may be supplied at one place.
pub mod implied {
    slr::slr_grammar! {
        %algorithm lalr;
        %implied Semi before "}";
        %implied Stop;

        pub Program -> $(Statement)* Stop;
        Statement -> a $(+ a)* End | { $(Statement)* };
        End -> ";" | Semi;
    }
}
