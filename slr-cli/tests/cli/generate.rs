//! `slr generate`

use std::collections::BTreeSet;

use fastrand::Rng;
use slr_cli::read::Source;
use slr_core::values::diagnostic::has_errors;
use slr_core::values::grammar::Algorithm;
use slr_core::{lower, lr, pack};

use crate::support::{EXPRESSION, Project, corpus_file, strings, workspace};

/// The sentences, each of which `slr parse` accepts, and the productions that none of them uses.
fn generated(project: &Project, count: usize) -> (Vec<String>, Vec<String>) {
    let answer = project.json("generate", &["--count", &count.to_string()]);
    let (sentences, mut used) = (strings(&answer["sentences"]), BTreeSet::new());
    for sentence in &sentences {
        let parse = project.json("parse", &["--allow-conflicts", sentence]);
        assert_eq!(parse["accepted"], true, "{sentence:?}");
        let reductions = parse["reductions"].as_array().unwrap().iter();
        used.extend(reductions.map(|it| it.as_u64().unwrap()));
    }
    let productions = (1..).zip(project.productions().0);
    let unused: Vec<_> = productions
        .filter(|it| !used.contains(&it.0))
        .map(|it| it.1)
        .collect();
    assert_eq!(unused, strings(&answer["unused"]));
    (sentences, unused)
}

fn rust(rules: &str) -> Project {
    Project::new("lib.rs", format!("slr_grammar! {{ {rules} }}"))
}

#[test]
fn the_shortest_come_first_and_the_seed_decides_the_rest() {
    let project = Project::text(EXPRESSION);
    let run = |options: &[&str]| project.run("generate", options).exited(0).stdout;
    let usual = run(&[]);
    assert!(
        usual.starts_with("id\nid + id\nid * id\n( id )\n"),
        "{usual}"
    );
    assert_eq!(usual.lines().collect::<BTreeSet<_>>().len(), 10);
    assert_eq!(usual, run(&["--seed", "0"]));
    assert_ne!(usual, run(&["--seed", "1"]));
    assert_eq!(run(&["--count", "2"]), "id\nid + id\n");
    assert_eq!(run(&["--count", "0"]), "");
}

#[test]
fn precedence_is_obeyed() {
    let (sentences, unused) = generated(&rust("%nonassoc <; %left +; E -> E < E | E + E | n;"), 25);
    assert_eq!((sentences.len(), unused.len()), (25, 0));
    // The grammar's shortest sentence, `n < n`, is refused, and with it `A -> n`.
    let rules = "%nonassoc <; S -> A < n | n < < < n; A -> n %prec < | ( n );";
    let (sentences, unused) = generated(&rust(rules), 5);
    assert_eq!(sentences, ["( n ) < n"]);
    assert_eq!(unused, ["S -> n < < < n", "A -> n"]);
}

#[test]
fn a_tokens_text_is_one_that_the_lexer_reads_as_that_token() {
    for rules in [
        r#"%token Short = r"[a-c]{1,2}"; %token Long = r"[a-c]+"; S -> $(a | aa | Short | Long)+;"#,
        r#"%skip none; %token N = r"[0-9]+"; %token W = r"[a-z0-9]+"; S -> $(N | W),+;"#,
        r#"%skip none; %skip r"_+"; %token W = r"[a-z]+"; S -> W W if;"#,
        r#"%ignore_case; %token W = r"\p{Greek}+|[a-z]"; %fallback W = a; S -> a W | b W W;"#,
        r#"%pattern D = r"[0-9]"; %token F = r"(?&D)+\.(?!\.)"; %token I = r"(?&D)+\b"; %skip none;
           S -> F | I .. I | F + F;"#,
    ] {
        let (sentences, unused) = generated(&rust(rules), 12);
        assert_eq!((sentences.len(), unused), (12, vec![]), "{rules}");
    }
}

#[test]
fn tokens_that_depend_on_the_parser_or_on_lines() {
    let strings = r##"%algorithm lalr; %token Name = r"[a-z]+"; %token Regex = r"/[^/\n*]+/";
        %token Text = r#"[^"$\n]+"#; %token Close = "\"";
        %contextual Regex >>; %adjacent Text Close; %left >>; %left /;
        E -> E / E | E >> E | Name | Regex | new Type | "\"" $(Text | "${" E "}")* Close;
        Type -> Name | Name < Type >;"##;
    let implied = r#"%implied Semi before "}"; S -> $(Item Semi)+; Item -> a | "{" S "}";"#;
    let layout = "%layout Newline Indent Dedent except ( );
        S -> $(Line)+; Line -> ( a ) Newline | if : Newline Indent S Dedent;";
    for rules in [strings, implied, layout] {
        let (sentences, unused) = generated(&rust(rules), 15);
        assert_eq!((sentences.len(), unused), (15, vec![]), "{rules}");
    }
    let first_two = |rules| rust(rules).run("generate", &["--count", "2"]).stdout;
    assert_eq!(first_two(implied), "a\na\\na\n");
    assert_eq!(first_two(layout), "( a )\n( a )\\n( a )\n");
}

#[test]
fn what_cannot_be_made_is_told() {
    let finite = Project::text("S -> a | b").run("generate", &["--count", "5"]);
    assert_eq!(finite.exited(0).said("only 2 different").stdout, "a\nb\n");
    let rules = r#"%token Raw = r"<" => rest_of_raw; S -> a | Raw | $error b;"#;
    let outcome = rust(rules)
        .run("generate", &[])
        .exited(0)
        .said("uses 2 productions");
    assert_eq!(outcome.said("`rest_of_raw`").stdout, "a\n");
    let glued = rust(r#"%skip none; %token W = r"[a-z]+"; S -> W W;"#);
    glued.run("generate", &[]).exited(1).said("no sentence");
    let doubling: String = (0..80)
        .map(|it| format!("A{it} -> A{0} A{0};", it + 1))
        .collect();
    let huge = rust(&format!("{doubling} A80 -> a;"));
    huge.run("generate", &[])
        .exited(1)
        .said("up to 10000 tokens");
}

#[test]
fn a_line_break_is_escaped() {
    let project = Project::yacc("%%\ns: 'a' '\\n' | '\\\\';");
    let outcome = project.run("generate", &[]).said("printf %b");
    assert_eq!(outcome.stdout, "\\\\\na \\n\n");
}

/// Every string of up to five terminals is parsed, to see which productions can be used.
#[test]
fn no_short_sentence_is_missed_in_random_grammars_with_precedence() {
    let (mut random, mut tried) = (Rng::with_seed(5), 0);
    while tried < 40 {
        let mut text = String::from("%algorithm lalr;");
        for terminal in ["a", "b", "c"] {
            let word = random.choice(["left", "right", "nonassoc"]).unwrap();
            text += &format!("%{word} {terminal};");
        }
        for rule in ["S", "S", "S", "A", "A", "B", "B"] {
            let length = random.u32(0..4);
            let body =
                (0..length).map(|_| random.choice(["S ", "A ", "B ", "a ", "b ", "c "]).unwrap());
            text += &format!("{rule} -> {};", body.collect::<String>());
        }
        let (text, mut faults) = (format!("slr_grammar! {{ {text} }}"), Vec::new());
        let source = Source::new("lib.rs", text.as_bytes()).unwrap();
        let grammar = lower::lower(&source.read(None, &mut faults).unwrap(), &mut faults).grammar;
        if has_errors(&faults) {
            continue;
        }
        let analysis = lr::analyse(&grammar, Algorithm::Lalr).unwrap();
        lr::check(&grammar, &analysis, &mut faults);
        if has_errors(&faults) {
            continue;
        }
        tried += 1;
        let parser = pack::leak(&grammar, &analysis.table, None);
        let strings_of = |length| {
            let letter = |number: usize, at| ["a ", "b ", "c "][number / 3usize.pow(at) % 3];
            (0..3usize.pow(length))
                .map(move |it| (0..length).map(|at| letter(it, at)).collect::<String>())
        };
        let short: Vec<_> = (0..6)
            .flat_map(strings_of)
            .filter(|it| parser.tree(it).is_ok())
            .collect();
        let sentences = strings(&Project::new("lib.rs", &text).json("generate", &[])["sentences"]);
        let used = |sentences: &[String]| -> BTreeSet<usize> {
            let trees = sentences.iter().map(|it| parser.tree(it).expect(&text));
            trees.flat_map(|it| it.reductions().to_vec()).collect()
        };
        assert!(used(&short).is_subset(&used(&sentences)), "{text}");
        if let Some(shortest) = short.first() {
            assert_eq!(sentences[0].len(), shortest.trim().len(), "{text}");
        }
    }
}

#[test]
fn json_sentences_are_json() {
    let grammar = std::fs::read(workspace().join("examples/json/grammar.rs")).unwrap();
    let outcome = Project::new("json.rs", grammar).run("generate", &["--count", "300"]);
    for line in outcome.exited(0).stdout.lines() {
        // A random exponent may be too large for a number, but that is no fault of syntax.
        serde_json::from_str::<serde_json::Value>(line)
            .map(drop)
            .unwrap_or_else(|error| {
                assert!(
                    error.to_string().contains("out of range"),
                    "{line}: {error}"
                );
            });
    }
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn every_production_of_a_real_grammar_is_used() {
    for name in ["c11.y", "postgres.y"] {
        let answer = Project::yacc(corpus_file(name)).json("generate", &[]);
        assert_eq!(strings(&answer["unused"]), [""; 0], "{name}");
    }
}

#[test]
fn a_sentence_of_bytes_need_not_be_text() {
    let project = rust(r#"%bytes; %skip none; %token Magic = r"\x89P"; S -> Magic "é" | a;"#);
    assert_eq!(
        project.run("generate", &[]).exited(0).stdout,
        "a\n\\x89Pé\n"
    );
    let sentences = &project.json("generate", &[])["sentences"];
    assert_eq!(*sentences, serde_json::json!(["a", b"\x89P\xc3\xa9"]));
    project.run("report", &[]).exited(0).printed("Magic é");
}
