enum Tok {
    Plus,
    Number(i64),
}
use Tok::*;

slr::slr_grammar! {
    %extern Tok;
    %token "+" = Plsu;
    %token Number: u8 = Number($value);

    S: u8 -> + Number;
}

fn main() {}
