//! `%generics` and `%param`

use std::fmt::Write;
use std::str::FromStr;

use slr::slr_grammar;

#[test]
fn parameters_are_copied_or_borrowed_again() {
    slr_grammar! {
        %token Name = r"[a-z]+";
        %param names: &mut Vec<&'input str>;
        %param log: &mut dyn Write;
        %param scale: usize;
        %param weigh: &dyn Fn(&str) -> usize;

        Sum: usize -> $a:Sum $b:Word => { a + b } | => { 0 };
        Word: usize
            -> $name:Name => { names.push(name); write!(log, "{scale}")?; weigh(name) * scale }
             | "#" $scale:Name => { scale.len() };
    }
    let (mut names, mut log) = (Vec::new(), String::new());
    assert_eq!(
        parse("a bc #def", &mut names, &mut log, 10, &str::len),
        Ok(33)
    );
    assert_eq!(parse("g", &mut names, &mut log, 1, &|_| 7), Ok(7));
    assert_eq!((names, &*log), (vec!["a", "bc", "g"], "10101"));
}

#[test]
fn an_alias_of_a_mutable_reference_is_borrowed_again() {
    type Log<'a> = &'a mut dyn Write;
    type Seen<'a, T> = &'a mut Vec<T>;
    type Tag<'a> = &'a str;
    slr_grammar! {
        %generics <'a, 'tag>;
        %param log: Log<'a>;
        %param seen: Seen<'_, &'tag str>;
        %param tag: Tag<'tag>;

        All -> $(One)*;
        One -> x => { seen.push(tag); write!(log, "{tag}")? };
    }
    let (mut log, mut seen) = (String::new(), Vec::new());
    assert_eq!(parse("x x", &mut log, &mut seen, "t"), Ok(()));
    assert_eq!((&*log, seen), ("tt", vec!["t", "t"]));
}

#[test]
fn generics_take_bounds_and_associated_types() {
    trait Builder<'a> {
        type Node;
        fn leaf(&mut self, text: &'a str) -> Self::Node;
        fn join(&mut self, nodes: Vec<Self::Node>) -> Self::Node;
    }
    struct Counter(usize);
    impl Builder<'_> for Counter {
        type Node = usize;
        fn leaf(&mut self, text: &str) -> usize {
            text.len()
        }
        fn join(&mut self, nodes: Vec<usize>) -> usize {
            self.0 += 1;
            nodes.iter().sum()
        }
    }
    slr_grammar! {
        %generics <'unused, B, const MOST: usize> where B: Builder<'input> + ?Sized, B::Node: Copy;
        %param builder: &mut B;
        %token Word = r"[a-z]+";

        Tree: B::Node
            -> $word:Word => { builder.leaf(word) }
             | ( $mut nodes:List<Tree> ) => { nodes.truncate(MOST); builder.join(nodes) };
        List<X>: Vec<X> -> $(X)*;
    }
    let mut counter = Counter(0);
    assert_eq!(parse::<_, 2>("(ab (c) dropped)", &mut counter), Ok(3));
    assert_eq!(counter.0, 2);
}

#[test]
fn a_type_that_only_the_result_names_is_inferred() {
    slr_grammar! {
        %generics <T: FromStr<Err: std::fmt::Display>, F: Fn(T) -> T + Copy>;
        %param adjust: F;
        %token Number = r"[0-9.]+";
        All: Vec<T> -> $(One),*;
        One: T -> $n:Number => { adjust(n.parse()?) };
    }
    assert_eq!(parse("1, 2", |it: u8| it + 1), Ok(vec![2, 3]));
    assert_eq!(parse::<f32, _>("1.5", f32::floor), Ok(vec![1.0]));
}

#[test]
fn a_template_reaches_the_associated_types_of_its_argument() {
    slr_grammar! {
        S: Option<char> -> First<Word>;
        First<X>: Option<<X as IntoIterator>::Item> -> $it:X => { it.into_iter().next() };
        Word: [char; 2] -> a => { ['b', 'c'] };
    }
    assert_eq!(parse("a"), Ok(Some('b')));
}
