//! `ExprPush`, and the `start` that makes one.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{Api, errors_section};
use crate::machine::Entrance;
use crate::signature::{Generics, Signature};

impl Api<'_> {
    pub(super) fn start_method(&self) -> TokenStream {
        let runtime = &self.signature.types.runtime;
        let Generics {
            declared,
            arguments,
            clause,
            ..
        } = &self.signature.generics;
        let (name, machine) = (self.type_name("Push"), self.new_machine());
        let (_, parameters) = self.parameters();
        let body = self.body(|Entrance { start, .. }| {
            quote! {
                #name {
                    inner: #runtime::Push::new(#machine, #start),
                    generics: #runtime::PhantomData,
                }
            }
        });
        quote! {
            /// Starts a parse that is given its tokens one at a time.
            #[inline]
            #[must_use]
            pub fn start<#declared>(&self, #parameters) -> #name<#arguments> #clause { #body }
        }
    }

    /// The struct, and its implementation.
    pub(super) fn push_parser(&self, token: &TokenStream) -> (TokenStream, TokenStream) {
        let signature = self.signature;
        let Signature { marking, .. } = signature;
        let Generics {
            declared,
            arguments,
            uses,
            clause,
            ..
        } = &signature.generics;
        let (runtime, machine) = (&signature.types.runtime, signature.machine());
        let (name, visibility) = (self.type_name("Push"), self.visibility());
        let docs = format!(
            " A parse of the rule `{}` that waits for its next token.",
            self.entry.name.text
        );
        // From `&'a T` in a field, Rust infers the `T: 'a` that the machine needs.
        let parameters = signature.parameters.iter().map(|it| &it.stored);
        let definition = quote! {
            #[doc = #docs]
            #visibility struct #name<#declared> #clause {
                inner: #runtime::Push<<Self as #runtime::Pushes>::Machine, #marking>,
                generics: #runtime::PhantomData<fn() -> (#uses #(#parameters,)*)>,
            }
        };

        let (push_type, label) = (quote!(#name<#arguments>), name.to_string());
        let mut implementation = signature.implement(
            quote!(#runtime::Pushes for #push_type),
            quote!(type Machine = #machine;),
        );
        implementation.extend(signature.implement(
            quote!(#runtime::Debug for #push_type),
            quote! {
                fn fmt(
                    &self,
                    __slr_out: &mut #runtime::fmt::Formatter<'_>
                ) -> #runtime::fmt::Result {
                    __slr_out.debug_struct(#label).finish_non_exhaustive()
                }
            },
        ));
        let methods = self.push_methods(token);
        implementation.extend(signature.implement(push_type, methods));
        (definition, implementation)
    }

    fn push_methods(&self, token: &TokenStream) -> TokenStream {
        let (error, lexer_error) = (&self.signature.error, self.signature.lexer_error());
        let (turbofish, bound) = (
            quote!(::<#token, #lexer_error, #error>),
            self.signature.item_bound(token),
        );
        let runtime = &self.signature.types.runtime;
        let next = Ident::new("next_token", Span::mixed_site());
        let push = self.body(|_| quote!(self.inner.push #turbofish(#runtime::Some(#next))));
        let expected = self.body(|_| quote!(self.inner.expected::<#token, #error>()));
        let finish = self.body(|Entrance { value, .. }| {
            quote! {
                let __slr_machine = self.inner.finish #turbofish()?;
                #runtime::Ok(#value)
            }
        });
        let (pushed, finished) = (self.result(quote!(())), self.result(self.value_type()));
        let errors = errors_section();
        quote! {
            /// Takes the next token, bare or with its span.
            ///
            /// # Errors
            ///
            /// A token that is rejected changes nothing, so another may be pushed in its place.
            /// Once an action has failed or the stack is too deep, every call fails.
            #[inline]
            pub fn push(&mut self, #next: impl #bound) -> #pushed { #push }

            /// The terminals that may come next, with `$` if the input may end here.
            #[inline]
            #[must_use]
            pub fn expected(&self) -> #runtime::Vec<&'static #runtime::str> { #expected }

            /// Ends the input.
            #errors
            #[inline]
            pub fn finish(mut self) -> #finished { #finish }
        }
    }
}
