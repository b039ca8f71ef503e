//! The user's names cannot break the generated code, nor its names theirs.

#[allow(
    dead_code,
    unused_macros,
    non_camel_case_types,
    non_upper_case_globals,
    non_snake_case
)]
#[no_implicit_prelude]
mod hostile {
    struct Result;
    struct Option;
    struct Vec;
    struct String;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct str;
    struct usize;
    struct u8;
    struct bool;
    trait Default {}
    trait IntoIterator {}
    mod core {}
    mod std {}
    mod alloc {}
    mod slr {}
    const input: () = ();
    const state: () = ();
    const value: () = ();
    const token: () = ();
    const text: () = ();
    const stack: () = ();
    const context: () = ();
    const max_depth: () = ();
    macro_rules! vec {
        () => {};
    }
    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    macro_rules! compile_error {
        () => {};
    }

    ::slr::slr_grammar! {
        %token Number = r"[0-9]+";
        pub Sum: i32 -> $($all:Number),* $($last:"!")? => {
            let _ = span!();
            last.ok_or("no end")?;
            all.len() as i32
        };
    }

    pub(crate) mod external {
        struct Option;
        struct Some;
        struct Result;
        const token: () = ();
        ::slr::slr_grammar! { %extern char; %token Any: char = $value; pub S: char -> Any; }
    }
}

#[test]
fn the_users_own_prelude_changes_nothing() {
    assert_eq!(hostile::parse("1, 2 !"), Ok(2));
    assert_eq!(hostile::SumParser::new().recover("1 2 !").1.len(), 1);
    assert_eq!(hostile::external::parse(['x']), Ok('x'));
}

#[test]
fn rules_and_bindings_may_be_named_like_keywords_and_locals() {
    slr::slr_grammar! {
        %param input_text: usize;
        pub type: String
            -> $match:loop $r#fn:Self $input:self $value:crate => {
                format!("{}{}{input}{value}{input_text}", r#match, r#fn)
            };
        loop: &str -> $state:a;
        Self: &str -> $token:b;
        self: &str -> $context:c;
        crate: &str -> $stack:d;
    }
    assert_eq!(TypeParser::new().parse("a b c d", 1).unwrap(), "abcd1");
}

#[test]
fn a_users_macro_can_write_a_grammar() {
    macro_rules! language {
        ($d:tt $visibility:vis $name:ident: $value:ty, $regex:literal, $unit:expr, $($sign:tt $body:block)*) => {
            slr::slr_grammar! {
                %token Number = $regex;
                $visibility $name: $value
                    -> $d n:Number => { n.parse::<$value>()? * $unit }
                     | := $d ($d all:Number),+ => { all.len().try_into()? }
                     $( | $sign => $body )*;
            }
        };
    }
    language!($ pub(crate) Length: u32, r"[0-9]+", 2 + 3, + { 1 } - { span!().end.try_into()? });
    assert_eq!(LengthParser::new().parse("7"), Ok(35));
    assert_eq!([":= 1, 2", "+", "  -"].map(parse), [2, 1, 3].map(Ok));
}

#[test]
fn text_that_looks_like_code_stays_text() {
    slr::slr_grammar! { S -> "\"); panic!(\"" "\\" "*/" "\0" '$' "{}"; }
    assert_eq!(parse("\"); panic!(\" \\ */ \0 $ {}"), Ok(()));
    assert_eq!(GRAMMAR.expected(""), ["\"); panic!(\""]);
}
