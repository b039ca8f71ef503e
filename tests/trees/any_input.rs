//! What holds of every input, noise included.

use slr::{Error, Grammar, Node, Repair};

use crate::built::{Random, for_each_deterministic};
use crate::{blocks, calls, lines};

/// Checks the tree and the tokens of `text`, and gives its errors.
fn check(grammar: &Grammar, text: &str) -> Vec<Error> {
    let (tree, errors) = grammar.recover_tree(text);
    let case = format!("{text:?}\n{tree}\n{errors:?}");
    assert_eq!(tree.root().text(), text);
    assert_eq!(
        tree.tokens().map(|it| it.text()).collect::<String>(),
        text,
        "{case}"
    );
    let mut backwards: Vec<_> = tree.tokens().rev().collect();
    backwards.reverse();
    assert!(tree.nodes().filter(Node::is_token).eq(backwards), "{case}");
    tree.nodes()
        .for_each(|node| check_node(grammar, node, &case));
    for token in tree.tokens().filter(|it| !it.span().is_empty()) {
        assert_eq!(tree.node_at(token.span().end - 1), Some(token), "{case}");
    }

    if tree.root().production().is_some() && tree.nodes().all(|it| it.name() != "$error") {
        let repairs = errors.iter().flat_map(Error::repairs);
        let deletions = repairs.filter(|it| {
            matches!(
                it,
                Repair::Delete {
                    terminal: Some(_),
                    ..
                }
            )
        });
        let mut spans: Vec<_> = deletions
            .map(Repair::span)
            .filter(|it| !it.is_empty())
            .collect();
        spans.sort_by_key(|it| it.start);
        let deleted = tree
            .nodes()
            .filter(|it| it.is_deleted() && it.name() != "$unreadable");
        assert!(deleted.map(|it| it.span()).eq(spans), "{case}");
    }
    match grammar.tree(text) {
        Ok(plain) => {
            let facts = |it: Node<'_>| (it.name(), it.text().to_owned());
            let seen = tree
                .nodes()
                .filter(|it| !it.is_skipped())
                .skip(1)
                .map(facts);
            assert!(
                errors.is_empty() && plain.nodes().skip(1).map(facts).eq(seen),
                "{case}"
            );
        }
        Err(_) => assert!(!errors.is_empty(), "{case}"),
    }

    let mut end = 0;
    for token in grammar.tokens(text) {
        assert_eq!(
            (token.span().start, &text[token.span()]),
            (end, token.text()),
            "{case}"
        );
        end = token.span().end;
    }
    assert_eq!(end, text.len(), "{case}");
    errors
}

/// The children fill the node, are linked to it and to each other, and spell its production.
fn check_node(grammar: &Grammar, node: Node<'_>, case: &str) {
    let (mut end, mut previous) = (node.span().start, None);
    for child in node.children() {
        assert_eq!(child.span().start, end, "{child:?} of {case}");
        assert_eq!(
            (child.parent(), child.previous_sibling()),
            (Some(node), previous)
        );
        (end, previous) = (child.span().end, Some(child));
    }
    assert!(
        node.is_token() || end == node.span().end,
        "{node:?} of {case}"
    );
    if let Some(production) = node.production().and_then(|it| grammar.production(it)) {
        let symbols = node
            .children()
            .filter(|it| !it.is_skipped() && !it.is_deleted());
        assert!(
            symbols.map(|it| it.name()).eq(production.symbols()),
            "{node:?} of {case}"
        );
    }
}

/// `sound` with some of its characters replaced by `pieces`, and now and then most of them.
fn damaged(sound: &str, pieces: &[&str], random: &mut Random) -> String {
    let mut parts: Vec<_> = sound.split_inclusive(|_| true).collect();
    for _ in 0..*random.pick(&[0, 1, 1, 2, 4, 30]) {
        let start = random.below(parts.len() + 1);
        let end = parts.len().min(start + random.below(3));
        parts.splice(start..end, [*random.pick(pieces)]);
    }
    parts.concat()
}

const NOISE: [&str; 22] = [
    "", " ", "\n", "\r\n", "\n  ", "\t", "\u{feff}", "€", "\"", "/", "/*", "//", "#", "(", ")",
    "{", "}", ";", ",", "=", "a", "do ",
];

#[test]
fn any_text_has_a_whole_tree_and_the_errors_of_recover() {
    type Recover = fn(&str) -> Vec<Error>;
    let languages: [(&Grammar, Recover, &str); 3] = [
        (
            &calls::GRAMMAR,
            |text| calls::ProgramParser::new().recover(text).1,
            " { async f(é, \"b\"); // c\n g(async, h(/**/)); }\n",
        ),
        (
            &blocks::GRAMMAR,
            |text| blocks::ProgramParser::new().recover(text).1,
            "# c\nif a / /r/:\n  if (b\n):\n    \"x {a} y\"\n\n  c\nd",
        ),
        (
            &lines::GRAMMAR,
            |text| lines::ProgramParser::new().recover(text).1,
            "a = b\n{ c = d; e = f }\ng = h",
        ),
    ];
    for (grammar, recover, sound) in languages {
        assert_eq!(check(grammar, sound), []);
        let (mut random, mut broken) = (Random::new(7), 0);
        for _ in 0..200 {
            let text = damaged(sound, &NOISE, &mut random);
            let errors = check(grammar, &text);
            assert_eq!(errors, recover(&text), "{text:?}");
            broken += usize::from(!errors.is_empty());
        }
        assert!(broken > 100, "only {broken}");
    }
}

#[test]
fn so_has_any_text_of_a_random_grammar() {
    for_each_deterministic(0..120, |rules, grammar, random| {
        let pieces = [&rules.terminals[..], &["?", " ", "\n", ""]].concat();
        let sentence = format!(" {} ", rules.sentence(random).join(" "));
        check(grammar, &damaged(&sentence, &pieces, random));
    });
}
