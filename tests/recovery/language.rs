//! Mistakes in a small language with blocks, where a poor repair causes errors further on.

use crate::built::Random;
use crate::{repaired, repairs};

slr::slr_grammar! {
    %algorithm lalr;
    %token Name = "[a-z]+";
    %token Number = "[0-9]+";
    %left == <;
    %left + -;
    %right not;

    pub Block: usize -> $($lines:Line)* => { lines.iter().sum() };
    Line: usize
        -> Place = Value => { 1 }
         | Call => { 1 }
         | var Name = Value => { 1 }
         | if Value then $a:Block $(else $b:Block)? end => { a + b.unwrap_or(0) }
         | while Value do Block end
         | for Name in Value do $body:Block end
         | function Name ( $(Name),* ) $body:Block end;
    Place -> Name | Place . Name | Place [ Value ];
    Call -> Place ( $(Value),* );
    Value
        -> Place | Call | Number | ( Value ) | { $(Field),* } | not Value
         | Value == Value | Value < Value | Value + Value | Value - Value;
    Field -> Value | Name = Value;
}

const PROGRAM: &str = "
    var limits = { low = 1 , high = 10 , steps = { 1 , 2 , 5 } }
    function count ( items , wanted )
        var total = 0
        for item in values ( items ) do
            if item . kind == wanted then
                total = total + item . weights [ 1 ]
            else
                log . warn ( item , not ( total < limits . high ) )
            end
        end
        while limits . low < total do total = half ( total - 1 ) end
    end
    count ( load ( ) , 3 )";

fn sample(name: &str) -> &str {
    if name == "Name" { "x" } else { "0" }
}

/// Checks what holds of any input, and gives its errors.
fn errors(text: &str) -> Vec<slr::Error> {
    let (value, errors) = BlockParser::new().recover(text);
    assert_eq!(
        value,
        parse(&repaired(text, &errors, sample)).ok(),
        "{text}"
    );
    assert!(value.is_some(), "{text}");
    assert_eq!(errors.is_empty(), parse(text).is_ok());
    errors
}

#[test]
fn one_mistake_is_nearly_always_one_error() {
    let words: Vec<_> = PROGRAM.split_whitespace().collect();
    let (mut invalid, mut single, mut random) = (0, 0, Random::new(3));
    for _ in 0..500 {
        let (mut mutant, at) = (words.clone(), random.below(words.len()));
        match random.below(3) {
            0 => drop(mutant.remove(at)),
            1 => mutant.insert(at, *random.pick(&words)),
            _ => mutant[at] = *random.pick(&words),
        }
        let count = errors(&mutant.join(" ")).len();
        invalid += usize::from(count > 0);
        single += usize::from(count == 1);
    }
    assert!(
        invalid > 400 && 100 * single >= 98 * invalid,
        "{single} of {invalid}"
    );
}

#[test]
fn a_mistake_that_is_noticed_late_is_mended_where_it_was_made() {
    let text = "a.b == 1 then\n  f()\nend";
    let expected = "\
error: expected `=`, `(`, `.` or `[`, found `==`
 --> in:1:5
  |
1 | a.b == 1 then
  |     ^^
help: insert `if` before `a`
 --> in:1:1
  |
1 | a.b == 1 then
  | ^";
    let rendered: Vec<_> = errors(text)
        .iter()
        .map(|it| it.render("in", text))
        .collect();
    assert_eq!(rendered, [expected]);
}

#[test]
fn common_mistakes_get_the_repair_that_a_person_would_make() {
    for (text, repair) in [
        ("if a f() end", "insert `then`"),
        ("if a then f()", "insert `end`"),
        ("f(a, b var c = 1", "insert `)`"),
        ("f(a, b c, d)", "insert `,`"),
        ("f(a,, b)", "delete `,`"),
        ("while a then f() end", "insert `do`, delete `then`"),
        ("a == 1", "insert `=`, delete `==`"),
        ("a = { 1, 2 ) f()", "insert `}`, delete `)`"),
    ] {
        let errors = errors(text);
        let found = repairs(&errors).join("; ");
        assert_eq!(found, repair, "{text}");
    }
}

#[test]
fn noise_is_mended_the_same_way_each_time() {
    let words: Vec<_> = PROGRAM.split_whitespace().chain(["?"]).collect();
    let mut random = Random::new(4);
    let noise = Vec::from_iter((0..2000).map(|_| *random.pick(&words))).join(" ");
    assert_eq!(errors(&noise), errors(&noise));
}
