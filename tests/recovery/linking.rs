//! Recovery costs nothing to a program that does not use it.

#[path = "../support/scratch.rs"]
mod scratch;

use scratch::Scratch;

/// Says whether its own file has words that only recovery writes. They are spelled backwards here.
const PROGRAM: &str = r#"
    slr::slr_grammar! { S -> ( S ) | a; }

    fn main() {
        let _ = std::hint::black_box(SParser::new().METHOD("( a"));
        let words: Vec<u8> = std::hint::black_box("snekot erom").bytes().rev().collect();
        let file = std::fs::read(std::env::current_exe().unwrap()).unwrap();
        print!("{}", file.windows(words.len()).any(|it| it == words));
    }"#;

#[test]
fn only_a_program_that_calls_recover_links_it() {
    for (method, is_linked) in [("parse", "false"), ("recover", "true")] {
        let scratch = Scratch::new(&format!("calls-{method}"), "2024", "slr");
        let scratch = scratch.file("src/main.rs", &PROGRAM.replace("METHOD", method));
        assert_eq!(scratch.cargo("run"), is_linked, "{method}");
    }
}
