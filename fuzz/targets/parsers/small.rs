//! Grammars with the features that JSON and Lua lack. Short tokens let the fuzzer reach far.

pub mod empty_rules {
    slr::slr_grammar! {
        %algorithm ielr;
        %token Number = r"[0-9]+";

        pub List: Vec<String> -> $($items:Item);* $(".")?;
        Item: String
            -> $a:Sign $b:Unit Nothing $n:Number $c:Tail => { format!("{a}{b}{n}{c:?}{:?}", span!()) }
             | a X d => { "ad".into() } | a Y e => { "ae".into() }
             | b X e => { "be".into() } | b Y d => { "bd".into() }
             | ( $list:List Nothing ) => { list.concat() };
        Sign: bool -> - => { true } | => { false };
        Unit: bool -> Flag;
        Flag: bool -> ! => { true } | Nothing => { false };
        Tail: Option<String> -> , $item:Item => { Some(item) } | => { None };
        Nothing -> ;
        X -> c Nothing;
        Y -> c;
    }
}

pub mod operators {
    slr::slr_grammar! {
        %token Number = r"[0-9]+";
        %right ?  ":";
        %nonassoc < ==;
        %left + -;
        %left /;
        %precedence Negate;
        %precedence !;

        pub Expr: i8
            -> $a:Expr ? $b:Expr ":" $c:Expr => { if a == 0 { c } else { b } }
             | $a:Expr < $b:Expr => { (a < b).into() }
             | $a:Expr == $b:Expr => { (a == b).into() }
             | $a:Expr $apply:Sum $b:Expr => { apply(a, b) }
             | $a:Expr / $b:Expr => { a.checked_div(b).ok_or("no quotient")? }
             | - $a:Expr %prec Negate => { a.wrapping_neg() }
             | Expr !
             | Atom;
        Atom: i8 -> ( Expr ) | $n:Number => { n.parse()? };
        %inline Sum: (fn(i8, i8) -> i8) -> + => { i8::wrapping_add } | - => { i8::wrapping_sub };
    }
}

pub mod soft_keywords {
    slr::slr_grammar! {
        %algorithm lalr;
        %ignore_case;
        %token Name = r"[A-Za-z]+";
        %fallback Name = g s t w;

        pub Queries: Vec<Vec<&'input str>> -> $(Query ";")*;
        Query: Vec<&'input str>
            -> g $($names:Column),+ Filter => { names }
             | s $name:Name $(t)? = $other:Column => { vec![name, other] }
             | $name:Name ( $mut names:Query ) => { names.push(name); names };
        Column: &'input str -> Name | $name:Name t $_alias:Name => { name };
        Filter -> | w Name = Name Filter;
    }
}

pub mod catching {
    slr::slr_grammar! {
        %algorithm lalr;
        %token Name = r"[a-z]";

        pub Block: Vec<String> -> $(Line)*;
        Line: String
            -> $name:Name = $value:Value ";" => { name.to_owned() + &value }
             | { $lines:Block } => { lines.concat() }
             | $error ";" => { format!("{:?}", span!()) };
        Value: String
            -> $name:Name => { name.into() }
             | ( $($values:Argument),* ) => { values.concat() }
             | [ $error ] => { format!("{:?}", span!()) };
        Argument: String -> Value | $error => { format!("{:?}", span!()) };
    }
}

/// Its stack soon outgrows the frames that are kept inline, and then its limit.
pub mod shallow {
    slr::slr_grammar! {
        %algorithm lr1;
        %max_depth 48;

        pub Nest: Box<usize>
            -> ( $a:Nest ) $b:Nest => { Box::new(*a + *b + 1) }
             | [ Nest ]
             | => { Box::new(0) };
    }
}
