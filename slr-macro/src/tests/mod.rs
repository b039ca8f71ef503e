//! What can be told from an expansion without compiling it.

mod random;

use proc_macro2::TokenStream;

use self::random::Random;

const SAMPLES: [&str; 3] = [
    r#"%token N = r"[0-9]+(\.[0-9]+)?" => f ; %token W = r"\w+" ; %left + - ; %fallback W = ab ;
       %param p : & mut Vec < & str > ; %generics < 'a , const K : usize , T : Fn ( ) -> u8 = U > where T : Copy ;
       #[doc="d"] pub (crate) S : Vec < & '_ T > -> $x: S + $y: S => { f ( span ! ( x ) ) ? } | - S
       | ab ( $( $x: S $y: W ) , + $( , ) ? ) => { span ! ( ) } | P < N > ;
       %inline P < X > : X :: Y -> [ X ] | $error => { }"#,
    r#"%extern T < '_ > ; %error & E ; %token N : u8 = T :: N ( $value @ A ) if $value > 0 ;
       %token "+" = P | Q ; pub S : u8 -> N | + S ; pub L : Vec < u8 > -> $( N ) * ;"#,
    "%algorithm lalr ; S -> A e | b ; A -> $( a | d A e ) * c | %empty ; P < X , Y > -> X Y ; pub B -> P < a , S >",
];

fn expand(grammar: &str) -> Option<String> {
    let input: TokenStream = format!("slr {grammar}").parse().ok()?;
    Some(super::expand(input).to_string())
}

#[test]
fn no_tokens_make_the_macro_panic() {
    let words: Vec<_> = SAMPLES
        .iter()
        .flat_map(|it| it.split_whitespace())
        .collect();
    let (mut random, mut sound) = (Random::new(1), 0);
    for _ in 0..2_000 {
        let mut grammar: Vec<_> = random.pick(&SAMPLES).split_whitespace().collect();
        for _ in 0..=random.below(2) {
            let start = random.below(grammar.len());
            let end = grammar.len().min(start + random.below(3));
            let inserted = random.one_in(2).then(|| *random.pick(&words));
            grammar.splice(start..end, inserted);
        }
        let grammar = grammar.join(" ");
        let expansion = std::panic::catch_unwind(|| expand(&grammar)).expect(&grammar);
        sound += usize::from(expansion.is_some_and(|it| !it.contains("compile_error")));
    }
    assert!(sound > 50, "only {sound} grammars had no errors");
}

#[test]
fn deep_brackets_in_an_action_need_no_recursion() {
    let (open, close) = ("(".repeat(100_000), ")".repeat(100_000));
    let grammar = format!("slr S: u8 -> a => {{ {open} span!() {close} }}");
    let items = super::expand(grammar.parse().unwrap());
    assert!(
        items
            .into_iter()
            .any(|it| matches!(it, proc_macro2::TokenTree::Ident(name) if name == "parse"))
    );
}

/// Each `HashMap` is seeded anew, so any dependence on hash order would show here.
#[test]
fn one_grammar_always_expands_to_the_same_code() {
    for sample in SAMPLES {
        let first = expand(sample).unwrap();
        assert!((0..8).all(|_| expand(sample).unwrap() == first));
    }
}

#[test]
fn an_expansion_silences_no_lint_and_has_no_unsafe_code() {
    for sample in SAMPLES {
        let expansion = expand(sample).unwrap();
        assert!(!expansion.contains("compile_error"), "{expansion}");
        assert!(
            ["allow", "expect (", "unsafe"]
                .iter()
                .all(|it| !expansion.contains(it))
        );
    }
}

#[test]
fn spans_are_kept_only_where_an_action_needs_them() {
    let keeps_spans = |action| {
        expand(&format!("S -> a => {{ {action} }}"))
            .unwrap()
            .contains(":: Mark")
    };
    assert!(!keeps_spans("f(vec![1]); if !(a) { panic!() }"));
    assert!(["f(span!())", "f()?", "return", "bail!()"].map(keeps_spans) == [true; 4]);
}

#[test]
fn each_use_of_a_symbol_names_an_item_at_its_definition() {
    let expansion = expand("%token Number; Sum -> Sum + Number | Number").unwrap();
    assert!(expansion.contains("type r#Number = () ; type r#Sum = () ;"));
    assert!(expansion.contains("(r#Sum , r#Number , r#Number ,)"));
}
