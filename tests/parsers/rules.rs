//! Rules, actions, repetition, templates and inlining.

use slr::{ErrorKind, slr_grammar};

use crate::failure;

#[test]
fn a_textbook_grammar_works_as_printed() {
    slr_grammar! {
        E -> E + T | T;
        T -> T * F | F;
        F -> ( E ) | id;
    }
    assert_eq!(parse("id + id * id"), Ok(()));
    assert_eq!(EParser::new().parse("(id)"), Ok(()));
    let error = parse("( id id").unwrap_err();
    assert_eq!(
        (error.span(), error.expected()),
        (5..7, &["+", "*", ")"][..])
    );
    assert_eq!(GRAMMAR.table().state_count(), 12);
    assert_eq!(
        GRAMMAR.tree("id + id").unwrap().reductions(),
        [6, 4, 2, 6, 4, 1]
    );
}

#[test]
fn precedence_and_actions_compute_a_value() {
    slr_grammar! {
        %token Number = r"[0-9]+";
        %nonassoc <;
        %left + -;
        %left * /;
        %right Negate;
        %right **;

        pub Expr: i64
            -> $a:Expr + $b:Expr => { a + b }
             | $a:Expr - $b:Expr => { a - b }
             | $a:Expr * $b:Expr => { a * b }
             | $a:Expr / $b:Expr => { a.checked_div(b).ok_or("division by zero")? }
             | $a:Expr ** $b:Expr => { a.pow(b.try_into()?) }
             | $a:Expr < $b:Expr => { (a < b).into() }
             | - $a:Expr %prec Negate => { -a }
             | max ( $($all:Expr),+ ) => { all.into_iter().fold(i64::MIN, i64::max) }
             | ( Expr )
             | $n:Number => { n.parse()? };
    }
    assert_eq!(parse("2 * (3 + max(1, 4))"), Ok(14));
    assert_eq!(parse("10 - 2 - 3"), Ok(5));
    assert_eq!(parse("-2 ** 3 ** 2"), Ok(-512));
    assert_eq!(
        parse("1 < 2 < 3").unwrap_err().expected(),
        ["+", "-", "*", "/", "**", "$"]
    );
    assert_eq!(failure(parse("1 +")), (ErrorKind::UnexpectedEnd, 3..3));
    assert_eq!(failure(parse("1 + é")), (ErrorKind::Lexical, 4..6));

    let error = parse("1 + 4 / 0 ").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 4..9));
    assert_eq!(error.into_action().unwrap(), "division by zero");
}

#[test]
fn a_group_with_no_operator_is_a_choice() {
    slr_grammar! {
        %token Digits = r"[0-9]+";
        %left + -;
        %left * /;

        pub Expr: i64
            -> $a:Expr $sign:$( + | - | * | / ) $b:Expr => {
                   match sign { "+" => a + b, "-" => a - b, "*" => a * b, _ => a / b }
               }
             | $( ( Expr ) | [ Expr ] )
             | < $( $a:Number minus $b:Number | take $b:Number from $a:Number ) > => { a - b }
             | Number;
        Number: i64 -> $n:Digits => { n.parse()? };
    }
    assert_eq!(parse("20 - 2 * [1 + (2)] - 8 / 4"), Ok(12));
    assert_eq!(parse("<7 minus 2> * <take 1 from 4>"), Ok(15));
    assert_eq!(parse("(1]").unwrap_err().span(), 2..3);
    assert_eq!(parse("<>").unwrap_err().span(), 1..2);
}

#[test]
fn repetitions_bind_lists_and_options() {
    type Entry<'a> = (Vec<&'a str>, Vec<Option<&'a str>>, Vec<Vec<&'a str>>);
    slr_grammar! {
        %token Name = r"[a-z]+";
        %token Number = r"[0-9]+";

        pub Table: Entry<'input>
            -> { $( $keys:Name $(: $types:Name)? = $($values:Number)* ),* $(,)? }
            => { (keys, types, values) };
        pub Signs: Vec<&str> -> $( $sign:"+" | $sign:"-" | [ $sign:Name ] )"and"+;
        pub Maybe: Option<&str> -> "?" $(Name)?;
    }
    let table = (
        vec!["a", "b"],
        vec![Some("t"), None],
        vec![vec!["1", "2"], vec![]],
    );
    assert_eq!(parse("{ a: t = 1 2, b = , }"), Ok(table));
    assert_eq!(parse("{}"), Ok((vec![], vec![], vec![])));
    assert_eq!(
        SignsParser::new().parse("+ and [x] and -"),
        Ok(vec!["+", "x", "-"])
    );
    assert_eq!(MaybeParser::new().parse("? x"), Ok(Some("x")));
    assert_eq!(MaybeParser::new().parse("?"), Ok(None));
    assert_eq!(
        failure(MaybeParser::new().parse("{}")),
        (ErrorKind::UnexpectedToken, 0..1)
    );
}

#[test]
fn bindings_may_be_mutable_and_of_any_type() {
    slr_grammar! {
        pub(crate) word_list: Vec<char>
            -> $mut list:word_list $letter:Letter => { list.extend(letter.chars()); list }
             | $unit:Nothing "!" => { let () = unit; Vec::new() };
        Letter: &str -> $it:a | $it:b;
        Nothing -> %empty;
    }
    assert_eq!(
        WordListParser::default().parse("! a b a"),
        Ok(vec!['a', 'b', 'a'])
    );
}

#[test]
fn templates_take_the_types_of_their_arguments() {
    slr_grammar! {
        %token Number = r"[0-9]+";

        Pairs: Vec<(u8, Vec<u8>)> -> Comma<Pair<Byte, Bracketed<Comma<Byte>>>>;
        Comma<X>: Vec<X> -> $(X),+;
        Pair<A, B>: (A, B) -> $a:A = $b:B => { (a, b) };
        Bracketed<X>: X -> [ X ];
        Byte: u8 -> $n:Number => { n.parse()? };
    }
    assert_eq!(
        parse("1 = [2, 3], 4 = [5]"),
        Ok(vec![(1, vec![2, 3]), (4, vec![5])])
    );
}

#[test]
fn precedence_survives_templates_and_inlining() {
    slr_grammar! {
        %token Number = r"[0-9]+";
        %left + -;
        %left *;
        %right ^;
        %right Negate;

        Expr: String -> Infix<Operator> | Power<"^"> | Prefix<"-"> | $n:Number => { n.into() };
        Infix<Op>: String -> $a:Expr $op:Op $b:Expr => { format!("({a}{op}{b})") };
        Power<Op>: String -> $a:Expr Op $b:Expr => { format!("({a}^{b})") };
        Prefix<Op>: String -> Op $a:Expr %prec Negate => { format!("(-{a})") };
        %inline Operator: char -> + => { '+' } | - => { '-' } | * => { '*' };
    }
    assert_eq!(
        parse("1 - 2 + -3 * 4 ^ 5 ^ 6").unwrap(),
        "((1-2)+((-3)*(4^(5^6))))"
    );
}

#[test]
fn inlining_keeps_every_alternative_and_its_failures() {
    slr_grammar! {
        %token Number = r"[0-9]+";

        Sum: i32 -> $a:Signed , $b:Signed => { a + b };
        %inline Signed: i32 -> $sign:Sign $byte:Byte => { sign * i32::from(byte) };
        %inline Sign: i32 -> => { 1 } | + => { 1 } | - => { -1 };
        %inline Byte: u8 -> $n:Number => { n.parse()? } | none => { return Err("none".into()) };
    }
    for (first, a) in [("", 5), ("+", 5), ("-", -5)] {
        for (second, b) in [("", 7), ("+", 7), ("-", -7)] {
            assert_eq!(parse(&format!("{first}5, {second}7")), Ok(a + b));
        }
    }
    assert_eq!(failure(parse("- 300, 1")), (ErrorKind::Action, 2..5));
    assert_eq!(failure(parse("1, - none")), (ErrorKind::Action, 5..9));
}

#[test]
fn an_error_type_is_reached_by_from() {
    #[derive(Debug, PartialEq)]
    enum Fault<'a> {
        Number,
        Word(&'a str),
    }
    impl From<std::num::ParseIntError> for Fault<'_> {
        fn from(_: std::num::ParseIntError) -> Self {
            Self::Number
        }
    }
    macro_rules! refuse {
        ($word:expr) => {
            return Err(Fault::Word($word))
        };
    }
    slr_grammar! {
        %error Fault<'input>;
        %token Number = r"[0-9]+";
        %token Word = r"[a-z]+";
        Byte: u8 -> $n:Number => { n.parse()? } | $word:Word => { refuse!(word) };
    }
    assert_eq!(parse("256").unwrap_err().into_action(), Some(Fault::Number));
    assert_eq!(
        parse("ten").unwrap_err().into_action(),
        Some(Fault::Word("ten"))
    );
    assert_eq!(parse("").unwrap_err().into_action(), None);
}

#[test]
fn stronger_algorithms_parse_what_slr_cannot() {
    mod assignment {
        slr::slr_grammar! { %algorithm lalr; S -> L = R | R; L -> * R | id; R -> L; }
    }
    mod not_lalr {
        slr::slr_grammar! {
            %algorithm ielr;
            S: char -> a A d | b B d | a B e | b A e;
            A: char -> c => { 'A' };
            B: char -> c => { 'B' };
        }
    }
    mod dangling_else {
        slr::slr_grammar! {
            %expect 1;
            S: String -> if $a:S => { format!("[{a}]") }
                       | if $a:S else $b:S => { format!("[{a}|{b}]") }
                       | x => { "x".into() };
        }
    }
    assert_eq!(assignment::parse("* id = id"), Ok(()));
    assert_eq!(
        ["acd", "bcd", "ace", "bce"].map(not_lalr::parse),
        ['A', 'B', 'B', 'A'].map(Ok)
    );
    assert_eq!(dangling_else::parse("if if x else x").unwrap(), "[[x|x]]");
}
