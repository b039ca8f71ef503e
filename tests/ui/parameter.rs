slr::slr_grammar! {
    %param prefix: String;
    S: usize -> a => { prefix.len() };
}

fn main() {}
