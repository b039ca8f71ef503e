//! Writes the static tables.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use slr_core::pack;
use slr_core::pipeline::Compiled;
use slr_core::tune::Storage;
use slr_core::values::grammar::Grammar;

use crate::types::Types;

/// The constants `__SLR_VOCABULARY`, `__SLR_PLAIN`, `__SLR_TUNED`, `__SLR_GRAMMAR` and, for text,
/// `__SLR_DFA`.
pub(crate) fn tables(
    types: &Types,
    grammar: &Grammar,
    compiled: &Compiled,
    storage: &Storage,
    tuned: &[u8],
) -> TokenStream {
    let (slr, runtime) = (&types.slr, &types.runtime);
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
    let analysis = &compiled.analysis;
    let starts = &analysis.automaton.starts;
    let plain = pack::plain_table(grammar, &analysis.table, starts, &storage.keeps_value);
    let mut items = TokenStream::from_iter([
        table(
            "VOCABULARY",
            quote!(Vocabulary),
            &pack::vocabulary(grammar),
            quote!(),
        ),
        table("PLAIN", quote!(PlainTable), &plain, quote!()),
        table("TUNED", quote!(TunedTable), tuned, quote!()),
    ]);
    let mut lexer = quote!(#runtime::None);
    if let Some(dfa) = &compiled.dfa {
        let callbacks = dfa.callbacks.iter().map(|&path| types.source.code(path));
        let bytes = pack::dfa(grammar, dfa);
        items.extend(table(
            "DFA",
            quote!(Dfa),
            &bytes,
            quote!(, &[#(#callbacks),*]),
        ));
        lexer = quote!(#runtime::Some(__SLR_DFA));
    }
    let max_depth = grammar.max_depth;
    items.extend(quote! {
        const __SLR_GRAMMAR: #slr::Grammar =
            #runtime::grammar(__SLR_PLAIN, __SLR_VOCABULARY, #lexer, #max_depth);
    });
    items
}
