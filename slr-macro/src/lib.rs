//! The procedural macro behind `slr_grammar!`: tokens in, Rust out.
//!
//! **This crate is internal to `slr`.** Any release may change any of it.
//!
//! Generated code names nothing but through the facade's `$crate`, so the user's own `Option` or
//! `Vec` cannot break it. Its private items live in one `const _` block, with names that start with
//! `__slr`. It has no `allow`: lints skip the tokens that a macro made, and still see the user's.

#[cfg(feature = "library")]
extern crate proc_macro;

mod actions;
mod api;
mod choice;
mod external;
mod fragment;
mod lexer;
mod machine;
mod operations;
mod reduction;
mod references;
mod report;
mod signature;
mod slots;
mod source;
mod strays;
mod tables;
#[cfg(test)]
mod tests;
mod types;

use proc_macro2::TokenStream;
use quote::quote;
use slr_core::pipeline;

use crate::actions::Actions;
use crate::machine::Machine;
use crate::signature::Signature;
use crate::source::Source;
use crate::types::Types;

/// Expands `$crate` followed by a grammar.
#[cfg(not(feature = "library"))]
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).into()
}

/// The same outside the compiler, for `fuzz/expansion`, which alone has this feature.
#[cfg(feature = "library")]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand(input)
}

fn expand(input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let facade = trees.next();
    let source = Source::new(trees);

    let mut diagnostics = Vec::new();
    let lowered = pipeline::read(&source.tokens, &mut diagnostics);
    external::check(&source, &lowered.input, &mut diagnostics);
    let compiled = pipeline::compile(&lowered, &mut diagnostics);
    let strays = strays::find(&source, &lowered, &mut diagnostics);
    let types = Types::new(&source, quote!(#facade), &lowered, strays);
    let actions = Actions::read(&types, &lowered.semantics, &mut diagnostics);

    let signature = Signature::new(&types, &lowered, actions.need_spans());
    let spell = |value_type: &_| types.spell(value_type).to_string();
    let machine = match compiled.map(|it| pipeline::pack(&lowered, it, &spell)) {
        Some(packed) => Machine::new(&signature, &actions, &lowered, &packed),
        None => Machine::stand_in(&signature, &actions),
    };
    let reports = report::diagnostics(&source, &types.runtime, &diagnostics);
    let items = api::items(&signature, &lowered, &machine);
    let references = references::aliases(&source, &lowered.semantics.references);
    quote!(#reports #items #references)
}
