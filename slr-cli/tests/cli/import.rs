//! `slr import`

use serde_json::Value;

use crate::corpus::figures;
use crate::scratch::Scratch;
use crate::support::{Project, corpus_file};
use crate::yacc_files::DECORATED;

/// Names that Rust or the notation cannot take, hostile literals, and things that go unused.
const AWKWARD: &str = r#"%token pub epsilon A a.b a-b a_b UNUSED fn _
%left UNUSED
%right '|' '%'
%%
self: type | self '|' self | self '%' self %prec '|' | self ',' self | mid_1 ;
type: pub epsilon { } A 'A' a.b a-b a_b fn _ | "</script>" "=1+1" '\\' '"' "//" "/*" "->" "" '$' "|" ;
mid_1: 'x' | twin ; twin: 'x' %prec A ;
lost: UNUSED ;
"#;

/// The table's shape, which does not depend on names.
fn shape(project: &Project) -> [Value; 6] {
    let check = project.json("check", &["--no-examples"]);
    let conflicts = check["conflicts"].as_array().unwrap().iter();
    let conflicts = conflicts.map(|it| format!("{} {}", it["state"], it["actions"]));
    let key = |key: &str| check[key].clone();
    [
        key("algorithm"),
        key("states"),
        key("productions"),
        key("shift_reduce"),
        key("reduce_reduce"),
        conflicts.collect(),
    ]
}

/// Imports a grammar, and holds the result to the original.
fn imported(yacc: &str) -> String {
    let original = Project::yacc(yacc);
    let rust = original.run("import", &[]).exited(0).stdout;
    let project = Project::new("parser.rs", &rust);
    project.run("check", &["--no-examples"]).exited(0);
    assert_eq!(shape(&project), shape(&original));
    rust
}

#[test]
fn a_decorated_file() {
    let rust = imported(DECORATED);
    assert_eq!(
        Project::new("parser.rs", &rust).run("check", &[]).stderr,
        ""
    );
    insta::assert_snapshot!(rust);
}

#[test]
fn the_first_start_symbol_stays_first() {
    let import = |rules: &str| {
        let project = Project::yacc(format!("%token A B\n%start b a\n%%\n{rules}"));
        project.run("import", &[]).exited(0)
    };
    let plain = import("a: A; b: B;");
    assert_eq!(plain.stderr, "");
    let project = Project::new("parser.rs", plain.stdout);
    project.run("parse", &["B"]).exited(0);
    project.run("parse", &["A"]).exited(1);
    import("a: A; b: a | A;").said("wins a conflict that it lost");
}

#[test]
fn awkward_names_and_conflicts() {
    insta::assert_snapshot!(imported(AWKWARD));
}

#[test]
fn what_the_notation_cannot_say_is_announced() {
    let end = "%token END 0\n%%\ns: 'a' END;";
    Project::yacc(end)
        .run("import", &[])
        .exited(0)
        .said("end of input");
    imported(end);
    let unranked = Project::yacc("%token X\n%left '+'\n%%\ne: e '+' e %prec X | 'a';");
    unranked
        .run("import", &[])
        .exited(0)
        .said("has no precedence in yacc");
}

#[test]
fn the_algorithm_and_the_file_can_be_chosen() {
    let project = Project::yacc(DECORATED);
    let outcome = project
        .run("import", &["--algorithm", "ielr", "-o", "parser.rs"])
        .exited(0);
    assert_eq!(outcome.stdout, "");
    assert!(
        std::fs::read_to_string(project.path("parser.rs"))
            .unwrap()
            .contains("%algorithm ielr;")
    );
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn real_grammars_compile_without_warnings() {
    let real = figures().into_iter().map(|row| {
        (
            row["name"].clone(),
            corpus_file(&format!("{}.y", row["name"])),
        )
    });
    let ours = [("decorated", DECORATED), ("awkward", AWKWARD)]
        .map(|(name, yacc)| (name.into(), yacc.into()));
    let mut scratch = Scratch::new("imported", "2024", "slr");
    let (mut modules, mut checks) = (String::new(), String::new());
    for (name, yacc) in real.chain(ours) {
        scratch = scratch.file(&format!("src/{name}.rs"), &imported(&yacc));
        let states = &shape(&Project::yacc(yacc))[1];
        if name == "awkward" {
            // The macro rightly warns that `twin` is never reduced.
            modules += "#[expect(deprecated)]\n";
        }
        modules += &format!("mod {name};\n");
        checks +=
            &format!("assert_eq!({name}::GRAMMAR.table().state_count(), {states}, \"{name}\");\n");
        checks += &format!("assert!({name}::parse(\"\\0\").is_err());\n");
    }
    let main = format!("#![deny(warnings)]\n{modules}fn main() {{\n{checks}}}\n");
    scratch.file("src/main.rs", &main).cargo("run");
}
