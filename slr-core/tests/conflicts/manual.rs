//! The messages on conflicts in the manual are real.

use crate::errors;

const PAGES: [&str; 2] = [
    include_str!("../../../docs/conflicts.md"),
    include_str!("../../../docs/tutorial.md"),
];

/// The errors as the manual prints them.
fn printed(source: &str) -> String {
    let errors = errors(source);
    let texts = errors.iter().map(|it| it.text().replace('\n', "\n       "));
    texts.map(|text| format!("error: {text}\n")).collect()
}

/// A grammar that fails to compile is followed by its errors, and any other has none.
#[test]
fn every_grammar_gives_the_errors_shown() {
    let manual = PAGES.concat().replace("\r\n", "\n");
    let blocks = manual.split("```").skip(1).step_by(2);
    let blocks: Vec<(&str, &str)> = blocks.map(|it| it.split_once('\n').unwrap()).collect();
    let mut shown = 0;
    for (at, &(language, code)) in blocks.iter().enumerate() {
        let Some(body) = code.strip_prefix("slr::slr_grammar! {") else {
            continue;
        };
        let source = &body[..body.find("\n}").unwrap()];
        match language {
            "compile_fail" => {
                assert_eq!(printed(source), blocks[at + 1].1, "{source}");
                shown += 1;
            }
            _ => assert_eq!(printed(source), "", "{source}"),
        }
    }
    assert_eq!(
        shown,
        blocks.iter().filter(|it| it.1.starts_with("error")).count()
    );
    assert!(shown > 0);
}
