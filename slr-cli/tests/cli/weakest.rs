//! The weakest algorithm that suits a grammar, as `slr check` names it.

use slr_core::values::grammar::Algorithm;

use crate::support::Project;

const ASSIGNMENT: &str = "S -> L = R | R; L -> * R | id; R -> L;";
const DANGLING: &str = "S -> if c then S | if c then S else S | other;";
const NOT_LALR: &str = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c;";

#[test]
fn it_does_not_depend_on_the_one_in_use() {
    let cases = [
        ("S -> C C; C -> c C | d;", Some("lr0")),
        ("S -> a S b S | a;", Some("slr")),
        (ASSIGNMENT, Some("lalr")),
        (NOT_LALR, Some("ielr")),
        (DANGLING, None),
        ("%left +; E -> E + E | a;", Some("lr0")),
    ];
    for (source, weakest) in cases {
        let project = Project::text(source);
        for algorithm in Algorithm::ALL {
            let found = project.json("check", &["--algorithm", algorithm.keyword()]);
            assert_eq!(found["algorithm"], algorithm.keyword(), "{source}");
            assert_eq!(found["weakest_algorithm"].as_str(), weakest, "{source}");
        }
    }
}

#[test]
fn an_algorithm_does_not_suit_if_precedence_hides_its_conflict() {
    let project = Project::text("%left = id; S -> L = R | R; L -> * R | id; R -> L %prec id;");
    let under = |algorithm| project.json("check", &["--algorithm", algorithm]);
    assert_eq!(under("slr")["shift_reduce"], 0);
    assert_eq!(under("lalr")["weakest_algorithm"], "lalr");
}
