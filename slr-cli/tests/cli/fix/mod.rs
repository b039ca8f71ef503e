//! `slr fix`, and the fixes in the JSON of `slr check`.

mod corpus;
mod files;
mod language;
mod operators;
mod parser;

use crate::support::Project;

/// What `slr fix` makes of a file, which it must leave with no conflict and nothing more to do.
#[track_caller]
fn fixed(name: &str, content: &str) -> String {
    let project = Project::new(name, content);
    let outcome = project.run("fix", &[]);
    assert_eq!(outcome.status, 0, "{content}\n{}", outcome.stderr);
    std::fs::read_to_string(project.path(name)).unwrap()
}
