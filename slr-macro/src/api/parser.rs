//! `ExprParser`

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::{Api, errors_section};
use crate::machine::Entrance;
use crate::signature::Generics;

impl Api<'_> {
    /// The struct, and its implementation.
    pub(super) fn parser(&self) -> (TokenStream, TokenStream) {
        let runtime = &self.signature.types.runtime;
        let (name, visibility) = (self.type_name("Parser"), self.visibility());
        let docs = self.docs("A parser for");
        let definition = quote! {
            #docs
            #[derive(#runtime::Clone, #runtime::Copy, #runtime::Debug)]
            #visibility struct #name {
                max_depth: #runtime::usize,
            }
        };

        let (max_depth, limit) = (
            self.max_depth,
            Ident::new("depth_limit", Span::mixed_site()),
        );
        let (parse, recover) = (self.parse_method(), self.recover_method());
        let for_input = match self.signature.token {
            Some(_) => self.start_method(),
            None => self.prefix_method(),
        };
        let implementation = quote! {
            impl #name {
                /// A parser with the grammar's limit on depth. It allocates nothing.
                #[inline]
                #[must_use]
                pub const fn new() -> Self {
                    Self { max_depth: #max_depth }
                }

                /// This parser, with another limit on how many symbols its stack may hold.
                #[inline]
                #[must_use]
                pub const fn max_depth(self, #limit: #runtime::usize) -> Self {
                    Self { max_depth: #limit }
                }

                #parse
                #recover
                #for_input
            }

            impl #runtime::Default for #name {
                #[inline]
                fn default() -> Self {
                    Self::new()
                }
            }
        };
        (definition, implementation)
    }

    fn parse_method(&self) -> TokenStream {
        let runtime = &self.signature.types.runtime;
        let (machine, (input, _)) = (self.new_machine(), self.input());
        let (run, errors) = (self.entry_point("parse"), errors_section());
        let head = self.method_head(quote!(parse), self.result(self.value_type()));
        let body = self.body(|Entrance { start, value }| {
            quote! {
                let mut __slr_machine = #machine;
                #run(&mut __slr_machine, #input, #start)?;
                #runtime::Ok(#value)
            }
        });
        quote! {
            /// Parses the whole input.
            #errors
            #head { #body }
        }
    }

    fn prefix_method(&self) -> TokenStream {
        let runtime = &self.signature.types.runtime;
        let (machine, (input, _)) = (self.new_machine(), self.input());
        let (value_type, errors) = (self.value_type(), errors_section());
        let output = self.result(quote!((#value_type, #runtime::usize)));
        let head = self.method_head(quote!(parse_prefix), output);
        let body = self.body(|Entrance { start, value }| {
            quote! {
                let mut __slr_machine = #machine;
                let __slr_end = #runtime::parse_text_prefix(&mut __slr_machine, #input, #start)?;
                #runtime::Ok((#value, __slr_end))
            }
        });
        quote! {
            /// Parses the start of the input, and gives the end of its last token too.
            ///
            /// It stops where a sentence is complete and what follows is not a token that the
            /// parser would shift.
            #errors
            #[inline]
            #head { #body }
        }
    }

    /// It is `#[inline]` so that a crate that never calls it does not compile it either.
    fn recover_method(&self) -> TokenStream {
        let runtime = &self.signature.types.runtime;
        let (machine, (input, _)) = (self.new_machine(), self.input());
        let (value_type, error) = (self.value_type(), self.error_type());
        let output = quote!((#runtime::Option<#value_type>, #runtime::Vec<#error>));
        let (run, head) = (
            self.entry_point("recover"),
            self.method_head(quote!(recover), output),
        );
        let body = self.body(|Entrance { start, value }| {
            quote! {
                let mut __slr_machine = #machine;
                let (__slr_accepted, __slr_errors) =
                    #run(&mut __slr_machine, __SLR_PLAIN, #input, #start);
                (if __slr_accepted { #runtime::Some(#value) } else { #runtime::None }, __slr_errors)
            }
        });
        quote! {
            /// Parses the whole input, repairs each syntax error, and returns them all.
            ///
            /// There is no value if an action failed, or if a repair needed a token whose value an
            /// action uses.
            #[inline]
            #[must_use]
            #head { #body }
        }
    }

    fn method_head(&self, name: TokenStream, output: TokenStream) -> TokenStream {
        let Generics {
            declared, clause, ..
        } = &self.signature.generics;
        let ((_, input), (_, parameters)) = (self.input(), self.parameters());
        quote!(pub fn #name<#declared>(&self, #input, #parameters) -> #output #clause)
    }

    /// The runtime's function for this kind of input.
    fn entry_point(&self, verb: &str) -> TokenStream {
        let runtime = &self.signature.types.runtime;
        let name = match self.signature.token {
            None => format_ident!("{verb}_text"),
            Some(_) => format_ident!("{verb}_tokens"),
        };
        quote!(#runtime::#name)
    }
}
