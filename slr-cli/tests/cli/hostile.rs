//! Terminals that mean something in an output format stay text in it.

use serde_json::json;

use crate::support::Project;

pub(crate) const HOSTILE: &str =
    r#"S -> "</script>" "=1+1" "\\" "|" "\"," "<!--&lt;" "%$_{}" "\u{1b}[31m""#;
pub(crate) const SENTENCE: &str = "</script> =1+1 \\ | \", <!--&lt; %$_{} \x1b[31m";

fn line(command: &str, options: &[&str], number: usize) -> String {
    let outcome = Project::text(HOSTILE).run(command, options).exited(0);
    assert!(!outcome.stdout.contains('\x1b'));
    outcome.stdout.lines().nth(number).unwrap().into()
}

#[test]
fn in_csv() {
    let header = r#"State,</script>,'=1+1,\,|,""",","<!--&lt;",%$_{},\u{1b}[31m,$,S"#;
    assert_eq!(line("table", &["--format", "csv"], 0), header);
    assert!(line("trace", &[SENTENCE, "--format", "csv"], 2).contains(r#","'=1+1 \ | "","#));
}

#[test]
fn in_markdown() {
    let header = r#"| State | &lt;/script> | =1+1 | \\ | \| | ", | &lt;!--&amp;lt; | %\$\_{} | \\u{1b}\[31m | \$ | S |"#;
    assert_eq!(line("table", &["--format", "markdown"], 0), header);
    assert!(
        line("trace", &[SENTENCE, "--format", "markdown"], 2).contains(r"&lt;/script> =1+1 \\ \| ")
    );
}

#[test]
fn in_latex() {
    let header = line("table", &["--format", "latex"], 3);
    for cell in [
        r"{<}/script{>}",
        r"\textbackslash{}",
        r"{<}!{-}{-}\&lt;",
        r"\%\$\_\{\}",
    ] {
        assert!(
            header.contains(&format!(r"& \texttt{{{cell}}} &")),
            "{cell} in {header}"
        );
    }
}

#[test]
fn in_latex_greek_and_signs_become_math() {
    let project = Project::text(r#"S -> "λx" "∧" "Ω" "é""#);
    let table = project
        .run("table", &["--format", "latex"])
        .exited(0)
        .stdout;
    let cells = r"\texttt{$\lambda$x} & \texttt{$\wedge$} & \texttt{$\Omega$} & \texttt{é}";
    assert!(table.contains(cells), "{table}");
}

#[test]
fn in_dot() {
    let label = r#"S -> • </script> =1+1 \\ | \", <!--&amp;lt; %$_{} \\u{1b}[31m\l"];"#;
    assert!(line("items", &["--format", "dot"], 4).ends_with(label));
}

#[test]
fn in_json() {
    let first = &Project::text(r#"S -> "\\" | "\"" | "\n" | "$""#).json("sets", &[])["first"]["S"];
    assert_eq!(first, &json!(["\n", "\"", "\"$\"", "\\"]));
}

#[test]
fn on_a_terminal() {
    for command in ["check", "sets", "items", "table"] {
        line(command, &[], 0);
    }
    for command in ["parse", "trace"] {
        line(command, &[SENTENCE], 0);
    }
    let conflict = Project::text("S -> S \"\x1b[31m\" S | a")
        .run("check", &[])
        .exited(1);
    assert!(!conflict.stderr.contains('\x1b'));
    let rejected = Project::text(r#"S -> a "\u{1b}[31m""#)
        .run("parse", &["a\x1b"])
        .exited(1);
    assert!(!rejected.stdout.contains('\x1b'));
}

#[test]
fn in_html() {
    let project = Project::text(format!("{HOSTILE} | S \"</script>\" S"));
    let page = project.run("report", &[SENTENCE]).exited(1).stdout;
    assert_eq!(
        page.matches("</script>").count(),
        page.matches("<script").count()
    );
    assert!(!page.contains("<!--") && !page.contains('\x1b'));
}
