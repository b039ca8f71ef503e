//! With `%extern`: an iterator, the push parser and recovery agree with the plain table.

use slr::Repair;

use crate::agreement::{facts, repairs};

const NAMES: [&str; 8] = ["(", ")", ",", "+", "-", "<", "Number", "let"];

slr::slr_grammar! {
    %extern &'static str;
    %algorithm lalr;
    %token "(" = "(";
    %token ")" = ")";
    %token "," = ",";
    %token "+" = "+";
    %token "-" = "-";
    %token "<" = "<";
    %token "let" = "let";
    %token Number: &'static str = $value @ "Number";
    %nonassoc <;
    %left +;

    pub List: Vec<String> -> $(Expr),*;
    Expr: String
        -> $a:Expr + $b:Expr => { format!("({a}+{b})") }
         | $a:Expr < $b:Expr => { format!("({a}<{b})") }
         | $sign:Sign $number:Number => { format!("{sign}{number}") }
         | Sign $(let)? ( $list:List ) => { list.concat() };
    Sign: bool -> - => { true } | => { false };
}

pub fn check(bytes: &[u8]) {
    let name = |byte: &u8| NAMES[usize::from(*byte) % NAMES.len()];
    let names = Vec::from_iter(bytes.iter().map(name));
    let parsed = parse(tokens(&names));

    let by_table = GRAMMAR.tree(&names.join(" ")).err();
    let expected = |error: &slr::Error| (error.kind(), error.expected().to_vec());
    let error = parsed.as_ref().err();
    assert_eq!(error.map(expected), by_table.as_ref().map(expected));

    let mut pushed = ListParser::new().start();
    let pushed = tokens(&names)
        .try_for_each(|it| pushed.push(it))
        .and_then(|()| pushed.finish());
    assert_eq!(
        pushed.map_err(|it| facts(&it)),
        parsed.clone().map_err(|it| facts(&it))
    );

    let (value, errors) = ListParser::new().recover(tokens(&names));
    assert_eq!(errors.first().map(facts), error.map(facts));
    let mended = parse(tokens(&repaired(&names, &errors))).unwrap();
    assert!(value.is_none_or(|it| it == mended), "{names:?}");
}

fn tokens(names: &[&'static str]) -> impl Iterator<Item = &'static str> {
    names.iter().copied()
}

fn repaired(names: &[&'static str], errors: &[slr::Error]) -> Vec<&'static str> {
    let (mut result, mut copied) = (Vec::new(), 0);
    for repair in repairs(errors) {
        result.extend(&names[copied..repair.span().start]);
        copied = repair.span().end;
        if let Repair::Insert { terminal, .. } = repair {
            result.push(*terminal);
        }
    }
    result.extend(&names[copied..]);
    result
}
