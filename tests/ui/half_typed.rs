// The action is still checked, and so completes in an editor, though the grammar has an error.
slr::slr_grammar! {
    %token Number = r"[0-9]+";

    Sum: usize
        -> $n:Number => { n.le }
         | $n:Number + $other:Numbr => { other.anything() + n.len() + span!(m).end }
         | - $n:Number => { n. };
}

fn main() {
    let _ = parse("1");
}
