//! Each slip, error and warning: where it is reported, what it says, and that nothing else is.

mod support;

use slr_core::values::diagnostic::{Diagnostic, Severity};
use slr_core::values::grammar::Dialect;
use slr_core::values::semantics::Type;
use support::try_lower;

/// A grammar with `«` and `»` around the guilty tokens, and a part of each diagnostic's text.
type Case = (&'static str, &'static [&'static str]);

#[rustfmt::skip]
const SLIPS: &[Case] = &[
    ("Expr -> ( «Exprr» ) | a", &["did you mean `Expr`?"]),
    ("S -> «aSbS» | c", &["did you mean `a S b S`?"]),
    ("S -> «ifEthenS» | c; E -> if", &["did you mean `if E then S`?"]),
    ("E -> «TE2»; E2 -> + E | ; T -> t", &["did you mean `T E2` or `E2`?"]),
    ("S -> «AB» | «aA»; A -> a; B -> b", &["did you mean `A B`?", "did you mean `a A`?"]),
    ("S -> «NUM» + NUM", &["`%token NUM;`"]),
    ("S -> «Statement» | Term | T; T -> t", &["add `%token Statement Term;` if"]),
    ("E -> E «PLUS» ID | LPAREN «Ee» RPAREN | ID", &["`%token PLUS ID LPAREN RPAREN;`", "did you mean `E e`?"]),
    ("S -> «Sabc» | a b c", &["did you mean `S a b c`?"]),
    ("S -> P<a>; P<Item> -> «Itme»", &["did you mean `Item`?"]),
    ("S -> «Arg*»; Arg -> a", &["write `$(Arg)*` to repeat, or `Arg \"*\"`"]),
    ("S -> «Arg+» b | «Arg?»|( «Arg,*») | «Arg*»=> {}; Arg -> a", &["$(Arg)+", "$(Arg)?", "$(Arg),*", "$(Arg)*"]),
    ("S -> «( a b )*» c", &["write `$(a b)*`"]),
    ("L -> ( «L*» )", &["$(L)*"]),
    ("S -> «P<a>+»; P<X> -> X", &["$(P<a>)+"]),
    ("S: T -> «$all:\"a\"*» => { all }", &["$($all:\"a\")*"]),
    ("S -> ( a «|» b )", &["write `$( a | b )` for a choice, or quote it"]),
    ("S -> for ( a «;» b )", &["quote it as `\";\"`"]),
    ("S -> a «|=» b | a «|>» b | «|=»;", &["`\"|=\"`, or add a space: `| =`", "`\"|>\"`", "`\"|=\"`"]),
    ("E: i64 -> - $a:E «{ -a }» | n => { 1 }", &["add `=>`: `=> { -a }`"]),
    ("E: T -> $($a:n)* «{ Node::List(a) }»", &["add `=>`"]),
    ("E -> $a:n «{ println!(\"{a}\"); }»", &["add `=>`"]),
    ("E -> n «{ *count += 1 }»; %param step: u8, count: &mut u8;", &["add `=>`"]),
    ("E -> n «{ log(span!()) }»", &["add `=>`"]),
    ("E: E -> nil «{ E::Nil }» | none «{ String::new() }»", &["add `=>`"; 2]),
    ("%token A B; S -> { A::B } | use { a::b } | P<c> | x «{ S::Nil }»; P<X> -> p { X::X }", &["add `=>`"]),
    ("%left n; E -> n %prec n «{ 1 }»", &["add `=>`"]),
    ("E: i64 -> «one { 1 }»", &["`=>` if these braces are the action"]),
    ("S -> «0S1» | «\"a\"B» | «1E1»; B -> b; E -> e", &["did you mean `0 S 1`?", "did you mean `\"a\" B`?", "`1 E 1`"]),
    ("S -> a S | «epsilon» | «ϵ» | «λ»", &["write `%empty`", "`\"ϵ\"`", "`\"λ\"`"]),
    ("S -> a «B» B -> b", &["add `;` here"]),
    ("S: T -> a => { «}» /// Docs.\n pub(crate) B: Vec<T> -> b => { }", &["add `;` here"]),
    ("S -> P<a«>» %inline P<X>: &'a mut X -> X", &["add `;` here"]),
    ("S -> a «N» %token N;", &["add `;` here"]),
    ("%left + «-» E -> E + E | E - E | n", &["add `;` here"]),
    ("%token N = «r\"n\"» %left N; E -> N", &["add `;` here"]),
    ("%error «Fault» S: (u8, u8) -> a => { }", &["add `;` here"]),
    ("T -> id | ( T «)» T -> T", &["write `\"->\"` if the arrow is a terminal"]),
    ("E «:» T | E + T; T «::=» F; F «=» id; G «=>» a", &["rules use `->`"; 4]),
    ("S «:» L = R | R; L -> id; R -> L", &["rules use `->`"]),
    ("E: i64 «=» $n:n => { n }", &["rules use `->`"]),
];

#[rustfmt::skip]
const NOTATION_ERRORS: &[Case] = &[
    ("S -> a ;«;»", &["write `\";\"` for the terminal"]),
    ("S -> a «;» | b", &["a `|` follows it"]),
    ("S -> S ; S «|» a", &["expected `->` after `S`"]),
    ("S -> a + «->» b", &["quote it as `\"->\"`"]),
    ("S -> a «=> b + c» | d", &["write `=> { ... }`"]),
    ("S -> a => { }«,» b => { }", &["put `|` between alternatives"]),
    ("%left a; S -> a => { } «%prec» a", &["comes before the action"]),
    ("%left a; S -> a %prec a «b»", &["after the alternative's last symbol"]),
    ("S -> a «$»", &["write `\"$\"`"]),
    ("S: T -> «$x» => { x }", &["write `$name:Symbol`"]),
    ("S: T -> «$x:»$(a)* => { x }", &["`$($x:Item)*`"]),
    ("S -> «$x:»( a )", &["bind inside the brackets"]),
    ("S -> $«self»:a", &["write `$self_`"]),
    ("S -> «$(a)» b", &["write `$(a)*`"]),
    ("S -> «$(a)» | * b", &["ends with `*`, `+` or `?`"]),
    ("S: T -> $«x»:$(a | b c) => { x }", &["bind inside each alternative"]),
    ("S -> $(a)«,»?", &["takes no separator"]),
    ("S -> «$()*»", &["holds no symbol"]),
    ("S -> $(a «=>» { })*", &["move this part to a rule"]),
    ("S -> a «%empty»", &["this one has symbols"]),
    ("S -> «\"\"» | «b\"a\"» | «'a»", &["cannot be empty", "is not text", "write `\"a\"`"]),
    ("«#[inline]» S -> «#[cfg(x)]» a", &["takes no attributes"; 2]),
    ("S -> a «/// Docs.»\n b", &["write `//`"]),
    ("S -> a; «/// Docs.»", &["write `//`"]),
    ("S: Vec«<»u8 -> a", &["never closed"]),
    ("S: «fn(u8) -> u8» -> a => { }", &["write `(fn(u8) -> u8)`"]),
    ("S: «->» a", &["expected a type"]),
    ("S -> P<a «b»> c; P<X> -> X", &["expected `,` or `>`"]),
    ("«+» a; S -> a", &["expected a rule or a directive"]),
    ("«%tokn» N; S -> N", &["did you mean `%token`?"]),
    ("«%start» S; S -> a", &["put `pub` before"]),
    ("«%expect-rr» 1; S -> a", &["`%expect_rr`"]),
    ("%algorithm «LALR1»; S -> a", &["did you mean `%algorithm lalr;`?"]),
    ("%expect «many»; %max_depth «99999999999999999999999»; S -> a", &["whole number", "too large"]),
    ("%«left»; %right «|»; S -> a", &["expected a terminal", "quote it"]),
    ("%token N «r\"n\"»; S -> N", &["write `%token Name = r\"regex\";`"]),
    ("%token N: «i64» = r\"n\"; %token «\"+\"»; S -> N", &["only with `%extern`"; 2]),
    ("%token N = «Tok»::N; S -> N", &["a pattern needs `%extern Type;`"]),
    ("%extern T; %token «A»; %token B: «u8» = T::B; %token C = T::C(«$value»); %token D: u8 = T::D(«$x»); S -> A B C D",
        &["needs a pattern", "needs a `$value`", "needs a type", "only `$value`"]),
    ("%generics «T»; %param «&»u8; %ignore_case «true»; S -> a", &["expected `<`", "`name: Type`", "expected `;`"]),
];

#[rustfmt::skip]
const GRAMMAR_ERRORS: &[Case] = &[
    ("«»", &["has no rules"]),
    ("«P»<X> -> X", &["no start symbol"]),
    ("S -> A; «A» -> a A", &["`A` derives no sentence"]),
    ("«E» -> E + T | T; T -> ( E )", &["needs `E` or `T` again"]),
    ("«S» -> S A; «A» -> $(A a)+", &["`S` derives no", "`A` derives no"]),
    ("A -> «A»", &["`A` derives itself: A => A"]),
    ("A -> a | «B C»; B -> A; C -> ;", &["A => B => A"]),
    ("S -> «$($(a)?)*»", &["can be empty"]),
    ("S -> «Missing» A; «A» -> A a; B -> b | «B»", &["not a rule", "no sentence", "itself"]),
    ("S -> P<a>; P<X> -> X | «P<Q<X>>»; Q<X> -> ( X )", &["`P` expands without end"]),
    ("S -> P<a>; P<X> -> X | «Q<R<X, X>>»; Q<Y> -> q P<Y>; R<X, Y> -> X Y", &["`Q` expands without end"]),
    ("S -> A; %inline A -> a | B; %inline B -> b $(«A»)?", &["`A` is `%inline`, so it cannot be recursive"]),
    ("S -> «P<a, b>» «P»; P<X> -> X", &["takes 1 argument, not 2", "not 0"]),
    ("S -> P<a>; P<X> -> X; «P» -> a", &["first defined as `P<X>`"]),
    ("S -> P<a, b>; P<X, «X»> -> X", &["already a parameter"]),
    ("S -> a; «pub» P<X> -> X; «pub» %inline I -> a", &["a template cannot", "an `%inline` rule cannot"]),
    ("pub a_b -> a; pub «AB» -> b", &["would both make `ABParser`"]),
    ("S: u8 -> a => { }; S: «u16» -> b => { }", &["already has the type `u8`"]),
    ("S: u8 -> «a» | «S S» | «$(S | a)+ b»", &["no value", "2 values", "no single value"]),
    ("S: u8 «->» «|» ;", &["needs an action"; 2]),
    ("S: u8 -> «$a:S + $b:S» | a => { }", &["2 values"]),
    ("S -> P<a> P<b>; P<X>: u8 -> «X X»", &["`P` has a type"]),
    ("S -> $x:a $($«x»:b)* => { }", &["bound twice"]),
    ("S -> $($«x»:a | $«y»:b)* => { }", &["not bound in every alternative"; 2]),
    ("%token N; «N» -> a", &["both a token and a rule"]),
    ("%token N; %token «N» = r\"n\"; S -> N", &["declared more than once"]),
    ("%expect 1; «%expect 2»; %param a: A; «%param a: B»; S -> a", &["more than once"; 2]),
    ("«%max_depth 0»; S -> a", &["nothing could be parsed"]),
    ("%left + -; %right «-» «S»; S -> + -", &["already has a precedence", "is a rule"]),
    ("S -> a %prec «Negate» | b %prec «S»", &["add `%precedence Negate;`", "is a rule"]),
    ("S -> P<a>; P<X> -> X %prec «X»", &["stands for `a`, which has no precedence"]),
    ("%left Plus; S -> «Plus»", &["add `%token Plus;`"]),
    ("%fallback «Id» = get; S -> get", &["`Id` is not a token"]),
    ("%token Id; %fallback Id = get «get» «Id» «S» «Set»; S -> get Id", &["already", "in turn", "is a rule", "not declared"]),
    ("%extern T; %token Id = T::Id; «%fallback Id = Id»; «%skip none»; «%ignore_case»; S -> Id", &["builds no lexer"; 3]),
    ("%extern T; %token Id = T::Id; S -> Id «+» + «id»", &["add `%token \"+\" = Tok::Variant;`", "did you mean `Id`?"]),
];

#[rustfmt::skip]
const READING_ERRORS: &[Case] = &[
    ("%extern T; %token A = T::A; S -> A; «%contextual A»; «%adjacent A»;", &["cannot be used with `%extern`"; 2]),
    ("%extern T; %token A = T::A; S -> A Semi N; «%implied Semi»; «%layout N I D»;", &["`%implied` cannot", "`%layout` cannot"]),
    ("%token Regex; %contextual «Regx» «S» «$error»; S -> Regex | $error", &["did you mean `Regex`?", "only a terminal can be contextual", "cannot be contextual"]),
    ("%implied Semi; %adjacent «Semi»; S -> a Semi", &["has no text, so it cannot be adjacent"]),
    ("%implied Semi before «\"}\"» «S»; S -> a Semi", &["no terminal of this grammar", "is a rule"]),
    ("%implied «\";\"»; S -> a", &["the name of a new token"]),
    ("%implied Semi «\"}\"»; S -> a Semi", &["`before` or `;`"]),
    ("%token Semi = \";\"; %implied «Semi»; S -> a Semi", &["remove its `%token`"]),
    ("%implied Semi; S -> a Semi; «Semi» -> b", &["both a token and a rule"]),
    ("%implied Semi; %fallback «Semi» = a; S -> a Semi", &["no keyword can be one"]),
    ("%layout N «I»; S -> a", &["a name for the end of a block"]),
    ("%layout N I «N»; S -> a N I", &["a name of its own"]),
    ("%layout N I D except ( ) «[» «]» «S» «Close»; S -> ( a ) N I D", &["no terminal", "no terminal", "is a rule", "is not declared"]),
    ("%layout N I D except ( ) «<»; S -> ( < ) N I D", &["no partner"]),
    ("%layout N I D except a «a» «N» b; S -> a b N I D", &["both open and close", "has no text"]),
    ("%layout N I D; «%layout A B C»; S -> N I D", &["more than once"]),
];

#[rustfmt::skip]
const WARNINGS: &[Case] = &[
    ("S -> a; «A» -> B; «B» -> b; «P»<X> -> X; %inline «I» -> i", &["unreachable"; 4]),
    ("%token «N»; %left + «-» «Negate» Used; S -> + %prec Used", &["token `N` is unused", "precedence of `-`", "`Negate`"]),
    ("%token Id; %fallback Id = get «set»; S -> get Id", &["keyword `set` is unused"]),
    ("expr -> term + «trem» | «terms» | \"tern\" | ter; term -> a", &["did you mean `term`?"; 2]),
    ("S -> a S b | «ab» | ab | \"ba\" | id | 0 S 1 | «01»", &["write `a b` for several", "or `\"01\"` for one"]),
    ("%contextual > «>>»; %layout N «I» «D»; S -> > N", &["contextual terminal `>>` is unused", "token `I`", "token `D`"]),
    ("S -> a | «%emtpy»", &["did you mean `%empty`?"]),
    ("S -> $(a | b) c «+» c | $(a | b) «*» c | $(a | b)c+", &["read as the operator"; 2]),
];

fn check(cases: &[Case], severity: Severity) {
    let mut failures = Vec::new();
    for (marked, texts) in cases {
        let source = marked.replace(['«', '»'], "");
        let (_, diagnostics) = try_lower(&source, Dialect::Rust);
        let says =
            |(it, text): (&Diagnostic, &&str)| it.severity == severity && it.text().contains(text);
        let is_right = diagnostics.len() == texts.len() && diagnostics.iter().zip(*texts).all(says);
        let found = mark(&source, &diagnostics);
        if !is_right || found != *marked {
            let texts: Vec<_> = diagnostics.iter().map(Diagnostic::text).collect();
            failures.push(format!(
                "wanted {marked}\nfound  {found}\n{}",
                texts.join("\n")
            ));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

fn mark(source: &str, diagnostics: &[Diagnostic]) -> String {
    let marks = diagnostics
        .iter()
        .flat_map(|it| [(it.span.start, '«'), (it.span.end, '»')]);
    let mut marks: Vec<_> = marks.collect();
    marks.sort_by_key(|&(at, _)| at);
    let mut marked = source.to_owned();
    for (at, mark) in marks.into_iter().rev() {
        marked.insert(at, mark);
    }
    marked
}

#[test]
fn slips_show_their_fix() {
    check(SLIPS, Severity::Error);
}

#[test]
fn faulty_notation_is_an_error() {
    check(NOTATION_ERRORS, Severity::Error);
}

#[test]
fn faulty_grammars_are_errors() {
    check(GRAMMAR_ERRORS, Severity::Error);
}

#[test]
fn misused_contextual_and_empty_tokens_are_errors() {
    check(READING_ERRORS, Severity::Error);
}

#[test]
fn doubtful_grammars_get_warnings() {
    check(WARNINGS, Severity::Warning);
}

#[test]
fn a_half_typed_grammar_keeps_its_actions_and_entries() {
    let source = "
        %token Number = ;
        pub Sum: i64 -> $a:Sum + $b:Trem => { 1 } | $n:Number => { 2 }
        pub Other: i64 -> $n:Number => { 3 };
          | - $a:Sum { 4 + a } | $all:Sum* => { 5 } | $x: => { 6 };
        Unused<X>: X -> $x:X => { 7 };
        %inline Loop: i64 -> $again:Loop => { 8 };";
    let semantics = try_lower(source, Dialect::Rust).0.semantics;
    let names: Vec<_> = semantics.entries.iter().map(|it| &it.name.text).collect();
    assert_eq!(names, ["Sum", "Other"]);
    let describe = |it: &Type| match it {
        Type::Written(code, _) => &source[code.0.start..code.0.end],
        Type::Text => "&str",
        Type::List(_) => "Vec",
        _ => "?",
    };
    let actions = semantics.actions.iter().map(|action| {
        let bindings = action.bindings.iter();
        let bindings = bindings.map(|(it, kind)| format!("{}: {} ", it.name.text, describe(kind)));
        bindings.collect::<String>() + &source[action.body.0.start..action.body.0.end]
    });
    let expected = [
        "a: i64 b: ? { 1 }",
        "n: &str { 2 }",
        "n: &str { 3 }",
        "a: i64 { 4 + a }",
        "all: Vec { 5 }",
        "x: ? { 6 }",
        "again: i64 { 8 }",
        "x: ? { 7 }",
    ];
    assert_eq!(actions.collect::<Vec<_>>(), expected);
}
