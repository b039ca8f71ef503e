slr::slr_grammar! {
    %token Number = r"[0-9]+";

    Sum: i64
        -> $a:Sum + $b:Number => { a + b.length() }
         | Number
         | text => { "text" }
         | $n:Number ! => { n.parse::<u8>()? }
         | $n:Number ? => { let _ = n; }
         | maybe $(Number)? .;
}

fn main() {}
