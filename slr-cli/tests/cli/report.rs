//! The HTML report, as a browser shows it.

use std::process::Command;

use serde_json::{Value, json};

use crate::hostile::{HOSTILE, SENTENCE};
use crate::support::{EXPRESSION, Project, corpus_file, finish, strings, workspace};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --dump-dom \
    --disable-background-networking --disable-component-update --disable-sync";

/// Runs before the page's own script.
const PRELUDE: &str = r#"<script>
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((it) => it.textContent.trim());
const click = (selector) => all(selector)[0].click();
const type = (selector, value) => Object.assign(all(selector)[0], { value }).dispatchEvent(new Event("input"));
</script>"#;

/// Opens a project's report in Chromium, and gives what the body of a function returns there.
fn in_browser(project: &Project, options: &[&str], probe: &str) -> Value {
    let page = project.run("report", options).stdout;
    let probe = format!(
        "<script>const result = (() => {{ {probe} }})();
        document.documentElement.textContent = `@@${{JSON.stringify({{ errors, result }})}}@@`;</script></body>"
    );
    let page = page
        .replacen("<title>", &format!("{PRELUDE}<title>"), 1)
        .replace("</body>", &probe);
    std::fs::write(project.path("page.html"), page).unwrap();
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(FLAGS.split(' ')).arg("--window-size=1200,900");
    browser.arg(format!(
        "--user-data-dir={}",
        project.path("profile").display()
    ));
    // Chromium will not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&project.path("page.html").metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("file://{}", project.path("page.html").display()));
    let dom = finish(browser, b"").exited(0).stdout;
    let answer = dom
        .split("@@")
        .nth(1)
        .unwrap()
        .replace("&lt;", "<")
        .replace("&gt;", ">");
    let answer: Value = serde_json::from_str(&answer.replace("&amp;", "&")).expect("the probe ran");
    assert_eq!(answer["errors"], json!([]));
    answer["result"].clone()
}

#[test]
fn the_page_needs_no_network_and_is_the_same_every_time() {
    let project = Project::text(EXPRESSION);
    let page = project.run("report", &["id + id"]).exited(0).stdout;
    for outside in ["http:", "https:", " src=", "@import", "<link"] {
        assert!(!page.contains(outside), "{outside}");
    }
    assert_eq!(page, project.run("report", &["id + id"]).stdout);
}

#[test]
#[ignore = "needs Chromium"]
fn the_table_is_the_commands_and_every_link_leads_somewhere() {
    let project = Project::text("S -> L = R | R; L -> * R | id; R -> L;");
    let seen = in_browser(
        &project,
        &[],
        r##"const target = (link) => (link.getAttribute("href") ?? link.getAttribute("xlink:href")).slice(1);
        return {
          table: all("#table tbody tr").map((row) => [...row.cells].map((it) => it.textContent).join()),
          sets: texts("#sets tbody tr:nth-child(2) td"),
          items: texts("#state-2 li"),
          dead: all("a").map(target).filter((id) => !document.getElementById(id)),
          drawn: [all("svg.railroad").length, all("svg.automaton rect").length],
        };"##,
    );
    let csv = project.run("table", &["--format", "csv"]).stdout;
    assert_eq!(
        seen["table"],
        json!(csv.lines().skip(1).collect::<Vec<_>>())
    );
    assert_eq!(seen["sets"], json!(["no", "* id", "= $"]));
    assert_eq!(seen["items"], json!(["S → L • = R", "R → L •"]));
    assert_eq!(
        (&seen["dead"], &seen["drawn"]),
        (&json!([]), &json!([3, 10]))
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_conflict_has_two_trees_side_by_side_in_either_theme() {
    let seen = in_browser(
        &Project::text("E -> E + E | a"),
        &[],
        r##"const [left, right] = all("#conflicts svg").map((it) => it.getBoundingClientRect());
        const background = () => getComputedStyle(document.body).backgroundColor;
        const before = background();
        click("#theme");
        return [left.top === right.top, left.right < right.left, left.width > 100, background() !== before];"##,
    );
    assert_eq!(seen, json!([true, true, true, true]));
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_follows_the_trace() {
    let project = Project::text(EXPRESSION);
    for text in ["id * (id + id)", "id + )", "id ?"] {
        let seen = in_browser(
            &project,
            &[text],
            r##"const steps = [texts("#now td").slice(0, 3).join()];
            while (!all("#step-on")[0].disabled) {
              click("#step-on");
              steps.push(texts("#now td").slice(0, 3).join());
            }
            return [steps, all("#parse .nonterminal.later").length];"##,
        );
        let trace = project
            .run("trace", &[text, "--format", "csv"])
            .stdout
            .replace('\'', "");
        let steps = trace
            .lines()
            .skip(1)
            .map(|it| it.split(',').collect::<Vec<_>>()[..3].join(","));
        assert_eq!(seen, json!([steps.collect::<Vec<_>>(), 0]));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_marks_the_item_and_the_node_of_each_move() {
    let seen = in_browser(
        &Project::text("S -> a S | b"),
        &["a b"],
        r##"return [0, 1, 2, 3, 4].map((step) => {
          type("#step", step);
          return [...texts("#step-state .applies"), ...texts("#parse .next > text")].join();
        });"##,
    );
    let moves = [
        "S → • a S,a",
        "S → • b,b",
        "S → b •,S",
        "S → a S •,S",
        "S' → S •",
    ];
    assert_eq!(seen, json!(moves));
}

#[test]
#[ignore = "needs Chromium"]
fn hostile_terminals_are_shown_as_text() {
    let probe = r##"return [texts("#table thead .terminal"), texts(".railroad .terminal"), texts("#parse svg .terminal")];"##;
    let seen = in_browser(&Project::text(HOSTILE), &[SENTENCE], probe);
    for place in seen.as_array().unwrap() {
        let shown = &place.as_array().unwrap()[..6];
        assert_eq!(shown, ["</script>", "=1+1", "\\", "|", "\",", "<!--&lt;"]);
    }
}

#[test]
#[ignore = "needs Chromium and SLR_CORPUS"]
fn postgres_is_shown_a_page_at_a_time() {
    let seen = in_browser(
        &Project::yacc(corpus_file("postgres.y")),
        &[],
        r##"location.hash = "#state-6000";
        dispatchEvent(new Event("hashchange"));
        const reached = Math.abs(all("#state-6000")[0].getBoundingClientRect().top - 450) < 450;
        type("#table input", "4321");
        type("#rule-search", "VacuumStmt");
        return [reached, all("#states .card").length, texts("#table tbody th"), texts("#rules > :not([hidden]) summary")];"##,
    );
    assert_eq!(seen, json!([true, 60, ["4321"], ["VacuumStmt"]]));
}

/// Types each text into the box, and holds the verdict and the moves to those of `slr trace`.
fn check_typed(project: &Project, texts: &[&str]) {
    let probe = format!(
        r##"return {}.map((text) => {{
          type("#input", text);
          const actions = texts("#trace td:nth-child(4)").map((it) => it.replaceAll('"', ""));
          return [texts("#verdict b")[0] === "Accept", actions];
        }});"##,
        json!(texts)
    );
    let seen = in_browser(project, &[], &probe);
    for (text, seen) in texts.iter().zip(seen.as_array().unwrap()) {
        let trace = project.json("trace", &["--allow-conflicts", text]);
        let steps = trace["steps"].as_array().unwrap().iter();
        let actions: Value = steps.map(|it| it["action"].clone()).collect();
        assert_eq!(*seen, json!([trace["accepted"], actions]), "{text:?}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn typed_input_is_parsed_as_the_command_parses_it() {
    let rules = r##"slr_grammar! {
        %algorithm lalr; %ignore_case; %max_depth 8; %nonassoc <; %left +; %skip r"#.*";
        %token Name = r"\p{Alphabetic}+"; %token Real = r"[0-9]+\.(?!\.)"; %token Int = r"[0-9]+";
        %fallback Name = get;
        S -> get E | let Name = E | ;
        E -> E < E | E + E | ( E ) | Name | Real | Int .. Int | "😀";
    }"##;
    let texts = [
        "",
        "GET get+1..2",
        "\u{feff}Let été = 1.<😀 # c",
        "let let = a",
        "get a<b<c",
        "get 1...2",
        "get (((((a)))))",
        "get ((((((a))))))",
        "get\u{a0}a\n+ ?",
        "letter",
    ];
    check_typed(&Project::new("lib.rs", rules), &texts);
    check_typed(
        &Project::text(EXPRESSION),
        &["id + id $", "id+$", "id $ + id"],
    );
    let yacc = "%token END 0 N\n%%\ns: e END | s END; e: e '+' e | N;";
    check_typed(&Project::yacc(yacc), &["N+N + N", "N N", "N +"]);
    let external = r#"slr_grammar! {
        %extern T; %token "a b" = T::A; %token a = T::B; S -> "a b" a;
    }"#;
    check_typed(&Project::new("lib.rs", external), &["a b a", "a  b", "aa"]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_lexes_lua_as_the_command_does() {
    let grammar = std::fs::read(workspace().join("examples/lua/syntax/grammar.rs")).unwrap();
    let project = Project::new("lua.rs", grammar);
    let sentences = strings(&project.json("generate", &["--count", "100"])["sentences"]);
    // Without its spaces a sentence has other tokens, and often an error.
    let squeezed = sentences.iter().step_by(4).map(|it| it.replace(' ', ""));
    let mut texts: Vec<_> = squeezed.chain(sentences[90..].iter().cloned()).collect();
    texts.extend(["x = 0x1p4 .. 'a\\'' -- c", "x = \"open", "x = [[ y"].map(String::from));
    check_typed(&project, &Vec::from_iter(texts.iter().map(String::as_str)));
    let page = project.run("report", &["x = 1"]).stdout;
    assert_eq!(page.matches("long_bracket").count(), 1);
}

#[test]
#[ignore = "needs Chromium"]
fn the_trace_is_a_table_and_the_tree_starts_whole() {
    let project = Project::text("%token Number = r\"[0-9]+\";\nS -> S + Number | ε");
    let seen = in_browser(
        &project,
        &["+ 12 + 3"],
        r##"const line = (row) => [...row.cells].slice(1).map((it) => it.textContent).join();
        const rows = all("#trace tbody tr").map(line);
        const first = [all("#tree .later").length, texts("#tree .lexeme")];
        click("#trace tbody tr:nth-child(3)");
        const place = texts("#step-place");
        click("#examples button:nth-of-type(2)");
        return [rows, first, place, all("#input")[0].value, texts("#verdict b")];"##,
    );
    let csv = project
        .run("trace", &["+ 12 + 3", "--format", "csv"])
        .stdout
        .replace('\'', "");
    let rows: Vec<_> = csv.lines().skip(1).collect();
    assert_eq!(
        seen,
        json!([rows, [0, ["12", "3"]], ["Step 3 of 8"], "+ 1", ["Accept"]])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn each_algorithm_has_a_line_and_different_inputs_a_caption() {
    let project = Project::text("S -> a A d | b B d | a B e | b A e; A -> c; B -> c;");
    let probe = r##"const figures = (row) => [...row.cells].slice(1, 4).map((it) => Number(it.textContent));
        return [all("#algorithms tbody tr").map(figures), texts("figcaption br + code").slice(0, 2)];"##;
    let seen = in_browser(&project, &[], probe);
    let lines = ["lr0", "slr", "lalr", "ielr", "lr1"].map(|algorithm| {
        let check = project.json("check", &["--algorithm", algorithm]);
        ["states", "shift_reduce", "reduce_reduce"].map(|key| check[key].clone())
    });
    assert_eq!(seen, json!([lines, ["a c • d", "b c • d"]]));
}

#[test]
#[ignore = "needs Chromium"]
fn a_diagram_shows_a_rule_as_it_was_written() {
    let rules = "S -> $(a)? $(List<b>),* Sign; List<T> -> ( $(T)+ ); %inline Sign -> + | -;";
    let seen = in_browser(
        &Project::new("lib.rs", format!("slr_grammar! {{ {rules} }}")),
        &[],
        r##"const parts = [".terminal", ".optional", ".repeat", "li"];
        const cards = all("#rules > details").map((card) =>
          [card.firstChild.textContent, ...parts.map((it) => card.querySelectorAll(it).length)]);
        const target = (link) => (link.getAttribute("href") ?? link.getAttribute("xlink:href")).slice(1);
        return [cards, all("a").map(target).filter((id) => !document.getElementById(id))];"##,
    );
    let cards = json!([
        ["S", 2, 2, 1, 10],
        ["List<T>", 2, 0, 1, 3],
        ["%inline Sign", 2, 0, 0, 0]
    ]);
    assert_eq!(seen, json!([cards, []]));
}

#[test]
#[ignore = "needs Chromium and SLR_CORPUS"]
fn expand_all_leaves_nothing_folded() {
    let seen = in_browser(
        &Project::yacc(corpus_file("c11.y")),
        &[],
        r##"const isFolded = () => [".more", "#rules > :not([open])"].map((it) => all(it).length > 0);
        return [isFolded(), (click("#expand"), isFolded()), (click("#expand"), isFolded())];"##,
    );
    assert_eq!(seen, json!([[true, true], [false, false], [true, true]]));
}

#[test]
#[ignore = "needs Chromium"]
fn the_box_takes_names_where_the_page_cannot_lex() {
    let rules = r#"%token Name = r"[a-z]+"; %implied Semi; S -> $(Name Semi)+;"#;
    let seen = in_browser(
        &Project::new("lib.rs", format!("slr_grammar! {{ {rules} }}")),
        &["a\nb"],
        r##"const given = [texts("#tree .lexeme"), all("#input")[0].value];
        const verdict = (text) => (type("#input", text), texts("#verdict > *").join());
        return [texts("#parse label"), given, verdict("Name Semi"), verdict("a")];"##,
    );
    let prompt = "Type the names of terminals, with spaces between them, to parse them.";
    let given = json!([["a", "b"], "Name Semi Name Semi"]);
    let unknown = "Reject,error: no terminal is named `a`";
    assert_eq!(seen, json!([[prompt], given, "Accept", unknown]));
}
