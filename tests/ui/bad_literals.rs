slr::slr_grammar! {
    S -> "\q" | 'ab' | b"bytes" | "";
}

fn main() {}
