//! The slots that hold values on the stack, and how a token's value is read.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use slr_core::lower::Lowered;
use slr_core::tune::{Storage, TypeId};
use slr_core::util::index::Id;
use slr_core::values::grammar::TerminalId;
use slr_core::values::lexicon::Input;
use slr_core::values::semantics::Type;

use crate::external;
use crate::signature::{Generics, Signature};

pub(crate) struct Slots<'a> {
    pub(crate) signature: &'a Signature<'a>,
    pub(crate) lowered: &'a Lowered,
    pub(crate) storage: &'a Storage,
}

/// The variable for the slot of the symbol at `position` of a production.
pub(crate) fn slot(position: usize) -> Ident {
    format_ident!("__slr_slot_{position}")
}

/// The method that takes a value out of a slot, and leaves that vacant.
pub(crate) fn take(id: TypeId) -> Ident {
    format_ident!("take_{}", id.index())
}

/// The method that puts a value in a vacant slot.
pub(crate) fn put(id: TypeId) -> Ident {
    format_ident!("put_{}", id.index())
}

/// The method that lends the lists in a slot, for them to grow in place.
pub(crate) fn lend(id: TypeId) -> Ident {
    format_ident!("lend_{}", id.index())
}

/// `__SlrSlot` and its methods. It hides an enum with a variant for each of `stored`, whose types
/// may be private.
///
/// Its tag is a plain number, which is quicker to check than one hidden in a value.
pub(crate) fn definition(signature: &Signature, stored: &[(TypeId, &Type)]) -> TokenStream {
    let runtime = &signature.types.runtime;
    let vacant = quote!(__SlrValue::Vacant(#runtime::PhantomData));
    let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    let (mut variants, mut methods) = (TokenStream::new(), TokenStream::new());
    for &(id, value_type) in stored {
        let variant = format_ident!("Type{}", id.index());
        let (take, put, spelled) = (take(id), put(id), signature.types.spell(value_type));
        variants.extend(quote!(#variant(#spelled, #runtime::Held),));
        methods.extend(quote! {
            #inline
            fn #take(&mut self) -> #spelled {
                match #runtime::vacate::<_, #spelled>(&mut self.0, #vacant) {
                    __SlrValue::#variant(__slr_value, __slr_held) => __slr_value,
                    __slr_other => #runtime::wrong_type(__slr_other),
                }
            }
            #inline
            fn #put(&mut self, __slr_value: #spelled) {
                #runtime::occupy(&mut self.0, __SlrValue::#variant(__slr_value, #runtime::Held));
            }
        });
        let lend = lend(id);
        methods.extend(quote! {
            #inline
            fn #lend(&mut self) -> &mut #spelled {
                match &mut self.0 {
                    __SlrValue::#variant(__slr_value, _) => __slr_value,
                    __slr_other => #runtime::wrong_type(__slr_other),
                }
            }
        });
    }
    let Generics {
        declared,
        arguments,
        uses,
        clause,
        ..
    } = &signature.generics;
    let name = signature.slot();
    let default = signature.implement(
        quote!(#runtime::Default for #name),
        quote!(#inline fn default() -> Self { Self(#vacant) }),
    );
    let methods = signature.implement(name, methods);
    quote! {
        pub struct __SlrSlot<#declared>(__SlrValue<#arguments>) #clause;
        #[repr(u32)]
        enum __SlrValue<#declared> #clause {
            Vacant(#runtime::PhantomData<fn() -> (#uses)>),
            #variants
        }
        #default
        #methods
    }
}

impl Slots<'_> {
    /// Declares `variable` as the value of the next token.
    pub(crate) fn read_token(&self, terminal: TerminalId, variable: &Ident) -> TokenStream {
        match &self.lowered.input {
            _ if self.lowered.grammar.error == Some(terminal) => {
                quote!(let #variable = self.caught.take();)
            }
            Input::Text(_) => quote!(let #variable = __slr_context.text();),
            Input::Extern(tokens) => {
                let types = self.signature.types;
                let value_type = types.spell(&self.lowered.semantics.terminal_types[terminal]);
                let value = external::take_value(types, tokens, terminal);
                quote!(let #variable: #value_type = #value;)
            }
        }
    }
}
