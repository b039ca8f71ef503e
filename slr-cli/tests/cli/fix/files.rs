//! What `slr fix` changes in a file, and all that it does not.

use std::fs;

use super::fixed;
use crate::support::{Project, finish, slr, utf16};

const SUM: &str = "// é\nE -> E - E | - E | n;\n";
const FIXED_SUM: &str = "// é\n%left -;\n%right Unary;\nE -> E - E | - E %prec Unary | n;\n";

const TYPED: &str = r#"use ast::Expr;

slr::slr_grammar! {
    %token Name = r"[a-z]+"; // any word

    /// An expression.
    pub Term: Expr<'input>
        -> $a:Term - $b:Term => { a.minus(b) } // subtracts
         | - $a:Term => { a.negated() }
         /* juxtaposed */
         | $f:Term $x:Term => { f.apply(x) }
         | $n:Name => { Expr::Name(n) }
         | ( Term );
}
"#;

#[test]
fn actions_types_and_comments_stay_with_their_alternatives() {
    insta::assert_snapshot!(fixed("parser.rs", TYPED));
}

#[test]
fn a_rule_that_is_copied_takes_its_actions_along() {
    let before = "slr::slr_grammar! {
    pub E: i64
        -> $a:E and $b:E => { a & b }
         | not $a:E => { !a }
         | $x:E between $low:E and $high:E => { (low..=high).contains(&x).into() }
         | $a:E + $b:E => { a + b }
         | one => { 1 };
}
";
    insta::assert_snapshot!(fixed("parser.rs", before));
}

#[test]
fn a_rewrite_that_would_break_an_action_is_only_advised() {
    for rules in [
        "pub E: u8 -> ( $t:id ) $e:E => { cast(t, e) } | ( E ) | id => { 0 };",
        "pub S: u8 -> ( L $(,)? ); L: u8 -> n => { 1 } | n , $rest:L => { rest + 1 };",
    ] {
        let content = format!("slr::slr_grammar! {{ {rules} }}");
        let project = Project::new("parser.rs", &content);
        project.run("fix", &[]).exited(1).said("help: change `");
        assert_eq!(
            fs::read_to_string(project.path("parser.rs")).unwrap(),
            content
        );
    }
}

#[test]
fn every_grammar_of_a_rust_file_is_fixed_unless_one_is_chosen() {
    let module =
        |name, lines| format!("mod {name} {{ slr::slr_grammar! {{ {lines}E -> E + E | n }} }}\n");
    let before = module("a", "") + &module("b", "");
    let after = module("a", "%left +; ") + &module("b", "%left +; ");
    assert_eq!(fixed("parser.rs", &before), after);
    let project = Project::new("parser.rs", &before);
    project.run("fix", &["--grammar", "2"]).exited(0);
    let second = fs::read_to_string(project.path("parser.rs")).unwrap();
    assert_eq!(second, module("a", "") + &module("b", "%left +; "));
}

#[test]
fn the_encoding_and_the_line_ends_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}\u{1a}").into(),
        |text| text.chars().map(|it| it as u8).collect(),
        |text| {
            utf16(
                &format!("\u{feff}{text}").replace('\n', "\r\n"),
                u16::to_le_bytes,
            )
        },
        |text| utf16(text, u16::to_be_bytes),
        |text| {
            text.chars()
                .flat_map(|it| u32::from(it).to_le_bytes())
                .collect()
        },
    ];
    for encode in encodings {
        let project = Project::text(encode(SUM));
        project.run("fix", &[]).exited(0);
        assert_eq!(
            fs::read(project.path("grammar.txt")).unwrap(),
            encode(FIXED_SUM)
        );
    }
}

#[test]
fn a_dry_run_prints_a_diff_and_writes_nothing() {
    let project = Project::text(SUM);
    let outcome = project.run("fix", &["--dry-run"]).exited(0);
    outcome
        .printed("[ - n ] - n")
        .printed("-E -> E - E | - E | n;\n+%left -;\n");
    assert_eq!(
        fs::read_to_string(project.path("grammar.txt")).unwrap(),
        SUM
    );
    finish(slr(&["fix", "-", "--dry-run"]), SUM.as_bytes())
        .exited(0)
        .printed("+%left -;");
    finish(slr(&["fix", "-"]), SUM.as_bytes())
        .exited(2)
        .said("--dry-run");
}

#[test]
fn the_edits_in_the_json_of_check_make_the_same_file() {
    let before = TYPED.replace('\n', "\r\n").replace("any word", "λέξη");
    let json = Project::new("parser.rs", &before).json("check", &[]);
    let fixes = json["fixes"].as_array().unwrap().iter();
    let mut edits: Vec<_> = fixes
        .flat_map(|it| it["edits"].as_array().unwrap())
        .collect();
    edits.sort_by_key(|it| std::cmp::Reverse(it["span"][0].as_u64()));
    let mut after = before.clone();
    for edit in edits {
        let number = |value: &serde_json::Value| value.as_u64().unwrap() as usize;
        let offset = |line: &str, column: &str| {
            let mut lines = before.split_inclusive('\n');
            let above: usize = lines
                .by_ref()
                .take(number(&edit[line]) - 1)
                .map(str::len)
                .sum();
            let start = lines
                .next()
                .unwrap()
                .chars()
                .take(number(&edit[column]) - 1);
            above + start.map(char::len_utf8).sum::<usize>()
        };
        let span = number(&edit["span"][0])..number(&edit["span"][1]);
        assert_eq!(
            span,
            offset("line", "column")..offset("end_line", "end_column")
        );
        after.replace_range(span, edit["text"].as_str().unwrap());
    }
    assert_eq!(after, fixed("parser.rs", &before));
}

#[test]
fn a_yacc_file_gets_directives_and_prec() {
    let rules = "%%\ne: e '-' e { $$ = $1 - $3; }\n | '-' e[x] { $$ = -$x; }\n | N;\n%%\nint x;\n";
    let lines = "%left '-'\n%right UNARY\n";
    let after = rules.replace("e[x]", "e[x] %prec UNARY");
    assert_eq!(
        fixed("gram.y", &format!("%token N\n{rules}")),
        format!("%token N\n{lines}{after}")
    );
}

#[test]
fn a_comment_does_not_end_the_declarations_of_a_yacc_file() {
    let rules = "%%\n/* 100%% */\ne: e '-' e | 'n';\n";
    assert_eq!(fixed("gram.y", rules), format!("%left '-'\n{rules}"));
}

#[test]
fn a_text_file_keeps_its_style() {
    for (before, after) in [
        (
            "A→AA|A+A|a\n",
            "%left +;\n%left Apply a;\nA→AA %prec Apply |A+A|a\n",
        ),
        (
            "e = e \"+\" [ \"nl\" ] e | \"n\" .\n",
            "%left +;\ne = e \"+\" [ \"nl\" ] e %prec + | \"n\" .\n",
        ),
        (
            "E -> E - E\n  -> - E\n  -> E E\n  -> n\n",
            "%left -;\n%right Unary;\nE -> E - E\n  -> - E %prec Unary\n  -> Application\n\
             Application -> Application Atom\n  -> Atom\nAtom -> n\n",
        ),
    ] {
        assert_eq!(fixed("grammar.txt", before), after);
        let warnings = Project::text(after).run("check", &[]).exited(0).stderr;
        assert!(!warnings.contains("warning"), "{warnings}");
    }
}

#[test]
fn what_cannot_be_fixed_is_left_whole() {
    let lalrpop = "grammar;\npub E: () = { E \"+\" E => (), \"n\" => () };\n";
    for (name, content, status, words) in [
        ("calc.lalrpop", lalrpop, 2, "slr import"),
        (
            "parser.rs",
            "slr::slr_grammar! { E -> E + E | Missing; }",
            1,
            "Missing",
        ),
        (
            "parser.rs",
            "slr::slr_grammar! { E -> E + E | n;",
            1,
            "no partner",
        ),
        ("parser.rs", "fn main() {}", 2, "holds no"),
    ] {
        let project = Project::new(name, content);
        project.run("fix", &[]).exited(status).said(words);
        assert_eq!(fs::read_to_string(project.path(name)).unwrap(), content);
    }
}

#[cfg(unix)]
#[test]
fn permissions_and_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::text(SUM);
    let (file, link) = (project.path("grammar.txt"), project.path("link.txt"));
    let set_mode = |mode| fs::set_permissions(&file, fs::Permissions::from_mode(mode)).unwrap();
    set_mode(0o444);
    project.run("fix", &[]).exited(2).said("read-only");
    set_mode(0o640);
    fs::hard_link(&file, &link).unwrap();
    project.run("fix", &[]).exited(2).said("hard links");
    assert_eq!(fs::read_to_string(&file).unwrap(), SUM);
    fs::remove_file(&link).unwrap();
    symlink("grammar.txt", &link).unwrap();
    finish(slr(&["fix", link.to_str().unwrap()]), b"").exited(0);
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), FIXED_SUM);
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(project.path(".")).unwrap().count(), 2);
}
