//! No tokens make the reader or the lowering panic, hang or overflow the stack.

mod support;

use slr_core::lower::Lowered;
use slr_core::lr::analyse;
use slr_core::values::diagnostic::{Span, has_errors};
use slr_core::values::grammar::{Algorithm, Dialect};
use slr_core::values::semantics::Type;
use support::random::Random;
use support::try_lower;

const FRAGMENTS: &str = r#"S A P X a b pub mut error none where fn _ self ε epsilon 0 1x "a" "" 'c' b"x" 'a
    -> -> -> => | | || |= ; ; ; $ $ $x: $y: $( $( ) ( )* )+ )? ),* );+ [ ] { } {} =>{x} : :: ::= = < > , * + ? - # #[a] ! %
    P<X> P<a> P<P<X>> $error $value %prec %empty %inline %token %left %skip %extern %error %param %generics
    %fallback %expect %algorithm %max_depth %ignore_case #[doc="d"]"#;

const SAMPLES: [&str; 3] = [
    r#"%token N = r"n" => f ; %left + - ; %right M ; %fallback N = a ; #[doc="d"] pub (crate) S : Vec < T >
       -> $x: S + $y: S => { x } | - S %prec M | a ( $( $x: S ) , + $( , ) ? ) => { x } | P < N > ;
       %inline P < X > : X -> [ X ] | $error => { }"#,
    r#"%extern T < 'a > ; %generics < F : Fn ( ) -> T > where F : Copy ; %param f : & F ;
       %token N : u8 = T :: N ( $value ) ; %token "+" = T :: P ; S : u8 -> N | + S"#,
    "S -> A a | b ; A -> $( a | b A ) * c | %empty ; P < X , Y > -> X P < Y , X > | Y ; pub B -> P < a , S >",
];

#[test]
fn random_tokens_get_a_grammar_or_an_error() {
    let fragments: Vec<_> = FRAGMENTS.split_whitespace().collect();
    let (mut random, mut sound) = (Random::new(1), 0);
    for _ in 0..12_000 {
        let mut words: Vec<_> = random.pick(&SAMPLES).split_whitespace().collect();
        if random.below(3) == 0 {
            words = (0..random.below(16))
                .map(|_| *random.pick(&fragments))
                .collect();
        }
        for _ in 0..1 + random.below(3) {
            let start = random.below(words.len() + 1);
            let end = words.len().min(start + *random.pick(&[0, 1, 1, 2, 5, 99]));
            let inserted: Vec<_> = (0..random.below(3))
                .map(|_| *random.pick(&fragments))
                .collect();
            words.splice(start..end, inserted);
        }
        let spaced = words.iter().flat_map(|word| {
            [
                *word,
                *random.pick(&[" ", " ", " ", " ", " ", " ", " ", ""]),
            ]
        });
        let source: String = spaced.collect();
        let dialect = *random.pick(&[Dialect::Rust, Dialect::Rust, Dialect::Text, Dialect::Yacc]);
        let outcome = std::panic::catch_unwind(|| check(&source, dialect));
        sound += usize::from(outcome.unwrap_or_else(|_| panic!("{dialect:?}: {source}")));
    }
    assert!(sound > 100, "only {sound} grammars had no errors");
}

/// Checks what later passes rely on, and returns whether there was no error.
fn check(source: &str, dialect: Dialect) -> bool {
    let (lowered, diagnostics) = try_lower(source, dialect);
    for diagnostic in &diagnostics {
        assert!(
            source
                .get(diagnostic.span.start..diagnostic.span.end)
                .is_some()
        );
    }
    if dialect == Dialect::Rust && is_balanced(source) {
        for Span { start, end } in code_spans(&lowered) {
            assert!(start < end && is_balanced(&source[start..end]));
        }
    }
    if has_errors(&diagnostics) {
        return false;
    }
    let Lowered {
        grammar, semantics, ..
    } = &lowered;
    assert_eq!(grammar.starts.len(), semantics.entries.len());
    assert_eq!(grammar.productions.len(), semantics.recipes.len());
    assert!(grammar.rules.iter().all(|it| !it.productions.is_empty()));
    assert!(!format!("{semantics:?}").contains("Unknown"));
    analyse(grammar, Algorithm::Slr).is_ok()
}

fn code_spans(lowered: &Lowered) -> Vec<Span> {
    let semantics = &lowered.semantics;
    let mut codes: Vec<_> = semantics.actions.iter().map(|it| it.body).collect();
    codes.extend(semantics.error_type.into_iter().chain(semantics.generics));
    codes.extend(
        semantics
            .parameters
            .iter()
            .chain(&semantics.rule_docs)
            .map(|it| it.1),
    );
    codes.extend(semantics.entries.iter().filter_map(|it| it.visibility));
    for value_type in semantics
        .rule_types
        .iter()
        .chain(&*semantics.terminal_types)
    {
        if let Type::Written(code, _) = value_type {
            codes.push(*code);
        }
    }
    codes.into_iter().map(|it| it.0).collect()
}

fn is_balanced(source: &str) -> bool {
    use slr_core::values::token::TokenKind::{Close, Open};
    let mut open = Vec::new();
    let closes_match = support::tokens(source)
        .iter()
        .all(|token| match token.kind {
            Open(bracket) => {
                open.push(bracket);
                true
            }
            Close(bracket) => open.pop() == Some(bracket),
            _ => true,
        });
    closes_match && open.is_empty()
}

/// The errors of `source`, found on a small stack.
fn errors(source: String) -> Vec<String> {
    let run = move || {
        let diagnostics = try_lower(&source, Dialect::Rust).1.into_iter();
        let errors = diagnostics.filter(|it| has_errors(std::slice::from_ref(it)));
        errors.map(|it| it.message).collect()
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(run);
    thread.unwrap().join().unwrap()
}

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

/// `link(0)`, `link(1)` and so on.
fn chain(length: usize, link: impl Fn(usize) -> String) -> String {
    (0..length).map(link).collect()
}

#[test]
fn grammars_just_within_the_limits_are_sound() {
    for source in [
        format!("S -> {} => {{ }}", nest("$(a ", "$x:b", ")?", 64)),
        format!("S -> {} => {{ }}", nest("$(a ", "$x:b", ")*", 64)),
        format!("S -> {}; P<X>: Vec<X> -> a X", nest("P<", "a", ">", 64)),
        format!("S -> {}", "$(a)? ".repeat(12)),
        format!("S -> {}", nest("(", "a", ")", 20_000)),
        chain(64, |it| format!("%inline R{it} -> R{};", it + 1)) + "R64 -> a R0 | b",
        chain(10_000, |it| format!("R{it} -> R{};", it + 1)) + "R10000 -> a",
    ] {
        assert_eq!(errors(source), [""; 0]);
    }
}

#[test]
fn past_a_limit_there_is_one_error() {
    let doubling = |it| format!("%inline R{it} -> R{0} R{0};", it + 1);
    let growing = |it| format!("P{it}<X> -> P{}<Pair<X, X>>;", it + 1);
    let branching = |it| format!("P{it}<X> -> P{0}<L<X>> P{0}<R<X>>;", it + 1);
    for (source, expected) in [
        (
            format!("S -> {}", nest("$(a ", "b", ")+", 10_000)),
            "nested more than 64 deep",
        ),
        (
            format!("S -> {}; P<X> -> X", nest("P<", "a", ">", 10_000)),
            "nested more than 64 deep",
        ),
        (
            format!("S -> {}", "$(a)? ".repeat(13)),
            "more than 4096 productions",
        ),
        (
            format!("S -> {}", "$(a)* ".repeat(200)),
            "more than 4096 productions",
        ),
        (
            chain(100, |it| format!("%inline R{it} -> R{};", it + 1)) + "R100 -> a",
            "more than 64 deep",
        ),
        (
            format!(
                "S -> {}; P<X>: (X, X) -> X X => {{ }}",
                nest("P<", "a", ">", 40)
            ),
            "more than 4096 types",
        ),
        (chain(60, doubling) + "R60 -> a", "past 1000000 symbols"),
        (
            chain(60, growing) + "S -> P0<a>; P60<X> -> X; Pair<X, Y> -> X Y",
            "more than 256 symbols",
        ),
        (
            chain(60, branching) + "S -> P0<a>; P60<X> -> X; L<X> -> X; R<X> -> X",
            "past 1000000 symbols",
        ),
        (
            chain(10_000, |it| format!("R{it} -> R{};", (it + 1) % 10_000)),
            "derives itself",
        ),
        (
            chain(10_000, |it| format!("R{it} -> a R{};", (it + 1) % 10_000)),
            "derives no sentence",
        ),
    ] {
        let errors = errors(source);
        assert!(
            errors.len() == 1 && errors[0].contains(expected),
            "{expected}: {:?}",
            &errors[..errors.len().min(3)]
        );
    }
}
