#![deny(warnings)]

slr::slr_grammar! {
    %token Unused = r"[0-9]+";
    %left ^;

    sum: u8 -> $unused:term + trem => { let mut never_changed = 1; never_changed };
    term -> x;
    Unreachable -> y;
}

mod class {
    slr::slr_grammar! { Word -> $([a-z])+ | x [ a - z ]; }
}

fn main() {}
