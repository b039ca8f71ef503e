//! The items that users name: `parse`, `GRAMMAR`, and a parser for each start symbol.
//!
//! A grammar with errors has them all too, with bodies that never run, so that one error in the
//! grammar does not cause another at every call.

mod parser;
mod push;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use slr_core::lower::Lowered;
use slr_core::values::semantics::{Entry, Semantics, Type};
use slr_core::values::syntax::Name;

use crate::machine::{Entrance, Machine};
use crate::signature::{Generics, Signature};
use crate::source::{generated, generated_at};

pub(crate) fn items(signature: &Signature, lowered: &Lowered, machine: &Machine) -> TokenStream {
    let semantics = &lowered.semantics;
    let unknown = [unknown_entry()];
    let entries = match semantics.entries.as_slice() {
        [] => &unknown,
        entries => entries,
    };
    let apis = entries.iter().enumerate().map(|(number, entry)| Api {
        signature,
        semantics,
        entry,
        entrance: machine.entrances.get(number),
        max_depth: lowered.grammar.max_depth,
    });
    let apis: Vec<_> = apis.collect();

    let (mut public, mut private) = (apis[0].parse_function(), machine.items.clone());
    let mut add = |(definition, implementation)| {
        public.extend::<TokenStream>(definition);
        private.extend::<TokenStream>(implementation);
    };
    add(apis[0].grammar_static());
    for api in &apis {
        add(api.parser());
        if let Some(token) = &signature.token {
            add(api.push_parser(token));
        }
    }
    quote!(#public const _: () = { #private };)
}

/// Stands for the start symbol of a grammar that has none.
fn unknown_entry() -> Entry {
    Entry {
        name: Name {
            text: String::new(),
            span: Default::default(),
        },
        type_stem: "__Slr".into(),
        visibility: None,
        value_type: Type::Unknown,
    }
}

/// Writes the items of one start symbol.
struct Api<'a> {
    signature: &'a Signature<'a>,
    semantics: &'a Semantics,
    entry: &'a Entry,
    /// `None` if the grammar has errors.
    entrance: Option<&'a Entrance>,
    max_depth: usize,
}

impl Api<'_> {
    fn parse_function(&self) -> TokenStream {
        let (visibility, docs) = (self.visibility(), self.docs("Parses"));
        let (name, parser) = (self.name_at_rule("parse"), self.type_name("Parser"));
        let Generics {
            declared, clause, ..
        } = &self.signature.generics;
        let (input, declared_input) = self.input();
        let (parameters, declared_parameters) = self.parameters();
        let (result, errors) = (self.result(self.value_type()), errors_section());
        let type_arguments = &self.signature.generics.type_arguments;
        quote! {
            #docs
            #errors
            #[inline]
            #visibility fn #name<#declared>(#declared_input, #declared_parameters) -> #result
            #clause
            {
                #parser::parse::<#type_arguments>(&#parser::new(), #input, #parameters)
            }
        }
    }

    /// The static, and the constant through which it reaches the private tables.
    fn grammar_static(&self) -> (TokenStream, TokenStream) {
        let types = self.signature.types;
        let (slr, text, visibility) = (&types.slr, &types.text, self.visibility());
        let (name, parser) = (self.name_at_rule("GRAMMAR"), self.type_name("Parser"));
        let is_start = |name: &Name| {
            self.semantics
                .entries
                .iter()
                .any(|it| it.name.text == name.text)
        };
        let others = self
            .semantics
            .rule_docs
            .iter()
            .filter(|it| !is_start(&it.0));
        let rule_docs = others.map(|(name, docs)| {
            let (heading, docs) = (format!(" # `{}`", name.text), types.source.code(*docs));
            quote!(#[doc = ""] #[doc = #heading] #[doc = ""] #docs)
        });
        let definition = quote! {
            /// The grammar as data: its productions and table, and trees and traces of inputs.
            #(#rule_docs)*
            #visibility static #name: #slr::Grammar<#text> = #parser::__SLR_GRAMMAR;
        };
        let unknown = types.spell(&Type::Unknown);
        let value = match self.entrance {
            Some(_) => quote!(__SLR_GRAMMAR),
            None => quote!([] as #unknown),
        };
        let constant = quote!(impl #parser { const __SLR_GRAMMAR: #slr::Grammar<#text> = #value; });
        (definition, constant)
    }

    /// The rule's own doc comments, or else a line that starts with `verb`.
    fn docs(&self, verb: &str) -> TokenStream {
        let (name, source) = (&self.entry.name.text, self.signature.types.source);
        let own = self
            .semantics
            .rule_docs
            .iter()
            .filter(|it| it.0.text == *name);
        let own: TokenStream = own.map(|it| source.code(it.1)).collect();
        let line = format!(" {verb} the rule `{name}`.");
        if own.is_empty() {
            quote!(#[doc = #line])
        } else {
            own
        }
    }

    /// Lints take an item that starts with a token of the user's for the user's own.
    fn visibility(&self) -> TokenStream {
        let written = self.entry.visibility;
        written.map_or(quote!(pub), |it| {
            generated(self.signature.types.source.code(it))
        })
    }

    fn type_name(&self, suffix: &str) -> Ident {
        self.name_at_rule(&format!("{}{suffix}", self.entry.type_stem))
    }

    /// An editor takes a user from this name to the rule.
    fn name_at_rule(&self, name: &str) -> Ident {
        let rule = self.signature.types.source.span(self.entry.name.span.start);
        Ident::new(name, generated_at(rule))
    }

    fn value_type(&self) -> TokenStream {
        self.signature.types.spell(&self.entry.value_type)
    }

    fn error_type(&self) -> TokenStream {
        self.signature.types.spell(&Type::Caught)
    }

    fn result(&self, value_type: TokenStream) -> TokenStream {
        let (runtime, error) = (&self.signature.types.runtime, self.error_type());
        quote!(#runtime::Result<#value_type, #error>)
    }

    /// The name of the input, and its declaration.
    fn input(&self) -> (Ident, TokenStream) {
        let types = self.signature.types;
        let runtime = &types.runtime;
        let (name, input_type) = match &self.signature.token {
            None => ("input_text", types.spell(&Type::Text)),
            Some(token) => {
                let bound = self.signature.item_bound(token);
                (
                    "input_tokens",
                    quote!(impl #runtime::IntoIterator<Item: #bound>),
                )
            }
        };
        let name = format_ident!("{name}", span = Span::mixed_site());
        (name.clone(), quote!(#name: #input_type))
    }

    /// The names of the `%param`s, and their declarations.
    fn parameters(&self) -> (TokenStream, TokenStream) {
        let names: Vec<_> = self
            .signature
            .parameters
            .iter()
            .map(|it| &it.argument)
            .collect();
        let types = self.signature.parameters.iter().map(|it| &it.stored);
        (quote!(#(#names,)*), quote!(#(#names: #types,)*))
    }

    /// An expression for a machine with no values.
    fn new_machine(&self) -> TokenStream {
        let (machine, (parameters, _)) = (self.signature.machine(), self.parameters());
        quote!(<#machine>::new((#parameters)))
    }

    /// The body of a function, if the grammar has no errors.
    fn body(&self, write: impl FnOnce(&Entrance) -> TokenStream) -> TokenStream {
        let runtime = &self.signature.types.runtime;
        self.entrance
            .map_or_else(|| quote!(#runtime::absurd()), write)
    }
}

fn errors_section() -> TokenStream {
    quote! {
        ///
        /// # Errors
        ///
        /// The first syntax error, or the error of an action.
    }
}
