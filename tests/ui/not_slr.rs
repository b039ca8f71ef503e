slr::slr_grammar! {
    S -> L = R | R;
    L -> * R | id;
    R -> L;
}

fn main() {
    parse("id = id").unwrap();
}
