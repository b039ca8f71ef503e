//! The manual's transcripts are real output.

use std::path::Path;

use crate::support::{Project, finish, slr, workspace};

#[test]
fn each_transcript_is_what_the_command_prints() {
    let page = |name| std::fs::read_to_string(workspace().join("docs").join(name)).unwrap();
    let manual = page("command-line.md") + &page("coming-from.md") + &page("students.md");
    let (manual, project) = (manual.replace('\r', ""), Project::text(""));
    let blocks = manual.split("```console").skip(1);
    let entries = blocks.flat_map(|it| it.split("\n```").next().unwrap().split("\n$ ").skip(1));
    let mut runs = 0;
    for entry in entries {
        let (line, shown) = entry.split_once('\n').unwrap_or((entry, ""));
        if let Some(name) = line.strip_prefix("cat ") {
            std::fs::write(project.path(name), format!("{shown}\n")).unwrap();
            continue;
        }
        let quiet = line.strip_suffix(" 2> /dev/null");
        let mut command = slr(&words(quiet.unwrap_or(line))[1..]);
        command.current_dir(project.path("."));
        let outcome = finish(command, b"");
        let printed = match quiet {
            Some(_) => outcome.stdout,
            None => outcome.stderr + &outcome.stdout,
        };
        assert!(printed.trim_end() == shown, "`{line}` prints:\n{printed}");
        runs += 1;
    }
    assert!(runs > 0);
}

#[test]
fn the_students_page_shows_the_sample_files_as_they_are() {
    let read = |path: &Path| std::fs::read_to_string(path).unwrap().replace('\r', "");
    let page = read(&workspace().join("docs/students.md"));
    for file in std::fs::read_dir(workspace().join("examples/grammars")).unwrap() {
        let path = file.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        let command = format!("$ cat {name}\n");
        assert!(page.contains(name), "{name}");
        assert_eq!(
            page.contains(&command),
            page.contains(&(command + &read(&path))),
            "{name}"
        );
        let outcome = Project::new(name, read(&path)).run("table", &[]).exited(0);
        assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
    }
}

/// Splits at the spaces outside single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    let words = parts.flat_map(|(at, part)| match at % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    words.collect()
}
