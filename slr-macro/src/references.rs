//! Lets editors go from the use of a symbol to its definition.
//!
//! Each defined symbol becomes a type alias at its own name, and each use a mention of that alias.

use proc_macro2::TokenStream;
use quote::quote;
use slr_core::util::hash::{QuickMap, QuickSet};
use slr_core::values::diagnostic::Span;

use crate::source::{Source, generated_at, identifier};

pub(crate) fn aliases(source: &Source, references: &[(Span, Span)]) -> TokenStream {
    let at = |name: &str, position| identifier(name, generated_at(source.span(position)));
    let (mut names, mut taken) = (QuickMap::default(), QuickSet::default());
    let mut uses = Vec::new();
    for (usage, definition) in references {
        let name = names.get_or_insert(definition.start, |_| {
            // An editor shows the alias on hover, so it keeps the symbol's name if it can.
            match source.word(definition.start) {
                Some(name) if name.starts_with(char::is_alphabetic) && is_new(&mut taken, name) => {
                    name.to_owned()
                }
                _ => format!("__slr_symbol_{}", definition.start),
            }
        });
        uses.push(at(name, usage.start));
    }
    let names = names.into_sorted();
    let definitions = names.iter().map(|(position, name)| at(name, *position));
    quote! {
        const _: () = {
            #(type #definitions = ();)*
            type __SlrUses = (#(#uses,)*);
        };
    }
}

fn is_new(taken: &mut QuickSet<String>, name: &str) -> bool {
    taken.insert(identifier(name, proc_macro2::Span::call_site()).to_string())
}
