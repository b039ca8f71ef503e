mod rules {
    slr::slr_grammar! {
        S -> Endless | Circle | Grows<a> | Again;
        Endless -> a Endless;
        Circle -> Circle | b;
        Grows<X> -> X | Grows<Pair<X>>;
        Pair<X> -> X X;
        %inline Again -> c Again | d;
    }
}

mod tokens {
    slr::slr_grammar! {
        %token Name = r"[a-z]+";
        %token Beaten = r"abc";
        %token Empty = r"x*";
        %token Broken = r"[0-9";
        S -> Name | Beaten | Empty | Broken | Missing;
    }
}

mod nothing {
    slr::slr_grammar! {}
}

fn main() {
    let _ = (rules::parse(""), tokens::parse(""), nothing::parse(""));
}
