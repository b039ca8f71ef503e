//! The HTML report, as a browser shows it.

use std::process::Command;

use serde_json::{Value, json};

use crate::hostile::{HOSTILE, SENTENCE};
use crate::support::{EXPRESSION, Project, corpus_file, finish};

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
