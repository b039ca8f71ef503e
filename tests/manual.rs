//! The manual's links lead somewhere, and its examples are tests.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let link =
        Regex::new(r"(?m)(?:\]\(|^\[[^\]]+\]: )([^\s():#]*)(?:#([^\s)]+))?(?:\)|$)").unwrap();
    let mut links = 0;
    for page in pages().chain(["README.md", "ARCHITECTURE.md"].map(|it| root().join(it))) {
        for found in link.captures_iter(&prose(&page)) {
            let target = match &found[1] {
                "" => page.clone(),
                path => page.with_file_name(path),
            };
            let leads_somewhere = target.exists()
                && (found.get(2)).is_none_or(|anchor| has_anchor(&target, anchor.as_str()));
            assert!(leads_somewhere, "{}: {}", page.display(), &found[0]);
            links += 1;
        }
    }
    assert!(links > 0);
}

#[test]
fn every_page_is_a_doctest() {
    let sources = [
        include_str!("../src/lib.rs"),
        include_str!("../src/manual.rs"),
    ]
    .concat();
    for page in pages() {
        let name = page.file_name().unwrap().display();
        let included = format!("include_str!(\"../docs/{name}\")");
        assert!(sources.contains(&included), "src/manual.rs lacks {name}");
    }
}

/// Rustdoc would supply a missing `main`, and would run lines that it hides from the reader.
#[test]
fn the_first_programs_are_whole() {
    for page in ["README.md", "docs/tutorial.md"] {
        let text = fs::read_to_string(root().join(page)).unwrap();
        let blocks = text.split("```").skip(1).step_by(2);
        let programs: Vec<_> = blocks.filter(|it| it.starts_with("rust")).collect();
        assert!(!programs.is_empty());
        for program in programs {
            let is_whole = program.contains("\nfn main()") && !program.contains("\n# ");
            assert!(is_whole, "{page}: {program}");
        }
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = fs::read_dir(root().join("docs")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|it| it == "md"))
}

/// The page without its blocks of code.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).unwrap().replace('\r', "");
    text.split("```").step_by(2).collect()
}

fn has_anchor(page: &Path, anchor: &str) -> bool {
    let text = prose(page).to_lowercase();
    let mut headings = text.lines().filter(|line| line.starts_with('#'));
    headings.any(|heading| {
        let kept = heading.replace(|it: char| !it.is_alphanumeric() && !" -_".contains(it), "");
        kept.trim().replace(' ', "-") == anchor
    })
}
