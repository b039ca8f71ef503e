//! The macro works in crates of every kind that users have.

#[path = "support/scratch.rs"]
mod scratch;

use scratch::Scratch;

/// The strictest lints that a crate is likely to have.
const STRICT: &str = "//! A crate.
#![no_std]
#![forbid(unsafe_code, missing_docs, unused, missing_debug_implementations, unreachable_pub)]
#![forbid(clippy::all, clippy::pedantic)]
#![deny(warnings, rust_2018_idioms, unused_qualifications, unused_lifetimes, unused_results)]
#![deny(trivial_casts, unnameable_types, missing_copy_implementations)]
";

#[test]
fn strict_crates_of_either_edition_build_without_std_under_any_name() {
    let library = format!("{STRICT}{}", include_str!("hosts/library.rs"));
    for edition in ["2021", "2024"] {
        let scratch = Scratch::new(&format!("edition-{edition}"), edition, "renamed");
        scratch.file("src/lib.rs", &library).cargo("clippy");
    }
}

#[test]
fn doc_comments_on_rules_reach_rustdoc() {
    let library = format!("{STRICT}{}", include_str!("hosts/library.rs"));
    let scratch = Scratch::new("documented", "2024", "renamed").file("src/lib.rs", &library);
    scratch.cargo("doc --no-deps");
    let page = |name: &str| scratch.built(&format!("doc/documented/text/{name}.html"));
    assert!(page("fn.parse").contains("A sum of terms."));
    assert!(page("struct.SumParser").contains("A sum of terms."));
    assert!(page("static.GRAMMAR").contains("One operand."));
}

#[test]
fn a_debug_build_of_a_large_grammar_parses_on_a_small_stack() {
    let alternatives = (0..1500).map(|number| {
        format!("| k{number} $name:Name $rest:S => {{ Box::new([rest[0] + name.len() + {number}; 8]) }}\n")
    });
    let program = format!(
        r#"slr::slr_grammar! {{
            %token Name = "[a-z][a-z0-9]*";
            S: Box<[usize; 8]> -> end => {{ Box::default() }} {}
        }}
        fn main() {{
            let run = || (parse("k7 a k1499 bc end"), SParser::new().recover("k3 a end end").0);
            let thread = std::thread::Builder::new().stack_size(128 * 1024).spawn(run);
            let (parsed, recovered) = thread.unwrap().join().unwrap();
            print!("{{}} {{}}", parsed.unwrap()[0], recovered.unwrap()[0]);
        }}"#,
        alternatives.collect::<String>()
    );
    let scratch = Scratch::new("large", "2024", "slr").file("src/main.rs", &program);
    assert_eq!(scratch.cargo("run"), "1509 4");
}

#[test]
fn errors_keep_their_text_in_edition_2015() {
    let program = "#[macro_use] extern crate slr; slr_grammar! { S -> Aa | b*; } fn main() {}";
    let scratch = Scratch::new("edition-2015", "2015", "slr").file("src/main.rs", program);
    let errors = scratch.errors();
    assert!(errors.contains("`Aa` is not a rule") && errors.contains("`b*` would read"));
    assert!(errors.contains("due to 2 previous errors"), "{errors}");
}

#[test]
fn mistakes_in_rust_code_name_no_hidden_item() {
    let grammars = [
        "S: u8 -> a => { None? } | b => { Err(())? } | c => { return 1 };",
        "S: u8 -> a => { return Err(format!(\"no\")) } | b => { Self::new() };",
        "S: Box<dyn Fn() -> usize> -> a => { Box::new(|| span!().len()) };",
        "%param names: &str; S: &str -> a => { names };",
        "%extern Option<u8>; %token A: u16 = Some($value); S: u16 -> A;",
        "%extern (u8, u8); %token A: u8 = ($value, $value); S: u8 -> A;",
    ];
    let modules = grammars.iter().enumerate().map(|(number, grammar)| {
        format!("mod m{number} {{ slr::slr_grammar! {{ {grammar} }} }}\n")
    });
    let program = modules.collect::<String>() + "fn main() { m4::parse([true]); }";
    let scratch = Scratch::new("mistakes", "2024", "slr").file("src/main.rs", &program);
    let errors = scratch.errors();
    for line in 1..=grammars.len() + 1 {
        assert!(errors.contains(&format!("main.rs:{line}:")), "{errors}");
    }
    // rustc itself adds a note that names the macro.
    let lines = errors
        .lines()
        .filter(|it| !it.contains("originates in the macro"));
    for line in lines {
        assert!(
            !line.contains("__") && !line.contains("slr-runtime"),
            "{errors}"
        );
    }
}
