//! Picks one of many numbered arms, by comparisons or by a jump table.
//!
//! A processor predicts a comparison from the branches before it, and a parser's moves follow
//! patterns. Under some defences against Spectre it predicts only that an indirect jump goes where
//! it went last time, which for a parser is nearly always wrong.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Code for the numbers from `first` up to the next arm's.
pub(crate) struct Arm {
    pub(crate) first: usize,
    pub(crate) code: TokenStream,
}

/// One arm that runs whichever of `arms` the number in `selector` picks. They are in order, and
/// there is at least one.
pub(crate) fn bisect(selector: &TokenStream, mut arms: Vec<Arm>) -> Arm {
    if arms.len() == 1 {
        return arms.remove(0);
    }
    let high = bisect(selector, arms.split_off(arms.len() / 2));
    let low = bisect(selector, arms);
    let (bound, if_low, if_high) = (Literal::usize_unsuffixed(high.first), low.code, high.code);
    Arm {
        first: low.first,
        code: quote!(if #selector < #bound { #if_low } else { #if_high }),
    }
}

/// The same as [`bisect`] for arms of one number each, as a `match`, which becomes a jump table.
pub(crate) fn jump(selector: &TokenStream, arms: Vec<Arm>) -> Arm {
    let (first, last) = (arms[0].first, arms[arms.len() - 1].first);
    let cases = arms
        .into_iter()
        .map(|Arm { first, code }| match first == last {
            true => quote!(_ => { #code }),
            false => quote!(#first => { #code }),
        });
    let code = quote!(match #selector { #(#cases)* });
    Arm { first, code }
}
