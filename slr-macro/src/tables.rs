//! Writes the static tables.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use slr_core::pipeline::{Packed, PackedLexer};
use slr_core::values::grammar::Grammar;

use crate::types::Types;

/// The constants `__SLR_VOCABULARY`, `__SLR_PLAIN`, `__SLR_TUNED`, `__SLR_GRAMMAR` and, for text,
/// `__SLR_DFA`.
pub(crate) fn tables(types: &Types, grammar: &Grammar, packed: &Packed) -> TokenStream {
    let (slr, runtime, text) = (&types.slr, &types.runtime, &types.text);
    // One static holds the bytes. The constant that is cut from it shows the optimiser every width.
    let table = |name: &str, table_type: TokenStream, bytes: &[u8], more: TokenStream| {
        let constant = format_ident!("__SLR_{name}");
        let storage = format_ident!("__SLR_{name}_BYTES");
        let (length, bytes) = (bytes.len(), Literal::byte_string(bytes));
        quote! {
            static #storage: [#runtime::u8; #length] = *#bytes;
            const #constant: &#runtime::#table_type =
                &#runtime::#table_type::decode(&#storage #more);
        }
    };
    let mut items = TokenStream::from_iter([
        table(
            "VOCABULARY",
            quote!(Vocabulary),
            &packed.vocabulary,
            quote!(),
        ),
        table("PLAIN", quote!(PlainTable), &packed.plain, quote!()),
        table("TUNED", quote!(TunedTable), &packed.tuned.bytes, quote!()),
    ]);
    let mut lexer = quote!(#runtime::None);
    if let Some(PackedLexer { dfa, bytes, .. }) = &packed.lexer {
        let callbacks = dfa.callbacks.iter().map(|&path| types.source.code(path));
        let kind = if dfa.is_bytes {
            quote!(Bytes)
        } else {
            quote!(Utf8)
        };
        items.extend(table(
            "DFA",
            quote!(Dfa),
            bytes,
            quote!(, #runtime::Callbacks::#kind(&[#(#callbacks),*])),
        ));
        lexer = quote!(#runtime::Some(__SLR_DFA));
    }
    let max_depth = grammar.max_depth;
    items.extend(quote! {
        const __SLR_GRAMMAR: #slr::Grammar<#text> =
            #runtime::grammar(__SLR_PLAIN, __SLR_VOCABULARY, #lexer, #max_depth);
    });
    items
}
