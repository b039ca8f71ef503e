//! Siblings, offsets and lists.

use crate::{calls, names};

#[test]
fn a_node_knows_its_surroundings() {
    let tree = calls::GRAMMAR.tree("f(a, bc);").unwrap();
    let name = tree.node_at(6).unwrap();
    assert_eq!((name.name(), name.text()), ("Name", "bc"));
    assert_eq!(
        names(name.ancestors()),
        "Argument $(Argument),+ Call Statement $(Statement)+ Program"
    );
    let argument = name.parent().unwrap();
    let comma = argument.previous_sibling().unwrap();
    assert_eq!((comma.text(), comma.next_sibling()), (",", Some(argument)));
    assert_eq!(
        (argument.next_sibling(), tree.root().next_sibling()),
        (None, None)
    );

    assert_eq!(
        tree.node_at(4),
        argument.parent(),
        "a space belongs to the rule around it"
    );
    assert_eq!((tree.node_at(9), argument.node_at(2)), (None, None));
}

#[test]
fn a_list_gives_its_items_without_its_chain() {
    let (tree, _) = calls::GRAMMAR.recover_tree("f(a, g(b, c), /**/\"d\" e);");
    let list = tree
        .nodes()
        .find(|it| it.name() == "$(Argument),+")
        .unwrap();
    assert!(
        list.items()
            .map(|it| it.text())
            .eq(["a", "g(b, c)", "\"d\"", "e"])
    );
    let row = list.flat_children().filter(|it| !it.is_skipped());
    assert_eq!(names(row), "Argument , Argument , Argument , Argument");
    assert_eq!(
        list.flat_children().map(|it| it.text()).collect::<String>(),
        list.text()
    );
    assert_eq!(
        names(list.parent().unwrap().items()),
        "Name ( $(Argument),+ )"
    );
}

#[test]
fn only_a_separator_is_left_out_of_the_items() {
    slr::slr_grammar! {
        S -> Written ! | $($(-)? b)+ | Empty ?;
        Written -> Written and also a | a;
        Empty -> %empty | Empty c ";";
    }
    let items = |text| {
        let tree = GRAMMAR.tree(text).unwrap();
        names(tree.root().children().next().unwrap().items())
    };
    assert_eq!(items("a and also a and also a !"), "a a a");
    assert_eq!(items("b - b b"), "b - b b");
    assert_eq!(items("c; c; ?"), "c ; c ;");
}

#[test]
fn a_long_list_needs_no_recursion() {
    let (tree, _) = calls::GRAMMAR.recover_tree(&"f();\n".repeat(30_000));
    let list = tree.root().children().next().unwrap();
    assert_eq!(
        (list.items().count(), tree.tokens().rev().count()),
        (30_000, 150_000)
    );
    assert_eq!(tree.node_at(0).unwrap().text(), "f");
}
