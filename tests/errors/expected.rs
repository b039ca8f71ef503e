//! `expected()` of generated parsers, from text, iterators and pushes, against a naive parser.

use crate::built::random::{Alternative, Symbol};
use crate::built::{Random, RandomGrammar, naive_expected, offset, sorted};

/// A test for each algorithm. The rules use the terminals `a` to `e`.
macro_rules! exact_under {
    ([$($algorithm:ident)*] $rules:tt) => {
        $(exact_under!($algorithm $rules);)*
    };
    ($algorithm:ident { $($rules:tt)* }) => {
        #[test]
        fn $algorithm() {
            mod text {
                slr::slr_grammar! { %algorithm $algorithm; $($rules)* }
            }
            mod tokens {
                slr::slr_grammar! {
                    %algorithm $algorithm;
                    %extern char;
                    %token "a" = 'a';
                    %token "b" = 'b';
                    %token "c" = 'c';
                    %token "d" = 'd';
                    %token "e" = 'e';
                    $($rules)*
                }
            }
            let push = |tokens: &[char]| {
                let mut parser = tokens::SParser::new().start();
                for &token in tokens {
                    let expected = parser.expected();
                    let pushed = parser.push(token);
                    pushed.inspect_err(|error| assert_eq!(error.expected(), expected))?;
                }
                parser.finish()
            };
            let iterate = |tokens: &[char]| tokens::parse(tokens.iter().copied());
            super::check(&text::GRAMMAR, |it| text::parse(it), iterate, push);
        }
    };
}

/// Under LR(0) every token causes reductions, whether or not it is then shifted.
mod without_lookahead {
    exact_under!([lr0 slr lalr ielr lr1] {
        S -> a A b | c A d;
        A -> B | a A A;
        B -> e | c S;
    });
}

/// Empty reductions overwrite the stack, and unit reductions are folded away.
mod with_empty_rules {
    exact_under!([slr lalr ielr lr1] {
        S -> a A b | b A B e;
        A -> A c C | C;
        B -> a | %empty;
        C -> d D | e S;
        D -> d D | %empty;
    });
}

type Outcome = Result<(), slr::Error>;

fn check(
    grammar: &slr::Grammar,
    parse: impl Fn(&str) -> Outcome,
    iterate: impl Fn(&[char]) -> Outcome,
    push: impl Fn(&[char]) -> Outcome,
) {
    let rules = naive(grammar);
    let mut random = Random::new(5);
    for _ in 0..100 {
        let words = rules.near_sentence(&mut random);
        let tokens: Vec<char> = words.concat().chars().collect();
        let (viable, expected) = naive_expected(&rules, &words);
        let outcomes = [
            (parse(&words.join(" ")), offset(&words, viable)),
            (iterate(&tokens), viable),
            (push(&tokens), viable),
        ];
        for (outcome, start) in outcomes {
            let found = outcome.map_err(|it| (it.span().start, sorted(it.expected())));
            let wanted = (!rules.accepts(&words)).then(|| (start, expected.clone()));
            assert_eq!(found.err(), wanted, "{words:?}");
        }
    }
}

/// The same rules, for the naive parser.
fn naive(grammar: &slr::Grammar) -> RandomGrammar {
    let names = || grammar.rules().skip(1);
    let symbol = |name| {
        let rule = names().position(|it| it == name);
        rule.map_or(Symbol::Terminal(name), Symbol::Rule)
    };
    let alternative = |production: slr::Production| Alternative {
        symbols: production.symbols().map(symbol).collect(),
        precedence: None,
    };
    let productions = |name| grammar.productions().filter(move |it| it.rule() == name);
    RandomGrammar {
        rules: names()
            .map(|it| productions(it).map(alternative).collect())
            .collect(),
        terminals: grammar.terminals().filter(|&it| it != "$").collect(),
        precedence: Vec::new(),
    }
}
