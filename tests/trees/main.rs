//! `GRAMMAR.recover_tree` and `GRAMMAR.tokens`, and the ways from one node to another.

mod any_input;
#[path = "../support/built.rs"]
mod built;
mod lossless;
mod navigation;

/// The names of `nodes`, with a space between them.
fn names<'a>(nodes: impl Iterator<Item = slr::Node<'a>>) -> String {
    nodes.map(|it| it.name()).collect::<Vec<_>>().join(" ")
}

mod calls {
    slr::slr_grammar! {
        %token Name = r"[a-zé]+";
        %token Text = r#""[^"\n]*""#;
        %skip Comment = r"//[^\n]*";
        %skip r"/\*[^*]*\*/";
        %fallback Name = async;
        %max_depth 40;

        pub Program -> $(Statement)*;
        Statement -> Modifier Call ";" | { $(Statement)* } | do $error ";";
        Modifier -> %empty | async;
        Call -> Name ( $(Argument),* );
        Argument -> Name | Text | Call;
    }
}

mod blocks {
    slr::slr_grammar! {
        %algorithm lalr;
        %token Name = r"[a-z]+";
        %token Text = r#"[^"{\n]+"#;
        %token Close = "\"";
        %token Regex = r"/[a-z]+/";
        %skip Comment = r"#[^\n]*";
        %layout Newline Indent Dedent except ( );
        %contextual Regex;
        %adjacent Text Close;
        %left /;

        pub Program -> $(Statement)*;
        Statement -> Expr Newline | if Expr : Suite;
        Suite -> Newline Indent $(Statement)+ Dedent;
        Expr -> Expr / Expr | ( Expr ) | Name | Regex | "\"" $(Text | "{" Expr "}")* Close;
    }
}

mod lines {
    slr::slr_grammar! {
        %token Name = r"[a-z]+";
        %implied Semi before "}";
        pub Program -> $(Statement)*;
        Statement -> Name = Name End | { $(Statement)* };
        End -> ";" | Semi;
    }
}
