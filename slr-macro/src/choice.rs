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
pub(crate) fn bisect(selector: &TokenStream, arms: Vec<Arm>) -> Arm {
    balance(selector, arms.into_iter().map(|arm| (1, arm)).collect()).1
}

/// The same as [`bisect`], with fewer comparisons before the arms that have more weight. The result
/// has the weight of them all.
pub(crate) fn balance(selector: &TokenStream, mut arms: Vec<(u64, Arm)>) -> (u64, Arm) {
    if arms.len() == 1 {
        return arms.remove(0);
    }
    // No arm counts as 0, so that the tree is never deep.
    let total: u64 = arms.iter().map(|arm| arm.0 + 1).sum();
    let (mut middle, mut below) = (1, arms[0].0 + 1);
    while middle < arms.len() - 1 && 2 * below + arms[middle].0 + 1 < total {
        below += arms[middle].0 + 1;
        middle += 1;
    }
    let (high_weight, high) = balance(selector, arms.split_off(middle));
    let (low_weight, low) = balance(selector, arms);
    let (bound, if_low, if_high) = (Literal::usize_unsuffixed(high.first), low.code, high.code);
    let code = quote!(if #selector < #bound { #if_low } else { #if_high });
    let first = low.first;
    (low_weight + high_weight, Arm { first, code })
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
