//! A language like TypeScript, whose tokens depend on the parser. Values are bracketed trees.

use slr::ErrorKind::{Lexical, UnexpectedEnd, UnexpectedToken};

use crate::failure;

slr::slr_grammar! {
    %algorithm lalr;
    %skip r"//[^\n]*";
    %token Name = r"[A-Za-z_]+";
    %token Number = r"[0-9]+|[0-9]+\.[0-9]+|[0-9]+\.(?!\.)";
    %token Regex = r"/([^/\\\n*]|\\.)([^/\\\n]|\\.)*/";
    %token Text = r"([^`$\\\n]|\\[`$n\\])+";
    %token Hole = r"\$\{";
    %token Close = "`";
    %token Arguments = "<" => opens_type_arguments;
    %contextual Regex Arguments >> >= >>=;
    %adjacent Text Hole Close;
    %implied Semi before "}";
    %right = >>=;
    %nonassoc ..;
    %left < > >=;
    %left >>;
    %left +;
    %left /;

    pub Program: Vec<String> -> $(Statement)*;
    Statement: String
        -> let $name:Name : $kind:Type = $value:Expr End => { format!("(let {name} {kind} {value})") }
         | do { $($body:Statement)* } => { format!("(do {})", body.join(" ")) }
         | Expr End;
    End -> ";" | Semi;
    Type: String
        -> $name:Name => { name.to_owned() }
         | $name:Name < $inner:Type > => { format!("{name}[{inner}]") };
    Expr: String
        -> $a:Expr $op:$(= | >>= | .. | < | > | >= | >> | + | /) $b:Expr => { format!("({op} {a} {b})") }
         | Operand;
    Operand: String
        -> $it:$(Name | Number) => { it.to_owned() }
         | $it:Regex => { format!("(regex {it})") }
         | $f:Name Arguments $kind:Type > ( $x:Expr ) => { format!("(call {f} {kind} {x})") }
         | { $key:Name : $value:Expr } => { format!("(object {key} {value})") }
         | "`" $($parts:Part)* Close => { format!("(text {})", parts.join(" ")) };
    Part: String -> $text:Text => { format!("{text:?}") } | Hole $inner:Expr "}" => { inner };
}

/// Whether the `<` before `rest` is closed by a `>` that a `(` follows.
fn opens_type_arguments(_: &str, rest: &str) -> Option<usize> {
    let after = rest.trim_start_matches(|it: char| it.is_alphabetic() || "<> ".contains(it));
    let inside = &rest[..rest.len() - after.len()];
    let is_closed = inside.matches('>').count() == inside.matches('<').count() + 1;
    (is_closed && inside.ends_with('>') && after.starts_with('(')).then_some(0)
}

/// The statements of `text`, on which every way of parsing agrees.
#[track_caller]
fn read(text: &str) -> String {
    let statements = parse(text).unwrap();
    assert!(GRAMMAR.tree(text).is_ok());
    assert!(GRAMMAR.expected(text).contains(&"$"));
    let recovered = ProgramParser::new().recover(text);
    assert_eq!(recovered, (Some(statements.clone()), Vec::new()));
    statements.join(" ")
}

#[track_caller]
fn error(text: &str) -> slr::Error {
    let error = parse(text).unwrap_err();
    assert_eq!(GRAMMAR.tree(text).unwrap_err(), error);
    assert_eq!(ProgramParser::new().recover(text).1[0].span(), error.span());
    error
}

fn repairs(text: &str) -> Vec<String> {
    let errors = ProgramParser::new().recover(text).1;
    let words = |it: &slr::Error| Vec::from_iter(it.repairs().iter().map(ToString::to_string));
    errors.iter().map(|it| words(it).join(", ")).collect()
}

#[test]
fn angle_brackets_are_split_only_in_types() {
    assert_eq!(read("let v: Vec<Vec<T>>= x"), "(let v Vec[Vec[T]] x)");
    assert_eq!(read("let v: Vec<T>= x"), "(let v Vec[T] x)");
    assert_eq!(read("a < b >> c"), "(< a (>> b c))");
    assert_eq!(read("a >>= b >= c"), "(>>= a (>= b c))");
}

#[test]
fn a_regex_stands_only_where_an_operand_does() {
    assert_eq!(read("a / b / c"), "(/ (/ a b) c)");
    assert_eq!(read("a = / b / / c"), "(= a (/ (regex / b /) c))");
    assert_eq!(read("a // b / c"), "a");
    assert_eq!(read("a\n/ b / c"), "(/ (/ a b) c)");
}

#[test]
fn a_token_that_declines_leaves_the_text_to_the_others() {
    assert_eq!(read("f<T>(x)"), "(call f T x)");
    assert_eq!(read("f<Vec<T>>(x)"), "(call f Vec[T] x)");
    assert_eq!(read("f < T > x"), "(> (< f T) x)");
}

#[test]
fn interpolations_nest_and_hold_braces() {
    assert_eq!(
        read("`x ${ `${ {k: y} }` } // z`"),
        r#"(text "x " (text (object k y)) " // z")"#
    );
    assert_eq!(read("` let`"), r#"(text " let")"#);
    assert_eq!(read("``"), "(text )");
}

#[test]
fn a_range_is_no_fraction() {
    assert_eq!(read("1..2"), "(.. 1 2)");
    assert_eq!(read("1. + 2.5"), "(+ 1. 2.5)");
}

#[test]
fn semicolons_are_implied_at_line_ends_and_before_braces() {
    assert_eq!(read("a\nb; c // d\n e"), "a b c e");
    assert_eq!(read("a +\nb\n+ c"), "(+ (+ a b) c)");
    assert_eq!(read("do { a\r\nb }"), "(do a b)");
    assert_eq!(read("let a: T = b\n`c`"), r#"(let a T b) (text "c")"#);
    assert_eq!(failure(parse("a b")), (UnexpectedToken, 2..3));
}

#[test]
fn an_implied_token_is_in_no_message() {
    let on_one_line = error("do { 1 2 }");
    assert!(on_one_line.expected().contains(&"}") && on_one_line.expected().contains(&";"));
    assert!(!on_one_line.expected().contains(&"let"));
    let on_the_next = error("1\n)");
    assert_eq!(on_the_next.span(), 2..3);
    for terminal in ["+", ";", "let", "$"] {
        assert!(on_the_next.expected().contains(&terminal), "{terminal}");
    }
    for error in [on_one_line, on_the_next] {
        assert!(!format!("{error} {error:?}").contains("Semi"));
    }
    assert_eq!(repairs("do { a"), ["insert `}`"]);
    assert_eq!(repairs("a\n) b"), ["delete `)`"]);
}

#[test]
fn a_line_break_stays_out_of_a_string() {
    let error = error("`a\nb`");
    assert_eq!(
        error.to_string(),
        "expected Close, Text or Hole, found a line break before `b`"
    );
    assert!(!error.is_incomplete());
}

#[test]
fn text_that_no_candidate_matches_is_worded_with_every_terminal() {
    assert_eq!(failure(parse("let a: >>")), (UnexpectedToken, 7..8));
    assert_eq!(failure(parse("a @ b")), (Lexical, 2..3));
    assert_eq!(failure(parse(r"`a\q`")), (Lexical, 2..3));
    assert_eq!(error("let ${").span(), 4..5);
}

#[test]
fn a_contextual_token_that_is_cut_short_is_incomplete() {
    for text in ["a = /b c", "`a", "`a$", r"`a\", "`a${b"] {
        assert!(error(text).is_incomplete(), "{text}");
    }
    assert_eq!(error("`a").kind(), UnexpectedEnd);
    assert!(!error("a = /b\nc d").is_incomplete());
}

#[test]
fn each_error_in_an_interpolation_is_reported_at_its_place() {
    let text = "`one ${a + + b} two ${c d} three`\nlet x: T = `${`${e f}`}`";
    let (value, errors) = ProgramParser::new().recover(text);
    let places = Vec::from_iter(errors.iter().map(|it| &text[it.span().start..][..2]));
    assert_eq!(places, ["+ ", "d}", "f}"]);
    assert!(value.unwrap()[0].contains(r#""one " (+ a b) " two ""#));
    assert_eq!(repairs("`a ${b c d e`\nf"), ["insert `}`"]);
    assert_eq!(repairs("`a ${b} c\nlet d: T = e"), ["insert Close"]);
}

#[test]
fn a_prefix_ends_where_the_next_token_would_not_be_shifted() {
    let prefix = |text| {
        ProgramParser::new()
            .parse_prefix(text)
            .map(|it| (it.0.len(), it.1))
    };
    assert_eq!(prefix("a; b;  ) c"), Ok((2, 5)));
    assert_eq!(prefix("a\nb\n@@@"), Ok((2, 3)));
    assert_eq!(prefix("a } rest"), Ok((1, 1)));
    assert_eq!(prefix("a  "), Ok((1, 1)));
    assert_eq!(prefix("  )"), Ok((0, 0)));
    assert_eq!(failure(prefix("a; b + )")), (UnexpectedToken, 7..8));
}

#[test]
fn a_byte_order_mark_is_no_gap() {
    slr::slr_grammar! {
        %token Text = "[^{]+";
        %adjacent Text;
        Page: &'input str -> Text;
    }
    assert_eq!(parse("\u{feff} a"), Ok(" a"));
    assert!(GRAMMAR.tree("\u{feff} a").is_ok());
}
