slr::slr_grammar! {
    S -> S a S | b;
}

fn main() {
    SParser::new().parse("b").unwrap();
    println!("{}", GRAMMAR.trace("b"));
}
