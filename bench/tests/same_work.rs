//! No contender may be fast by checking less than the others do.

use std::fs;

use harness::Contender;

fn contenders() -> Vec<Contender> {
    [
        &[ours::CONTENDER],
        peers::CONTENDERS,
        hand::CONTENDER.as_slice(),
    ]
    .concat()
}

#[test]
fn all_agree_on_odd_and_invalid_expressions() {
    let cases = [
        ("", Some(0)),
        (" 1+2*3 ;\t- ~ 4;\r\n", Some(12)),
        ("8 - 2 - 1 << 1 | 1 ^ 3 & 2;", Some(11)),
        ("1", None),
        ("1 +;", None),
        ("1 < 2;", None),
        ("1 <> 2;", None),
        ("(1;", None),
        ("1 2;", None),
        ("1; x", None),
    ];
    for contender in contenders() {
        for evaluate in [contender.expr].into_iter().chain(contender.layered) {
            for (text, value) in cases {
                assert_eq!(evaluate(text), value, "{} on {text:?}", contender.name);
            }
        }
    }
}

#[test]
#[ignore = "needs SLR_CORPUS"]
fn all_give_the_verdicts_of_the_json_test_suite() {
    let suite = harness::corpus().unwrap().join("json-suite");
    let mut tried = 0;
    for entry in fs::read_dir(suite).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        // The long files nest deeply enough to overflow the stack of a recursive parser.
        let text = fs::read_to_string(&path).ok();
        let Some(text) = text.filter(|text| name.ends_with(".json") && text.len() < 1000) else {
            continue;
        };
        let tree = (ours::CONTENDER.json)(&text);
        assert_eq!(tree.is_some(), name.starts_with("y_"), "{name}");
        for contender in contenders() {
            assert_eq!(
                (contender.json)(&text),
                tree,
                "{} on {name}",
                contender.name
            );
        }
        tried += 1;
    }
    assert!(tried > 250, "only {tried} files");
}
