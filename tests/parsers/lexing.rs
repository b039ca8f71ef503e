//! The directives of the built-in lexer.

use slr::{ErrorKind, slr_grammar};

use crate::failure;

#[test]
fn the_longest_match_wins_and_backs_up() {
    slr_grammar! {
        %token Float = r"[0-9]+\.[0-9]+";
        %token Number = r"[0-9]+";
        %token Name = r"\p{XID_Start}\p{XID_Continue}*";
        All: String -> $($all:One)* => { all.join(" ") };
        One: String -> $it:Float => { format!("f{it}") } | $it:Number => { format!("n{it}") }
            | $it:Name => { format!("<{it}>") } | if => { "IF".into() } | .. => { "to".into() };
    }
    assert_eq!(
        parse("1..2.5 if iffy größe").unwrap(),
        "n1 to f2.5 IF <iffy> <größe>"
    );
    assert_eq!(parse("\u{feff}\u{a0}if\u{2028}").unwrap(), "IF");
    assert_eq!(failure(parse("1.x")), (ErrorKind::Lexical, 1..2));
    assert_eq!(failure(parse("a 🦀")), (ErrorKind::Lexical, 2..6));
}

#[test]
fn a_newline_can_be_a_terminal() {
    slr_grammar! { Lines: usize -> $($lines:Line)* => { lines.len() }; Line -> $(a)* "\n"; }
    assert_eq!(parse("a a \n \t\n a\n"), Ok(3));
}

#[test]
fn skip_none_skips_only_what_is_named() {
    slr_grammar! { %skip none; %skip r"_+"; %token Word; S -> a Word; }
    assert_eq!(parse("a__Word"), Ok(()));
    assert_eq!(failure(parse("a Word")), (ErrorKind::Lexical, 1..2));
}

#[test]
fn callbacks_take_what_no_regex_can() {
    fn nested_comment(_: &str, rest: &str) -> Option<usize> {
        let mut depth = 1;
        let last = rest.find(|character| {
            depth += i32::from(character == '{') - i32::from(character == '}');
            depth == 0
        });
        Some(last? + 1)
    }
    fn raw_string(opening: &str, rest: &str) -> Option<usize> {
        let closing = format!("\"{}", opening.trim_matches(['r', '"']));
        Some(rest.find(&closing)? + closing.len())
    }
    fn too_much(_: &str, _: &str) -> Option<usize> {
        Some(usize::MAX)
    }
    slr_grammar! {
        %skip r"\{" => nested_comment;
        %token Raw = r#"r#*""# => raw_string;
        %token Greedy = "!" => too_much;
        All: Vec<&str> -> $($all:Raw | $all:Greedy)*;
    }
    assert_eq!(
        parse(r##"{ a { b } } r#"x"y"# r"""##),
        Ok(vec![r##"r#"x"y"#"##, r#"r"""#])
    );
    assert_eq!(failure(parse("{ { }")).0, ErrorKind::Lexical);
    assert_eq!(failure(parse("! ")), (ErrorKind::Lexical, 0..1));
}

#[test]
fn keywords_may_be_soft_and_of_any_case() {
    slr_grammar! {
        %ignore_case;
        %token Name = r"[A-Za-z]+";
        %fallback Name = get set;
        Member: String
            -> get $name:Name => { format!("getter {name}") }
             | let $name:Name $(set)? => { format!("field {name}") };
    }
    assert_eq!(parse("GET Set").unwrap(), "getter Set");
    assert_eq!(parse("Let get set").unwrap(), "field get");
    assert_eq!(parse("let set").unwrap(), "field set");
    assert_eq!(
        failure(parse("get let")),
        (ErrorKind::UnexpectedToken, 4..7)
    );
}

/// SLR reduces `Opening` on `to` here, because `to` follows it elsewhere.
#[test]
fn a_keyword_falls_back_even_where_the_table_would_reduce_on_it() {
    slr_grammar! {
        %token Name = r"[a-z]+";
        %fallback Name = to;
        S: &str -> "1" Opening Name | "2" Opening $it:to;
        Opening -> "<" | "<" "<";
    }
    assert_eq!(parse("1 < to"), Ok("to"));
    assert_eq!(parse("1 << to"), Ok("to"));
    assert_eq!(parse("2 < to"), Ok("to"));
    assert_eq!(parse("2 < at").unwrap_err().expected(), ["to", "<"]);
}

/// A quadratic lexer would read some 10¹¹ bytes here.
#[test]
fn comments_that_never_close_are_backed_out_of() {
    slr_grammar! {
        %skip r"/\*([^*]|\*+[^*/])*\*+/";
        Count: usize -> $n:Count / * x => { n + 1 } | => { 0 };
    }
    assert_eq!(parse(&"/* x ".repeat(200_000)), Ok(200_000));
}

#[test]
fn a_test_of_the_next_character_takes_nothing() {
    slr_grammar! {
        %pattern Digits = r"[0-9]+";
        %token Float = r"(?&Digits)\.(?![.\p{L}])|(?&Digits)\.(?&Digits)";
        %token Int = r"(?&Digits)";
        %token Call = r"\p{L}+(?=\()";
        %token Name = r"\p{L}+";
        %skip Comment = r"#[^\n]*(?=\n)";
        All: String -> $($all:One)* => { all.join(" ") };
        One: &str -> Float => { "float" } | Int => { "int" } | Call => { "call" }
            | Name => { "name" } | $it:if | $it:".." | $it:"." | $it:"(";
    }
    assert_eq!(
        parse("1..2 1.é 1.5 1.").unwrap(),
        "int .. int int . name float float"
    );
    assert_eq!(parse("f( f ( if( #\n").unwrap(), "call ( name ( if (");
    assert_eq!(
        failure(parse("# no line break")),
        (ErrorKind::Lexical, 0..1)
    );
    assert!(parse("# no line break").unwrap_err().is_incomplete());
}

#[test]
fn a_test_that_fails_far_ahead_is_not_tried_again_at_each_token() {
    slr_grammar! {
        %token Label = r"a+(?=:)";
        All: usize -> $($all:a | $all:Label)* => { all.len() };
    }
    assert_eq!(parse(&"a".repeat(200_000)), Ok(200_000));
}
