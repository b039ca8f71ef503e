//! Grammars that must be read without complaint, and what they must be read as.

mod support;

use slr_core::notation::spell_literal;
use slr_core::values::diagnostic::Span;
use slr_core::values::grammar::{Algorithm, Dialect, Grammar};
use slr_core::values::lexicon::{Input, Matcher};
use slr_core::values::semantics::Type;
use support::{grammar, lowered, try_lower};

/// Each source, and its productions from 1 on.
#[rustfmt::skip]
const READINGS: &[(&str, &str)] = &[
    ("S -> L = R | R; L -> * R | id; R -> L;", "S -> L = R; S -> R; L -> * R; L -> id; R -> L"),
    ("E -> E+T|T; T->T*F|F; F -> (E)|id", "E -> E + T; E -> T; T -> T * F; T -> F; F -> ( E ); F -> id"),
    ("Op -> +|-|*;", "Op -> +; Op -> -; Op -> *"),
    ("Op -> <|=|>;", "Op -> <; Op -> =; Op -> >"),
    ("S -> { S } | ;", "S -> { S }; S ->"),
    ("S -> a | %empty; S -> b S | ε", "S -> a; S ->; S -> b S; S ->"),
    ("%left + -; %left * / %; E -> E + E | E - E | E * E | E / E | E%E | 0", "E -> E + E; E -> E - E; E -> E * E; E -> E / E; E -> E % E; E -> 0"),
    ("S -> a := b ** c || d ++", "S -> a := b ** c || d ++"),
    ("S -> count(*) | a < b > c | a % left | # [ a ]", "S -> count ( * ); S -> a < b > c; S -> a % left; S -> # [ a ]"),
    (r#"S -> "while" ';' "|" "->" 0x1F 1_0"#, "S -> while ; | -> 0x1F 1_0"),
    ("S -> a ? b : S | b", "S -> a ? b : S; S -> b"),
    ("expr -> expr + term | term; term -> x", "expr -> expr + term; expr -> term; term -> x"),
    ("S -> epsilon a; epsilon -> ;", "S -> epsilon a; epsilon ->"),
    ("pub -> fn pub | r#type", "pub -> fn pub; pub -> type"),
    ("S -> a $error \";\"", "S -> a $error ;"),
    ("S -> $op:+ $mut b:b $type:c $error:d $_:e $_:e => { }", "S -> + b c d e e"),
    ("S -> $x:a { $y:b } | $x:a { x } => { }", "S -> a { b }; S -> a { x }"),
    ("/// rule\nS -> /// first\n a /// second\n | b | /// third\n c; /// directive\n %algorithm lalr", "S -> a; S -> b; S -> c"),
    ("S: i64 /// first\n -> a => { 1 }", "S -> a"),
    // Written alternatives keep their numbers, and generated productions follow.
    ("S -> a $(b)? T; T -> c", "S -> a b T; T -> c; S -> a T"),
    ("S -> [ $(a),* $(,)? ]", "S -> [ $(a),+ , ]; S -> [ $(a),+ ]; S -> [ , ]; S -> [ ]; $(a),+ -> a; $(a),+ -> $(a),+ , a"),
    ("S -> $(a);+ $(;)?; S -> b", "S -> $(a);+ ;; S -> b; S -> $(a);+; $(a);+ -> a; $(a);+ -> $(a);+ ; a"),
    ("S -> $(a)\"and\"+ | b $(a)and+", "S -> $(a)and+; S -> b $(a)and+; $(a)and+ -> a; $(a)and+ -> $(a)and+ and a"),
    ("S -> $(a)|+", "S -> $(a)\"|\"+; $(a)\"|\"+ -> a; $(a)\"|\"+ -> $(a)\"|\"+ | a"),
    ("S -> $(a | b)++", "S -> $(a | b)+ +; $(a | b)+ -> a; $(a | b)+ -> b; $(a | b)+ -> $(a | b)+ a; $(a | b)+ -> $(a | b)+ b"),
    ("P<X> -> ( X ); S -> P<P<a>>> P<a>", "S -> P<P<a>> > P<a>; P<a> -> ( a ); P<P<a>> -> ( P<a> )"),
    ("S -> P<a, ,> P<+, \";\",>; P<X, Y> -> X Y", "S -> P<a, ,> P<+, \";\">; P<a, ,> -> a ,; P<+, \";\"> -> + ;"),
    ("S -> L<a>; L<X> -> X | L<X> X", "S -> L<a>; L<a> -> a; L<a> -> L<a> a"),
    ("S -> A<a, b>; A<X, Y> -> X | c A<Y, X>", "S -> A<a, b>; A<a, b> -> a; A<a, b> -> c A<b, a>; A<b, a> -> b; A<b, a> -> c A<a, b>"),
    ("S -> a Op Op; %inline Op -> + | -", "S -> a + +; S -> a + -; S -> a - +; S -> a - -"),
    ("%ignore_case; S -> select | \"SELECT\" a", "S -> select; S -> select a"),
];

fn productions(grammar: &Grammar) -> String {
    let ids = grammar.productions.ids().skip(1);
    let texts: Vec<_> = ids.map(|it| grammar.production_text(it)).collect();
    texts.join("; ")
}

fn text(source: &str, span: Span) -> &str {
    &source[span.start..span.end]
}

#[test]
fn grammars_are_read_as_written() {
    for (source, expected) in READINGS {
        let (lowered, diagnostics) = try_lower(source, Dialect::Rust);
        assert_eq!(diagnostics, [], "{source}");
        assert_eq!(productions(&lowered.grammar), *expected, "{source}");
    }
}

#[test]
fn a_text_file_may_spell_epsilon_any_way_and_leave_brackets_single() {
    for epsilon in [
        "ε", "ϵ", "λ", "Λ", "epsilon", "EPSILON", "eps", "lambda", "∈", "\"\"",
    ] {
        let (lowered, diagnostics) = try_lower(&format!("S -> a S | {epsilon}"), Dialect::Text);
        assert_eq!(diagnostics, []);
        assert_eq!(productions(&lowered.grammar), "S -> a S; S ->");
    }
    let (lowered, diagnostics) = try_lower("S -> L lambda R; L -> (; R -> ) | ]", Dialect::Text);
    assert_eq!(diagnostics, []);
    assert_eq!(
        productions(&lowered.grammar),
        "S -> L lambda R; L -> (; R -> ); R -> ]"
    );
    let (_, diagnostics) = try_lower("T -> λ x . T | x", Dialect::Text);
    assert!(diagnostics[0].text().contains("write `\"λ\"`"));
}

#[test]
fn a_type_ends_at_the_first_arrow_outside_brackets() {
    for written in [
        "i64",
        "&'input str",
        "&'a mut [u8; 4]",
        "Vec<Vec<(i32, u8)>>",
        "(fn(i32) -> i32)",
        "Box<dyn Fn(i32) -> Box<dyn Iterator<Item = u8>> + Send>",
        "<T as Trait>::Output",
        "::std::string::String",
        "*const u8",
        "Shifted<-1>",
        "fn(u8)",
    ] {
        let source = format!("S: {written}-> a => {{ }}; S: {written} -> b => {{ }}");
        let semantics = lowered(&source).semantics;
        let Type::Written(code, _) = semantics.entries[0].value_type else {
            panic!("{source}");
        };
        assert_eq!(text(&source, code.0), written);
    }
    assert_eq!(
        lowered("S: () -> a b").semantics.entries[0].value_type,
        Type::Unit
    );
}

#[test]
fn terminals_are_numbered_by_first_use_and_named_without_clashes() {
    let source = r#"%token Unused; %token Id; %left "|"; S -> b Id "Id" "$" "S" $error $(a),+ "|""#;
    let grammar = grammar(source);
    let spellings = grammar
        .terminals
        .iter()
        .map(|it| format!("{} {}", it.name, it.written));
    let expected = [
        "b b",
        "Id Id",
        r#""Id" "Id""#,
        r#""$" "$""#,
        r#"S "S""#,
        "$error $error",
        "a a",
        ", ,",
        r#"| "|""#,
        "Unused Unused",
        "$ $",
    ];
    assert_eq!(spellings.collect::<Vec<_>>(), expected);
    assert_eq!(grammar.terminals[grammar.end].name, "$");
    assert_eq!(grammar.terminals[grammar.error.unwrap()].name, "$error");
}

#[test]
fn every_spelling_of_a_literal_reads_back() {
    let signs = "+-*/%^!&=<>@.,:?~|;$#'\"\\([}a1_A \n";
    let pairs = signs
        .chars()
        .flat_map(|a| signs.chars().map(move |b| format!("{a}{b}")));
    let words = ["epsilon", "ε", "pub", "none", "%prec", "-->", "0x", "é"].map(String::from);
    for literal in signs.chars().map(String::from).chain(pairs).chain(words) {
        let spelled = spell_literal(&literal);
        let grammar = grammar(&format!(
            "%left {spelled};\nS -> {spelled} prec {spelled};\n"
        ));
        let terminal = grammar.terminals.first().unwrap();
        assert_eq!(
            terminal.kind,
            slr_core::values::grammar::TerminalKind::Literal(literal)
        );
        assert!(terminal.precedence.is_some() && grammar.terminals.len() == 3);
    }
}

#[test]
fn start_symbols_are_the_public_rules_or_else_the_first() {
    let source = r#"A -> "A'"; pub(crate) expr_list -> A; pub B -> b; pub B -> c"#;
    let lowered = lowered(source);
    let grammar = &lowered.grammar;
    let starts = grammar.starts.iter().map(|it| {
        (
            it.production.to_string(),
            grammar.production_text(it.production),
        )
    });
    let starts: Vec<_> = starts
        .map(|(number, text)| format!("{number}: {text}"))
        .collect();
    assert_eq!(starts, ["0: expr_list' -> expr_list", "5: B' -> B"]);
    let entry = &lowered.semantics.entries[0];
    assert_eq!(entry.type_stem, "ExprList");
    assert_eq!(text(source, entry.visibility.unwrap().0), "pub(crate)");

    let implied = support::grammar(r#"%inline I -> a; A -> I "A'""#);
    assert_eq!(
        implied.production_text(implied.starts[0].production),
        "A'' -> A"
    );
}

#[test]
fn directives_reach_the_result() {
    let source = r#"
        %algorithm ielr; %expect 1; %expect_rr 2; %max_depth 1_000; %error Box<dyn Error>;
        %generics <'a, F: Fn(u8) -> u8> where F: FnMut(u8) -> u8;
        %param f: &'a dyn Fn(u8) -> u8; %param map: &mut Map<K, V>, depth: u8;
        %skip none; %skip r"/\*" => comments::nested; %token Id = r"[a-z]+"; %token A B;
        %fallback Id = get;
        /// Docs.
        S -> get Id A B"#;
    let lowered = lowered(source);
    let (grammar, semantics) = (&lowered.grammar, &lowered.semantics);
    assert_eq!(grammar.algorithm.value, Algorithm::Ielr);
    assert_eq!(grammar.expected_shift_reduce.value, 1);
    assert_eq!(grammar.expected_reduce_reduce.value, 2);
    assert_eq!(grammar.max_depth, 1000);
    let fallback = grammar.terminals.first().unwrap().fallback.unwrap();
    assert_eq!(grammar.terminals[fallback].name, "Id");
    assert_eq!(
        text(source, semantics.error_type.unwrap().0),
        "Box<dyn Error>"
    );
    let generics = text(source, semantics.generics.unwrap().0);
    assert_eq!(generics, "<'a, F: Fn(u8) -> u8> where F: FnMut(u8) -> u8");
    let types: Vec<_> = semantics
        .parameters
        .iter()
        .map(|it| text(source, it.1.0))
        .collect();
    assert_eq!(types, ["&'a dyn Fn(u8) -> u8", "&mut Map<K, V>", "u8"]);
    assert_eq!(text(source, semantics.rule_docs[0].1.0), "/// Docs.");

    let Input::Text(lexicon) = lowered.input else {
        panic!()
    };
    let patterns = lexicon.patterns.iter().map(|it| match &it.matcher {
        Matcher::Literal(text) => format!("literal {text}"),
        Matcher::Placeholder(text) => format!("name {text}"),
        Matcher::Regex(text) => format!("regex {text}"),
    });
    let expected = [
        "literal get",
        "name A",
        "name B",
        r"regex /\*",
        "regex [a-z]+",
    ];
    assert_eq!(patterns.collect::<Vec<_>>(), expected);
    assert_eq!(
        text(source, lexicon.patterns[3].callback.unwrap().0),
        "comments::nested"
    );
    assert!(!lexicon.skip_white_space);
}

#[test]
fn external_tokens_keep_their_patterns_and_types() {
    let source = r#"
        %token "+" = Tok::Plus; %token if = Tok::If; %token "do" = Tok::Do | Tok::Then;
        %token Bytes: Vec<u8>= Tok::Bytes { data: $value, .. };
        S: Vec<u8> -> if do + Bytes;
        %extern Tok<'input>"#;
    let lowered = lowered(source);
    let Input::Extern(tokens) = &lowered.input else {
        panic!()
    };
    assert_eq!(text(source, tokens.token_type.0), "Tok<'input>");
    let patterns = tokens.patterns.iter().map(|&(id, code)| {
        let is_valued = lowered.semantics.terminal_types[id] != Type::Unit;
        (
            lowered.grammar.terminals[id].name.as_str(),
            text(source, code.0),
            is_valued,
        )
    });
    let expected = [
        ("+", "Tok::Plus", false),
        ("if", "Tok::If", false),
        ("do", "Tok::Do | Tok::Then", false),
        ("Bytes", "Tok::Bytes { data: $value, .. }", true),
    ];
    assert_eq!(patterns.collect::<Vec<_>>(), expected);
}

#[test]
fn uses_refer_to_their_declarations() {
    let source = "%token N; S -> P<N> T; P<X> -> X; T -> t";
    let references = lowered(source).semantics.references;
    let starts: Vec<_> = references
        .iter()
        .map(|it| (it.0.start, it.1.start))
        .collect();
    assert_eq!(starts, [(15, 23), (17, 7), (20, 34), (31, 25)]);
}
