//! LALRPOP files. The `slr` package compiles and runs the translations that are kept here.

mod peer;
mod published;

use serde_json::Value;

use crate::support::{Outcome, Project, finish, slr, workspace};

pub(crate) fn sample(name: &str) -> String {
    std::fs::read_to_string(workspace().join("tests/imported").join(name))
        .unwrap()
        .replace('\r', "")
}

fn project(text: impl AsRef<[u8]>) -> Project {
    Project::new("grammar.lalrpop", text)
}

fn import(rules: &str) -> Outcome {
    project(format!("grammar;\n{rules}")).run("import", &[])
}

/// The line, column and message of each diagnostic.
fn said(json: &Value) -> Vec<String> {
    let all = json["diagnostics"].as_array().unwrap().iter();
    let text = |it: &Value| {
        format!(
            "{}:{} {}",
            it["line"],
            it["column"],
            it["message"].as_str().unwrap()
        )
    };
    all.map(text).collect()
}

#[test]
fn the_translations_are_up_to_date() {
    for name in ["calc", "groups", "tokens", "words"] {
        let rust = project(sample(&format!("{name}.lalrpop")))
            .run("import", &[])
            .exited(0)
            .stdout;
        let command = format!("slr import {name}.lalrpop -o {name}.rs");
        assert!(
            rust == sample(&format!("{name}.rs")),
            "run `{command}`:\n{rust}"
        );
        assert_eq!(
            Project::new("parser.rs", rust)
                .run("check", &[])
                .exited(0)
                .stderr,
            ""
        );
    }
}

#[test]
fn a_conflict_is_explained_in_the_lalrpop_file() {
    let file =
        "grammar;\npub Sum: u8 = {\n    <a:Sum> \"+\" <b:Sum> => a + b,\n    \"1\" => 1,\n};";
    let outcome = project(file).run("check", &[]).exited(1);
    outcome
        .said("grammar.lalrpop:3:")
        .said("<a:Sum> \"+\" <b:Sum> => a + b,")
        .said("In LALRPOP, operators take `#[precedence");
    project(file)
        .run("import", &[])
        .exited(1)
        .printed("%algorithm ielr;");
    let early = "grammar;\npub S = { A \"x\" \"y\", \"a\" \"x\" \"z\" };\nA = \"a\";";
    project(early)
        .run("check", &[])
        .exited(1)
        .said("write `#[inline]` before the rule `A`");
}

#[test]
fn the_other_commands_read_it() {
    let calc = project(sample("calc.lalrpop"));
    calc.run("parse", &["1 + 2 ^ 3"]).exited(0);
    calc.run("parse", &["1 < 2 < 3"]).exited(1);
    calc.run("parse", &["!"]).exited(1);
    calc.run("parse", &["!", "--features", "other,loud"])
        .exited(0);
    calc.run("parse", &["?", "--features", "mute"]).exited(1);
    for command in ["check", "sets", "items", "table", "report"] {
        calc.run(command, &[]).exited(0);
    }
    let piped = finish(
        slr(&["parse", "-", "max(1)"]),
        sample("calc.lalrpop").as_bytes(),
    );
    piped.exited(0);
    Project::text("S -> a")
        .run("check", &["--features", "a"])
        .exited(2);
}

#[test]
fn the_weakest_algorithm_is_chosen() {
    let assignment = r#"pub S: () = { L "=" R, R }; L: () = { "*" R, "id" }; R: () = L;"#;
    let mixed = r#"pub S: () = { "a" E "c", "a" F "d", "b" F "c", "b" E "d" }; E = "e"; F = "e";"#;
    for (rules, algorithm) in [
        (r#"pub S = "a";"#, "lr0"),
        (assignment, "lalr"),
        (mixed, "ielr"),
    ] {
        import(rules)
            .exited(0)
            .printed(&format!("%algorithm {algorithm};"));
    }
    project(format!("#[LALR] grammar; {mixed}"))
        .run("check", &[])
        .exited(0);
}

#[test]
fn every_comment_is_kept() {
    let file = "//! 1\n#![allow(unused)] // 2\nuse a::b; /* 3 */\n/// 4\ngrammar; // 5\n\
        match { // 6\n \"x\", // 7\n /** 8 */ r\"y+\" => Y, _ // 9\n }\n\
        // 10\npub S: u8 /* 11 */ = { // 12\n /// 13\n \"x\" /* 14 */ Y => { /* 15 */ 1 // 16\n }, // 17\n\
        Y => 2 // 18\n , // 19\n }; // 20\n// 21";
    let rust = project(file).run("import", &[]).exited(0).stdout;
    for number in 1..=21 {
        let mut forms = [format!("// {number}\n"), format!("/* {number} */")].into_iter();
        assert!(
            forms.any(|it| rust.contains(&it)),
            "no {number} in:\n{rust}"
        );
    }
    Project::new("parser.rs", rust).run("check", &[]).exited(0);
}

#[test]
fn white_space_wins_where_it_does_in_lalrpop() {
    let fields = project(r#"grammar; pub S = r"[^,]+" "," r"[^,]+";"#);
    fields.run("parse", &[" a, b "]).exited(0);
    fields.run("parse", &["a, "]).exited(1);
    let unskipped = project(r#"grammar; match { r"(#|;)*x?" => { }, _ } pub S = "a" "b";"#);
    unskipped.run("parse", &["a#;xxb"]).exited(0);
    unskipped.run("parse", &["a b"]).exited(1);
}

#[test]
fn a_terminal_that_lalrpop_never_sees_is_no_keyword() {
    for rules in [
        r#"pub S = r"[a-z]+"; Unused<X> = "key" X; User<X> = Unused<X>;"#,
        r#"Unused<X> = r"[a-y]+" X; pub S = r"[a-z]+";"#,
        r#"pub S = M<"key">; M<X>: () = { r"[a-z]+", "(" N<X, ")"> }; N<X, Y> = M<X> Y;"#,
        r#"match { r"[a-z]+" => Word } else { "key" } pub S = Word;"#,
        r#"extern { enum T { "key" => T::Key } } pub S = M<"no token">; M<X> = "key";"#,
    ] {
        let file = project(format!("grammar;\n{rules}"));
        file.run("parse", &["key"]).exited(0);
    }
    let unreachable = project(r#"grammar; pub S = r"[a-z]+"; Unused = "key";"#);
    unreachable.run("parse", &["key"]).exited(1);
}

#[test]
fn a_faulty_rule_is_reported_and_written() {
    (import(r#"pub S = "a"; Endless: () = Endless "b";"#).exited(1))
        .said("`Endless` derives no sentence")
        .printed(r#"Endless -> Endless "b";"#);
}

#[test]
fn imports_are_kept_unless_they_are_only_of_unused_errors() {
    for item in [
        "use {std::str::FromStr, lalrpop_util::ParseError};",
        "use lalrpop_util::ErrorRecovery as Caught;",
    ] {
        import(&format!(r#"{item} pub S = "a";"#)).printed(item);
    }
    let rust = import(r#"use lalrpop_util::{self, ParseError}; pub S = "a";"#).stdout;
    assert!(!rust.contains("lalrpop_util"), "{rust}");
}

#[test]
fn the_ways_out_of_a_fallible_action() {
    let wrapped = "f().map_err(|e| ParseError::User { error: e.into() })";
    for (action, written) in [
        (r#"Err("no")?"#.into(), r#"{ Err("no")? }"#),
        ("Ok({ 1 } + 2)".into(), "{ ({ 1 } + 2) }"),
        ("{ check!(); Ok(1) }".into(), "%error lalrpop_util::"),
        ("Ok(if !(a) { vec![] } else { b })".into(), "%error &"),
        (wrapped.into(), "{ return f().map_err(|e| e.into()) }"),
        (format!("Ok({wrapped}?)"), "{ error: e.into() })? }"),
        (
            wrapped.replace("e.into()", "Own(e.into())"),
            "{ f().map_err(|e| Own(e.into()))? }",
        ),
    ] {
        import(&format!(r#"pub S: u8 = "a" =>? {action};"#)).printed(written);
    }
}

#[test]
fn a_parameter_that_may_steer_the_lexer_draws_a_warning() {
    let rules = r#"extern { enum T { "a" => T::A } } pub S = "a";"#;
    for (parameter, is_shared) in [
        ("state: &Rc<RefCell<u8>>", true),
        ("lexer_mode: &Flag", true),
        ("model: &Block", false),
    ] {
        let outcome = project(format!("grammar({parameter}); {rules}")).run("import", &[]);
        let said = outcome.exited(0).stderr;
        assert_eq!(said.contains("steer the lexer"), is_shared, "{said}");
    }
}

#[test]
fn new_names_are_plain() {
    let rules = r#"pub S: P = { <Item*> r"[a-z]+" => P { items: <> }, "=" ID Id => P::new(<>) };
        Item = { r"[0-9]+", "(" <r"[A-Z]+"> }; Id = r"[A-Z]+"; match { "@" => ID, _ }"#;
    (import(rules).exited(0))
        .printed("$($items:Item)* Word => { P { items: items } }")
        .printed(r#"%token Digits = r"[0-9]+";"#)
        .printed(r#"%token IdToken = r"[A-Z]+";"#)
        .printed(r#"$equals:"=" $id:"@" $id2:Id"#);
}

#[test]
fn the_call_is_shown() {
    let tokens = r#"extern { type Location = Place; enum T { "a" => T::A } }"#;
    for (rules, call) in [
        (r#"pub S: () = { "a", ! };"#.into(), "recover(input)"),
        (
            format!(r#"{tokens} pub S = {{ "a" => todo!(), <!> }};"#),
            "recover(tokens.iter().cloned(), &locations, &tokens)",
        ),
    ] {
        import(&rules).exited(0).said(call);
    }
}

#[test]
fn what_is_not_carried_over_is_listed() {
    for (rules, warning) in [
        (
            r#"pub S = "a" "\n";"#,
            "2:13 LALRPOP never yields this terminal",
        ),
        (
            r#"match { r"\w+" } else { _ } pub S = r"\w+" "if";"#,
            "2:44 LALRPOP never yields",
        ),
        (
            r#"match { "a" => X, "b" => X } pub S = X;"#,
            "2:16 LALRPOP parses only one of",
        ),
        (
            r#"pub S = "(" r"a*" ")";"#,
            "2:13 this can match the empty string",
        ),
        (
            r#"pub S = "a"; M<X> = "b" if X == "c";"#,
            "2:14 `M` is left out",
        ),
        (
            r#"pub S = { "a", M<"d"> }; M<X> = "b" if X == "c";"#,
            "2:26 `M` has no alternatives",
        ),
        (
            r#"pub S = T "b"; T = "a" E @R; E = "e"?;"#,
            "2:26 this location will differ when it follows an empty `E`",
        ),
        (
            r#"pub S = T "b"; T = @L "a"?;"#,
            "2:20 this location will differ when its alternative",
        ),
        (
            r#"pub S: u8 = "a" =>? number(<>);"#,
            "2:21 this may need `lalrpop_util::ParseError`",
        ),
        (
            r#"pub S: u8 = "a" =>? Ok(number(<>)?);"#,
            "2:34 this may need",
        ),
        (r#"pub S: () = { "a", ! };"#, "2:20 `!` becomes `$error`"),
        (
            r#"pub S: u8 = "a" => span!(<>);"#,
            "2:20 `span!` here will be slr's",
        ),
        (
            r#"pub S: &'static str = "a" => "<>";"#,
            "2:30 LALRPOP writes variables' names over",
        ),
        (
            r#"extern { enum T { "a" => T::A, "a" => T::B } } pub S = "a";"#,
            "2:19 `\"a\"` is declared again",
        ),
    ] {
        let json = project(format!("grammar;\n{rules}")).run("import", &["--format", "json"]);
        let said = said(&json.exited(0).json());
        assert!(
            said.iter().any(|it| it.starts_with(warning)),
            "{rules}: {said:?}"
        );
    }
}

#[test]
fn faults_are_reported_where_they_are() {
    for (rules, error) in [
        ("pub S = word;", "2:9 `word` is not defined"),
        (r#"pub S = "a"; S = "b";"#, "2:14 `S` is defined twice"),
        (
            r#"pub S = M<"a", "b">; M<X> = X;"#,
            "2:9 `M` takes 1 argument, but is given 2",
        ),
        (
            r#"pub S = T; T = "a" => 1;"#,
            "2:12 the type of `T` cannot be inferred",
        ),
        (r#"pub S = "a" T = "b";"#, "2:15 expected `;`, found `=`"),
        (r#"pub S = ("a";"#, "2:9 this bracket has no partner"),
        (r#"pub S = "a;"#, "2:9 this string is never closed"),
        (
            r#"pub S = (<x:"a">)*;"#,
            "2:13 a symbol in a group cannot be named",
        ),
        (
            r#"pub S = M<S>; M<X>: () = "a" if X == "b";"#,
            "2:11 a condition tests this",
        ),
        (
            r#"match { "a" } pub S = "a" "b";"#,
            "2:27 the `match` block has no such terminal",
        ),
        (
            r#"#[inlined] pub S = "a";"#,
            "2:3 LALRPOP takes no `#[inlined]` here",
        ),
        (r#"pub S = r"(";"#, "2:9 invalid regex"),
        (r#"pub S: () = "a" S;"#, "2:5 `S` derives no sentence"),
    ] {
        let json = project(format!("grammar;\n{rules}")).run("check", &["--format", "json"]);
        let said = said(&json.exited(1).json());
        assert!(said[0].starts_with(error), "{rules}: {said:?}");
    }
}

#[test]
fn awkward_names_and_types() {
    let rules = r#"pub(crate) `a b`: &'static dyn Fn() -> u8 = Wrap<"x"> Marks => &|| 1;
        Wrap<Box>: std::rc::Rc<Box<u8>> = Box => todo!();
        Marks = { "y" <Here> }; #[inline] Here = =>@R;"#;
    (import(rules).exited(0))
        .printed("pub(crate) AB: (&'static dyn Fn() -> u8)")
        .printed("Wrap<BoxSymbol>: std::rc::Rc<Box<u8>> -> BoxSymbol")
        .printed("Marks: usize");
}

#[test]
fn growth_without_end_is_refused() {
    let doubling: String = (0..40)
        .map(|it| format!("A{it} = A{0} A{0};", it + 1))
        .collect();
    for rules in [
        r#"pub S: () = M<"a">; M<X>: () = { X, M<(X X)> };"#.into(),
        format!(r#"pub S = A0; {doubling} A40 = "a";"#),
        format!(r#"pub S = "a"{};"#, "?".repeat(30_000)),
        format!(
            r#"pub S = {}"a"{};"#,
            "M<".repeat(30_000),
            ">".repeat(30_000)
        ),
        format!(
            r#"pub S: () = "a" =>? {}{};"#,
            "{".repeat(30_000),
            "}".repeat(30_000)
        ),
    ] {
        import(&rules).exited(1);
    }
}

#[test]
fn a_macro_that_may_return_leaves_only_its_action() {
    import(r#"pub S: Checked = "a" => need!(1);"#).printed("(|| -> Checked {");
    import(r#"pub S: Vec<u8> = "a" => vec![1];"#).printed("=> { vec![1] }");
}

#[test]
fn an_inferred_type_is_not_hidden_by_an_import() {
    import(r#"use crate::Vec; pub S = A+; A: Vec = "a" => Vec(1);"#).printed("std::vec::Vec<Vec>");
}
